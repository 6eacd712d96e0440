// The device's copies of projects, details and labels, as the server last sent them.

import { clearCopies, write } from "./database.js";
import { testingKey } from "./due.js";
import { page } from "./page.js";
import { failure, request } from "./server.js";

/** A view speaks only for the details that it names. */
function storeSampling({ project, details, populations }, kept) {
  const held = kept.get(["sampling", project]);
  held.onsuccess = () => {
    const others = (held.result?.populations ?? []).filter(({ detail }) => !details.includes(detail));
    kept.put({ project, populations: [...others, ...populations] }, ["sampling", project]);
  };
}

/** Puts a view's sampling, crews, details and labels in their stores, inside the caller's transaction. */
export function storeView(view, kept, details, labels) {
  const heardAt = Date.now();
  if (view.sampling) storeSampling(view.sampling, kept);
  for (const crew of view.crews ?? []) kept.put(crew, ["crew", crew.project, crew.installer]);
  for (const detail of view.details ?? []) details.put(detail);
  for (const label of view.labels ?? []) {
    const held = labels.get(label.code);
    // A slow answer must not undo a quicker, later one.
    held.onsuccess = () =>
      held.result?.changed > label.changed || labels.put({ ...label, testing: testingKey(label), heardAt });
  }
}

/** Keeps a view, and what it says of its project beside what is already known of it. */
export function keepView(view) {
  return write(["projects", "kept", "details", "labels"], (projects, kept, details, labels) => {
    storeView(view, kept, details, labels);
    if (!view.project) return;
    const held = projects.get(view.project.id);
    held.onsuccess = () => projects.put({ ...held.result, ...view.project });
  });
}

/** Ask the server for a label and keep it, with its detail and project. */
export async function fetchLabel(code) {
  const view = await request(`/field/labels/${code}`);
  if (view.user !== page.user.id) throw failure("other-user");
  await keepView(view);
}

/** One user's copies are never shown to the next, even if the first did not sign out. */
export async function claimCopies() {
  const owner = localStorage.getItem("fieldqa-owner");
  if (owner === page.user.username) return;
  if (owner) await clearCopies();
  localStorage.setItem("fieldqa-owner", page.user.username);
}
