// One column as a field: its input, the value that one tap confirms, its basis and what is wrong.

import { instant, wallTime } from "./clock.js";
import { button, fill, h } from "./dom.js";
import { page, t } from "./page.js";
import { readValue, showValue } from "./values.js";

const PAUSE_IN_TYPING = 900;
const FRACTIONS = "1/16 1/8 3/16 1/4 5/16 3/8 7/16 1/2 9/16 5/8 11/16 3/4 13/16 7/8 15/16".split(" ");
const INPUT_MODES = { count: "numeric", number: "decimal", quantity: "decimal", month: "decimal" };
const INPUT_TYPES = { time: "datetime-local", date: "date" };

function inputFor(column, id, project) {
  const { kind } = column;
  if (kind === "choice" || kind === "flag") {
    const choices = ["", ...(column.choices ?? ["yes", "no"])];
    return h(
      "select",
      { id },
      choices.map((value) => h("option", { value }, page.terms[value] ?? value)),
    );
  }
  if (kind === "pairs" || column.name === "notes") return h("textarea", { id, rows: 2 });
  const named = kind !== "quantity" || project.units[column.dimension];
  const inputmode = named ? INPUT_MODES[kind] : null;
  return h("input", {
    id,
    type: INPUT_TYPES[kind] ?? "text",
    step: kind === "time" && 1,
    inputmode,
    autocomplete: "off",
  });
}

/** What a number pad lacks: a minus key, fractions, the time. */
function keysFor(column, input, enter, project) {
  if (column.kind === "time") return button(t("Now"), () => enter(instant()));
  if (column.sign === "any") {
    const flip = () => enter(input.value.startsWith("-") ? input.value.slice(1) : `-${input.value}`);
    return button("±", flip, "", { "aria-label": t("Change the sign") });
  }
  if (column.dimension !== "length" || project.units.length !== "in") return null;
  function onchange({ target }) {
    const whole = input.value.match(/^\d+(?![\d/])/)?.[0];
    enter(whole ? `${whole}-${target.value}` : target.value);
    target.value = "";
  }
  const options = FRACTIONS.map((fraction) => h("option", {}, fraction));
  return h(
    "select.key",
    { "aria-label": t("Fraction of an inch"), onchange },
    h("option", { value: "", hidden: true }, "½"),
    options,
  );
}

/**
 * `form` has the `project`, `set(name, text, basis)`, and `about(name)`, which gives
 * {text, status, offer, findings, fault, suggestions}. Call `refresh` when any of that changes.
 */
export function makeField(column, form) {
  const { name } = column;
  const { project } = form;
  const id = `field-${name}`;
  const input = inputFor(column, id, project);
  const unit = project.units[column.dimension];
  const keys = keysFor(column, input, enter, project);
  const status = h("small");
  const offered = h("span.offer");
  const remarks = h("div", { id: `${id}-remarks` });
  const suggestions = form.about(name).suggestions;
  let typing = null;
  let shownOffer;

  function refresh() {
    const about = form.about(name);
    const { text = "", offer, findings = [] } = about;
    const shown = column.kind === "time" && text.endsWith("Z") ? wallTime(text, project.zone) : text;
    if (!typing && input.value !== shown) input.value = shown;
    status.textContent = about.status ?? "";
    // A stray tap must not replace a time, and a whole one needs the room.
    if (column.kind === "time") keys.hidden = Boolean(text);
    if (offer?.label + offer?.text !== shownOffer) {
      shownOffer = offer?.label + offer?.text;
      const confirm = () => enter(offer.text, "confirmed");
      fill(
        offered,
        offer && button([h("small", {}, offer.label), showValue(column, offer.text, project)], confirm, ".confirm"),
      );
    }
    if (typing) return;
    const fault = about.fault ?? readValue(column, text, project).fault;
    input.setAttribute("aria-invalid", Boolean(fault));
    fill(
      remarks,
      fault
        ? h("p.fault", {}, fault)
        : findings.map((finding) => h(`p.notice.${finding.severity}`, {}, finding.message)),
    );
  }

  function stopTyping() {
    clearTimeout(typing);
    typing = null;
  }

  function enter(text, basis = "measured") {
    stopTyping();
    form.set(name, text, basis);
  }

  function pause() {
    stopTyping();
    refresh();
  }

  input.addEventListener("input", () => {
    stopTyping();
    // Half a number is not yet a fault.
    if (input.tagName !== "SELECT") typing = setTimeout(pause, PAUSE_IN_TYPING);
    form.set(name, input.value, "measured");
  });
  input.addEventListener("blur", stopTyping);
  input.setAttribute("aria-describedby", remarks.id);
  if (suggestions) input.setAttribute("list", `${id}-list`);
  const element = h(
    "div.field",
    { "data-column": name },
    h("div.caption", {}, h("label", { for: id }, column.label, unit && ` (${unit})`), status),
    h("div.joined", {}, input, keys, offered),
    suggestions &&
      h(
        "datalist",
        { id: `${id}-list` },
        suggestions.map((value) => h("option", { value })),
      ),
    remarks,
    column.help && h("p.hint", {}, column.help),
  );
  return { element, refresh };
}

/**
 * A card of fields: those that `inFront(name)` picks, and the others in a fold, built when it opens.
 * A field that has come to the front stays there, so that nothing moves under a finger.
 */
export function makeSection(title, columns, form, inFront, action) {
  const fields = new Map();
  const front = h("div.fields");
  const folded = h("div.fields");
  const summary = h("summary");
  const fold = h("details", { ontoggle: refresh }, summary, folded);
  const head = h("div.page-head", {}, h("h2", {}, title), action);

  function refresh() {
    for (const column of columns) {
      const shown = fields.has(column.name) && (fold.open || front.contains(fields.get(column.name).element));
      const place = inFront(column.name) ? front : fold.open && folded;
      if (place && !fields.has(column.name)) fields.set(column.name, makeField(column, form));
      if (place && !shown) place.append(fields.get(column.name).element);
      fields.get(column.name)?.refresh();
    }
    head.hidden = !front.children.length;
    fold.hidden = front.children.length === columns.length;
    summary.textContent = head.hidden ? title : t("More");
  }

  return { element: h("section.card", { "aria-label": title }, head, front, fold), refresh };
}

/** Go to the first field that is marked as wrong; false if there is none. */
export function focusFault(root) {
  const input = root.querySelector("[aria-invalid=true]");
  if (input?.closest("details")) input.closest("details").open = true;
  input?.focus();
  return Boolean(input);
}
