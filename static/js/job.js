// Follows long work by fetching its page again, and goes on to the result when it is done.

const job = document.getElementById("job");

while (job.dataset.status === "running") {
  await new Promise((resolve) => setTimeout(resolve, 700));
  // With the network or the server away for a moment, just ask again.
  const response = await fetch(location.href).catch(() => null);
  if (!response || response.status >= 500) continue;
  const fresh = new DOMParser().parseFromString(await response.text(), "text/html").getElementById("job");
  if (!fresh) {
    location.reload(); // signed out, most likely; the page will say so
    break;
  }
  job.dataset.status = fresh.dataset.status;
  job.replaceChildren(...fresh.children);
}

const next = job.querySelector("[data-follow]");
if (next) location.replace(next.href);
