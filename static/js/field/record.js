// One installation as this device knows it: the server's copy, with the unsent entries laid over it.
// Its rows are keyed by anchor; row 0 is the whole group's, which each anchor inherits.

import { clockIsDoubtful, wallTime } from "./clock.js";
import { get } from "./database.js";
import { page } from "./page.js";
import { judge } from "./provisional.js";
import { ownItems } from "./queue.js";
import { readValue } from "./values.js";

const WORST_FIRST = ["fail", "incomplete", "review", "unchecked", "pass"];

export function sameValue(name, a, b, project) {
  const [first, second] = [a, b].map((text) => readValue(page.columns.log[name], text, project).value);
  return a === b || (first !== undefined && (first === second || Math.abs(first - second) < 1e-9));
}

/** `record` as it is once `items` are stored. */
export function withItems(record, items) {
  const rows = structuredClone(record.rows);
  let { conflicts, disputed } = record;
  for (const { kind, data } of items.map((item) => item.entry)) {
    if (kind === "test" && data.values.failure !== "none") disputed = true;
    if (kind !== "observation" && kind !== "correction") continue;
    const row = (rows[data.anchor ?? 0] ??= {});
    for (const [name, text] of Object.entries(data.values)) {
      const differs = row[name] && !sameValue(name, row[name].text, text, record.project);
      if (kind === "observation" && differs) disputed = true;
      if (kind === "correction") conflicts = conflicts.filter((open) => open.column !== name || open.anchor !== (data.anchor ?? 0));
      if (text) row[name] = { text, basis: data.basis?.[name] ?? "measured", mine: true };
      else delete row[name];
    }
  }
  return { ...record, rows, conflicts, disputed, items: [...record.items, ...items] };
}

/** {project, label, detail, rows, conflicts, items, rejected}; no detail if blank; null if not held. */
export async function loadRecord(code) {
  let [label, items] = await Promise.all([get("labels", code), ownItems()]);
  const project = label && (await get("projects", label.project));
  if (!project) return null;
  items = items.filter((item) => item.code === code);
  const binding = items.find((item) => item.entry.kind === "installation")?.entry;
  if (binding) label = { code, project: project.id, ...binding.data, binding: binding.id };
  const detail = label.tag && (await get("details", [project.id, label.detail]));
  if (label.tag && !detail) return null;
  const rejected = items.filter((item) => item.error);
  const record = { project, label, detail, rows: label.rows ?? {}, conflicts: label.conflicts ?? [], items: [], rejected };
  return withItems(record, items.filter((item) => !item.error));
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

/** The rules on people look across the whole project, so they pass only what the server has vouched for. */
function peopleAreKnown({ project, detail }, texts) {
  const { installer, injected_at: injected, witnessed } = texts;
  const person = project.people.find(({ name }) => name.toLowerCase() === installer.toLowerCase());
  const day = wallTime(injected, project.zone).slice(0, 10);
  if (day < person?.certified_from || day > person?.certified_until) return false;
  return witnessed === "yes" || detail.vouched.some((vouched) => vouched.installer === installer && vouched.since <= injected);
}

/** The provisional {verdict, findings, working, cure, loadAfter} of a record that has unsent entries. */
export function provisionalResult(record) {
  const { project, label, detail, rows } = record;
  const anchors = anchorsIn(record);
  const results = anchors.map((anchor) => judge(detail.card, textsOf(rows, anchor), project));
  const findings = new Map(results.flatMap((result) => result.findings).map((finding) => [finding.message, finding]));
  const standing = (label.findings ?? []).filter(({ code, severity }) => code !== "missing" && severity !== "note");
  let verdict = WORST_FIRST.find((worst) => results.some((result) => result.verdict === worst));
  const beyondCard = () =>
    anchors.some(Boolean) || standing.length || record.disputed || record.rejected.length || clockIsDoubtful() ||
    !peopleAreKnown(record, textsOf(rows, 0));
  if (verdict === "pass" && beyondCard()) verdict = "unchecked";
  const across = (pick, name) => pick(...results.map((result) => result[name]));
  const times = { working: across(Math.min, "working"), cure: across(Math.max, "cure"), loadAfter: across(Math.max, "loadAfter") };
  return { verdict, findings: [...findings.values()], standing, provisional: true, ...times };
}

/** The server's result, unless entries that could change it are waiting. */
export function resultOf(record) {
  const { label, items } = record;
  if (items.some((item) => item.provisional)) return provisionalResult(record);
  const { verdict = "planned", findings = [], working, cure, load_after: loadAfter } = label;
  return { verdict, findings, standing: [], working, cure, loadAfter: Date.parse(loadAfter) };
}
