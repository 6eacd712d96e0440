// Compares a reading with its detail's field card. There is no engineering here: the card holds
// every limit and rule, and whatever it does not cover is "unchecked", never "pass".

import { DAY, MINUTE, wallTime } from "./clock.js";
import { page } from "./page.js";
import { readValue } from "./values.js";

const EPSILON = 1e-6;
const VERDICTS = { fail: "fail", incomplete: "incomplete", review: "review", sync: "unchecked" };

const same = (a, b) => (typeof a === "number" ? Math.abs(a - b) <= EPSILON : a === b);
const TESTS = {
  given: () => true,
  in: (value, list) => list.some((item) => same(value, item)),
  "not-in": (value, list) => !list.some((item) => same(value, item)),
  "<": (value, limit) => value < limit - EPSILON,
  ">": (value, limit) => value > limit + EPSILON,
};

function holds(value, test, operand) {
  if (value === undefined || Number.isNaN(value)) return test === "blank";
  return test !== "blank" && TESTS[test](value, operand);
}

/** A temperature is looked up in the scale that it was taken in. */
function bandAt(card, temperature) {
  const { number, unit } = temperature ?? {};
  return card.times[unit?.at(-1)]?.find(({ from, to }) => from - EPSILON <= number && number <= to + EPSILON);
}

function timesOf(card, parsed, values) {
  const { base_temperature: base, cure_temperature_min: coldest } = parsed;
  const band = bandAt(card, base);
  if (!band) return {};
  const share = band.to > band.from ? (base.number - band.from) / (band.to - band.from) : 0;
  const [low, high] = band.working ?? [];
  const working = low + share * (high - low);
  const cureBand = coldest?.value < base.value ? bandAt(card, coldest) : band;
  // Until somebody says that the hole is dry, it cures as slowly as a wet one.
  const cure = Math.max(
    card.cure.at_least,
    (cureBand?.cure ?? NaN) * (values.hole === "dry" ? 1 : card.cure.wet_factor),
  );
  const start = values.set_at < values.injected_at ? NaN : (values.set_at ?? values.injected_at + working * MINUTE);
  return { working, cure, loadAfter: start + cure * MINUTE };
}

function derivedValues(values, { working, cure, loadAfter }, zone) {
  const day = values.injected_at && Date.parse(wallTime(values.injected_at, zone).slice(0, 10));
  const setMinutes = (values.set_at - values.injected_at) / MINUTE;
  return {
    set_minutes: setMinutes,
    working_left: working - setMinutes,
    cure_minutes: cure,
    cure_left: (loadAfter - values.loaded_at) / MINUTE,
    expiry_days: (values.expiry - day) / DAY,
    pack_days: (day - values.pack_opened) / DAY,
    concrete_days: (day - values.concrete_cast) / DAY,
    hole_spare: values.hole_depth - values.embedment,
  };
}

/**
 * {verdict, findings, working, cure, loadAfter} for `texts`, a log row. Times are minutes, and
 * `loadAfter` an instant in milliseconds; each is falsy where it is not known.
 */
export function judge(card, texts, project) {
  const parsed = {};
  let beyondCard = card.format !== 1;
  for (const [name, text] of Object.entries(texts).filter(([, text]) => text)) {
    const result = readValue(page.columns.log[name], text, project);
    if (!result.fault) parsed[name] = result;
    if (result.fault || !card.known.includes(name)) beyondCard = true;
  }
  const values = Object.fromEntries(Object.entries(parsed).map(([name, { value }]) => [name, value]));
  const times = timesOf(card, parsed, values);
  Object.assign(values, derivedValues(values, times, project.zone));
  const fired = card.rules.filter(({ when }) =>
    when.every(([name, test, operand]) => holds(values[name], test, operand)),
  );
  const worst = Object.keys(VERDICTS).find((severity) => fired.some((rule) => rule.severity === severity));
  const verdict = VERDICTS[worst] ?? (beyondCard ? "unchecked" : "pass");
  const findings = fired.map((rule) => ({ ...rule, severity: VERDICTS[rule.severity] }));
  // The card's times are those of the design's adhesive, and say nothing about another.
  const substituted = ["product", "approval"].some((name) => values[name] && values[name] !== card.design[name].text);
  return { verdict, findings, ...(!substituted && times) };
}
