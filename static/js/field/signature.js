// A signature drawn with a finger, for one installation, one proof test or the day's work.

import { button, fill, h } from "./dom.js";
import { page, t } from "./page.js";

const WIDTH = 900;
const HEIGHT = 300;

/** Asks for a signature in one of `capacities`; resolves to {name, capacity, image}, or null. */
export async function askSignature(title, capacities) {
  const { default: SignaturePad } = await import(page.vendor.signaturePad);
  const canvas = h("canvas.signature", { role: "img", "aria-label": t("Sign here") });
  const name = h("input", { value: page.user.name, autocomplete: "off" });
  const capacity = h(
    "select",
    {},
    capacities.map((value) => h("option", { value }, page.terms[value])),
  );
  capacity.onchange = () => (name.value = capacity.value === "witness" ? "" : page.user.name);
  const fault = h("p.fault", { role: "alert" });
  const dialog = h("dialog", { "aria-label": title });
  let signed = null;

  function sign() {
    if (pad.isEmpty() || !name.value.trim()) return fill(fault, t("Give a name and sign in the box."));
    const copy = h("canvas", { width: WIDTH, height: HEIGHT });
    copy.getContext("2d").drawImage(canvas, 0, 0, WIDTH, HEIGHT);
    signed = { name: name.value.trim(), capacity: capacity.value, image: copy.toDataURL("image/png").split(",")[1] };
    dialog.close();
  }

  fill(
    dialog,
    h("h2", {}, title),
    h("label.field", {}, t("Signing as"), capacity),
    h("label.field", {}, t("Full name"), name),
    canvas,
    fault,
    h(
      "div.actions",
      {},
      button(t("Sign"), sign, ".primary"),
      button(t("Clear"), () => pad.clear()),
      button(t("Cancel"), () => dialog.close()),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
  canvas.width = canvas.offsetWidth * devicePixelRatio;
  canvas.height = canvas.offsetHeight * devicePixelRatio;
  canvas.getContext("2d").scale(devicePixelRatio, devicePixelRatio);
  const pad = new SignaturePad(canvas, { backgroundColor: "white" });
  await new Promise((resolve) => dialog.addEventListener("close", resolve));
  dialog.remove();
  return signed;
}
