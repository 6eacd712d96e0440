// What stands above every screen: the link to the server, the unsent entries, and what must be told.

import { clockIsDoubtful } from "./clock.js";
import { allUnder, remove } from "./database.js";
import { button, fill, h, link } from "./dom.js";
import { listen, page, t } from "./page.js";
import { ownItems } from "./queue.js";

const MOST_NOTICES = 3;

function linkText(state, count) {
  if (state === "signed-out" || state === "other-user") return t("Signed out · {count} unsent", { count });
  if (state === "offline") return t("Offline · {count} unsent", { count });
  if (state === "server") return t("Server error · {count} unsent", { count });
  return count ? t("{count} unsent", { count }) : t("All sent");
}

function noticeView({ id, code, tag, verdict, provisional, result }, refresh) {
  const words = { tag, verdict: page.terms[verdict], provisional: page.terms[provisional], result: page.terms[result] };
  let text = t("{tag}: the server's verdict is {verdict}, not {provisional}.", words);
  if (provisional === "unchecked") text = t("{tag}: the server's verdict is {verdict}.", words);
  if (result) text = t("{tag}: the proof test's result is {result}.", words);
  const dismiss = button(t("OK"), () => remove("kept", ["notice", id]).then(refresh));
  return h(`div.notice.told.${result ?? verdict}`, {}, link(text, `/i/${code}`), dismiss);
}

function draftView({ key, tag, path }, refresh) {
  async function discard() {
    if (confirm(t("Discard what was entered for {tag}?", { tag }))) await remove("drafts", key).then(refresh);
  }
  return h(
    "div.notice.told.warning",
    {},
    link(t("{tag} has values that are not saved.", { tag }), path),
    button(t("Discard"), discard),
  );
}

export function showStatus(indicator, banners) {
  let state = "online";
  let trouble = null;
  let shown = "";

  async function refresh() {
    const [items, notices, drafts] = await Promise.all([
      ownItems(),
      allUnder("kept", "notice"),
      allUnder("drafts", page.user.id),
    ]);
    const here = location.pathname + location.hash.replace("#tests", "");
    const left = drafts.map(({ unsaved }) => unsaved).filter((unsaved) => unsaved && page.root + unsaved.path !== here);
    const rejected = location.hash === "#queue" ? 0 : items.filter((item) => item.error).length;
    const signedOut = state === "signed-out" || state === "other-user";
    const doubtful = clockIsDoubtful();
    indicator.textContent = linkText(state, items.length);
    const signIn = `${page.signIn}?next=${encodeURIComponent(location.pathname)}`;
    // Redrawn only when they change: a button that is replaced under a finger loses its tap.
    const showing = JSON.stringify([signedOut && signIn, rejected, doubtful, trouble, notices, left]);
    if (showing === shown) return;
    shown = showing;
    fill(
      banners,
      trouble &&
        h(
          "div.notice.told.fail",
          { role: "alert" },
          trouble,
          button(t("OK"), () => show(null)),
        ),
      signedOut &&
        h(
          "p.notice.told.warning",
          {},
          h("a", { href: signIn }, t("You are signed out. Your entries are safe here: sign in to send them.")),
        ),
      rejected > 0 &&
        h(
          "p.notice.told.fail",
          {},
          link(t("Rejected by the server: {count}. Repair them.", { count: rejected }), "/field#queue"),
        ),
      doubtful && h("p.notice.warning", {}, t("This device's clock looks wrong. Set it, then connect to the server.")),
      left.slice(0, MOST_NOTICES).map((unsaved) => draftView(unsaved, refresh)),
      notices.slice(0, MOST_NOTICES).map((notice) => noticeView(notice, refresh)),
      notices.length > MOST_NOTICES &&
        h("p.hint", {}, t("{count} more to read", { count: notices.length - MOST_NOTICES })),
    );
  }

  function show(message) {
    trouble = message;
    if (message) scrollTo(0, 0);
    return refresh();
  }

  listen("link", (next) => {
    state = next;
    refresh();
  });
  listen("trouble", show);
  for (const name of ["queued", "synced", "moved"]) listen(name, refresh);
  refresh();
}
