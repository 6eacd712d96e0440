// A project as it is stored on the device: its due tests, plans and installations, and the day's signature.

import { wallTime } from "./clock.js";
import { get, read } from "./database.js";
import { button, fill, h, link } from "./dom.js";
import { dueAnchors, dueRange, shortPopulations } from "./due.js";
import { collectSignature } from "./evidence.js";
import { cureOf } from "./loading.js";
import { go, t } from "./page.js";
import { ownItems } from "./queue.js";
import { loadRecord, resultOf } from "./record.js";
import { verdictBadge } from "./result-view.js";

const MOST_LISTED = 50;

/** Labels as they stand: one with unsent entries has the verdict and the pin that its own screen shows. */
export async function withUnsent(labels) {
  const waiting = new Set((await ownItems()).map((item) => item.code));
  async function current(label) {
    const record = waiting.has(label.code) && (await loadRecord(label.code));
    return record?.detail ? { ...record.label, ...resultOf(record) } : { verdict: "planned", ...label };
  }
  return Promise.all(labels.map(current));
}

async function dueView(project) {
  const [populations, queued] = await Promise.all([shortPopulations(project.id), ownItems()]);
  const items = queued.filter((item) => item.project === project.id);
  const most = MOST_LISTED + items.length;
  const firstOf = (population) =>
    read("labels", (labels) => labels.index("testing").getAll(dueRange(project.id, population), most));
  const labels = (await Promise.all(populations.map(firstOf)))
    .flat()
    .map((label) => ({ ...label, due: dueAnchors(label, populations, items) }))
    .filter(({ due }) => due.length)
    .sort((a, b) => a.testing.at(-1).localeCompare(b.testing.at(-1)));
  const cure = (label) => h("small", {}, cureOf(Date.parse(label.load_after), project.zone).text);
  const row = (label) =>
    h(
      "li",
      {},
      link([h("b", {}, `${label.tag} / ${label.due.join(", ")}`), cure(label)], `/i/${label.code}#test`, ".row"),
    );
  const summary = h("summary", {}, t("Next due for a proof test"));
  return labels.length > 0 && h("details.card", {}, summary, h("ul.rows", {}, labels.slice(0, MOST_LISTED).map(row)));
}

export async function show(screen, [id]) {
  const project = await get("projects", id);
  if (!project) return go("/field");
  const list = h("ul.rows");
  const search = h("input", { id: "tag", type: "search", autocomplete: "off", oninput: find });
  const signed = h("div", { role: "status" });

  async function find() {
    const start = search.value.trim();
    const starting = (text) =>
      read("labels", (labels) =>
        labels.index("tag").getAll(IDBKeyRange.bound([id, text], [id, `${text}\uffff`]), MOST_LISTED),
      );
    const found = await Promise.all([...new Set([start, start.toUpperCase()])].map(starting));
    const bound = (await ownItems())
      .filter((item) => item.project === id && item.entry.kind === "installation")
      .filter(({ tag }) => tag.toUpperCase().startsWith(start.toUpperCase()));
    const labels = await withUnsent([...bound.map(({ code, tag }) => ({ code, tag })), ...found.flat()]);
    const row = (label) =>
      h(
        "li",
        {},
        link([h("b", {}, label.tag), h("small", {}, label.location)], `/i/${label.code}`, ".row"),
        verdictBadge(label),
      );
    if (start === search.value.trim())
      fill(list, labels.length ? labels.map(row) : h("li", {}, t("No tag begins like that.")));
  }

  async function signDay() {
    const day = wallTime(Date.now(), project.zone).slice(0, 10);
    const done = await collectSignature(t("Sign for {day}", { day }), project, { project: id }, { day });
    if (done) fill(signed, h("p.notice.success", {}, t("The signature is saved.")));
  }

  const plans = project.plans.map((plan) => link(plan.name, `/field#plan/${id}/${plan.id}`, ".button"));
  fill(
    screen,
    h(
      "div.page-head",
      {},
      h("h1", {}, project.name),
      project.can.includes("prepare") && button(t("Sign for today"), signDay),
    ),
    signed,
    await dueView(project),
    plans.length > 0 && h("section.card", {}, h("h2", {}, t("Plans")), h("div.actions", {}, plans)),
    h("section.card", {}, h("div.field", {}, h("label", { for: "tag" }, t("Find a tag")), search), list),
  );
  await find();
}
