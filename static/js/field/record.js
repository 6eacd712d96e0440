// One installation as this device knows it: the server's copy, with the unsent entries laid over it.
// Its rows are keyed by anchor; row 0 is the whole group's, which each anchor inherits.

import { clockIsDoubtful, MINUTE, wallTime } from "./clock.js";
import { allUnder, get } from "./database.js";
import { dueAnchors, shortPopulations } from "./due.js";
import { page } from "./page.js";
import { judge } from "./provisional.js";
import { ownItems } from "./queue.js";
import { readValue } from "./values.js";

const WORST_FIRST = ["fail", "incomplete", "review", "unchecked", "pass"];

export const isOutOfService = (label) =>
  Boolean(label.replaced_by) || ["replace", "abandoned"].includes(label.decision);

/** True where the verdict that the device holds is of an earlier revision than the detail that it holds. */
const isOutdated = ({ label, detail }) => label.revision < detail.revision && !isOutOfService(label);

export function sameValue(name, a, b, project) {
  const [first, second] = [a, b].map((text) => readValue(page.columns.log[name], text, project).value);
  return a === b || (first !== undefined && (first === second || Math.abs(first - second) < 1e-9));
}

/** `record` as it is once `items` are stored. It is `unsettled` where only the server can say how they merge. */
export function withItems(record, items) {
  const rows = structuredClone(record.rows);
  let { label, conflicts, unsettled } = record;
  for (const { kind, data, clock_doubtful: doubtful } of items.map((item) => item.entry)) {
    if (kind === "pin") label = { ...label, pin: data };
    if (kind !== "observation" && kind !== "correction") continue;
    const anchor = data.anchor ?? 0;
    const row = (rows[anchor] ??= {});
    for (const [name, text] of Object.entries(data.values)) {
      const before = row[name];
      const differs = before && name !== "notes" && !sameValue(name, before.text, text, record.project);
      const isTime = page.columns.log[name]?.kind === "time";
      if (differs && (kind === "observation" || before.shared)) unsettled = true;
      if (isTime && (doubtful || Date.parse(text) > Date.now() + MINUTE)) unsettled = true;
      if (kind === "correction") conflicts = conflicts.filter((open) => open.column !== name || open.anchor !== anchor);
      if (text) row[name] = { text, basis: data.basis?.[name] ?? "measured", mine: true, shared: before?.shared };
      else delete row[name];
    }
  }
  return { ...record, label, rows, conflicts, unsettled, items: [...record.items, ...items] };
}

/** {project, label, detail, rows, conflicts, items, rejected, works, due}; no detail if blank; null if not held. */
export async function loadRecord(code) {
  let [label, queued] = await Promise.all([get("labels", code), ownItems()]);
  if (label?.alias) return loadRecord(label.alias);
  if (!label) return null;
  const binding = queued.find((item) => item.code === code && item.entry.kind === "installation")?.entry;
  if (binding) label = { project: label.project, ...binding.data, binding: binding.id };
  const [project, detail, crews, populations] = await Promise.all([
    get("projects", label.project),
    label.tag && get("details", [label.project, label.detail]),
    allUnder("kept", "crew", label.project),
    shortPopulations(label.project),
  ]);
  if (!project || (label.tag && !detail)) return null;
  if (detail) detail.card = JSON.parse(detail.card);
  queued = queued.filter((item) => item.project === project.id);
  const own = queued.filter((item) => label.tag && item.tag === label.tag);
  const works = [
    ...crews.flatMap(({ installer, firsts }) => Object.entries(firsts).map(([what, at]) => ({ installer, what, at }))),
    ...queued.filter((item) => item.work && !item.error && item.tag !== label.tag).map((item) => item.work),
  ];
  const { rows = {}, conflicts = [] } = label;
  const record = {
    project,
    label,
    detail,
    rows,
    conflicts,
    works,
    due: dueAnchors(label, populations, own),
    items: [],
    rejected: own.filter((item) => item.error),
  };
  return withItems(
    record,
    own.filter((item) => !item.error),
  );
}

/** The texts that hold for `anchor`: its own, over the group's. */
export function textsOf(rows, anchor) {
  const values = { ...rows[0], ...rows[anchor] };
  return Object.fromEntries(Object.entries(values).map(([name, { text }]) => [name, text]));
}

/** The anchors to judge: those with a row of their own, and the group's row for any without. */
export function anchorsIn({ rows, detail }) {
  const own = Object.keys(rows).map(Number).filter(Boolean);
  return own.length < detail.card.anchors ? [0, ...own] : own;
}

/** A certificate on record answers for its holder, as it does on the server. Nothing overrides a "no". */
export function withCertificate(texts, { people, zone }) {
  const holder = (person) =>
    person.role === "installer" && person.name.toLowerCase() === texts.installer?.trim().toLowerCase();
  const { certified_from: from, certified_until: until } = people.find(holder) ?? {};
  if (!until || texts.installer_certified === "no") return texts;
  const day = wallTime(Date.parse(texts.injected_at) || Date.now(), zone).slice(0, 10);
  return { ...texts, installer_certified: day < from || day > until ? "no" : "yes" };
}

/** Who injected what and when, in the form of the server's list of each installer's firsts. */
export function workOf({ rows, detail }, texts = textsOf(rows, 0)) {
  const { installer, injected_at: at, product, size } = texts;
  const { design } = detail.card;
  const name = !product || product === design.product.text ? detail.card.product.name : product;
  return installer && at ? { installer, at, what: `${name}\n${size ?? design.size.text}` } : undefined;
}

/** An installer's first of a product and size must be witnessed, and so must the first after a change. */
function mayBeFirst(record) {
  const { installer, at, what } = workOf(record);
  const earlier = record.works.filter((work) => work.installer === installer);
  const oneProduct = earlier.every((work) => work.what.split("\n")[0] === what.split("\n")[0]);
  return !(oneProduct && earlier.some((work) => work.what === what && Date.parse(work.at) <= Date.parse(at)));
}

/** The provisional {verdict, findings, working, cure, loadAfter} of a record that has unsent entries. */
export function provisionalResult(record) {
  const { project, label, detail, rows, items } = record;
  const anchors = anchorsIn(record);
  const results = anchors.map((anchor) => judge(detail.card, withCertificate(textsOf(rows, anchor), project), project));
  const findings = [
    ...new Map(results.flatMap((result) => result.findings).map((finding) => [finding.message, finding])).values(),
  ];
  const standing = (label.findings ?? []).filter(({ code, severity }) => code !== "missing" && severity !== "note");
  const inDoubt =
    record.unsettled ||
    record.rejected.some((item) => item.provisional && item.entry.kind !== "test") ||
    [...findings, ...standing].some(({ code }) => code === "time-order" || code === "conflict");
  const beyondCard = () =>
    inDoubt ||
    anchors.some(Boolean) ||
    standing.length ||
    record.rejected.length ||
    isOutdated(record) ||
    clockIsDoubtful() ||
    items.some(({ entry, provisional }) => entry.kind === "test" && provisional) ||
    (rows[0].witnessed?.text !== "yes" && mayBeFirst(record));
  // No new reading undoes a failed test.
  const tested = standing.some(({ code }) => code === "proof-failed" || code === "anchor-damaged") && "fail";
  const worst = WORST_FIRST.find(
    (verdict) => verdict === tested || results.some((result) => result.verdict === verdict),
  );
  const across = (pick, name) => pick(...results.map((result) => result[name]));
  return {
    provisional: true,
    verdict: worst === "pass" && beyondCard() ? "unchecked" : worst,
    findings,
    standing,
    working: across(Math.min, "working"),
    cure: across(Math.max, "cure"),
    loadAfter: inDoubt ? null : across(Math.max, "loadAfter"),
  };
}

/** The server's result, unless a revision, or entries that it has not stored, could change it. */
export function resultOf(record) {
  const { verdict = "planned", findings = [], working, cure, load_after: loadAfter } = record.label;
  const injected = Object.values(record.rows).some((row) => row.injected_at);
  const waiting = [...record.items, ...record.rejected].some((item) => item.provisional);
  if (waiting || isOutdated(record)) return { ...provisionalResult(record), injected };
  return { verdict, findings, standing: [], working, cure, loadAfter: Date.parse(loadAfter), injected };
}
