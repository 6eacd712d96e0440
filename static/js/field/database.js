// The device's IndexedDB. Every call resolves only after its transaction has committed.

const STORES = {
  // Unsent work: never cleared, except entry by entry once the server has it.
  queue: { options: { keyPath: "position", autoIncrement: true }, indexes: { user: "user" } },
  images: {},
  drafts: {},
  // Cleared at sign-out: the user's timers, notices and carried values, and copies from the server.
  kept: {},
  projects: { options: { keyPath: "id" } },
  details: { options: { keyPath: ["project", "name"] }, indexes: { project: "project" } },
  labels: { options: { keyPath: "code" }, indexes: { tag: ["project", "tag"], testing: "testing", plan: "pin.plan" } },
  plans: {},
};
const COPIES = ["kept", "projects", "details", "labels", "plans"];

let connection = null;

function connect() {
  connection ??= new Promise((resolve, reject) => {
    const request = indexedDB.open("fieldqa", 1);
    request.onupgradeneeded = () => {
      for (const [name, { options, indexes = {} }] of Object.entries(STORES)) {
        const store = request.result.createObjectStore(name, options);
        for (const [index, path] of Object.entries(indexes)) store.createIndex(index, path);
      }
    };
    request.onsuccess = () => {
      request.result.onversionchange = () => request.result.close();
      resolve(request.result);
    };
    request.onerror = () => reject(request.error);
  });
  return connection;
}

connect().catch(() => {}); // Opening is slow, so it starts now. The first use reports a failure.

async function attempt(names, mode, work) {
  // Work must reach the disk before it counts as saved; a copy can be fetched again.
  const durability = names.every((name) => COPIES.includes(name)) ? "relaxed" : "strict";
  const transaction = (await connect()).transaction(names, mode, { durability });
  return new Promise((resolve, reject) => {
    let request;
    transaction.oncomplete = () => resolve(request?.result);
    transaction.onabort = () => reject(transaction.error ?? new DOMException("Aborted", "AbortError"));
    try {
      request = work(...names.map((name) => transaction.objectStore(name)));
    } catch (error) {
      reject(error);
      transaction.abort();
    }
  });
}

/** Run `work(...stores)` in one transaction; resolves to the result of the request it returns. */
async function transact(names, mode, work) {
  try {
    return await attempt(names, mode, work);
  } catch {
    // Browsers close the database under memory pressure, not always with an event: reconnect once.
    connection = null;
    return attempt(names, mode, work);
  }
}

export const read = (name, work) => transact([name], "readonly", work);
export const write = (names, work) => transact(names, "readwrite", work);
export const get = (name, key) => read(name, (store) => store.get(key));
export const put = (name, value, key) => write([name], (store) => store.put(value, key));
export const remove = (name, key) => write([name], (store) => store.delete(key));

/** The values in a store whose key begins with these parts. */
export const allUnder = (name, ...parts) =>
  read(name, (store) => store.getAll(IDBKeyRange.bound(parts, [...parts, []])));

/** Change one kept value in a single transaction, so that two tabs cannot undo each other. */
export function update(key, change) {
  return write(["kept"], (kept) => {
    const request = kept.get(key);
    request.onsuccess = () => kept.put(change(request.result), key);
  });
}

/** Forget all that came from the server. Unsent entries and drafts stay. */
export function clearCopies() {
  return write(COPIES, (...stores) => stores.forEach((store) => store.clear()));
}
