// The example sheet: a bearing block at 2:1 in first angle, without hidden lines. Run this file to write it again.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { PENS, Plot, pdfOf } from "./pdf.mjs";

/** @typedef {import("./pdf.mjs").Point} Point */

export const EXAMPLE = fileURLToPath(new URL("../../examples/bearing-block.pdf", import.meta.url));

/** In cubic millimetres: the foot, less its two holes, and the round-topped upright, less its bore. */
export const EXAMPLE_VOLUME =
  (60 * 25 - 2 * Math.PI * 2.75 ** 2) * 8 + (28 * 13 + (Math.PI * 14 ** 2) / 2 - Math.PI * 7.5 ** 2) * 15;

const SCALE = 2;

// From the part's millimetres to the paper's. X is from its middle, Y from its front, and Z from its underside.
/** @type {(x: number, z: number) => Point} */
const front = (x, z) => [105 + SCALE * x, 115 + SCALE * z];
/** @type {(x: number, y: number) => Point} */
const top = (x, y) => [105 + SCALE * x, 45 + SCALE * y];
/** @type {(y: number, z: number) => Point} */
const side = (y, z) => [255 - SCALE * y, 115 + SCALE * z];

/**
 * The frame and the title block.
 * @param {Plot} plot
 */
export function drawForm(plot) {
  plot.pen(PENS.frame);
  plot.rectangle([20, 10], [287, 200]);
  plot.line([187, 10], [187, 46], [287, 46]);
  plot.pen(PENS.thin);
  for (const y of [22, 34]) plot.line([187, y], [287, y]);
  for (const x of [227, 257]) plot.line([x, 10], [x, 34]);
  /** @type {[number, number, string, string][]} */
  const cells = [
    [187, 34, "TITLE", "BEARING BLOCK"],
    [187, 22, "MATERIAL", "EN AW-6082"],
    [227, 22, "SCALE", "2:1"],
    [257, 22, "SIZE", "A4"],
    [187, 10, "DRAWING NO.", "OS-1001"],
    [227, 10, "REV", "A"],
    [257, 10, "SHEET", "1 OF 1"],
  ];
  for (const [x, y, heading, entry] of cells) {
    plot.text([x + 1.5, y + 9], heading, 1.8);
    plot.text([x + 3, y + 2.5], entry, 3.5);
  }
  const notes = ["DIMENSIONS IN MILLIMETRES", "FIRST ANGLE PROJECTION", "GENERAL TOLERANCES ISO 2768-m"];
  for (const [row, note] of notes.entries()) plot.text([189, 61 - 5 * row], note, 2.5);
}

/** @param {Plot} plot */
function drawViews(plot) {
  plot.pen(PENS.outline);
  plot.line(front(-14, 21), front(-14, 8), front(-30, 8), front(-30, 0), front(30, 0), front(30, 8), front(14, 8));
  plot.line(front(14, 8), front(14, 21));
  plot.line(front(-14, 8), front(14, 8));
  plot.arc(front(0, 21), SCALE * 14, 0, 180);
  plot.arc(front(0, 21), SCALE * 7.5);

  plot.rectangle(top(-30, 0), top(30, 25));
  plot.line(top(-14, 25), top(-14, 10), top(14, 10), top(14, 25));
  for (const x of [-23, 23]) plot.arc(top(x, 12.5), SCALE * 2.75);

  plot.rectangle(side(0, 0), side(25, 8));
  plot.line(side(25, 8), side(25, 35), side(10, 35), side(10, 8));
}

/** @param {Plot} plot */
function drawAnnotation(plot) {
  plot.pen(PENS.thin);
  plot.centreMark(front(0, 21), SCALE * 7.5);
  for (const x of [-23, 23]) plot.centreMark(top(x, 12.5), SCALE * 2.75);
  plot.dimension("y", front(-30, 0), front(-8.5, 21), 33, "21");
  plot.dimension("y", side(0, 0), side(0, 8), 266, "8");
  plot.dimension("x", side(25, 35), side(10, 35), 192, "15");
  plot.dimension("x", top(-23, 8.75), top(23, 8.75), 35, "46");
  plot.dimension("x", top(-30, 0), top(30, 0), 25, "60");
  plot.dimension("y", top(-30, 0), top(-26.75, 12.5), 37, "12.5");
  plot.dimension("y", top(-30, 0), top(-30, 25), 29, "25");
  plot.callout(front(0, 21), SCALE * 7.5, { angle: 25, reach: 25, shelf: 24 }, "Ø15 THRU");
  plot.callout(front(0, 21), SCALE * 14, { angle: 55, reach: 10, shelf: 10 }, "R14");
  plot.callout(top(23, 12.5), SCALE * 2.75, { angle: 35, reach: 20, shelf: 31 }, "2X Ø5.5 THRU");
  plot.pen(PENS.thin, [8, 1.5, 1, 1.5]);
  plot.line(side(27, 21), side(8, 21));
}

export function examplePage() {
  const plot = new Plot();
  drawForm(plot);
  drawViews(plot);
  drawAnnotation(plot);
  return plot;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(EXAMPLE, pdfOf([examplePage()]));
