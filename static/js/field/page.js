// What the server put in the page: the user, their language, the columns and, at times, a label.

if (document.readyState === "loading") await new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));

const embedded = (id) => document.getElementById(id).textContent;

export const page = { ...JSON.parse(embedded("field-vocabulary")), ...JSON.parse(embedded("field-data")) };
if (embedded("field-card")) page.view.details[0].card = embedded("field-card");
for (const [row, columns] of Object.entries(page.columns)) {
  page.columns[row] = Object.fromEntries(columns.map((column) => [column.name, column]));
}

/** `text` in the user's language, with its {placeholders} filled in. */
export function t(text, params = {}) {
  return (page.strings[text] ?? text).replace(/\{(\w+)\}/g, (whole, name) => params[name] ?? whole);
}

/** Modules talk through the window, so those loaded on demand need no share in the page's own. */
export const announce = (name, detail) => dispatchEvent(new CustomEvent(`field:${name}`, { detail }));
export function listen(name, listener, signal) {
  addEventListener(`field:${name}`, (event) => listener(event.detail), { signal });
}

/** Show another screen of the app, without asking the server for a page. */
export function go(path) {
  history.pushState(null, "", page.root + path);
  announce("moved");
}
