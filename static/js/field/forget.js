import { clearCopies } from "./database.js";

/** Drops the cached page, which names its user, and their projects. Unsent entries and drafts stay. */
export async function forgetUser() {
  const names = (await globalThis.caches?.keys()) ?? [];
  await Promise.all(names.filter((name) => name.startsWith("fieldqa-page")).map((name) => caches.delete(name)));
  await clearCopies();
  localStorage.removeItem("fieldqa-owner");
}
