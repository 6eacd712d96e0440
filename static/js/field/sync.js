// Sends the queue in batches. An entry leaves it only once the server has acknowledged it, and the
// server stores an id once, so a batch that was cut off is simply sent again.

import { instant } from "./clock.js";
import { storeView } from "./copies.js";
import { write } from "./database.js";
import { announce, listen } from "./page.js";
import { dropItems, ownItems, wholeEntry } from "./queue.js";
import { freshToken, request } from "./server.js";

const BATCH_ENTRIES = 100;
const BATCH_IMAGE_BYTES = 2_000_000;
const RETRY_AFTER = 15_000;

/** The oldest items of one project that can go now. */
function nextBatch(items, size) {
  const unsent = new Set(items.map((item) => item.entry.id));
  const ready = items.filter((item) => !item.error && !unsent.has(item.needs));
  const batch = [];
  let bytes = 0;
  for (const item of ready.filter(({ project }) => project === ready[0].project).slice(0, size)) {
    bytes += item.imageBytes ?? 0;
    if (batch.length && bytes > BATCH_IMAGE_BYTES) break;
    batch.push(item);
  }
  return batch;
}

async function send(batch, token) {
  const entries = await Promise.all(batch.map(wholeEntry));
  const { receipts } = await request(`/api/v1/projects/${batch[0].project}/entries`, {
    method: "POST",
    headers: { "Content-Type": "application/json", "X-CSRFToken": token },
    body: JSON.stringify({ sent_at: instant(), entries }),
  });
  return new Map(receipts.map((receipt) => [receipt.id, receipt]));
}

/** What the user must be told: a verdict other than the device last showed, or a test that did not pass. */
function surprises(items, stored, labels) {
  const last = new Map(
    items
      .filter((item) => item.provisional && !item.error && item.project === stored[0]?.project)
      .map((item) => [item.tag, item]),
  );
  const storedIds = new Set(stored.map((item) => item.entry.id));
  return labels.flatMap(({ code, tag, verdict, tests = [] }) => {
    const { entry, provisional } = last.get(tag) ?? {};
    const differs = storedIds.has(entry?.id) && verdict !== (provisional === "unchecked" ? "pass" : provisional);
    const bad = tests.filter(({ id, result }) => storedIds.has(id) && result !== "pass");
    const notices = bad.map(({ id, result }) => ({ id, code, tag, result }));
    return differs ? [...notices, { id: code, code, tag, verdict, provisional }] : notices;
  });
}

async function settle(items, batch, receipts) {
  const statusOf = (item) => receipts.get(item.entry.id)?.status;
  const stored = batch.filter((item) => ["stored", "duplicate"].includes(statusOf(item)));
  const codes = new Set(stored.map((item) => item.code).filter(Boolean));
  const query = [...codes].map((code) => `code=${code}`).join("&");
  const view = codes.size ? await request(`/p/${batch[0].project}/field/labels?${query}`) : null;
  const notices = surprises(items, stored, view?.labels ?? []);
  // One transaction: a value is always either in the queue or in the server's copy of its label.
  await write(["queue", "images", "kept", "details", "labels"], (queue, images, kept, details, labels) => {
    dropItems(stored, queue, images);
    if (view) storeView(view, kept, details, labels);
    // A warning must not outlive the verdict that it warned of.
    for (const { code, verdict } of view?.labels ?? []) if (verdict === "pass") kept.delete(["notice", code]);
    for (const notice of notices) kept.put(notice, ["notice", notice.id]);
    for (const item of batch.filter((item) => !stored.includes(item))) {
      const { status, error } = receipts.get(item.entry.id) ?? {};
      queue.put({ ...item, error: { status, message: "", ...error } });
    }
  });
  announce(
    "synced",
    [...batch, ...(view?.labels ?? [])].map(({ code }) => code),
  );
}

async function drain() {
  let size = BATCH_ENTRIES;
  for (;;) {
    const items = await ownItems();
    const batch = nextBatch(items, size);
    if (!batch.length) return;
    announce("link", "sending");
    const token = await freshToken();
    let receipts;
    try {
      receipts = await send(batch, token);
    } catch (error) {
      if (error.reason !== "refused") throw error;
      // Refused as a whole: narrow down to the entry at fault, so that it cannot block the rest.
      size = Math.ceil(batch.length / 2);
      if (batch.length > 1) continue;
      receipts = new Map([[batch[0].entry.id, { status: "rejected", error: { message: error.message } }]]);
    }
    await settle(items, batch, receipts);
    size = BATCH_ENTRIES;
    announce("link", "online");
  }
}

/** Send whenever something is queued, the network returns, the app is shown, or time has passed. */
export function keepSyncing() {
  let running = false;
  let asked = false;
  async function sync() {
    asked = true;
    if (running) return;
    running = true;
    try {
      while (asked) {
        asked = false;
        await drain();
      }
    } catch (error) {
      announce("link", ["offline", "signed-out", "other-user"].includes(error.reason) ? error.reason : "server");
    } finally {
      running = false;
    }
  }
  listen("queued", sync);
  addEventListener("online", sync);
  document.addEventListener("visibilitychange", sync);
  setInterval(sync, RETRY_AFTER);
  sync();
}
