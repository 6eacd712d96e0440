// The field app: picks the screen for the address. Only the recording screen comes with the page.

// This import comes first, so that the database opens before anything waits for the page.
import { claimCopies, fetchLabel, keepView } from "./copies.js";
import { noteServerTime } from "./clock.js";
import { tidyCode } from "./codes.js";
import { fill, h, link } from "./dom.js";
import { showLabel } from "./label-screen.js";
import { announce, go, listen, page, t } from "./page.js";
import { loadRecord } from "./record.js";
import { showStatus } from "./status.js";
import { keepSyncing } from "./sync.js";
import { showWorkingTimers } from "./timers.js";

const SCREENS = {
  "": () => import("./home-screen.js"),
  scan: () => import("./scan-screen.js"),
  queue: () => import("./queue-screen.js"),
  project: () => import("./project-screen.js"),
  plan: () => import("./plan-screen.js"),
};

const part = (id) => document.getElementById(id);
let leaving = new AbortController();

/** Resolves to why the server did not give the label, if it did not. */
async function refreshLabel(code) {
  try {
    await fetchLabel(code);
  } catch (error) {
    if (error.reason === "other-user") await (await import("./forget.js")).forgetUser().then(() => location.reload());
    else if (error.reason !== "refused") announce("link", error.reason ?? "server");
    return error;
  }
  announce("link", "online");
  announce("synced", [code]);
}

async function followUp(record, isFresh) {
  if (!isFresh && (await refreshLabel(record.label.code))) return;
  // Nothing hangs on reading ahead, so a failure of it is not worth a word.
  await import("./pack.js").then((pack) => pack.readAhead(record, !isFresh)).catch(() => {});
}

function showMissing(screen, code, error) {
  const text =
    error?.reason === "refused"
      ? t("No label in your projects has this code. Check it, or ask to be added to the project.")
      : t("This label is not on this device. Connect and sign in, then take its project offline.");
  fill(
    screen,
    h("div.empty", {}, h("h1", {}, code), h("p", {}, text), link(t("Scan next"), "/field#scan", ".button.primary")),
  );
}

async function openLabel(screen, code, signal) {
  // What the device holds shows at once; the server's copy follows.
  const cameWithPage = page.view?.code === code;
  page.view = null;
  let record = await loadRecord(code);
  let error;
  if (!record) {
    fill(screen, h("p", { role: "status" }, t("Looking up {code}…", { code })));
    error = await refreshLabel(code);
  }
  const isFresh = cameWithPage || !record;
  record ??= await loadRecord(code);
  if (!record) return showMissing(screen, code, error);
  if (signal.aborted) return;
  document.title = `${record.label.tag ?? code} · fieldqa`;
  if (!record.detail) await (await import("./bind-screen.js")).show(screen, record, signal);
  else if (location.hash === "#test") await (await import("./test-screen.js")).show(screen, record, signal);
  else await showLabel(screen, record, signal);
  followUp(record, isFresh);
}

async function route() {
  leaving.abort();
  leaving = new AbortController();
  const { signal } = leaving;
  const screen = h("div");
  fill(part("screen"), screen);
  scrollTo(0, 0);
  const [, typed] = decodeURIComponent(location.pathname).match(/\/i\/([^/]+)$/i) ?? [];
  if (typed) return openLabel(screen, tidyCode(typed), signal);
  const [name, ...ids] = location.hash.slice(1).split("/");
  document.title = "fieldqa";
  await (await (SCREENS[name] ?? SCREENS[""])()).show(screen, ids, signal);
}

async function start() {
  // Whatever fails is said aloud: a full disk must never look like a saved record.
  addEventListener("unhandledrejection", ({ reason }) => {
    announce(
      "trouble",
      t("That did not work, so it may not be saved: {reason}", { reason: reason?.message || reason?.name }),
    );
  });
  for (const anchor of document.querySelectorAll("a[data-screen]")) {
    anchor.onclick = (event) => {
      event.preventDefault();
      go(anchor.dataset.screen);
    };
  }
  addEventListener("beforeinstallprompt", (offer) => (globalThis.installOffer = offer));
  if (page.view) noteServerTime(page.now);
  showStatus(part("link"), part("banners"));
  await claimCopies();
  // Transactions run in order, so the reads that follow need not wait here for this write.
  if (page.view) keepView(page.view);
  listen("moved", route);
  addEventListener("popstate", () => announce("moved"));
  await route();
  showWorkingTimers(part("timers"));
  keepSyncing();
  navigator.serviceWorker?.register(page.worker).catch(() => {}); // The home screen says what is then missing.
}

start();
