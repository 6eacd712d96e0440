// A plan with its pins. A tap on one opens its label; with a label in hand, a tap pins that label.

import { keepView } from "./copies.js";
import { get, read } from "./database.js";
import { button, fill, h, link } from "./dom.js";
import { planImage } from "./pack.js";
import { go, page, t } from "./page.js";
import { withUnsent } from "./project-screen.js";
import { enqueue, newItem, ownItems } from "./queue.js";
import { loadRecord } from "./record.js";
import { verdictText } from "./result-view.js";
import { request } from "./server.js";

async function pinsOn(planId) {
  const stored = await read("labels", (held) => held.index("plan").getAll(planId));
  const pinned = (await ownItems()).filter(({ entry }) => entry.data.plan === planId);
  const unsent = await Promise.all(pinned.map(async ({ code }) => ({ ...(await loadRecord(code))?.label, code })));
  const labels = await withUnsent([...new Map([...stored, ...unsent].map((label) => [label.code, label])).values()]);
  return labels
    .filter(({ pin }) => pin?.plan === planId)
    .map(({ code, tag, pin, ...result }) => {
      const state = result.verdict === "unchecked" ? "incomplete" : result.verdict;
      return { code, tag, x: pin.x, y: pin.y, state, label: verdictText(result) };
    });
}

/** The project, with its plans if the device holds them or can fetch them. */
async function withPlans(id) {
  if (!(await get("projects", id))?.storedAt) await request(`/p/${id}/field/project`).then(keepView, () => {});
  return get("projects", id);
}

/** Lets the label in hand be put on the plan, or moved. Nothing is saved until the user says so. */
function pinningBar(label, plan, pins, back) {
  const { code, tag } = label;
  const others = pins.filter((pin) => pin.code !== code);
  const prompt = h("p", { role: "status" }, t("Tap the plan where {tag} is.", { tag }));
  const saveButton = button(t("Save"), save, ".primary", { disabled: true });
  let spot;

  function place({ x, y }) {
    spot = { x: Number(x.toFixed(5)), y: Number(y.toFixed(5)) };
    saveButton.disabled = false;
    return [
      ...others,
      { state: "planned", label: page.terms.planned, ...pins.find((pin) => pin.code === code), code, tag, ...spot },
    ];
  }

  async function save() {
    await enqueue([newItem(label, "pin", { tag, plan: plan.id, ...spot })]);
    go(back);
  }

  return { place, element: h("div.bar", {}, prompt, h("div.actions", {}, saveButton)) };
}

export async function show(screen, [projectId, planId, code], signal) {
  const [project, record] = await Promise.all([withPlans(projectId), code && loadRecord(code)]);
  if (!project) return go("/field");
  const back = record ? `/i/${code}#tests` : `/field#project/${projectId}`;
  const head = (title) => h("div.page-head", {}, h("h1", {}, title), link(t("Back"), back, ".button"));
  const { plans = [] } = project;
  const plan = plans.find(({ id }) => id === planId) ?? plans[0];
  const image = plan && (await planImage(projectId, plan.id).catch(() => null));
  if (!image) {
    const text = t("This device holds no plan. Add one in the office pages, then take the project offline.");
    return fill(screen, head(t("Plans")), h("p.empty", {}, text));
  }
  const [{ showPlan }, pins] = await Promise.all([import("../plan-view.js"), pinsOn(plan.id)]);
  const imageUrl = URL.createObjectURL(image);
  signal.addEventListener("abort", () => URL.revokeObjectURL(imageUrl));
  const pinning =
    record?.detail && project.can.includes("prepare") && pinningBar({ ...record.label, code }, plan, pins, back);
  const other = ({ id, name }) => id !== plan.id && link(name, `/field#plan/${projectId}/${id}/${code}`, ".button");
  const element = h("div.plan");
  fill(screen, head(plan.name), element, pinning && [h("div.actions", {}, plans.map(other)), pinning.element]);
  const onPlace = (spot) => view.setPins(pinning.place(spot), code);
  const view = showPlan(element, { imageUrl, pins, onPick: (pin) => go(`/i/${pin.code}`), onPlace, t });
  view.setPins(pins, code);
  view.setPlacing(Boolean(pinning));
}
