// Sections, backs and doubtful lines on plotted sheets. The sheets are at full size, and set no projection angle.
import assert from "node:assert/strict";
import { test } from "node:test";
import { PENS, Plot, pdfOf } from "./pdf.mjs";
import { Folder, assertNear } from "./support.mjs";

/** @typedef {import("./pdf.mjs").Point} Point */

/** @param {(plot: Plot) => void} draw */
function build(draw) {
  const plot = new Plot();
  plot.pen(PENS.frame);
  plot.rectangle([20, 10], [287, 200]);
  plot.text([200, 20], "DIMENSIONS IN MILLIMETRES");
  plot.pen(PENS.outline);
  draw(plot);
  return new Folder({ "sheet.pdf": pdfOf([plot]) }).json(0, "build", "sheet.pdf").solids[0];
}

/** @type {(x: number, y: number) => (...points: Point[]) => Point[]} */
const placedAt =
  (x, y) =>
  (...points) =>
    points.map(([u, v]) => [x + u, y + v]);

/**
 * Lines at 45 degrees, from side to side of the face.
 * @param {Plot} plot
 * @param {Point[]} face its corners, the first again at the end
 * @param {number} step along the sheet
 */
function hatch(plot, face, step) {
  plot.pen(PENS.thin);
  for (let level = -299.7; level < 300; level += step) {
    const crossings = face.slice(1).flatMap(([x, y], i) => {
      const [u, v] = face[i];
      const share = (level - (u - v)) / (x - y - (u - v));
      return share >= 0 && share < 1 ? [u + share * (x - u)] : [];
    });
    crossings.sort((a, b) => a - b);
    for (let i = 1; i < crossings.length; i += 2)
      plot.line([crossings[i - 1], crossings[i - 1] - level], [crossings[i], crossings[i] - level]);
  }
}

/**
 * A level cutting plane whose arrows point up the sheet.
 * @param {Plot} plot
 * @param {number[]} ends
 * @param {number} y
 */
function markCut(plot, ends, y) {
  plot.pen(PENS.thin, [8, 1.5, 1, 1.5]);
  plot.line([ends[0], y], [ends[1], y]);
  plot.pen(PENS.thin);
  for (const x of ends) {
    plot.line([x, y - 8], [x, y]);
    plot.arrowhead([x, y], 270);
    plot.text([x - 1, y - 13], "A");
  }
}

/** @type {Point[]} */
// prettier-ignore
const ANGLE = [[60, 0], [60, 20], [25, 20], [25, 40], [0, 40], [0, 0]];
const ANGLE_AREA = 60 * 20 + 25 * 20;

/** @param {Plot} plot */
function drawAngle(plot) {
  plot.line(...placedAt(60, 140)([0, 0], ...ANGLE));
  plot.rectangle([60, 108], [120, 120]);
  plot.line([85, 108], [85, 120]);
  plot.pen(PENS.thin);
  plot.dimension("x", [60, 140], [120, 140], 130, "60");
  plot.dimension("y", [60, 140], [60, 180], 50, "40");
  plot.pen(PENS.outline);
}

test("a tapped blind hole that only a misplaced section shows is drilled round", () => {
  const solid = build((plot) => {
    drawAngle(plot);
    const at = placedAt(60, 35);
    const face = at([0, 0], [9.5, 0], [9.5, 14], [12, 15.5], [14.5, 14], [14.5, 0], ...ANGLE);
    plot.line(...face);
    plot.line(...at([9.5, 0], [14.5, 0]));
    plot.line(...at([9.5, 14], [14.5, 14]));
    plot.line(...at([9, 0], [9, 10], [15, 10], [15, 0]));
    hatch(plot, face, 4);
    markCut(plot, [50, 130], 114);
    plot.text([85, 82], "A-A");
  });
  assertNear(solid.volume, 12 * ANGLE_AREA - Math.PI * 2.5 ** 2 * (14 + 1.5 / 3), 1e-4);
});

test("a groove that only the section shows is turned, though its hatching is sparse", () => {
  const solid = build((plot) => {
    plot.arc([180, 120], 30);
    plot.arc([180, 120], 18);
    for (const side of [-1, 1]) {
      /** @type {Point[]} */
      // prettier-ignore
      const corners = [[0, 18], [0, 30], [5, 30], [5, 24], [15, 24], [15, 30], [20, 30], [20, 18], [0, 18]];
      /** @type {Point[]} */
      const face = corners.map(([x, radius]) => [80 + x, 120 + side * radius]);
      plot.pen(PENS.outline);
      plot.line(...face);
      plot.line([90 + 10 * side, 102], [90 + 10 * side, 138]);
      hatch(plot, face, 11);
    }
    plot.dimension("x", [80, 150], [100, 150], 160, "20");
    plot.text([85, 78], "A-A");
  });
  assertNear(solid.volume, Math.PI * (10 * 30 ** 2 + 10 * 24 ** 2 - 20 * 18 ** 2), 1e-4);
});

test("a mirror image beside a view shows the back of the part", () => {
  const solid = build((plot) => {
    plot.line(...placedAt(60, 140)([0, 0], ...ANGLE));
    plot.line([60, 120], ...ANGLE.map(([x, y]) => /** @type {Point} */ ([60 + x, 120 - y])));
    for (const [x, y] of [
      [8, 7],
      [45, 13],
    ]) {
      plot.arc([60 + x, 140 + y], 2);
      plot.arc([60 + x, 120 - y], 2);
    }
    plot.arc([105, 107], 4);
    plot.rectangle([150, 140], [162, 180]);
    plot.line([150, 160], [162, 160]);
    plot.pen(PENS.thin);
    plot.dimension("y", [60, 140], [60, 180], 50, "40");
    plot.callout([105, 107], 4, { angle: 300, reach: 18, shelf: 75 }, "\xd84 THRU CBORE \xd88 DEPTH 3");
  });
  assertNear(solid.volume, 12 * (ANGLE_AREA - 2 * Math.PI * 4) - 3 * Math.PI * (16 - 4), 1e-4);
});

test("a symbol in the corner of a view's box is no edge", () => {
  const solid = build((plot) => {
    drawAngle(plot);
    plot.line([105, 176], [105, 170], [111, 170]);
  });
  assertNear(solid.volume, 12 * ANGLE_AREA, 1e-4);
});

test("views with dimensions are preferred to larger figures that line up", () => {
  const solid = build((plot) => {
    drawAngle(plot);
    plot.line([150, 30], [220, 30], [185, 95], [150, 30]);
    plot.line([230, 30], [280, 30], [230, 95], [230, 30]);
  });
  assertNear(solid.volume, 12 * ANGLE_AREA, 1e-4);
});

test("the chords at the tips of teeth are parts of one cylinder", () => {
  const teeth = 8;
  const solid = build((plot) => {
    /** @type {(degrees: number, radius: number) => Point} */
    const polar = (degrees, radius) => [
      90 + radius * Math.cos((degrees * Math.PI) / 180),
      120 + radius * Math.sin((degrees * Math.PI) / 180),
    ];
    const outline = [...Array(teeth).keys()].flatMap((i) => {
      const middle = (360 * (i + 0.5)) / teeth;
      return [polar(middle - 2, 30), polar(middle + 2, 30), polar(middle + 180 / teeth, 22)];
    });
    plot.line(...outline, outline[0]);
    plot.arc([90, 120], 8);
    plot.text([70, 70], "t=4");
  });
  assert.equal(solid.faces_by_kind.cylinder, teeth + 1);
});
