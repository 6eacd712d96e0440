// The recording screen, the same online and offline: it saves to the queue and shows what comes back.

import { loadCarried } from "./carried.js";
import { instant, MINUTE } from "./clock.js";
import { button, fill, h, link } from "./dom.js";
import { emptyDraft, loadDraft, saveDraft } from "./draft.js";
import { dueNotice, evidenceView } from "./evidence.js";
import { focusFault } from "./field.js";
import { loadNotice } from "./loading.js";
import { LogForm } from "./log-form.js";
import { anchorPicker, conflictsView, sectionsOf } from "./log-sections.js";
import { announce, listen, page, t } from "./page.js";
import { judge } from "./provisional.js";
import { anchorsIn, loadRecord, resultOf, textsOf, workOf } from "./record.js";
import { instructionsView, labelHeading, verdictBadge, verdictView } from "./result-view.js";
import { request } from "./server.js";
import { setTimers } from "./timers.js";
import { readValue } from "./values.js";
import { witnessView } from "./witness.js";

const BOUNCE = 500;

/** A countdown for each injection that this user made, and the cure once they have set it. */
function timersOf({ record, rows, carriedTexts, project }) {
  const { label, detail } = record;
  const { loadAfter } = resultOf(record);
  return anchorsIn({ rows, detail }).flatMap((anchor) => {
    const texts = { ...carriedTexts, ...textsOf(rows, anchor) };
    const injection = rows[anchor]?.injected_at;
    const { working } = judge(detail.card, texts, project);
    if (!injection || injection.mine === false || !working) return [];
    const timer = {
      name: anchor ? `${label.tag}/${anchor}` : label.tag,
      starts: readValue(page.columns.log.injected_at, injection.text, project).value,
    };
    if (!texts.set_at) return { ...timer, kind: "working", ends: timer.starts + working * MINUTE };
    return loadAfter ? { ...timer, kind: "cure", ends: loadAfter } : [];
  });
}

/** Injecting now would be this installer's first of a product and size, and nobody has signed for it. */
function isUnsignedFirst({ record, texts }) {
  const next = workOf(record, { ...texts, injected_at: instant() });
  const known = record.works.some(({ installer, what }) => installer === next?.installer && what === next.what);
  return Boolean(next) && !known && !record.label.witnessed && texts.witnessed !== "yes";
}

async function showRemedies(element, { label }) {
  if (!["fail", "review"].includes(label.verdict)) return fill(element);
  const found = await request(`/p/${label.project}/field/labels/${label.code}/remedies`).catch(() => null);
  const remedies = found?.remedies.map((remedy) => h("li", {}, remedy)) ?? [];
  fill(element, remedies.length > 0 && [h("h3", {}, t("What would make it pass")), h("ul", {}, remedies)]);
}

export async function showLabel(main, record, signal) {
  const { project, label } = record;
  const form = new LogForm(record, ...(await Promise.all([loadDraft(record), loadCarried(project.id)])), refresh);
  const recording = project.can.includes("record");
  const [state, notices, remedies, conflicts] = [h("div"), h("div"), h("div"), h("div")];
  const verdict = h("section.card", { id: "verdict", "aria-live": "polite" });
  const [instructions, witnessing, evidence] = [
    h("section.card"),
    h("section.card"),
    h("section.card", { id: "tests" }),
  ];
  const sections = recording ? [anchorPicker(form), ...sectionsOf(form)] : [];
  const fields = h(
    "div",
    {},
    sections.map(({ element }) => element),
  );
  const warning = h("p.notice.fail", { role: "status" });
  const reason = h("input", { id: "reason", maxlength: 200, oninput: () => form.note({ reason: reason.value }) });
  const reasonField = h("div.field", {}, h("label", { for: "reason" }, t("Reason for the correction")), reason);
  const stampButton = button("", stamp, ".primary");
  const saveButton = button(t("Save"), save);
  const anchorButton = button("", takeNextAnchor, ".primary");
  const nextLink = link(t("Scan next"), "/field#scan", ".button");
  let timers = "";
  let unsaved = false;

  const nextTime = () => ["injected_at", "set_at"].find((name) => !form.texts[name] && !form.texts.set_at);

  function refresh() {
    fill(instructions, instructionsView(form.record, form.hole, form.result));
    instructions.hidden = Boolean(textsOf(form.record.rows, form.draft.anchor).set_at);
    fill(conflicts, project.can.includes("correct") && conflictsView(form));
    fill(witnessing, project.can.includes("inspect") && witnessView(form, save, reveal));
    sections.forEach((section) => section.refresh());
    reasonField.hidden = !form.changes.some(({ kind }) => kind === "correction");
    if (reason.value !== form.draft.reason) reason.value = form.draft.reason;
    stampButton.textContent = nextTime() === "set_at" ? t("Set now") : t("Injected now");
    stampButton.hidden = !recording || !nextTime();
    saveButton.hidden = !form.changes.length;
    saveButton.classList.toggle("primary", stampButton.hidden);
    nextLink.hidden = !saveButton.hidden;
    anchorButton.hidden = !stampButton.hidden || !saveButton.hidden || !form.nextAnchor;
    anchorButton.textContent = t("Anchor {number}", { number: form.nextAnchor ?? "" });
    nextLink.classList.toggle("primary", stampButton.hidden && anchorButton.hidden);
    // The field at fault may be far from the thumb, and after the injection it is too late.
    const broken = nextTime() === "injected_at" && form.result.findings.find(({ severity }) => severity === "fail");
    const first = nextTime() === "injected_at" && isUnsignedFirst(form);
    const caution =
      broken?.message ?? (first && t("Installer's first: an inspector must sign as witness before the injection."));
    const wasHidden = warning.hidden;
    warning.hidden = !caution || !recording;
    // The bar grows, and must not cover what is being typed.
    if (wasHidden && !warning.hidden) main.querySelector("input:focus")?.scrollIntoView({ block: "center" });
    if (caution && warning.textContent !== caution) warning.textContent = caution;
    if (unsaved !== form.differs) showLoading(resultOf(form.record));
    const running = timersOf(form);
    if (JSON.stringify(running) !== timers) setTimers(label.code, running);
    timers = JSON.stringify(running);
  }

  function showLoading(result) {
    unsaved = form.differs;
    const reminder = unsaved && result.verdict === "pass" && t("{tag} has values that are not saved.", label);
    fill(
      notices,
      loadNotice(form.record, result, unsaved),
      reminder && h("p.notice.warning", {}, reminder),
      project.can.includes("inspect") && dueNotice(form.record),
    );
  }

  function showResult() {
    const result = resultOf(form.record);
    showLoading(result);
    verdict.hidden = result.verdict === "planned";
    fill(state, verdict.hidden && verdictBadge(result));
    fill(verdict, verdictView(form.record, result, remedies));
  }

  /** Once the record is whole, signing and testing come before the form. Never while it is being filled in. */
  function arrange() {
    const whole = !nextTime() && !form.nextAnchor && resultOf(form.record).verdict !== "incomplete";
    if (whole) evidence.after(fields);
    else witnessing.before(fields);
  }

  async function reload() {
    const latest = await loadRecord(label.code);
    if (signal.aborted) return;
    if (latest?.label.tag !== label.tag || latest.detail.revision !== record.detail.revision) return announce("moved");
    const judged = latest.label.changed !== form.record.label.changed;
    form.record = latest;
    form.review();
    refresh();
    showResult();
    fill(evidence, evidenceView(latest, reload));
    if (judged) showRemedies(remedies, latest);
  }

  function reveal(name) {
    form.revealed = name;
    refresh();
    document.getElementById(`field-${name}`).focus();
  }

  async function save() {
    const wrong = form.changes.find(({ fault }) => fault);
    reason.setAttribute("aria-invalid", !reasonField.hidden && !reason.value.trim());
    if (wrong) {
      form.note({ anchor: wrong.anchor });
      return reveal(wrong.name);
    }
    if (!form.changes.length || focusFault(reasonField)) return;
    // Nothing may be typed between the draft being queued and being emptied.
    main.inert = true;
    try {
      await saveDraft(form.record, form.draft, form.carried);
      form.draft = emptyDraft(form.draft.anchor);
      form.carried = await loadCarried(project.id);
      await reload();
      arrange();
    } finally {
      main.inert = false;
    }
    scrollTo(0, 0);
  }

  /** One place under the thumb takes an anchor, injects and sets, so a bounced tap must not do two of them. */
  function debounce() {
    stampButton.disabled = true;
    setTimeout(() => (stampButton.disabled = false), BOUNCE);
  }

  function takeNextAnchor() {
    debounce();
    form.note({ anchor: form.nextAnchor });
    fields.scrollIntoView();
  }

  async function stamp() {
    debounce();
    form.set(nextTime(), instant(), "measured");
    await save();
  }

  const bar = h(
    "div.bar",
    {},
    warning,
    reasonField,
    h("div.actions", {}, stampButton, anchorButton, saveButton, nextLink),
  );
  fill(main, labelHeading(record, state), notices, conflicts, verdict, instructions, witnessing, evidence, bar);
  arrange();
  refresh();
  showResult();
  fill(evidence, evidenceView(record, reload));
  showRemedies(remedies, record);
  if (location.hash === "#tests") evidence.scrollIntoView();
  listen("synced", (codes) => codes.includes(label.code) && reload(), signal);
  // The cure ends and a carried temperature lapses while the label is open.
  const ticking = setInterval(() => {
    form.review();
    refresh();
    showLoading(resultOf(form.record));
  }, MINUTE);
  signal.addEventListener("abort", () => clearInterval(ticking));
}
