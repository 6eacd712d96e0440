// Reads what was typed. It takes less than the server does, and sends only text that has one meaning.

import { fromWallTime, showTime } from "./clock.js";
import { page, t } from "./page.js";

const LONGEST_TEXT = 200;
const LONGEST_NOTES = 4000;
const UNPRINTABLE = /[\0-\x08\v\f\x0e-\x1f\x7f\ufffe\uffff\p{Cs}]/u;
const NUMBER = /^([-+]?)(?:(?:(\d+)[- ])?(\d+)\/(\d+)|(\d+\.?\d*|\.\d+))\s*(.*)$/;
const MARKS = { '"': "in", "”": "in", "″": "in", "'": "ft", "’": "ft" };
// Times are shown in the reader's own words, so they may be typed in them.
const TIME_WORDS = { s: t("{count} s"), min: t("{count} min"), h: t("{count} h"), d: t("{count} d") };
for (const [unit, words] of Object.entries(TIME_WORDS)) MARKS[words.replace("{count}", "").trim()] = unit;

const unitKey = (unit) =>
  unit
    .toLowerCase()
    .replace("²", "2")
    .replace(/[\s°-]/g, "");

function splitNumber(typed) {
  const text = typed
    .replace(/\s*([¼-¾⅛-⅞])/, (_, fraction) => ` ${fraction.normalize("NFKD").replace("⁄", "/")}`)
    .replace(/[−–]/g, "-")
    .replace(/^(-?\d+),(\d\d?)(?!\d)/, "$1.$2")
    .trim();
  const [, sign, whole, top, bottom, decimal, rest] = text.match(NUMBER) ?? [];
  // "51/2" is a slip for "5 1/2" far more often than it is 25.5.
  if (rest === undefined || Number(top) >= Number(bottom)) return null;
  const size = decimal ? Number(decimal) : Number(whole ?? 0) + top / bottom;
  const digits = decimal ?? `${whole ? `${whole}-` : ""}${top}/${bottom}`;
  return { number: sign === "-" ? -size : size, written: sign.replace("+", "") + digits, rest };
}

function within(column, result) {
  const { text, value } = result;
  if (column.sign === "positive" && value <= 0) return { fault: t("{text} must be more than zero.", { text }) };
  if (column.sign === "not-negative" && value < 0) return { fault: t("{text} cannot be negative.", { text }) };
  if (!(Math.abs(value) > column.most)) return result;
  return { fault: t("{text} is not plausible here. Are the number and its unit right?", { text }) };
}

function readNumber(column, text) {
  const { number, written, rest } = splitNumber(text) ?? {};
  if (rest !== "") return { fault: t("“{text}” is not a number.", { text }) };
  if (column.kind === "count" && number % 1) return { fault: t("“{text}” is not a whole number.", { text }) };
  return within(column, { text: written, value: number });
}

function readQuantity(column, text, project) {
  const feet = text.match(/^(\d+)\s*(?:['’]|ft)[\s-]*(\d+)([^"”″i]*)(?:["”″]|in)$/);
  const { number, written, rest } = splitNumber(feet ? `${feet[1] * 12 + Number(feet[2])}${feet[3]} in` : text) ?? {};
  if (rest === undefined || /^[\d,.]/.test(rest)) return { fault: t("“{text}” is not a number.", { text }) };
  const units = page.units[column.dimension];
  const named = MARKS[rest] ?? (rest || project.units[column.dimension]);
  const unit = named && Object.keys(units).find((known) => unitKey(known) === unitKey(named));
  if (!unit)
    return { fault: t("“{text}” needs one of these units: {units}.", { text, units: Object.keys(units).join(", ") }) };
  return within(column, {
    text: `${written} ${unit}`,
    value: (number - (unit === "°F" ? 32 : 0)) * units[unit],
    number,
    unit,
  });
}

const READERS = {
  text: (column, text) => ({ text, value: text }),
  choice: (column, text) => ({ text, value: text }),
  flag: (column, text) => ({ text, value: text === "yes" }),
  count: readNumber,
  number: readNumber,
  quantity: readQuantity,
  edge(column, text, project) {
    const far = ["far", page.terms.far.toLowerCase()].includes(text.toLowerCase());
    return far ? { text: "far", value: Number.MAX_VALUE } : readQuantity(column, text, project);
  },
  concrete(column, text, project) {
    const [, cylinder, cube] = text.match(/^C\s*(\d+)\s*\/\s*(\d+)$/i) ?? [];
    if (!cylinder) return readQuantity(column, text, project);
    if (page.concreteClasses[cylinder] !== Number(cube))
      return { fault: t("“{text}” is not a concrete class.", { text }) };
    return { text: `C${cylinder}/${cube}`, value: Number(cylinder) };
  },
  time(column, text, project) {
    const time = text.endsWith("Z") ? text : fromWallTime(text, project.zone);
    if (Date.parse(time)) return { text: time, value: Date.parse(time) };
    return { fault: t("The clocks changed at that hour. Use the Now button, or a time outside it.") };
  },
  date(column, text) {
    if (/^(19|2\d)\d\d-\d\d-\d\d$/.test(text)) return { text, value: Date.parse(text) };
    return { fault: t("“{text}” is not a date. Write it as 2026-03-02.", { text }) };
  },
  month(column, text) {
    const [, month, year] = text.match(/^(0?[1-9]|1[0-2])[/.,\s-]?(2\d{3})$/) ?? [];
    if (month) return { text: `${month.padStart(2, "0")}/${year}`, value: Date.UTC(year, month, 0) };
    return { fault: t("“{text}” is not a month and year. Write it as 06/2027.", { text }) };
  },
  pairs(column, text, project) {
    const pairs = text
      .split(/[;\n]/)
      .filter((pair) => pair.trim())
      .map((pair) => pair.split(":"));
    if (!pairs.length || pairs.some((pair) => pair.length !== 2)) {
      return { fault: t("Write each pair with a colon, and a semicolon between pairs.") };
    }
    const dimensions = [column.dimension, column.second_dimension];
    const parts = pairs.map((pair) =>
      pair.map((part, side) => readQuantity({ dimension: dimensions[side] }, part.trim(), project)),
    );
    return (
      parts.flat().find((part) => part.fault) ?? { text: parts.map(([a, b]) => `${a.text}: ${b.text}`).join("; ") }
    );
  },
};

/** {text, value}: the text to send, with its unit, and its value in SI or milliseconds. Or {fault}. */
export function readValue(column, typed, project) {
  const text = typed.trim();
  const most = column?.name === "notes" || column?.kind === "pairs" ? LONGEST_NOTES : LONGEST_TEXT;
  if (!text) return { text };
  if (text.length > most) return { fault: t("This is longer than {most} characters.", { most }) };
  if (UNPRINTABLE.test(text)) return { fault: t("This holds a character that cannot be printed. Type it again.") };
  return READERS[column?.kind ?? "text"](column, text, project);
}

/** A stored text as people read it. */
export function showValue(column, text, project) {
  if (column.kind === "time" && text.endsWith("Z")) return showTime(text, project.zone);
  return ["choice", "flag", "edge"].includes(column.kind) ? (page.terms[text] ?? text) : text;
}
