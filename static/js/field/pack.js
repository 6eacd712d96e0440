// "Take this project offline": its labels come page by page, and later only those that changed.

import { MINUTE } from "./clock.js";
import { keepView } from "./copies.js";
import { get, put } from "./database.js";
import { page } from "./page.js";
import { request } from "./server.js";

const WORKER_PATIENCE = 2 * MINUTE;
const FRESH_FOR = 15 * MINUTE;

export async function planImage(project, id) {
  const held = await get("plans", id);
  if (held) return held;
  const image = await request(`/p/${project}/attachments/${id}`, {}, (response) => response.blob());
  await put("plans", image, id);
  return image;
}

/** Bring the copy of a project up to date. A download that was cut off goes on from where it was. */
export async function updatePack(id, onProgress = () => {}) {
  const held = await get("projects", id);
  // Findings are stored as sentences, so a change of language starts again.
  let cursor = (held?.language === page.language && held.cursor) || "";
  let count = 0;
  let view = await request(`/p/${id}/field/project`);
  await keepView(view);
  for (const plan of view.project.plans) await planImage(id, plan.id);
  do {
    view = await request(`/p/${id}/field/pack?after=${encodeURIComponent(cursor)}`);
    cursor = view.cursor;
    await keepView({ ...view, project: { id, cursor, language: page.language } });
    onProgress((count += view.labels.length));
  } while (view.more);
  await keepView({ project: { id, storedAt: Date.now() } });
}

/** After a label came from the server: freshen a stored project, else fetch the labels likely to be next. */
export async function readAhead({ project, label }, wasHeld) {
  if (project.storedAt < Date.now() - FRESH_FOR) await updatePack(project.id);
  if (project.storedAt || wasHeld || !label.tag) return;
  await keepView(await request(`/p/${project.id}/field/labels/${label.code}/following`));
}

/** True once the app and its scanner will open with no network; never over plain HTTP. */
export async function keepApp() {
  if (!navigator.serviceWorker) {
    // The browser's own cache then lets an open page go on to its other screens.
    const { files, scanner } = await request("/field/files");
    await Promise.all([...files, ...scanner].map((file) => fetch(file).then((response) => response.blob())));
    return false;
  }
  const channel = new MessageChannel();
  navigator.serviceWorker.ready.then(({ active }) => active.postMessage("keep", [channel.port2]));
  return new Promise((resolve) => {
    channel.port1.onmessage = ({ data }) => resolve(data);
    setTimeout(resolve, WORKER_PATIENCE, false);
  });
}
