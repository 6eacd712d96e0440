// Countdowns for working time and cure. They are stored as instants, so they survive a reload.

import { DAY, MINUTE, showCountdown } from "./clock.js";
import { get, update } from "./database.js";
import { fill, h, link } from "./dom.js";
import { announce, listen, t } from "./page.js";

const WARNING_SHARE = 0.25;
const LONGEST_WARNING = 3 * MINUTE;
const SHOWN_AFTER_END = 10 * MINUTE;

/** Replace the timers of the label `code` by `timers`: [{name, kind, starts, ends}]. */
export async function setTimers(code, timers) {
  const kept = (timer) => timer.code !== code && timer.ends > Date.now() - DAY;
  await update("timers", (all = []) => [...all.filter(kept), ...timers.map((timer) => ({ ...timer, code }))]);
  announce("timers");
}

export async function runningTimers(kind) {
  const all = (await get("kept", "timers")) ?? [];
  return all.filter((timer) => timer.kind === kind).sort((a, b) => a.ends - b.ends);
}

// Browsers allow sound only from a context that a tap has started.
let audio = null;
addEventListener("click", () => (audio ??= new AudioContext()).resume());

export function sound() {
  if (!audio) return;
  navigator.vibrate?.([300, 150, 300]);
  const tone = new OscillatorNode(audio, { frequency: 880, type: "square" });
  tone.connect(audio.destination);
  tone.start();
  tone.stop(audio.currentTime + 0.6);
}

function phaseOf({ starts, ends }) {
  const left = ends - Date.now();
  if (left <= 0) return "fail";
  return left <= Math.min(LONGEST_WARNING, (ends - starts) * WARNING_SHARE) ? "warning" : "curing";
}

function countdownText({ name, ends }, phase) {
  const params = { name, time: showCountdown(ends - Date.now()) };
  if (phase === "fail") return t("{name}: working time is over", params);
  return phase === "warning" ? t("{name}: set it now, {time} left", params) : t("{name}: {time} left", params);
}

/** Keeps `element` showing every working time that is running, on whatever screen is open. */
export function showWorkingTimers(element) {
  const spoken = h("span.visually-hidden", { role: "alert" });
  let running = [];
  let awake = null;

  /** A sleeping screen would stop the page, and with it the warning. */
  function keepAwake(needed) {
    if (!needed) awake?.then((lock) => lock?.release());
    awake = needed ? (awake ?? navigator.wakeLock?.request("screen").catch(() => null)) : null;
  }

  function tick() {
    keepAwake(!document.hidden && running.some(({ timer }) => timer.ends > Date.now()));
    for (const shown of running) {
      const phase = phaseOf(shown.timer);
      shown.chip.className = `badge ${phase}`;
      shown.chip.textContent = countdownText(shown.timer, phase);
      shown.chip.hidden = Date.now() > shown.timer.ends + SHOWN_AFTER_END;
      if (phase === shown.phase) continue;
      shown.phase = phase;
      spoken.textContent = shown.chip.textContent;
      sound();
    }
  }

  async function reload() {
    const timers = await runningTimers("working");
    running = timers.map((timer) => ({ timer, phase: phaseOf(timer), chip: link("", `/i/${timer.code}`) }));
    fill(
      element,
      running.map(({ chip }) => chip),
      spoken,
    );
    tick();
  }

  listen("timers", reload);
  document.addEventListener("visibilitychange", tick);
  setInterval(tick, 500);
  reload();
}
