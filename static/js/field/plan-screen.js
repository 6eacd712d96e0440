// A stored plan with its pins; a tap on one opens its label.

import { get, read } from "./database.js";
import { fill, h, link } from "./dom.js";
import { planImage } from "./pack.js";
import { go, page, t } from "./page.js";
import { withUnsent } from "./project-screen.js";

export async function show(screen, [projectId, planId], signal) {
  const plan = (await get("projects", projectId))?.plans.find(({ id }) => id === planId);
  if (!plan) return go("/field");
  const { showPlan } = await import("../plan-view.js");
  const imageUrl = URL.createObjectURL(await planImage(projectId, planId));
  signal.addEventListener("abort", () => URL.revokeObjectURL(imageUrl));
  const labels = await withUnsent(await read("labels", (held) => held.index("plan").getAll(planId)));
  const pins = labels.map(({ code, tag, pin, verdict }) => {
    const state = verdict === "unchecked" ? "incomplete" : verdict;
    return { code, tag, x: pin.x, y: pin.y, state, label: page.terms[verdict] ?? t("Will be checked at sync") };
  });
  const element = h("div.plan");
  fill(
    screen,
    h("div.page-head", {}, h("h1", {}, plan.name), link(t("Back"), `/field#project/${projectId}`, ".button")),
    element,
  );
  showPlan(element, { imageUrl, pins, onPick: (pin) => go(`/i/${pin.code}`), t });
}
