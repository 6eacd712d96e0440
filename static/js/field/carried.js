// Values that stay the same down a row of holes are offered again at the next one.

import { MINUTE } from "./clock.js";
import { get, update } from "./database.js";

const HOUR = 60 * MINUTE;
// `lasts`: how long after it was last measured; `goesWith`: the value that it belongs to.
const CARRIED = {
  installer: {},
  installer_certified: { goesWith: "installer" },
  inspection: { lasts: 12 * HOUR },
  base_temperature: { lasts: HOUR },
  lot: { ofProduct: true },
  expiry: { ofProduct: true, goesWith: "lot" },
  pack_opened: { ofProduct: true, goesWith: "lot" },
  adhesive_temperature: { ofProduct: true, lasts: HOUR },
};

export const loadCarried = async (project) => (await get("kept", ["carried", project])) ?? {};

/** The texts in `carried` that still hold at `time`, for this product and beside the texts in `row`. */
export function carriedInto(row, carried, product, time) {
  const texts = {};
  for (const [name, { lasts = Infinity, ofProduct, goesWith }] of Object.entries(CARRIED)) {
    const last = carried[name];
    if (!last || name in row) continue;
    const belongs = !goesWith || (row[goesWith] ?? texts[goesWith]) === last.owner;
    if (belongs && Math.abs(time - last.at) <= lasts && (!ofProduct || last.product === product))
      texts[name] = last.text;
  }
  return texts;
}

/** Remember what was just measured, given as `texts`, in the record whose whole row is `row`. */
export function carryOn(project, product, texts, row) {
  return update(["carried", project], (carried = {}) => {
    for (const [name, text] of Object.entries(texts).filter(([name]) => name in CARRIED)) {
      carried[name] = text && { text, at: Date.now(), product, owner: row[CARRIED[name].goesWith] };
    }
    return carried;
  });
}
