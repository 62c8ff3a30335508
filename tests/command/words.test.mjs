// Dimensions and callouts: how they are tied to the lines, the scale that they give, and the solid listed against them.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { PLATE, circle, dxf, hidden, line, rectangle, text } from "./drawings.mjs";
import { PENS, Plot, pdfOf } from "./pdf.mjs";
import { Folder, ROOT, assertNear } from "./support.mjs";

/**
 * A plate that is 100 x 60 x 10 on the paper, with two holes of 10, and what `annotate` adds in a thin pen.
 * @param {(plot: Plot) => void} annotate
 */
function sheetWith(annotate, shrink = 1) {
  const plot = new Plot();
  plot.content += `${shrink} 0 0 ${shrink} 0 0 cm\n`;
  plot.pen(PENS.outline);
  plot.rectangle([50, 80], [150, 140]);
  plot.arc([75, 110], 5);
  plot.arc([125, 110], 5);
  plot.rectangle([200, 80], [210, 140]);
  plot.pen(PENS.thin);
  annotate(plot);
  return new Folder({ "sheet.pdf": pdfOf([plot]) });
}

/** @type {(...all: Parameters<typeof sheetWith>) => any} */
const read = (annotate, shrink) => sheetWith(annotate, shrink).json(0, "inspect", "sheet.pdf").sheet;

/** @type {(width: string, height: string, note?: string) => (plot: Plot) => void} */
const overall = (width, height, note) => (plot) => {
  plot.dimension("x", [50, 80], [150, 80], 60, width);
  plot.dimension("y", [50, 80], [50, 140], 30, height);
  if (note) plot.text([200, 30], note);
};

/** @type {(sheet: any, kind: string) => number[]} */
const nominals = (sheet, kind) =>
  sheet.dimensions
    .filter((/** @type {any} */ size) => size.kind === kind)
    .map((/** @type {any} */ size) => size.nominal)
    .sort((/** @type {number} */ a, /** @type {number} */ b) => a - b);

test("the dimensions give the scale, whatever the title block says", () => {
  const sheet = read(overall("200", "120", "SCALE 1:1"));
  assert.deepEqual(sheet.scale, { source: "dimensions", value: 0.5 });
  const [from, to] = [sheet.dimensions[0].from, sheet.dimensions[0].to].sort((a, b) => a[0] - b[0]);
  [...from, ...to].forEach((found, i) => assertNear(found, [50, 80, 150, 80][i], 1e-3));
});

test("without dimensions the title block gives the scale", () => {
  assert.deepEqual(read((plot) => plot.text([200, 30], "SCALE 2:1")).scale, { source: "note", value: 2 });
});

test("rounded texts leave a usual scale exact, and are no contradiction", () => {
  const sheet = read(overall("33", "20"));
  assert.deepEqual([sheet.scale.value, sheet.contradictions], [3, []]);
});

test("a shrunk sheet has its scale fitted", () => {
  assertNear(read(overall("100", "60"), 0.9431).scale.value, 0.9431, 1e-4);
});

test("inches are known by the scale that they give", () => {
  const sheet = read(overall("1.969", "1.181"));
  assert.deepEqual([sheet.units.name, sheet.scale.value], ["inches", 2]);
});

test("a text that was typed over is reported with both values", () => {
  const { contradictions } = read((plot) => {
    overall("100", "60")(plot);
    plot.dimension("x", [75, 115], [125, 115], 160, "55");
  });
  assert.deepEqual([contradictions.length, contradictions[0].stated], [1, 55]);
  assertNear(contradictions[0].measured, 50, 1e-3);
});

test("stacked tolerances belong to their size", () => {
  const [size] = read((plot) => {
    plot.dimension("x", [50, 80], [150, 80], 60, "100");
    plot.text([105, 64], "+0.2", 2);
    plot.text([105, 61], "-0.1", 2);
  }).dimensions;
  assert.deepEqual([size.nominal, size.below, size.above], [100, -0.1, 0.2]);
});

test("arrowheads may stand outside, and be filled with strokes", () => {
  const sheet = read((plot) => {
    overall("100", "60")(plot);
    plot.line([192, 155], [235, 155]);
    for (const [x, back] of [
      [200, -3],
      [210, 3],
    ]) {
      plot.line([x, 155], [x + back, 155.6], [x + back, 154.4], [x, 155]);
      for (let i = -11; i <= 11; i++)
        plot.line([x + back, 155 + i / 20], [x + (back * Math.abs(i)) / 12, 155 + i / 20]);
      plot.line([x, 141], [x, 157]);
    }
    plot.text([228, 156], "10");
  });
  assert.deepEqual(nominals(sheet, "linear"), [10, 60, 100]);
  assertNear(sheet.size[1], 10, 1e-3);
});

test("a chain may have dots for arrows", () => {
  const sheet = read((plot) => {
    for (const x of [50, 75, 125, 150]) plot.line([x, x % 50 ? 116 : 141], [x, 157]);
    plot.line([50, 155], [150, 155]);
    plot.arrowhead([50, 155], 0);
    plot.arrowhead([150, 155], 180);
    for (const x of [75, 125]) {
      plot.arc([x, 155], 0.6);
      plot.content = plot.content.replace(/S\n$/, "f\n");
    }
    for (const [x, words] of Object.entries({ 60: "25", 98: "50", 135: "25" })) plot.text([Number(x), 156], words);
  });
  assert.deepEqual(nominals(sheet, "linear"), [25, 25, 50]);
});

test("ordinates are measured from their zero, also past a jog", () => {
  const sheet = read((plot) => {
    plot.line([50, 79], [50, 65]);
    plot.line([75, 103], [75, 65]);
    plot.line([125, 103], [125, 75], [131, 70], [131, 65]);
    plot.text([51.5, 61], "0", 3, false);
    plot.text([76.5, 59], "50", 3, false);
    plot.text([132.5, 57], "150", 3, false);
  });
  assert.deepEqual([nominals(sheet, "ordinate"), sheet.scale.value], [[50, 150], 0.5]);
  assertNear(sheet.size[2], 120, 1e-3);
});

test("an angle is tied to its legs", () => {
  const sheet = read((plot) => {
    overall("100", "60")(plot);
    plot.line([151, 140], [177, 140]);
    plot.line([150, 141], [150, 167]);
    plot.arc([150, 140], 25, 0, 90);
    plot.arrowhead([175, 140], 93);
    plot.arrowhead([150, 165], -3);
    plot.text([169, 159], "90°");
  });
  assert.deepEqual(nominals(sheet, "angular"), [90]);
});

test("a callout of two lines has the tip of its leader", () => {
  const [callout] = read((plot) => {
    overall("100", "60")(plot);
    plot.callout([125, 110], 5, { angle: 60, reach: 45, shelf: 40 }, "M12 - 6H 6 DEEP");
    plot.text([151, 159], "2X Ø10 8 DEEP");
  }).callouts;
  assert.deepEqual([callout.count, callout.diameter, callout.depth], [2, 10, 8]);
  assert.deepEqual([callout.thread.name, callout.thread.pitch, callout.thread.depth], ["M12 - 6H", 1.75, 6]);
  assertNear(callout.tip[0], 127.5, 1e-3);
});

for (const [name, size] of Object.entries({
  "dimensions-in-cm": [60, 40, 30],
  "header-says-metres": [100, 50, 65],
  "inch-fractions": [80, 50, 40],
  "limit-dimensions": [60, 40, 30],
}))
  test(`${name} has its true size, which its dimensions bear out`, () => {
    const [solid] = new Folder().json(0, "build", join(ROOT, `tests/traps/${name}.dxf`), "-o", "part.step").solids;
    size.forEach((side, axis) => assertNear(solid.size[axis], side));
    assert.deepEqual(
      solid.dimensions.map((/** @type {any} */ dimension) => dimension.agrees),
      [true, true, true],
    );
  });

test("a header that makes the part absurd is overruled", () => {
  const inMetres = `0\nSECTION\n2\nHEADER\n9\n$INSUNITS\n70\n6\n0\nENDSEC\n${dxf(PLATE).replace(/^[^]*?(?=0\nSECTION\n2\nENTITIES)/, "")}`;
  const { sheet, warnings } = new Folder({ "part.dxf": inMetres }).json(0, "inspect", "part.dxf");
  assert.deepEqual([sheet.units.source, sheet.size], ["size", [60, 40, 10]]);
  assert.match(warnings.join(), /header says metres/);
});

test("blind and countersunk holes are listed in sets", () => {
  const path = join(ROOT, "tests/drawings/countersunk-plate.dxf");
  const [blind, sunk] = new Folder().json(0, "build", path, "-o", "part.step").solids[0].holes;
  assert.deepEqual([blind.count, blind.through, Math.round(blind.point_angle)], [1, false, 118]);
  assertNear(blind.depth, 18);
  assert.deepEqual([sunk.count, sunk.description], [2, "Ø8 through, countersink Ø18 x 90°"]);
  assertNear(sunk.places[0].axis[2], -1);
});

test("a callout taps the holes that it counts, and STEP names their faces", () => {
  const centres = [15, 30, 45];
  const folder = new Folder({
    "part.dxf": dxf([
      ...rectangle(0, 0, 60, 10),
      ...centres.flatMap((x) => [-2.5, 2.5].map((side) => hidden(x + side, 0, x + side, 10))),
      ...rectangle(0, 30, 60, 40),
      ...centres.map((x) => circle(x, 50, 2.5)),
      line(46.5, 52, 67.5, 80),
      line(46.5, 52, 47.9, 54.7),
      line(46.5, 52, 48.7, 54.1),
      text(69, 79, "2x M6 THRU"),
    ]),
  });
  const { holes } = folder.json(0, "build", "part.dxf", "-o", "part.step").solids[0];
  assert.deepEqual(
    holes.map((/** @type {any} */ set) => [set.count, set.thread?.name]),
    [
      [1, undefined],
      [2, "M6"],
    ],
  );
  assert.equal(folder.text("part.step").split("ADVANCED_FACE('M6'").length - 1, 2);
  assert.match(folder.run("build", "part.dxf").stdout, /2 x Ø5 through, tapped M6; at \(30, 10, 20\), \(45, 10, 20\)/);
});
