// The solid is that of the sheet as its author sees it: on its layout, clipped, and one part at a time.
import assert from "node:assert/strict";
import { join } from "node:path";
import test from "node:test";
import { PLATE, PLATE_VOLUME, STRAY_LINE, circle, dxf, hidden, line, rectangle, text } from "./drawings.mjs";
import { Folder, ROOT, assertNear } from "./support.mjs";

/** @typedef {import("./drawings.mjs").Entity} Entity */

for (const [name, volume] of Object.entries({
  "angle-note-on-layout": 64742.92,
  "clipped-block": 122380,
  "layout-with-stray-model-line": 82494.23,
  "solid-linetype-by-pattern": 69643.81,
  "tapered-arrows": 82494.23,
  "viewports-arrange-views": 82494.23,
}))
  test(`${name} gives its part`, () => {
    const path = join(ROOT, `tests/traps/${name}.dxf`);
    assertNear(new Folder().json(0, "build", path, "-o", "part.step").solids[0].volume, volume);
  });

/** @type {(entities: Entity[], status: number, ...flags: string[]) => any} */
const build = (entities, status, ...flags) =>
  new Folder({ "a.dxf": dxf(entities) }).json(status, "build", "a.dxf", ...flags);

/** @type {(type: string, groups: Record<number, string | number>) => Entity} */
const entity = (type, groups) =>
  Object.entries({ 0: type, ...groups }).map(([code, value]) => [Number(code), String(value)]);

test("model space is read after all if the layout is out of date, unless the layout is asked for", () => {
  const stale = [
    ...PLATE,
    entity("VIEWPORT", { 67: 1, 69: 1, 40: 300, 41: 200, 45: 200 }),
    entity("VIEWPORT", { 67: 1, 69: 2, 40: 70, 41: 20, 45: 20, 12: 30, 22: 5 }),
    entity("TEXT", { 67: 1, 20: -40, 40: 3, 1: "PLATE" }),
  ];
  const facts = build(stale, 0);
  assertNear(facts.solids[0].volume, PLATE_VOLUME);
  assert.match(facts.warnings.join(), /No solid matches layout 'Layout1', so model space was read/);
  assert.equal(build([...stale, STRAY_LINE], 3).read.space, "model");
  assert.equal(build(stale, 1, "--layout", "layout1").read.layout, "Layout1");
  assert.match(build(stale, 2, "--layout", "Sheet").message, /no layout 'Sheet'; the file has 'Model', 'Layout1'/);
});

test("a missing external reference is named as the cause", () => {
  const blocks = "0\nSECTION\n2\nBLOCKS\n0\nBLOCK\n2\nVIEWS\n70\n4\n1\nparts/views.dwg\n0\nENDBLK\n0\nENDSEC\n";
  const folder = new Folder({ "a.dxf": blocks + dxf([entity("INSERT", { 2: "VIEWS" })]) });
  assert.match(
    folder.json(1, "build", "a.dxf").message,
    /^The external reference 'VIEWS' to the file 'parts\/views.dwg' is missing/,
  );
});

test("so is a faulty entity, if the solid lacks it", () => {
  const folder = new Folder({ "a.dxf": dxf(PLATE).replace("\n60\n", "\nsixty\n") });
  assert.match(folder.json(3, "build", "a.dxf").message, /^A faulty entity was left out: line \d+: .*sixty.* departs/);
});

/** A bush of diameters 30 and 10 and of length 20, in two views. @type {(x: number, y: number) => Entity[]} */
const bush = (x, y) => [
  circle(x, y, 15),
  circle(x, y, 5),
  ...rectangle(x + 30, y - 15, 20, 30),
  ...[-5, 5].map((side) => hidden(x + 30, y + side, x + 50, y + side)),
];

/** A block of 35 x 25 x 10, whose front is in line with the plate's. */
const BLOCK = [...rectangle(150, 0, 35, 10), ...rectangle(150, 30, 35, 25), ...rectangle(205, 0, 25, 10)];

test("several parts are called that, and --part picks one in reading order", () => {
  const sheet = [...bush(20, -70), ...BLOCK, ...PLATE];
  assert.match(build(sheet, 1).message, /shows 3 parts: part 1 around \(60, 35\), .*--part N/);
  for (const [i, volume] of [PLATE_VOLUME, 35 * 25 * 10, Math.PI * (15 ** 2 - 5 ** 2) * 20].entries())
    assertNear(build(sheet, 0, "--part", String(i + 1)).solids[0].volume, volume);
  assert.match(build(sheet, 1, "--part", "4").message, /shows 3 parts/);
  assert.match(build(PLATE, 1, "--part", "2").message, /no part 2/);
});

test("--part also picks among plates that have one view each", () => {
  const plates = [...rectangle(0, 0, 60, 40), circle(20, 20, 5), circle(120, 10, 12)];
  assertNear(build(plates, 0, "--thickness", "2", "--part", "2").solids[0].volume, Math.PI * 12 ** 2 * 2);
});

test("a logo, a table and further views are no other part", () => {
  const logo = [circle(20, -60, 15), line(45, -75, 75, -75), line(75, -75, 60, -45), line(60, -45, 45, -75)];
  const table = [
    ...rectangle(150, -80, 50, 30),
    ...rectangle(210, -80, 30, 30),
    text(155, -70, "A"),
    text(215, -70, "B"),
  ];
  const below = [...rectangle(0, -60, 60, 40), circle(20, -35, 8)];
  const left = [...rectangle(-60, 0, 40, 10), hidden(-43, 0, -43, 10), hidden(-27, 0, -27, 10)];
  for (const more of [logo, table, [...below, ...left]])
    assertNear(build([...PLATE, ...more], 0).solids[0].volume, PLATE_VOLUME);
});
