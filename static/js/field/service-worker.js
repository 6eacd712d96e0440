// Opens the field app from the device, with or without a network. It never touches data: that is
// the app's own business. The server puts `settings` in front of this file.

const { root, version, files, scanner } = settings;
const FILES = `fieldqa-files-${version}`;
const PAGE = `fieldqa-page-${version}`;
const HOME = `${root}/field`;

/** False when signed out, or when the server has moved on to another release. */
async function keepPage() {
  const response = await fetch(HOME, { redirect: "manual" });
  if (!response.ok || response.headers.get("X-Fieldqa-Version") !== version) return false;
  await (await caches.open(PAGE)).put(HOME, response);
  return true;
}

async function install() {
  const hadScanner = (await caches.keys()).some((name) => name.startsWith("fieldqa-scanner"));
  if (hadScanner) await keepScanner();
  await (await caches.open(FILES)).addAll(files);
  // Without the new page, the release before this one must stay: it still works offline.
  if (!(await keepPage())) throw new Error("Sign in to update the field app.");
  await skipWaiting();
}

async function keepScanner() {
  await (await caches.open(`fieldqa-scanner-${version}`)).addAll(scanner);
}

async function dropOldReleases() {
  const old = (await caches.keys()).filter((name) => name.startsWith("fieldqa-") && !name.endsWith(version));
  await Promise.all(old.map((name) => caches.delete(name)));
  await clients.claim();
}

const cached = (address) => caches.match(address, { ignoreVary: true });

async function staticFile(request) {
  // A page of the last release may still be open, and ask for a file by its old address.
  const ofThisRelease = request.url.replace(/\/static\/v\w+\//, `/static/${version}/`);
  return (await cached(request)) ?? fetch(request).catch(() => cached(ofThisRelease));
}

addEventListener("install", (event) => event.waitUntil(install()));
addEventListener("activate", (event) => event.waitUntil(dropOldReleases()));

// "Take this project offline" asks for everything, and is told whether it is all there.
addEventListener("message", (event) => {
  const kept = keepScanner()
    .then(keepPage)
    .catch(() => false);
  event.waitUntil(kept.then((complete) => event.ports[0].postMessage(complete)));
});

addEventListener("fetch", (event) => {
  const { request } = event;
  const path = new URL(request.url).pathname.slice(root.length);
  if (request.method !== "GET") return;
  if (path.startsWith("/static/")) return event.respondWith(staticFile(request));
  if (request.mode !== "navigate") return;
  if (path === "/field" || /^\/i\/[^/]+$/i.test(path)) {
    event.respondWith(cached(HOME).then((page) => page ?? fetch(request)));
    event.waitUntil(keepPage().catch(() => false));
  } else if (path === "/") {
    event.respondWith(fetch(request).catch(() => Response.redirect(HOME)));
  }
});
