// A label's short code, from what was typed or scanned.

/** Whatever its case, spaces and dashes. A code has no O, I or L, so those were meant as digits. */
export function tidyCode(typed) {
  return typed
    .toUpperCase()
    .replace(/[^0-9A-Z]/g, "")
    .replace(/O/g, "0")
    .replace(/[IL]/g, "1");
}

/** The code in a label's URL, whichever host it names: the server may have moved since it was printed. */
export function codeInUrl(text) {
  const [, code] = text.trim().match(/\/i\/([0-9a-z-]+)\/?(?:[?#].*)?$/i) ?? [];
  return code ? tidyCode(code) : null;
}
