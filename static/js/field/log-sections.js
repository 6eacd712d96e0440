// The recording form on screen: a card for each group of columns, the anchor in hand, and open conflicts.

import { button, h } from "./dom.js";
import { makeSection } from "./field.js";
import { page, t } from "./page.js";
import { showValue } from "./values.js";

export function sectionsOf(form) {
  // Only an inspector can say that they were there throughout.
  const inspecting = form.project.can.includes("inspect");
  const allowed = (column) =>
    inspecting ? column : { ...column, choices: column.choices?.filter((choice) => choice !== "continuous") };
  return page.groups.map((title) => {
    const columns = Object.values(page.columns.log)
      .filter(({ group, name }) => group === title && name !== "witnessed")
      .map(allowed);
    const inFront = (name) => form.inFront(name) || form.revealed === name;
    const open = () =>
      columns.map(({ name }) => name).filter((name) => inFront(name) && !form.texts[name] && form.designText(name));
    const confirm = () =>
      form.setAll(Object.fromEntries(open().map((name) => [name, form.designText(name)])), "confirmed");
    const action = button(t("All as designed"), confirm, ".confirm");
    const section = makeSection(title, columns, form, inFront, action);
    function refresh() {
      section.refresh();
      action.classList.toggle("spent", !open().length);
    }
    return { element: section.element, refresh };
  });
}

export function anchorPicker(form) {
  const { anchors } = form.record.detail.card;
  const option = (anchor) =>
    h(
      "option",
      { value: anchor },
      anchor ? t("Anchor {number}", { number: anchor }) : t("The whole group, by its worst values"),
    );
  const select = h(
    "select",
    { id: "anchor" },
    Array.from({ length: anchors + 1 }, (_, anchor) => option(anchor)),
  );
  select.onchange = () => form.note({ anchor: Number(select.value) });
  const element = h("div.field", { hidden: anchors === 1 }, h("label", { for: "anchor" }, t("Recording")), select);
  return { element, refresh: () => (select.value = form.draft.anchor) };
}

export function conflictsView(form) {
  return form.record.conflicts.map(({ anchor, column: name, values }) => {
    const column = page.columns.log[name];
    const keep = (text) => form.setAll({ [name]: text }, "confirmed", anchor);
    const choice = ({ text, by }) => {
      const pressed = String(form.draft.rows[anchor]?.[name]?.text === text);
      return button(`${showValue(column, text, form.project)} · ${by}`, () => keep(text), "", {
        "aria-pressed": pressed,
      });
    };
    const question = t("{column}: the records disagree. Which is right?", {
      column: anchor ? `${column.label} (${anchor})` : column.label,
    });
    return column && h("div.notice.warning", {}, h("p", {}, question), h("div.actions", {}, values.map(choice)));
  });
}
