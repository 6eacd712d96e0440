// What has been entered for one installation and not yet saved. It is stored on every change, under
// its user and label, and becomes queue entries when it is saved.

import { carriedInto, carryOn } from "./carried.js";
import { get, put } from "./database.js";
import { page } from "./page.js";
import { enqueue, newItem } from "./queue.js";
import { provisionalResult, sameValue, textsOf, withItems, workOf } from "./record.js";
import { readValue } from "./values.js";

const draftKey = (record) => [page.user.id, record.label.code, "log"];

export const emptyDraft = (anchor = 0) => ({ anchor, rows: {}, reason: "" });

/** With no draft, it opens on an anchor that is injected and waits to be set, since its time is running. */
export async function loadDraft(record) {
  const anchors = Object.keys(record.rows).map(Number);
  const waiting = anchors.find((anchor) => record.rows[anchor].injected_at && !textsOf(record.rows, anchor).set_at);
  return (await get("drafts", draftKey(record))) ?? emptyDraft(waiting);
}

/** A draft that holds something is marked `unsaved`, so that the user is reminded of it. */
export function storeDraft(record, draft) {
  const { code, tag } = record.label;
  const unsaved = changesIn(record, draft).length > 0 && { key: draftKey(record), tag, path: `/i/${code}` };
  return put("drafts", { ...draft, unsaved }, draftKey(record));
}

/** The rows as they read with the draft on top. */
export function draftRows(record, draft) {
  const anchors = Object.keys({ ...record.rows, ...draft.rows });
  return Object.fromEntries(anchors.map((anchor) => [anchor, { ...record.rows[anchor], ...draft.rows[anchor] }]));
}

/** The texts that would be carried into `anchor`. Nothing is, once its injection is on record. */
export function carriedTexts(record, draft, anchor, carried) {
  if (textsOf(record.rows, anchor).injected_at) return {};
  const row = textsOf(draftRows(record, draft), anchor);
  const injected = readValue(page.columns.log.injected_at, row.injected_at ?? "", record.project).value;
  return carriedInto(row, carried, record.detail.card.product.id, injected ?? Date.now());
}

/** Changing one's own value, clearing one or settling a conflict is a correction, and needs a reason. */
function corrects(record, anchor, name, text) {
  const before = record.rows[anchor]?.[name];
  if (record.conflicts.some((open) => open.column === name && open.anchor === anchor)) return true;
  if (name === "notes" && text) return false; // Notes add up.
  return Boolean(before) && !sameValue(name, before.text, text, record.project) && (before.mine || !text);
}

/** Each value in the draft that says something: {anchor, name, text, basis, fault, kind}. */
export function changesIn(record, draft) {
  return Object.entries(draft.rows).flatMap(([key, row]) =>
    Object.entries(row).flatMap(([name, { text: typed, basis }]) => {
      const anchor = Number(key);
      const { text = typed, fault } = readValue(page.columns.log[name], typed, record.project);
      const kind = corrects(record, anchor, name, text) ? "correction" : "observation";
      return text || kind === "correction" ? [{ anchor, name, text, basis, fault, kind }] : [];
    }),
  );
}

function stageOf(record, anchor, values) {
  const before = textsOf(record.rows, anchor);
  if (before.set_at) return "after";
  return before.injected_at || values.injected_at || values.set_at ? "injection" : "hole";
}

function itemsFor(record, changes, reason) {
  const entries = new Map();
  for (const { anchor, name, text, basis, kind } of changes) {
    // The signing goes last, on its own, so that the server already holds what it vouches for.
    const key = name === "witnessed" && text ? `z${anchor}` : `${anchor}${kind}`;
    if (!entries.has(key)) entries.set(key, { anchor, kind, values: {}, basis: {} });
    entries.get(key).values[name] = text;
    entries.get(key).basis[name] = basis;
  }
  return [...entries.keys()].sort().map((key) => {
    const { anchor, kind, values, basis } = entries.get(key);
    const data = { tag: record.label.tag, stage: stageOf(record, anchor, values), values, basis };
    return newItem(record.label, kind, {
      ...data,
      ...(anchor && { anchor }),
      ...(kind === "correction" && { reason }),
    });
  });
}

/** Queue the draft. Carried values go with the injection, and not before: the pack may yet change. */
export async function saveDraft(record, draft, carried) {
  const changes = changesIn(record, draft);
  // Confirming a carried temperature does not make it any younger.
  const entered = changes.filter(({ name, text, basis }) => basis === "measured" || text !== carried[name]?.text);
  for (const { anchor } of changes.filter(({ name, text }) => name === "injected_at" && text)) {
    for (const [name, text] of Object.entries(carriedTexts(record, draft, anchor, carried))) {
      changes.push({ anchor, name, text, basis: "carried", kind: "observation" });
    }
  }
  const items = itemsFor(record, changes, draft.reason.trim());
  const saved = withItems(record, items);
  const { verdict } = provisionalResult(saved);
  await enqueue(
    items.map((item) => ({ ...item, provisional: verdict, work: workOf(saved) })),
    draftKey(record),
  );
  // Mending an old record says nothing about the next hole.
  const current = entered.filter(({ anchor }) => !textsOf(record.rows, anchor).set_at);
  const texts = Object.fromEntries(current.map(({ name, text }) => [name, text]));
  await carryOn(record.project.id, record.detail.card.product.id, texts, textsOf(saved.rows, draft.anchor));
}
