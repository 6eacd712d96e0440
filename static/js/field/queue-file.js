// The queue as a file, for a device that is about to lose its storage or cannot reach the server.

import { instant } from "./clock.js";
import { read } from "./database.js";
import { enqueue, FORMAT, ownItems, wholeEntry } from "./queue.js";

const ID = /^[\w-]+$/;

export async function exportQueue() {
  // Built in parts: a day of photos is more than some browsers will hold in one string.
  const parts = [`{"format": ${FORMAT}, "exported_at": "${instant()}", "items": [`];
  for (const [index, item] of (await ownItems()).entries()) {
    const { user, project, code, tag, needs, provisional } = item;
    const saved = { user, project, code, tag, needs, provisional, entry: await wholeEntry(item) };
    parts.push(index ? ",\n" : "\n", JSON.stringify(saved));
  }
  return new Blob([...parts, "\n]}\n"], { type: "application/json" });
}

function isItem(item) {
  const { user, project, code = "-", entry } = item ?? {};
  const named = [user, project, code, entry?.id, entry?.kind].every((id) => typeof id === "string" && ID.test(id));
  return named && entry.data instanceof Object && !Number.isNaN(Date.parse(entry.device_time));
}

/** Adds the file's entries, each still its author's; null, and nothing added, if it is no queue. */
export async function importQueue(file) {
  const content = await file
    .text()
    .then(JSON.parse)
    .catch(() => null);
  if (content?.format !== FORMAT || !Array.isArray(content.items) || !content.items.every(isItem)) return null;
  const waiting = new Set((await read("queue", (queue) => queue.getAll())).map((item) => item.entry.id));
  const added = content.items
    .filter((item) => !waiting.has(item.entry.id))
    .map(({ user, project, code, tag, needs, provisional, entry }) => ({
      user,
      project,
      code,
      tag,
      needs,
      provisional,
      entry,
    }));
  await enqueue(added);
  return added;
}
