// What the label says back: when it may be loaded, the verdict with its findings, and the strengths.

import { clockIsDoubtful, MINUTE, showMinutes, showTime } from "./clock.js";
import { facts, h } from "./dom.js";
import { page, t } from "./page.js";

export function badge(state, kind = "") {
  return h(`span.badge.${state}${kind}`, {}, state === "unchecked" ? t("Will be checked at sync") : page.terms[state]);
}

export function labelHeading({ label, detail }) {
  const about = [detail.name, detail.summary, label.location].filter(Boolean).join(" · ");
  return h("div", {}, h("h1", {}, label.tag), h("p", {}, about));
}

export function verdictBadge({ verdict, provisional }, kind = "") {
  if (!provisional || verdict === "unchecked") return badge(verdict, kind);
  return h(`span.badge.${verdict}${kind}`, {}, t("{verdict} (provisional)", { verdict: page.terms[verdict] }));
}

/** Only a known time and a clock that can be believed give "cured". */
export function cureNotice({ loadAfter, injected }, zone) {
  if (!loadAfter && !injected) return null;
  if (!loadAfter || clockIsDoubtful()) return h("p.notice.warning.cure", {}, t("Do not load: the cure is not known."));
  const time = showTime(Math.ceil(loadAfter / MINUTE) * MINUTE, zone);
  if (loadAfter > Date.now()) return h("p.notice.curing.cure", {}, t("Do not load before {time}", { time }));
  return h("p.notice.cured.cure", {}, t("Cured since {time}", { time }));
}

/** Being cured is not being accepted. */
export function loadNotices(result, { project, label }) {
  const decided = !result.provisional && label.decision;
  const held = decided ? decided !== "accepted" : result.verdict === "fail";
  return [
    held && h("p.notice.fail", {}, t("Do not load it unless the engineer accepts it.")),
    cureNotice(result, project.zone),
  ];
}

export function findingList(findings) {
  function item({ severity, message, source, anchor }) {
    const place = anchor && h("b", {}, t("Anchor {number}", { number: anchor }), ": ");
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

/** The contents of the verdict's card. `remedies` is an element that fills when they are known. */
export function verdictView({ label, detail, items }, result, remedies) {
  const notes = result.findings.filter(({ severity }) => severity === "note");
  const heading = h("h2", {}, verdictBadge(result, ".large"), " ", label.decision && badge(label.decision));
  return [
    heading,
    label.replaced_by && h("p.notice", {}, t("Replaced by {tag}", { tag: label.replaced_by })),
    items.length > 0 && h("p.hint", {}, t("Saved on this device. The server has yet to check it.")),
    findingList(result.findings.filter((finding) => !notes.includes(finding))),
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

/** What to do at this hole, for the drilling and the hole as they have been entered so far. */
export function instructionsView({ detail }, hole, times) {
  const { card } = detail;
  const { design } = card;
  const [drilling, condition] = [hole?.drilling, hole?.hole].map((choice) => page.terms[choice]);
  const deeper = hole?.least?.si > design.embedment.si + 1e-6;
  return [
    h("h2", {}, t("What to do")),
    facts([
      [t("Bit"), card.bit],
      [t("Depth"), design.embedment.text],
      [t("Maximum torque"), card.torque],
      [t("Working time"), times.working && showMinutes(times.working)],
      [t("Cure time"), times.cure && showMinutes(Math.ceil(times.cure))],
    ]),
    card.verdict !== "pass" &&
      h("p.notice.warning", {}, t("This detail's design does not pass. Ask the engineer before drilling.")),
    !hole && h("p.notice.fail", {}, t("This drilling method and hole condition are not approved for this detail.")),
    hole &&
      !hole.least &&
      h(
        "p.notice.warning",
        {},
        t("{drilling}, {hole}: no depth passes. Ask the engineer.", { drilling, hole: condition }),
      ),
    deeper &&
      h(
        "p.notice.warning",
        {},
        t("{drilling}, {hole}: drill at least {depth}.", { drilling, hole: condition, depth: hole.least.text }),
      ),
    hole &&
      h(
        "ol",
        {},
        hole.steps.map((step) => h("li", {}, step)),
      ),
    hole?.piston_plug && h("p.notice", {}, t("Use a piston plug.")),
    card.notes.length > 0 &&
      h(
        "details",
        {},
        h("summary", {}, t("About these times")),
        card.notes.map((note) => h("p", {}, note)),
      ),
    h("p.hint", {}, t("{edition}. The instructions on the pack govern.", { edition: detail.edition })),
  ];
}
