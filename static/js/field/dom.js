// Elements are built, never parsed from text, so whatever a user typed stays text.

import { go, page } from "./page.js";

const present = (children) => children.flat(Infinity).filter(Boolean);

/** `h("p.notice.fail", {role: "alert"}, "Text")`; falsy children are left out. */
export function h(selector, attributes, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  if (classes.length) element.className = classes.join(" ");
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...present(children));
  return element;
}

export const fill = (element, ...children) => element.replaceChildren(...present(children));

/** A button that ignores a gloved second tap while it is still busy with the first. */
export function button(text, action, kind = "", attributes = {}) {
  let busy = false;
  async function onclick() {
    if (busy) return;
    busy = true;
    try {
      await action();
    } finally {
      busy = false;
    }
  }
  return h(`button${kind}`, { type: "button", onclick, ...attributes }, text);
}

/** A link to another screen of the app. */
export function link(text, path, kind = "") {
  function onclick(event) {
    event.preventDefault();
    go(path);
  }
  return h(`a${kind}`, { href: page.root + path, onclick }, text);
}

/** A button that opens the camera or the file picker. */
export function fileButton(text, attributes, action) {
  async function onchange({ target }) {
    const [file] = target.files;
    if (file) await action(file);
    target.value = "";
  }
  return h("label.button", {}, text, h("input.unseen", { type: "file", onchange, ...attributes }));
}

/** Terms and their values, leaving out those that have none. */
export function facts(pairs) {
  const known = pairs.filter(([, value]) => value);
  return h(
    "dl.facts",
    {},
    known.map(([term, value]) => h("div", {}, h("dt", {}, term), h("dd", {}, value))),
  );
}
