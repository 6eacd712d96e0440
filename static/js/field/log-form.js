// The recording form's state: for each column, what it shows, what one tap confirms and what is wrong.

import { instant } from "./clock.js";
import { carriedTexts, changesIn, draftRows, storeDraft } from "./draft.js";
import { page, t } from "./page.js";
import { judge } from "./provisional.js";
import { sameValue, textsOf, withCertificate } from "./record.js";
import { holeFindings } from "./result-view.js";
import { readValue, showValue } from "./values.js";

const USUAL = [
  "base_temperature",
  "drilling",
  "hole",
  "cleaning",
  "embedment",
  "lot",
  "expiry",
  "installer",
  "injected_at",
  "set_at",
];
const FAR_DEEPER = 1.5;
const SEEN = ["measured", "confirmed"];

export class LogForm {
  constructor(record, draft, carried, onChange) {
    Object.assign(this, { record, draft, carried, onChange });
    this.review();
  }

  get project() {
    return this.record.project;
  }

  /** True if the draft holds a value that the verdict on screen knows nothing of. */
  get differs() {
    const stored = ({ anchor, name }) => textsOf(this.record.rows, anchor)[name] ?? "";
    return this.changes.some((change) => !sameValue(change.name, stored(change), change.text, this.project));
  }

  /** Work out again all that follows from the record and the draft. */
  review() {
    const { record, draft, project } = this;
    const { card } = record.detail;
    this.rows = draftRows(record, draft);
    this.changes = changesIn(record, draft);
    this.carriedTexts = carriedTexts(record, draft, draft.anchor, this.carried);
    this.texts = { ...this.carriedTexts, ...textsOf(this.rows, draft.anchor) };
    const planned = (name) => this.texts[name] || card.design[name].text;
    this.hole = card.holes.find(({ drilling, hole }) => drilling === planned("drilling") && hole === planned("hole"));
    // Judged as if the hole were as designed and injected now, until somebody says otherwise, to warn in time.
    const assumed = { drilling: planned("drilling"), hole: planned("hole") };
    if (!this.texts.injected_at && !this.texts.set_at) assumed.injected_at = instant();
    this.result = judge(card, { ...withCertificate(this.texts, project), ...assumed }, project);
  }

  set(name, text, basis) {
    this.setAll({ [name]: text }, basis);
  }

  setAll(texts, basis, anchor = this.draft.anchor) {
    const row = (this.draft.rows[anchor] ??= {});
    for (const [name, text] of Object.entries(texts)) row[name] = { text, basis };
    this.note({});
  }

  /** Store the draft, with another `anchor` in hand or a `reason`. */
  note(change) {
    Object.assign(this.draft, change);
    storeDraft(this.record, this.draft);
    this.review();
    this.onChange();
  }

  /** The text that the design, or the product's instructions, give for a column. */
  designText(name) {
    if (name === "cleaning") return this.hole?.cleaning[0];
    if (name === "piston_plug" && this.hole?.piston_plug) return "yes";
    return this.record.detail.card.design[name]?.text;
  }

  /** True if this user has measured or confirmed the value that the column now holds. */
  hasSeen(name) {
    const { anchor, rows } = this.draft;
    const value = [anchor, 0].map((key) => rows[key]?.[name] ?? this.record.rows[key]?.[name]).find(Boolean);
    return Boolean(value?.text) && SEEN.includes(value.basis) && value.mine !== false;
  }

  /** What one tap would confirm: a value that is there but that this user has not seen, else the design's. */
  offer(name) {
    if (name === "notes") return null;
    const text = this.texts[name];
    const design = this.designText(name);
    const asDesigned = design && text && sameValue(name, text, design, this.project);
    if (design && !(asDesigned && this.hasSeen(name))) return { label: t("Design"), text: design };
    const confirmable = text && !this.hasSeen(name) && page.columns.log[name].kind !== "time";
    return confirmable ? { label: t("Confirm"), text } : null;
  }

  status(name) {
    const { anchor, rows } = this.draft;
    const own = this.rows[anchor]?.[name];
    if (name in this.carriedTexts) return page.terms.carried;
    if (!own) return this.texts[name] && t("From the group");
    if (!own.text) return "";
    const basis = page.terms[own.basis];
    if (rows[anchor]?.[name]) return t("{basis}, not saved", { basis });
    return own.mine ? basis : `${basis} · ${own.by}`;
  }

  /** Another person's value is never overwritten: both are kept until somebody settles it. */
  disagreement(name) {
    const before = this.record.rows[this.draft.anchor]?.[name];
    if (name === "notes") return before ? [{ severity: "note", message: before.text }] : [];
    const change = this.changes.find((one) => one.name === name && one.anchor === this.draft.anchor);
    if (change?.kind !== "observation" || !before || sameValue(name, before.text, change.text, this.project)) return [];
    const value = showValue(page.columns.log[name], before.text, this.project);
    return [
      {
        severity: "warning",
        message: t("{name} recorded {value}. Both values will be kept.", { name: before.by, value }),
      },
    ];
  }

  /** No rule is broken by a slip such as 80 for 8, so it would go unseen until the server has it. */
  slip(name) {
    if (name !== "embedment") return [];
    const { text, si } = this.record.detail.card.design.embedment;
    const { value } = readValue(page.columns.log[name], this.texts[name] ?? "", this.project);
    const message = t("This is far more than the design's {limit}. Check it.", { limit: text });
    return value > si * FAR_DEEPER ? [{ severity: "warning", message }] : [];
  }

  /** The next anchor that has not been set, when the group is being recorded anchor by anchor. */
  get nextAnchor() {
    const numbers = Array.from({ length: this.record.detail.card.anchors }, (_, index) => index + 1);
    return this.draft.anchor ? numbers.find((anchor) => !textsOf(this.rows, anchor).set_at) : undefined;
  }

  about(name) {
    const broken = ({ column, severity }) => column === name && ["fail", "review"].includes(severity);
    const people = this.project.people.filter(({ role }) => role === name).map((person) => person.name);
    const broke = this.result.findings.filter(broken);
    const ofHole = name === "hole" && !broke.length ? holeFindings(this.record.detail.card, this.hole) : [];
    return {
      text: name === "notes" ? this.draft.rows[this.draft.anchor]?.notes?.text : this.texts[name],
      status: this.status(name),
      offer: this.offer(name),
      findings: [...broke, ...ofHole, ...this.slip(name), ...this.disagreement(name)],
      suggestions: people.length ? people : null,
    };
  }

  inFront(name) {
    if (name === "inspection" && !this.project.can.includes("inspect")) return false;
    const missed = this.result.findings.some(({ column, severity }) => column === name && severity === "incomplete");
    const asDesigned = this.designText(name) === this.texts[name];
    return USUAL.includes(name) || missed || (Boolean(this.texts[name]) && !asDesigned);
  }
}
