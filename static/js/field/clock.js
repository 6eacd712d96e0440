// The device's clock, and whether to believe it. Instants are UTC; they show in the project's zone.

import { page, t } from "./page.js";

export const MINUTE = 60_000;
export const DAY = 1440 * MINUTE;
const CLOCK_SLACK = 5 * MINUTE;
const LONGEST_OFFLINE = 30 * DAY;

export const instant = (time = Date.now()) => new Date(time).toISOString().replace(/\.\d+Z$/, "Z");

const lastContact = () => JSON.parse(localStorage.getItem("fieldqa-clock") ?? "{}");

export function noteServerTime(server) {
  const now = Date.now();
  const agrees = Math.abs(now - server) <= CLOCK_SLACK;
  localStorage.setItem("fieldqa-clock", JSON.stringify({ server, agrees, ahead: now - server, latest: now }));
}

/** True once the clock has disagreed with the server's, run backwards or leapt ahead, until they agree again. */
export function clockIsDoubtful() {
  const contact = lastContact();
  const now = Date.now();
  const agrees = contact.agrees && now >= contact.latest - CLOCK_SLACK && now <= contact.server + LONGEST_OFFLINE;
  localStorage.setItem("fieldqa-clock", JSON.stringify({ ...contact, agrees, latest: now }));
  return !agrees;
}

/** The earlier of the device's time and the server's, so that a clock a little fast ends no cure early. */
export const earliestNow = () => Date.now() - Math.max(0, lastContact().ahead ?? 0);

const formats = new Map();

function formatIn(locale, options) {
  const key = JSON.stringify([locale, options]);
  if (!formats.has(key)) formats.set(key, new Intl.DateTimeFormat(locale, { hourCycle: "h23", ...options }));
  return formats.get(key);
}

/** "Tue, Mar 3, 15:30" in `zone`, or in the device's own if there is none. */
export function showTime(time, zone) {
  const day = { weekday: "short", month: "short", day: "numeric" };
  return formatIn(page.language, { ...day, hour: "2-digit", minute: "2-digit", timeZone: zone }).format(new Date(time));
}

/** "2026-03-03T15:30:00", the wall clock in `zone`. */
export function wallTime(time, zone) {
  const options = { dateStyle: "short", timeStyle: "medium", timeZone: zone };
  return formatIn("sv-SE", options).format(new Date(time)).replace(" ", "T");
}

/** The one instant at which the clocks of `zone` show `wall`; null in an hour skipped or repeated. */
export function fromWallTime(wall, zone) {
  const asUtc = Date.parse(`${wall}Z`);
  if (Number.isNaN(asUtc)) return null;
  const offsetAt = (time) => Date.parse(`${wallTime(time, zone)}Z`) - time;
  const offsets = new Set([offsetAt(asUtc - DAY), offsetAt(asUtc + DAY)]);
  const fitting = [...offsets].filter((offset) => offsetAt(asUtc - offset) === offset);
  return fitting.length === 1 ? instant(asUtc - fitting[0]) : null;
}

/** "25 min" or "6 h 30 min". */
export function showMinutes(minutes) {
  const [hours, rest] = [Math.floor(minutes / 60), Math.floor(minutes % 60)];
  return [hours && t("{count} h", { count: hours }), (rest || !hours) && t("{count} min", { count: rest })]
    .filter(Boolean)
    .join(" ");
}

/** "4:07" for a countdown. */
export function showCountdown(milliseconds) {
  const seconds = Math.max(0, Math.floor(milliseconds / 1000));
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
}
