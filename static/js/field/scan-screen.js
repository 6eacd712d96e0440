// Finding a label: the camera, a photo of the label, or its typed code.

import { codeInUrl, tidyCode } from "./codes.js";
import { button, fileButton, fill, h } from "./dom.js";
import { go, t } from "./page.js";

// The label just recorded is often still in view when the camera opens for the next.
const PATIENCE_WITH_LAST = 2500;

export function codeForm() {
  const input = h("input", {
    id: "code",
    autocomplete: "off",
    autocapitalize: "characters",
    spellcheck: "false",
    required: true,
  });
  function onsubmit(event) {
    event.preventDefault();
    const code = codeInUrl(input.value) ?? tidyCode(input.value);
    input.setAttribute("aria-invalid", !code);
    if (code) go(`/i/${code}`);
  }
  const caption = h("label", { for: "code" }, t("Code on the label"));
  return h("form.field", { onsubmit }, caption, h("div.joined", {}, input, h("button", {}, t("Open"))));
}

function cameraTrouble(error) {
  if (!isSecureContext)
    return t("The camera needs HTTPS, and this address is plain HTTP. Take a photo of the label, or type its code.");
  if (error.name === "NotAllowedError")
    return t("The camera is blocked. Allow it in the browser's settings, take a photo of the label, or type its code.");
  return t("The camera cannot scan here. Take a photo of the label, or type its code.");
}

export async function show(screen) {
  const video = h("video.viewfinder", { playsinline: true, "aria-hidden": "true" });
  const message = h("div", { role: "status" });
  const torch = h("span");
  const say = (text) => fill(message, h("p.notice.warning", {}, text));
  const opened = performance.now();

  function take(texts, patient) {
    const code = texts.map(codeInUrl).find(Boolean);
    if (!code) return say(t("No fieldqa label was found. Move closer, or type the code."));
    if (
      patient &&
      code === sessionStorage.getItem("fieldqa-scanned") &&
      performance.now() - opened < PATIENCE_WITH_LAST
    )
      return;
    sessionStorage.setItem("fieldqa-scanned", code);
    navigator.vibrate?.(60);
    go(`/i/${code}`);
  }

  function offerTorch(switchTorch) {
    const toggle = button(
      t("Torch"),
      async () => {
        const on = toggle.getAttribute("aria-pressed") !== "true";
        await switchTorch(on);
        toggle.setAttribute("aria-pressed", on);
      },
      "",
      { "aria-pressed": "false" },
    );
    fill(torch, toggle);
  }

  const readPhoto = async (file) => take(await (await import("./scanner.js")).scanPhoto(file));
  const photo = fileButton(t("Photo of the label"), { accept: "image/*", capture: "environment" }, readPhoto);
  video.muted = true;
  fill(screen, h("h1", {}, t("Scan a label")), video, message, h("div.actions", {}, torch, photo), codeForm());
  import("./scanner.js")
    .then((scanner) => scanner.scanContinuously(video, (texts) => take(texts, true), offerTorch))
    .catch((error) => {
      video.remove();
      say(cameraTrouble(error));
    });
}
