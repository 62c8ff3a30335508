// Plotted sheets without hidden lines: the solid is the one that a machinist would read from the lines and the words.
import assert from "node:assert/strict";
import { test } from "node:test";
import { FACE, assertVolume, build, disc, holesOf, plate, sheet } from "./shop_parts.mjs";
import { PENS, Plot, pdfOf } from "./pdf.mjs";
import { Folder, assertNear } from "./support.mjs";

/** @typedef {import("./pdf.mjs").Point} Point */

const BLANK = 100 * 60 * 20;
const REBATE = 100 * 10 * 6;
/** @type {Point[]} */
const CENTRES = [
  [75, 95],
  [125, 95],
];

/** @type {(...radii: number[]) => (plot: Plot) => void} */
const drilled =
  (...radii) =>
  (plot) => {
    plate(plot);
    for (const centre of CENTRES) for (const radius of radii) plot.arc(centre, radius);
  };

/** @type {(radius: number, words: string) => (plot: Plot) => void} */
const called = (radius, words) => (plot) =>
  plot.callout(CENTRES[1], radius, { angle: -60, reach: 35, shelf: 80 }, words);

/** @param {Plot} plot */
function rebated(plot) {
  plot.rectangle(...FACE);
  plot.line([50, 130], [150, 130]);
  plot.line([200, 80], [220, 80], [220, 130], [214, 130], [214, 140], [200, 140], [200, 80]);
}

test("circles on a plate are holes, not studs", () => {
  const solid = build(sheet(drilled(5)));
  assertVolume(solid, BLANK - 2 * disc(10) * 20);
  assert.deepEqual(holesOf(solid), ["2 x Ø10 through"]);
  assert.match(solid.assumptions.join(), /taken as through/);
});

test("circles on a step are holes through it, not studs that the side view could hide", () => {
  const solid = build(
    sheet((plot) => {
      plot.rectangle(...FACE);
      plot.line([50, 115], [150, 115]);
      for (const centre of CENTRES) plot.arc(centre, 5);
      plot.line([200, 80], [210, 80], [210, 115], [220, 115], [220, 140], [200, 140], [200, 80]);
    }),
  );
  assertVolume(solid, 100 * (60 * 10 + 25 * 10) - 2 * disc(10) * 10);
});

test("a doubled outline is a chamfer of 45 degrees, not a step", () => {
  const solid = build(
    sheet((plot) => {
      plot.rectangle(...FACE);
      plot.rectangle([52, 82], [148, 138]);
      for (const [x, y, dx, dy] of [
        [50, 80, 2, 2],
        [150, 80, -2, 2],
        [150, 140, -2, -2],
        [50, 140, 2, -2],
      ])
        plot.line([x, y], [x + dx, y + dy]);
      plot.line([202, 80], [220, 80], [220, 140], [202, 140], [200, 138], [200, 82], [202, 80], [202, 140]);
    }),
  );
  assertVolume(solid, BLANK - (2 * (100 + 60) * 2 - (4 * 8) / 3));
  assert.equal(solid.faces, 10);
});

test("a circle close around a hole is a chamfer of 45 degrees, not a step", () => {
  const solid = build(sheet(drilled(5, 5.5)));
  assert.deepEqual([solid.faces_by_kind.cylinder, solid.faces_by_kind.plane], [2, 6]);
  assert.match(holesOf(solid).join(), /^2 x Ø10 through, countersink Ø11 x 90°/);
});

test("a callout gives the depth of all the holes that it counts", () => {
  const solid = build(sheet(drilled(4), called(4, "2X Ø8 12 DEEP")));
  assert.deepEqual([solid.holes.length, solid.holes[0].count, solid.holes[0].through], [1, 2, false]);
  assertNear(solid.holes[0].depth, 12);
});

test("a callout without a count leaves a hole of another size alone", () => {
  const lines = (/** @type {Plot} */ plot) => {
    plate(plot);
    plot.arc(CENTRES[0], 6);
    plot.arc(CENTRES[1], 4);
  };
  const [blind, through] = holesOf(build(sheet(lines, called(4, "Ø8 12 DEEP"))))
    .sort()
    .reverse();
  assert.match(blind, /^1 x Ø8 x 12 deep/);
  assert.equal(through, "1 x Ø12 through");
});

test("a hole is only assumed to go through if no callout says so", () => {
  const assumed = (/** @type {string} */ words) =>
    /Nothing shows the depth/.test(sheet(drilled(5), called(5, words)).run("build", "sheet.pdf").stdout);
  assert.deepEqual([assumed("2X Ø10"), assumed("2X Ø10 THRU")], [true, false]);
});

test("a callout gives a counterbore", () => {
  const solid = build(sheet(drilled(3.3, 5.5), called(5.5, "2X Ø6.6 THRU CBORE Ø11 x 6.4")));
  assertVolume(solid, BLANK - 2 * (disc(6.6) * 13.6 + disc(11) * 6.4));
});

test("a callout gives a countersink", () => {
  const solid = build(sheet(drilled(3, 6), called(6, "2X Ø6 THRU CSK Ø12 x 90°")));
  assertVolume(solid, BLANK - 2 * (disc(6) * 17 + Math.PI * (36 + 18 + 9)));
  assert.deepEqual(holesOf(solid), ["2 x Ø6 through, countersink Ø12 x 90°"]);
});

test("a callout that the lines contradict is a departure, and the lines are followed", () => {
  const lines = (/** @type {Plot} */ plot) => {
    plate(plot);
    plot.arc(CENTRES[1], 4);
    plot.pen(PENS.thin, [3, 1]);
    for (const y of [91, 99]) plot.line([200, y], [220, y]);
  };
  const solid = build(sheet(lines, called(4, "Ø8 12 DEEP")), 3);
  assertVolume(solid, BLANK - disc(8) * 20);
  assert.deepEqual(
    solid.departures.map((/** @type {any} */ departure) => departure.kind),
    ["callout"],
  );
});

/** A block with a pin on top, in two views that both show the pin as a rectangle. */
const pinned = (/** @type {Plot} */ plot) => {
  plate(plot);
  plot.line([94, 140], [94, 165], [106, 165], [106, 140]);
  plot.line([204, 140], [204, 165], [216, 165], [216, 140]);
};

for (const [sign, annotate] of Object.entries({
  "a centre line": (/** @type {Plot} */ plot) => {
    plot.pen(PENS.thin, [8, 1.5, 1, 1.5]);
    for (const x of [100, 210]) plot.line([x, 136], [x, 169]);
  },
  "a diameter sign": (/** @type {Plot} */ plot) => plot.dimension("x", [94, 165], [106, 165], 178, "Ø12"),
}))
  test(`${sign} makes a pin round that no view shows as a circle`, () => {
    assertVolume(build(sheet(pinned, annotate)), BLANK + disc(12) * 25);
  });

test("a window stays open, though a step offers it a floor", () => {
  const solid = build(
    sheet((plot) => {
      rebated(plot);
      plot.rectangle([80, 95], [115, 118]);
    }),
  );
  assertVolume(solid, BLANK - REBATE - 35 * 23 * 20);
});

test("a stray thin line over a view does not cost the part", () => {
  const folder = sheet(drilled(5), (plot) => plot.line([60, 140], [110, 80]));
  assertVolume(build(folder), BLANK - 2 * disc(10) * 20);
  assert.match(folder.run("build", "sheet.pdf").stdout, /no edge along 1 line that was taken for annotation/);
});

// The face shows the step's edge, so the step faces the viewer, whichever side the profile stands on.
for (const [angle, back, middle, front] of /** @type {const} */ ([
  ["first", 200, 208, 220],
  ["third", 220, 212, 200],
]))
  test(`the likelier solid decides for ${angle} angle`, () => {
    const { sheet: read, solids } = sheet((plot) => {
      plot.rectangle(...FACE);
      plot.line([50, 95], [150, 95]);
      plot.arc([80, 120], 5);
      plot.line([back, 80], [front, 80], [front, 95], [middle, 95], [middle, 140], [back, 140], [back, 80]);
    }).json(0, "build", "sheet.pdf");
    assertVolume(solids[0], 100 * (15 * 20 + 45 * 8) - disc(10) * 8);
    assert.equal(read.angle, angle);
  });

test("a bent sheet is a thin wall and no chamfer, with or without lines where its bend begins", () => {
  for (const bendLines of [false, true]) {
    const solid = build(
      sheet((plot) => {
        plot.line([60, 80], [150, 80], [150, 82], [60, 82]);
        plot.line([50, 90], [50, 140], [52, 140], [52, 90]);
        for (const radius of [8, 10]) plot.arc([60, 90], radius, 180, 270);
        if (bendLines) {
          plot.line([60, 80], [60, 82]);
          plot.line([50, 90], [52, 90]);
        }
        plot.rectangle([200, 80], [240, 140]);
        plot.line([200, 82], [240, 82]);
      }),
    );
    assertVolume(solid, 40 * (2 * 90 + 2 * 50 + 9 * Math.PI));
  }
});

test("hidden outlines drawn straight through a crossing drilling give the part, and are departures", () => {
  const solid = build(
    sheet((plot) => {
      plate(plot);
      plot.arc([100, 110], 4);
      plot.pen(PENS.thin, [3, 1]);
      for (const x of [97, 109]) plot.line([x, 80], [x, 140]);
      for (const x of [204, 216]) plot.line([x, 80], [x, 140]);
      for (const y of [106, 114]) plot.line([200, y], [220, y]);
      plot.pen(PENS.thin, [12, 1.5, 1, 1.5]);
      for (const x of [103, 210]) plot.line([x, 75], [x, 145]);
    }),
    3,
  );
  let common = 0;
  for (let x = 97.0005; x < 104; x += 0.001) common += 0.004 * Math.sqrt((16 - (x - 100) ** 2) * (36 - (x - 103) ** 2));
  assertNear(solid.volume, BLANK - disc(12) * 60 - disc(8) * 20 + common, 1e-5);
});

test("the sides of a flat lie on its shaft, though they are plotted near round places", () => {
  const plot = new Plot();
  const [radius, depth, side] = [10, 8.03, Math.sqrt(100 - 8.03 ** 2)];
  const grid = (/** @type {number} */ place) => (Math.round((place * 72) / 2.54) * 2.54) / 72;
  const line = (/** @type {Point[]} */ ...points) =>
    plot.line(...points.map(([x, y]) => /** @type {Point} */ ([grid(x), grid(y)])));
  plot.pen(PENS.outline);
  line(
    [50, 80],
    [150, 80],
    [150, 100],
    [120, 100],
    [120, 90 + depth],
    [90, 90 + depth],
    [90, 100],
    [50, 100],
    [50, 80],
  );
  line([50, 130], [150, 130], [150, 150], [50, 150], [50, 130]);
  line([90, 140 - side], [120, 140 - side], [120, 140 + side], [90, 140 + side], [90, 140 - side]);
  plot.arc([200, 90], radius);
  const solid = build(new Folder({ "sheet.pdf": pdfOf([plot]) }));
  assert.equal(solid.faces, 6);
  assertNear(solid.volume, disc(20) * 100 - 30 * (100 * Math.acos(depth / radius) - depth * side), 2e-3);
});
