// Drawings that went through a printer, lost their pens, or had their numbers edited.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { PLATE, PLATE_VOLUME, arc, circle, dxf, hidden, line, rectangle } from "./drawings.mjs";
import { PENS, Plot, pdfOf } from "./pdf.mjs";
import { EXAMPLE_VOLUME, examplePage } from "./pdf_example.mjs";
import { Folder, ROOT, assertNear } from "./support.mjs";

/** @type {(name: string, content: string | Buffer, ...flags: string[]) => any} */
const build = (name, content, ...flags) => new Folder({ [name]: content }).json(0, "build", name, ...flags);

/** @type {(facts: any, sizes: number[]) => void} */
const assertSize = (facts, sizes) => sizes.forEach((size, i) => assertNear(facts.solids[0].size[i], size));

const ONE_PEN = /hidden edges with the same pen/;

test("hidden edges in the visible pen give the part, and that is said", () => {
  const facts = build("a.dxf", dxf(PLATE.map((groups) => groups.filter(([code]) => code !== 6))));
  assertNear(facts.solids[0].volume, PLATE_VOLUME);
  assert.match(facts.assumptions.join(), ONE_PEN);
  assert.doesNotMatch(build("a.dxf", dxf(PLATE)).assumptions.join(), ONE_PEN);
});

test("one view alone may have lost its dashes", () => {
  const facts = build("a.dxf", dxf([...PLATE.slice(0, -2), line(87, 0, 87, 10), line(103, 0, 103, 10)]));
  assertNear(facts.solids[0].volume, PLATE_VOLUME);
  assert.match(facts.assumptions.join(), /right views? (was|were) taken to draw hidden edges/);
});

test("a drawing converted from PostScript gets its arcs and round sizes back", () => {
  const facts = build("a.dxf", readFileSync(join(ROOT, "tests/traps/uneven-chords.dxf")));
  const foot = (100 * 50 - 2 * (100 - 25 * Math.PI) - 2 * 25 * Math.PI) * 12;
  const upright = (40 * 33 + 200 * Math.PI - 100 * Math.PI) * 14;
  assertNear(facts.solids[0].volume, foot + upright + (28 * 18 * 8) / 2);
});

test("a cross drilling that neither of two views shows end-on is round", () => {
  const [inner, outer] = [Math.sqrt(6 ** 2 - 1), Math.sqrt(12 ** 2 - 1)];
  /** @type {(z: number, radius: number) => import("./drawings.mjs").Entity} */
  const saddle = (z, radius) => {
    const half = (Math.asin(1 / radius) * 180) / Math.PI;
    return arc(50, z + Math.sqrt(radius ** 2 - 1), radius, 270 - half, 270 + half);
  };
  const bush = [
    circle(0, 0, 12),
    circle(0, 0, 6),
    ...[-1, 1].map((x) => hidden(x, inner, x, outer)),
    line(49, 12, 40, 12),
    line(40, 12, 40, -12),
    line(40, -12, 60, -12),
    line(60, -12, 60, 12),
    line(60, 12, 51, 12),
    saddle(12, 12),
    [...saddle(6, 6), /** @type {[number, string]} */ ([6, "HIDDEN"])],
    ...[hidden(40, -6, 60, -6), hidden(40, 6, 49, 6), hidden(51, 6, 60, 6)],
    ...[49, 51].map((x) => hidden(x, 6, x, 12)),
  ];
  assertNear(build("a.dxf", dxf(bush)).solids[0].volume, Math.PI * ((144 - 36) * 20 - 6.01), 1e-5);
});

test("a chamfer round a plate is found from two views of a plot", () => {
  const plot = new Plot();
  plot.pen(PENS.outline);
  /** @type {import("./pdf.mjs").Point[]} */
  const corners = [
    [130, 90],
    [130, 130],
    [70, 130],
    [70, 90],
  ];
  for (const inset of [0, 2])
    corners.forEach(([x, y], i) => {
      const [dx, dy] = [
        [0, -1],
        [1, 0],
        [0, 1],
        [-1, 0],
      ][i].map((unit) => unit * (10 - inset));
      const [x0, y0] = corners[(i + 3) % 4];
      plot.line([x0 + dx, y0 + dy], [x + dx, y + dy]);
      plot.arc([x, y], 10 - inset, 90 * i - 90, 90 * i);
    });
  plot.arc([100, 110], 5);
  plot.line([180, 82], [182, 80], [190, 80], [190, 140], [182, 140], [180, 138], [180, 82]);
  plot.line([182, 80], [182, 140]);
  plot.pen(PENS.thin, [2, 1]);
  for (const y of [105, 115]) plot.line([180, y], [190, y]);
  const whole = (80 * 60 - 400 + 100 * Math.PI - 25 * Math.PI) * 10;
  const chamfer = 2 * (200 + 2 * Math.PI * (10 - 2 / 3));
  assertNear(build("a.pdf", pdfOf([plot])).solids[0].volume, whole - chamfer);
});

test("a hidden thread that is drawn deeper than its hole is listed, and makes no face", () => {
  const plot = new Plot();
  plot.pen(PENS.outline);
  plot.rectangle([50, 80], [110, 120]);
  plot.arc([70, 100], 4.25);
  plot.rectangle([150, 80], [180, 120]);
  plot.pen(PENS.thin, [2, 1]);
  plot.line([150, 95.75], [165, 95.75], [165, 104.25], [150, 104.25]);
  plot.line([150, 95], [168, 95], [168, 105], [150, 105]);
  plot.text([60, 140], "M10");
  const facts = build("a.pdf", pdfOf([plot]));
  assertNear(facts.solids[0].volume, 60 * 40 * 30 - Math.PI * 4.25 ** 2 * 15);
  assert.match(JSON.stringify(facts.sheet.threads), /M10/);
});

for (const shrink of [0.9985, 0.683, 0.5])
  test(`a sheet shrunk to ${shrink} gives the exact solid`, () => {
    const content = `${shrink} 0 0 ${shrink} 0 0 cm\n${examplePage().content}`;
    const entries = `/MediaBox [0 0 ${842 * shrink} ${595 * shrink}] `;
    assertNear(build("a.pdf", pdfOf([{ content, entries }])).solids[0].volume, EXAMPLE_VOLUME);
  });

/** @type {(text: string, edit: string) => Buffer} */
const editedExample = (text, edit) => pdfOf([{ content: examplePage().content.replace(`(${text})`, `(${edit})`) }]);

for (const [text, edit, sizes] of /** @type {[string, string, number[]][]} */ ([
  ["60", "66", [66, 25, 35]],
  ["21", "24", [60, 25, 38]],
  ["R14", "R15", [60, 25, 36]],
]))
  test(`${text} edited to ${edit} in a PDF is followed only on request`, () => {
    const usual = build("a.pdf", editedExample(text, edit));
    assertSize(usual, [60, 25, 35]);
    assert.match(usual.warnings.join(), /The lines were followed/);
    const folder = new Folder({ "a.pdf": editedExample(text, edit) });
    assertSize(folder.json(0, "build", "a.pdf", "--trust", "dimensions"), sizes);
    const { stdout } = folder.run("build", "a.pdf", "--trust", "dimensions");
    assert.match(stdout, /The dimension was followed/);
    assert.doesNotMatch(stdout, /not found on the solid/);
  });

test("an edited callout is reported with both values, and followed on request", () => {
  const edited = editedExample("Ø15 THRU", "Ø16 THRU");
  assert.match(build("a.pdf", edited).warnings.join(), /says 16, but its lines measure 15/);
  const { volume } = build("a.pdf", edited, "--trust", "dimensions").solids[0];
  assert.ok(volume < EXAMPLE_VOLUME);
  assert.match(JSON.stringify(build("a.pdf", edited, "--trust", "dimensions").solids[0].holes), /Ø16 through/);
});

/** @type {(from: number[], to: number[], angle: number, text: string) => import("./drawings.mjs").Entity} */
const dimension = ([x0, y0], [x1, y1], angle, text) =>
  Object.entries({ 0: "DIMENSION", 1: text, 10: x1, 20: y1, 13: x0, 23: y0, 14: x1, 24: y1, 50: angle, 70: 0 }).map(
    ([code, value]) => [Number(code), String(value)],
  );

/** @param {string} length as written, of a block that is drawn 59.7 x 40 x 10.2 */
const block = (length) =>
  dxf([
    ...[rectangle(0, 0, 59.7, 10.2), rectangle(0, 30, 59.7, 40), rectangle(80, 0, 40, 10.2)].flat(),
    dimension([0, 70], [59.7, 70], 0, length),
    dimension([0, 30], [0, 70], 90, "40"),
    dimension([80, 0], [120, 0], 0, "40"),
    dimension([0, 0], [0, 10.2], 90, "10"),
  ]);

test("an edited DXF follows its words on request, but a rounded dimension moves nothing", () => {
  assertSize(build("a.dxf", block("75")), [59.7, 40, 10.2]);
  assertSize(build("a.dxf", block("75"), "--trust", "dimensions"), [75, 40, 10.2]);
  assertSize(build("a.dxf", block("60"), "--trust", "dimensions"), [59.7, 40, 10.2]);
});
