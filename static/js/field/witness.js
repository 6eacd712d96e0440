// An inspector signs as witness only for items that they have measured or confirmed.

import { button, facts, h } from "./dom.js";
import { page, t } from "./page.js";
import { showValue } from "./values.js";

/** The contents of the witnessing card. `save` queues the draft; `reveal` goes to a column's field. */
export function witnessView(form, save, reveal) {
  const { witness } = form.record.detail.card;
  const columns = page.columns.log;
  const unseen = witness.filter((name) => !form.hasSeen(name));
  const shown = (name) => form.texts[name] || form.designText(name);
  const [toConfirm, toRecord] = [unseen.filter(shown), unseen.filter((name) => !shown(name))];

  async function sign() {
    form.setAll(Object.fromEntries(toConfirm.map((name) => [name, shown(name)])), "confirmed");
    form.set("witnessed", "yes", "measured");
    await save();
  }

  if (form.record.rows[form.draft.anchor]?.witnessed?.text === "yes") {
    return [h("h2", {}, t("Witnessing")), h("p.notice.success", {}, t("Signed as witnessed."))];
  }
  const open = (name) => button(columns[name].label, () => reveal(name));
  return [
    h("h2", {}, t("Witnessing")),
    toConfirm.length > 0 && [
      h("p", {}, t("By signing you confirm that you checked each of these:")),
      facts(toConfirm.map((name) => [columns[name].label, showValue(columns[name], shown(name), form.project)])),
    ],
    toRecord.length > 0 && [h("p", {}, t("Record these first:")), h("div.actions", {}, toRecord.map(open))],
    button(t("Sign as witnessed"), sign, ".wide", { disabled: toRecord.length > 0 }),
  ];
}
