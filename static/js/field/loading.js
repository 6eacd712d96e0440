// May it be loaded? Cured is not enough: only an anchor that nothing stands against shows green.

import { clockIsDoubtful, earliestNow, MINUTE, showTime } from "./clock.js";
import { h } from "./dom.js";
import { t } from "./page.js";
import { isOutOfService } from "./record.js";

/** {text, tone}. Only a known time and a clock that can be believed give "cured". */
export function cureOf(loadAfter, zone) {
  if (!loadAfter || clockIsDoubtful()) return { tone: "warning", text: t("Do not load: the cure is not known.") };
  const time = showTime(Math.ceil(loadAfter / MINUTE) * MINUTE, zone);
  if (loadAfter > earliestNow()) return { tone: "curing", text: t("Do not load before {time}", { time }) };
  return { tone: "cured", text: t("Cured since {time}", { time }) };
}

/** Why the engineer must speak first: "fail", "review", or nothing. An acceptance covers only what they saw. */
function holdOn({ label, items, rejected }, { provisional, findings, standing }) {
  if (label.decision === "accepted" && !provisional) return null;
  const gaveWay = [...items, ...rejected].some((item) => item.entry.kind === "test" && item.provisional);
  const found = (wanted) => [...findings, ...standing].some(({ severity }) => severity === wanted);
  if (gaveWay || found("fail") || label.decision === "repair") return "fail";
  return found("review") || label.queued ? "review" : null;
}

/** The one answer for `record`, whose result is `result`. `unsaved` values could change it. */
export function loadNotice(record, result, unsaved = false) {
  const notice = (tone, ...lines) => h(`div.notice.loading.${tone}`, {}, lines);
  if (isOutOfService(record.label)) return notice("fail", h("p", {}, t("Do not load it: it is out of service.")));
  const hold = holdOn(record, result);
  const held = hold && h("p", {}, t("Do not load it unless the engineer accepts it."));
  if (!result.loadAfter && !result.injected) return held && notice(hold, held);
  const { tone, text } = cureOf(result.loadAfter, record.project.zone);
  const cure = h("p.cure", {}, text);
  if (hold === "fail" || (hold && tone === "cured")) return notice(hold, held, cure);
  if (tone !== "cured") return notice(tone, cure, held);
  const open =
    unsaved || result.verdict === "unchecked" || result.findings.some(({ severity }) => severity === "incomplete");
  return open ? notice("warning", h("p", {}, t("Do not load it yet: it has not passed.")), cure) : notice(tone, cure);
}
