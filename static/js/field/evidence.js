// The label's proof tests, photos and signatures.

import { showTime } from "./clock.js";
import { button, fileButton, h, link } from "./dom.js";
import { announce, page, t } from "./page.js";
import { enqueue, newItem } from "./queue.js";
import { badge, findingList } from "./result-view.js";

/** A button that takes a photo and hands it, ready for the queue, to `onImage`. */
export function photoButton(onImage) {
  return fileButton(t("Add a photo"), { accept: "image/*,.heic,.heif" }, async (file) => {
    const { preparePhoto, toBase64 } = await import("./photo.js");
    const photo = await preparePhoto(file);
    if (photo) await onImage(await toBase64(photo));
    else announce("trouble", t("That file is not a photo. Use JPEG, PNG or HEIC."));
  });
}

/** Ask for a signature and queue it for `subject`: {tag}, {test} or {day}. */
export async function collectSignature(title, project, label, subject, extra) {
  const { askSignature } = await import("./signature.js");
  const signed = await askSignature(title, project.capacities);
  if (signed) await enqueue([newItem(label, "signature", { ...subject, ...signed }, extra)]);
  return signed;
}

export function dueNotice({ label, due }) {
  const text = t("Due for a proof test: anchor {numbers}", { numbers: due.join(", ") });
  return due.length > 0 && h("p.notice.told", {}, link(text, `/i/${label.code}#test`));
}

function planLink({ id, can, plans }, { code, pin }) {
  const offered = pin || (can.includes("prepare") && plans?.length !== 0);
  const text = pin ? t("Show on the plan") : t("Pin on a plan");
  return offered && link(text, `/field#plan/${id}/${pin?.plan ?? ""}/${code}`, ".button");
}

export function evidenceView({ project, label, items, rejected }, reload) {
  const { tag, code, tests = [] } = label;
  const unsent = (kind) => items.filter(({ entry }) => entry.kind === kind).map(({ entry }) => entry);
  const waiting = unsent("test").map(({ id, data }) => ({
    id,
    anchor: 1,
    ...data.values,
    result: "unchecked",
    findings: [],
    needs: id,
  }));
  const [photos, signatures] = ["photo", "signature"].map((kind) => (label.counts?.[kind] ?? 0) + unsent(kind).length);
  const attaching = project.can.includes("prepare");
  const sign = (subject, extra) =>
    collectSignature(t("Sign for {tag}", { tag }), project, label, subject, extra).then(reload);

  function testView({ id, anchor, tested_at: time, result, findings, needs }) {
    const about = t("Anchor {number}, tested {time}", { number: anchor, time: showTime(time, project.zone) });
    const signing = project.can.includes("inspect") && button(t("Sign the test"), () => sign({ test: id }, { needs }));
    return [h("div.page-head", {}, h("span", {}, badge(result), " ", about), signing), findingList(findings)];
  }

  return [
    h("h2", {}, t("Tests, photos and signatures")),
    rejected.length > 0 &&
      h("p.notice.fail", {}, link(t("An entry for this label was rejected. Repair it."), "/field#queue")),
    [...tests, ...waiting.filter(({ id }) => !tests.some((test) => test.id === id))].map(testView),
    h("p", {}, t("Photos: {photos}. Signatures: {signatures}.", { photos, signatures })),
    h(
      "div.actions.even",
      {},
      project.can.includes("inspect") && link(t("Record a proof test"), `/i/${code}#test`, ".button"),
      attaching && photoButton((image) => enqueue([newItem(label, "photo", { tag, image })]).then(reload)),
      attaching && button(t("Sign"), () => sign({ tag })),
      planLink(project, label),
      !label.binding && h("a.button", { href: `${page.root}/p/${project.id}/installations/${code}` }, t("Full record")),
    ),
  ];
}
