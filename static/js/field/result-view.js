// What the label says back: when it may be loaded, the verdict with its findings, and the strengths.

import { MINUTE, showMinutes, showTime } from "./clock.js";
import { facts, h } from "./dom.js";
import { page, t } from "./page.js";

const FRESH_COPY = 15 * MINUTE;

export function verdictText({ verdict, provisional }) {
  if (verdict === "unchecked") return t("Will be checked at sync");
  return provisional ? t("{verdict} (provisional)", { verdict: page.terms[verdict] }) : page.terms[verdict];
}

export const verdictBadge = (result, kind = "") => h(`span.badge.${result.verdict}${kind}`, {}, verdictText(result));
export const badge = (verdict) => verdictBadge({ verdict });

export function labelHeading({ label, detail }, beside) {
  const about = [detail.name, detail.summary, label.location].filter(Boolean).join(" · ");
  return h("div.page-head.label-head", {}, h("h1", {}, label.tag), beside, h("p", {}, about));
}

export function findingList(findings) {
  function item({ severity, message, source, anchor }) {
    const name = anchor && t("Anchor {number}", { number: anchor });
    const place = name && !message.startsWith(name) && h("b", {}, name, ": ");
    return h(`li.${severity}`, {}, badge(severity), " ", place, message, source && h("small", {}, source));
  }
  return findings.length > 0 && h("ul.findings", {}, findings.map(item));
}

function strengthTable(strengths) {
  const head = h(
    "tr",
    {},
    h("td"),
    [t("Design"), t("As built")].map((text) => h("th.number", { scope: "col" }, text)),
  );
  const cell = ([figure, mode]) => h("td.number", {}, h("b", {}, figure), mode && h("small", {}, mode));
  const row = ({ name, design, built }) => h("tr", {}, h("th", { scope: "row" }, name), cell(design), cell(built));
  return strengths?.length > 0 && h("table", {}, h("thead", {}, head), h("tbody", {}, strengths.map(row)));
}

/** Each blank value is a finding of its own; one line for all of them is quicker to read. */
function withBlanksJoined(findings) {
  const sentence = (column) => t("Not recorded: {column}.", { column });
  const labels = new Map(Object.values(page.columns.log).map(({ label }) => [sentence(label), label]));
  const blanks = findings.filter(({ message, anchor }) => labels.has(message) && !anchor);
  const joined = { ...blanks[0], message: sentence(blanks.map(({ message }) => labels.get(message)).join(", ")) };
  return findings.flatMap((finding) => (finding === blanks[0] ? joined : blanks.includes(finding) ? [] : finding));
}

/** The contents of the verdict's card. `remedies` is an element that fills when they are known. */
export function verdictView({ project, label, detail, items }, result, remedies) {
  const notes = result.findings.filter(({ severity }) => severity === "note");
  const decision = label.decision && !(result.provisional && label.decision === "accepted") && badge(label.decision);
  const heard = Math.max(label.heardAt ?? 0, project.storedAt ?? 0);
  return [
    h("h2", {}, verdictBadge(result, ".large"), " ", decision),
    heard > 0 &&
      Date.now() - heard > FRESH_COPY &&
      h("p.hint", {}, t("Last heard from the server: {time}", { time: showTime(heard, project.zone) })),
    label.replaced_by && h("p.notice", {}, t("Replaced by {tag}", { tag: label.replaced_by })),
    items.length > 0 && h("p.hint", {}, t("Saved on this device. The server has yet to check it.")),
    findingList(withBlanksJoined(result.findings.filter((finding) => !notes.includes(finding)))),
    result.standing.length > 0 && [h("h3", {}, t("At the last sync")), findingList(result.standing)],
    !result.provisional && [strengthTable(label.strengths), remedies],
    facts([
      [t("Working time"), result.working && showMinutes(result.working)],
      [t("Initial cure"), !result.provisional && label.initial && showMinutes(Math.ceil(label.initial))],
      [t("Cure time"), result.cure && showMinutes(Math.ceil(result.cure))],
      [t("Witnessed"), label.witnessed && page.terms.yes],
    ]),
    notes.length > 0 && h("details", {}, h("summary", {}, t("Notes")), findingList(notes)),
    h("p.hint", {}, t("{edition}. The instructions on the pack govern.", { edition: label.edition ?? detail.edition })),
  ];
}

/** What this drilling and hole condition change, as findings: they show on the card and at the field. */
export function holeFindings({ design, verdict }, hole) {
  const warn = (message, severity = "warning") => [{ severity, message }];
  if (!hole) return warn(t("This drilling method and hole condition are not approved for this detail."), "fail");
  const words = ({ text: depth } = {}) => ({ drilling: page.terms[hole.drilling], hole: page.terms[hole.hole], depth });
  const deeper = ({ si }) => si > design.embedment.si + 1e-6;
  const { least, clear } = hole;
  if (!least) return warn(t("{drilling}, {hole}: no depth passes. Ask the engineer.", words()));
  if (deeper(least)) return warn(t("{drilling}, {hole}: drill at least {depth}.", words(least)));
  if (verdict !== "pass") return [];
  if (!clear) return warn(t("{drilling}, {hole}: the engineer must review it at any depth.", words()));
  return deeper(clear) ? warn(t("{drilling}, {hole}: drill {depth} to pass with no review.", words(clear))) : [];
}

/** What to do at this hole, for the drilling and the hole as they have been entered so far. */
export function instructionsView({ detail }, hole, times) {
  const { card } = detail;
  const steps = hole?.steps.map((step) => h("li", {}, step));
  const notes = card.notes.map((note) => h("p", {}, note));
  return [
    h("h2", {}, t("What to do")),
    facts([
      [t("Bit"), card.bit],
      [t("Depth"), card.design.embedment.text],
      [t("Maximum torque"), card.torque],
      [t("Working time"), times.working && showMinutes(times.working)],
      [t("Cure time"), times.cure && showMinutes(Math.ceil(times.cure))],
    ]),
    card.verdict !== "pass" &&
      h("p.notice.warning", {}, t("This detail's design does not pass. Ask the engineer before drilling.")),
    holeFindings(card, hole).map(({ severity, message }) => h(`p.notice.${severity}`, {}, message)),
    steps && h("ol", {}, steps),
    hole?.piston_plug && h("p.notice", {}, t("Use a piston plug.")),
    notes.length > 0 && h("details", {}, h("summary", {}, t("About these times")), notes),
    h("p.hint", {}, t("{edition}. The instructions on the pack govern.", { edition: detail.edition })),
  ];
}
