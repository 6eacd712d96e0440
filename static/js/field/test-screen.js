// Recording a proof test: the load and gauge reading to pump to, the hold timer, and what happened.

import { DAY, instant, showCountdown, wallTime } from "./clock.js";
import { get, put } from "./database.js";
import { button, facts, fill, h, link } from "./dom.js";
import { photoButton } from "./evidence.js";
import { focusFault, makeSection } from "./field.js";
import { loadNotice } from "./loading.js";
import { go, page, t } from "./page.js";
import { enqueue, newItem } from "./queue.js";
import { resultOf } from "./record.js";
import { labelHeading } from "./result-view.js";
import { sound } from "./timers.js";
import { readValue } from "./values.js";

const USUAL = ["anchor", "jack", "pressure", "load", "hold", "failure", "tester"];
const CARRIED = ["jack", "ram_area", "calibrated_on", "calibration_lab", "tester", "witness", "confined"];
const MOST_JACKS_OFFERED = 4;
const OF_JACK = ["ram_area", "calibrated_on", "calibration_lab"];

class TestForm {
  faults = {};

  constructor(record, draft, onChange) {
    Object.assign(this, { record, draft, onChange, project: record.project, proof: record.detail.card.proof });
  }

  get jack() {
    return this.project.jacks.find(({ serial }) => serial === this.draft.values.jack);
  }

  get gauge() {
    return this.record.detail.gauges[this.jack?.serial];
  }

  value(name) {
    return readValue(page.columns.test[name], this.draft.values[name] ?? "", this.project).value;
  }

  set(name, text) {
    const { values } = this.draft;
    const jackBefore = this.jack;
    values[name] = text;
    // One jack's calibration must never stay behind under another's serial number.
    if (this.jack !== jackBefore) for (const other of OF_JACK) values[other] = this.jack?.[other] ?? "";
    this.faults = {};
    this.onChange();
  }

  /** What would make the test count for nothing, said while it can still be put right. */
  warning(name) {
    const value = this.value(name);
    const today = Date.parse(wallTime(Date.now(), this.project.zone).slice(0, 10));
    const short = (required) => value < required * (1 - 1e-9);
    if (name === "load" && short(this.proof?.load?.si)) return t("This is less than is required.");
    if (name === "pressure" && short(this.gauge?.si)) return t("This is less than is required.");
    if (name === "hold" && short(this.proof?.hold_seconds)) return t("This is less than is required.");
    if (name === "calibrated_on" && (value > today || today - value > 365 * DAY))
      return t("The calibration must be less than a year old.");
  }

  about(name) {
    const text = this.draft.values[name];
    const required = { load: this.proof?.load?.text, pressure: this.gauge?.text }[name];
    const expected = required
      ? { label: t("Required"), text: required }
      : name === "failure" && { label: t("Confirm"), text: "none" };
    const suggestions = name === "jack" && this.project.jacks.map(({ serial }) => serial);
    const message = this.warning(name);
    const status = text && text === this.draft.carried[name] ? page.terms.carried : "";
    return {
      text,
      status,
      suggestions,
      offer: !text && expected,
      fault: this.faults[name],
      findings: message ? [{ severity: "warning", message }] : [],
    };
  }

  inFront(name) {
    return (
      USUAL.includes(name) ||
      name in this.faults ||
      Boolean(this.warning(name)) ||
      (OF_JACK.includes(name) && !this.jack && Boolean(this.draft.values.jack || !this.project.jacks.length))
    );
  }

  /** The row to send, with a fault noted for whatever it lacks. */
  row() {
    const row = { tag: this.record.label.tag, tested_at: instant() };
    for (const [name, typed] of Object.entries(this.draft.values)) {
      const { text, fault } = readValue(page.columns.test[name], typed, this.project);
      if (fault) this.faults[name] = fault;
      if (text) row[name] = text;
    }
    const { anchors } = this.record.detail.card;
    for (const name of ["anchor", "hold", "failure", "calibrated_on"])
      if (!row[name]) this.faults[name] ??= t("This value is required.");
    if (row.anchor > anchors) this.faults.anchor = t("The anchors here are numbered 1 to {count}.", { count: anchors });
    if (!row.load && !(row.pressure && (row.ram_area || this.jack)))
      this.faults.load ??= t("Give the load, or the gauge reading with the ram area.");
    return row;
  }
}

/** Counts up from the tap, so the hold that is recorded is the hold that was made. */
function holdTimer(form, signal) {
  const { draft, proof } = form;
  const clock = h("span.clock", { role: "timer" });
  const toggle = button(
    "",
    () => {
      const started = draft.holdStarted;
      draft.holdStarted = started ? null : Date.now();
      if (!started) draft.values.tested_at = instant();
      form.set("hold", started ? `${Math.floor((Date.now() - started) / 1000)} s` : "");
      tick();
    },
    ".primary",
  );
  let reached = false;

  function tick() {
    const held = draft.holdStarted ? Date.now() - draft.holdStarted : (form.value("hold") ?? 0) * 1000;
    const enough = Boolean(proof?.hold_seconds) && held >= proof.hold_seconds * 1000;
    if (enough && !reached && draft.holdStarted) sound();
    reached = enough;
    fill(clock, showCountdown(held), " ", enough && h("span.badge.pass", {}, t("Held long enough")));
    const action = draft.holdStarted ? t("Stop the hold") : t("Start the hold");
    if (toggle.textContent !== action) toggle.textContent = action;
  }

  const ticking = setInterval(tick, 200);
  signal.addEventListener("abort", () => clearInterval(ticking));
  tick();
  return h("div.actions", {}, toggle, clock);
}

async function newDraft({ project, label, due }) {
  const [anchor = 1] = [...due, ...(label.untested ?? [])];
  const carried = (await get("kept", ["tested", project.id])) ?? {};
  const jack = project.jacks.find(({ serial }) => serial === carried.jack);
  const calibration = jack && Object.fromEntries(OF_JACK.map((name) => [name, jack[name] ?? ""]));
  return {
    values: { anchor: String(anchor), tester: page.user.name, ...carried, ...calibration },
    carried,
    photos: [],
  };
}

export async function show(screen, record, signal) {
  const { project, label, detail } = record;
  if (!project.can.includes("inspect")) return go(`/i/${label.code}`);
  const draftKey = [page.user.id, label.code, "test"];
  const draft = (await get("drafts", draftKey)) ?? (await newDraft(record));
  draft.unsaved = { key: draftKey, tag: label.tag, path: `/i/${label.code}#test` };
  const form = new TestForm(record, draft, () => {
    put("drafts", draft, draftKey);
    refresh();
  });
  const columns = Object.values(page.columns.test).sort(
    (a, b) => (USUAL.indexOf(a.name) + 1 || 99) - (USUAL.indexOf(b.name) + 1 || 99),
  );
  const section = makeSection(t("Proof test"), columns, form, (name) => form.inFront(name));
  const [required, photos] = [h("div"), h("div")];
  const choose = ({ serial }) => button(serial, () => form.set("jack", serial), ".confirm");
  const jacks = h("div.actions.even", {}, project.jacks.slice(0, MOST_JACKS_OFFERED).map(choose));

  function refresh() {
    const { proof, gauge, jack } = form;
    fill(
      required,
      facts([
        [t("Required load"), proof?.load?.text ?? t("Not set")],
        [t("Pump to"), gauge?.text ?? (jack ? t("Beyond this jack") : t("Choose a registered jack"))],
        [page.columns.test.hold.label, proof?.hold_seconds && t("{count} s", { count: proof.hold_seconds })],
      ]),
    );
    jacks.hidden = Boolean(draft.values.jack) || !project.jacks.length;
    const thumbnail = (image) => h("img", { src: `data:image/jpeg;base64,${image}`, alt: t("Photo") });
    const wanted = proof?.photo && !draft.photos.length && h("p.notice.warning", {}, t("This test needs a photo."));
    if (photos.dataset.count !== String(draft.photos.length))
      fill(photos, wanted, h("div.photos", {}, draft.photos.map(thumbnail)));
    photos.dataset.count = draft.photos.length;
    section.refresh();
  }

  async function save() {
    const values = form.row();
    refresh();
    if (focusFault(screen)) return;
    const test = newItem(label, "test", { values }, values.failure === "none" ? {} : { provisional: "unchecked" });
    const { id } = test.entry;
    const pictures = draft.photos.map((image) =>
      newItem(label, "photo", { tag: label.tag, test: id, image }, { needs: id }),
    );
    await enqueue([test, ...pictures], draftKey);
    await put("kept", Object.fromEntries(Object.entries(values).filter(([name]) => CARRIED.includes(name))), [
      "tested",
      project.id,
    ]);
    go(`/i/${label.code}#tests`);
  }

  const addPhoto = photoButton((image) => {
    draft.photos.push(image);
    form.onChange();
  });
  fill(
    screen,
    labelHeading({ label, detail }),
    loadNotice(record, { ...resultOf(record), injected: true }),
    h("section.card", {}, required, jacks, holdTimer(form, signal)),
    section.element,
    h("section.card", {}, photos, addPhoto),
    h(
      "div.bar",
      {},
      h(
        "div.actions",
        {},
        button(t("Save the test"), save, ".primary"),
        link(t("Back"), `/i/${label.code}`, ".button"),
      ),
    ),
  );
  refresh();
}
