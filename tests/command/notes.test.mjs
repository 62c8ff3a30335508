// Notes on stock, chamfers and fillets count where they agree with the lines, and are reported where no line shows them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { FACE, assertVolume, build, disc, plate, sheet } from "./shop_parts.mjs";
import { assertNear } from "./support.mjs";

/** @typedef {import("./shop_parts.mjs").Drawer} Drawer */

// No rounding would find this size, and the plot's points miss it.
const ODD = 3.133;

/** @type {(words: string) => Drawer} */
const note = (words) => (plot) => plot.text([170, 25], words);

/** @type {(solid: any) => string[]} */
const unmodelled = (solid) => solid.assumptions.filter((/** @type {string} */ sentence) => /note "/.test(sentence));

/** @type {Drawer} */
function chamfered(plot) {
  plot.line([50, 80], [150, 80], [150, 140 - ODD], [150 - ODD, 140], [50, 140], [50, 80]);
  plot.rectangle([200, 80], [220, 140]);
}

/** @type {Drawer} */
function filleted(plot) {
  plot.line([150 - ODD, 140], [50, 140], [50, 80], [150, 80], [150, 140 - ODD]);
  plot.arc([150 - ODD, 140 - ODD], ODD, 0, 90);
  plot.rectangle([200, 80], [220, 140]);
}

/** @type {(wall: number) => Drawer} */
const angleIron = (wall) => (plot) =>
  plot.line([50, 80], [150, 80], [150, 80 + wall], [50 + wall, 80 + wall], [50 + wall, 140], [50, 140], [50, 80]);

/** @type {Drawer} */
function drilledFace(plot) {
  plot.rectangle(...FACE);
  plot.arc([60, 90], 4);
}

test("a chamfer has the size of its note", () => {
  const solid = build(sheet(chamfered, note(`CHAMFER ${ODD} x 45°`)));
  assertNear(100 * 60 * 20 - solid.volume, (20 * ODD ** 2) / 2, 1e-5);
  assert.deepEqual(unmodelled(solid), []);
});

test("a fillet has the radius of its note", () => {
  const solid = build(sheet(filleted, note(`ALL FILLETS R${ODD}`)));
  assertNear(100 * 60 * 20 - solid.volume, 20 * ODD ** 2 * (1 - Math.PI / 4), 1e-5);
  assert.deepEqual(unmodelled(solid), []);
});

test("a note that the lines contradict moves nothing, and is reported", () => {
  const solid = build(sheet(chamfered, note("CHAMFER 3 x 45°")));
  assertNear(100 * 60 * 20 - solid.volume, (20 * ODD ** 2) / 2, 1e-2);
  assert.match(unmodelled(solid).join(), /no chamfer of 3 mm/);
});

for (const words of ["BREAK ALL EDGES 0.2", "ALL FILLETS R0.5"])
  test(`"${words}" is left unmodelled where no line shows it, and the output says so`, () => {
    const solid = build(sheet(plate, note(words)));
    assert.equal(solid.faces, 6);
    assert.deepEqual(
      unmodelled(solid).map((sentence) => sentence.includes(words)),
      [true],
    );
  });

test("a note that stands twice is reported once", () => {
  const twice = (/** @type {import("./pdf.mjs").Plot} */ plot) => {
    for (const y of [15, 175]) plot.text([170, y], "CHAMFER 0.3");
  };
  assert.equal(unmodelled(build(sheet(plate, twice))).length, 1);
});

test("a profile seen from its end has the wall and the length of its stock", () => {
  assertVolume(build(sheet(angleIron(ODD), note(`L 100x60x${ODD}x250`))), (160 - ODD) * ODD * 250);
});

for (const words of ["FLAT 60x10", "PLATE 100 x 60 x 10"])
  test(`"${words}" gives the depth of a single view`, () => {
    assertVolume(build(sheet(drilledFace, note(words))), (100 * 60 - disc(8)) * 10);
  });

for (const [reason, view, words] of /** @type {const} */ ([
  ["a wall is no depth", angleIron(5), "L 100x60x5"],
  ["a tube seen from its side is no plate", drilledFace, "TUBE 60x40x3"],
  ["the stock does not fit the view", drilledFace, "FLAT 80x10"],
]))
  test(`a single view gets no depth if ${reason}`, () => {
    assert.match(sheet(view, note(words)).json(1, "build", "sheet.pdf").message, /--thickness/);
  });
