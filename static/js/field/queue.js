// Entries wait here, in the order they were made, until the server has acknowledged them.
//
// An item is {entry, user, project, code, tag} and perhaps: `provisional`, the verdict that the
// device showed; `work`, who injected what; `needs`, the id of an entry that must be stored first;
// `error`, why it was set aside.
// Its image, if `imageBytes` says there is one, is kept apart so that listing stays cheap.

import { clockIsDoubtful, instant } from "./clock.js";
import { get, read, write } from "./database.js";
import { announce, page } from "./page.js";

export const FORMAT = 1;

/** crypto.randomUUID is missing over plain HTTP; getRandomValues is not. */
export function newId() {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  bytes[6] = (bytes[6] & 0x0f) | 0x40;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  const hex = [...bytes].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  return hex.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

function deviceId() {
  if (!localStorage.getItem("fieldqa-device")) localStorage.setItem("fieldqa-device", newId());
  return localStorage.getItem("fieldqa-device");
}

/** A new item about `label` (or about a project alone, if it has no code). */
export function newItem(label, kind, data, extra = {}) {
  const entry = { id: newId(), format: FORMAT, kind, device: deviceId(), device_time: instant(), data };
  if (clockIsDoubtful()) entry.clock_doubtful = true;
  const { project, code, tag, binding } = label;
  return { entry, user: page.user.id, project, code, tag, needs: binding, ...extra };
}

/** Store `items` and drop the draft that they came from, together or not at all. */
export async function enqueue(items, draftKey) {
  await write(["queue", "images", "drafts"], (queue, images, drafts) => {
    for (const item of items) {
      const { image, ...data } = item.entry.data;
      if (image) images.put(image, item.entry.id);
      queue.add({ ...item, entry: { ...item.entry, data }, imageBytes: image?.length });
    }
    if (draftKey) drafts.delete(draftKey);
  });
  navigator.storage?.persist?.();
  announce("queued");
}

export const ownItems = () => read("queue", (queue) => queue.index("user").getAll(page.user.id));

/** The entry as the server takes it. */
export async function wholeEntry({ entry, imageBytes }) {
  return imageBytes ? { ...entry, data: { ...entry.data, image: await get("images", entry.id) } } : entry;
}

export function dropItems(items, queue, images) {
  for (const item of items) {
    queue.delete(item.position);
    images.delete(item.entry.id);
  }
}
