// Plotted sheets of small parts, whose front view is 100 x 60.
import { PENS, Plot, pdfOf } from "./pdf.mjs";
import { Folder, assertNear } from "./support.mjs";

/** @typedef {(plot: Plot) => void} Drawer */

/** @type {[import("./pdf.mjs").Point, import("./pdf.mjs").Point]} */
export const FACE = [
  [50, 80],
  [150, 140],
];

/**
 * A plate that is 20 thick, from the front and the side.
 * @type {Drawer}
 */
export function plate(plot) {
  plot.rectangle(...FACE);
  plot.rectangle([200, 80], [220, 140]);
}

/**
 * A folder with sheet.pdf, which has the views, the overall dimensions of the front view and any other annotation.
 * @param {Drawer} views
 * @param {Drawer} [annotate]
 */
export function sheet(views, annotate) {
  const plot = new Plot();
  plot.pen(PENS.outline);
  views(plot);
  plot.pen(PENS.thin);
  plot.dimension("x", [50, 80], [150, 80], 45, "100");
  plot.dimension("y", [50, 80], [50, 140], 30, "60");
  annotate?.(plot);
  return new Folder({ "sheet.pdf": pdfOf([plot]) });
}

/** @type {(folder: Folder, status?: number) => any} */
export const build = (folder, status = 0) => folder.json(status, "build", "sheet.pdf").solids[0];

/** @type {(solid: any) => string[]} */
export const holesOf = (solid) => solid.holes.map((/** @type {any} */ set) => `${set.count} x ${set.description}`);

/** @type {(solid: any, volume: number) => void} */
export const assertVolume = (solid, volume) => assertNear(solid.volume, volume, 1e-7);

/** @type {(diameter: number) => number} */
export const disc = (diameter) => (Math.PI * diameter ** 2) / 4;
