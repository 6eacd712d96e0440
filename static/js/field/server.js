// Requests to the server, which tell being offline, being signed out and being refused apart.

import { noteServerTime } from "./clock.js";
import { page } from "./page.js";

const PATIENCE = 20_000;
const SLOWEST_BYTES_PER_MILLISECOND = 20;

export function failure(reason, message = reason) {
  return Object.assign(new Error(message), { reason });
}

/** The response, or an error whose `reason` is "offline", "signed-out", "server" or "refused". */
export async function request(path, options = {}, readBody = (response) => response.json()) {
  const patience = PATIENCE + (options.body?.length ?? 0) / SLOWEST_BYTES_PER_MILLISECOND;
  const controller = new AbortController();
  const timeout = setTimeout(() => controller.abort(), patience);
  let response;
  try {
    const headers = { Accept: "application/json", ...options.headers };
    const settings = { ...options, headers, cache: "no-store", redirect: "manual", signal: controller.signal };
    response = await fetch(page.root + path, settings);
    if (response.ok) {
      const date = Date.parse(response.headers.get("Date"));
      if (date) noteServerTime(date);
      return await readBody(response);
    }
  } catch {
    // Also a connection cut half-way, or a guest network's own page in place of our answer.
    throw failure("offline");
  } finally {
    clearTimeout(timeout);
  }
  if (response.status === 401 || response.type === "opaqueredirect") throw failure("signed-out");
  const body = await response.json().catch(() => null);
  if (response.status >= 500 || [408, 429].includes(response.status)) throw failure("server");
  throw failure("refused", body?.error?.message ?? `${response.status} ${response.statusText}`);
}

/** A fresh CSRF token, given only while the signed-in user is the one whose page this is. */
export async function freshToken() {
  const session = await request("/api/v1/session");
  if (session.user.id !== page.user.id) throw failure("other-user");
  return session.csrf_token;
}
