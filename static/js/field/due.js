// Which anchors are due for a proof test. That depends on how their whole population stands.

import { get } from "./database.js";

export const shortPopulations = async (project) => (await get("kept", ["sampling", project]))?.populations ?? [];

/** A label's place in the index of untested work: by population, the drawn first, the first cured first. */
export function testingKey({ project, detail, installer = "", untested, drawn = [], load_after: loadAfter = "never" }) {
  return untested && [project, detail, installer, untested.some((anchor) => drawn.includes(anchor)) ? 0 : 1, loadAfter];
}

export function dueRange(project, { detail, installer, every }) {
  const start = every ? [project, detail, installer] : [project, detail, installer, 0];
  return IDBKeyRange.bound(start, [...start, []]);
}

/** The due anchors of `label`, less those whose tests are among the unsent `items`. */
export function dueAnchors({ tag, detail, installer = "", untested = [], drawn = [] }, populations, items) {
  const population = populations.find((short) => short.detail === detail && short.installer === installer);
  const tests = items.filter((item) => item.tag === tag && item.entry.kind === "test");
  const tested = tests.map(({ entry }) => Number(entry.data.values.anchor));
  const isDue = (anchor) => (population.every || drawn.includes(anchor)) && !tested.includes(anchor);
  return population ? untested.filter(isDue) : [];
}
