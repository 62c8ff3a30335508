// Moving, scaling or reordering a drawing changes nothing but the scale, and two runs give the same bytes.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { edited, valueOf } from "./drawings.mjs";
import { COMMAND, Folder, PARTS, assertNear } from "./support.mjs";

const TRIALS = 4;

/**
 * A Lehmer generator: numbers from 0 to 1 that are the same on every run.
 * @param {number} seed
 */
function randomFrom(seed) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}

/**
 * @param {import("./drawings.mjs").Entity} groups
 * @param {number} scale
 * @param {number[]} shift
 * @returns {import("./drawings.mjs").Entity}
 */
function placed(groups, scale, shift) {
  const type = valueOf(groups, 0);
  // An arc seen from below has its own X axis, which runs the other way.
  const sense = Number(valueOf(groups, 230)) < 0 && type !== "ELLIPSE" && type !== "SPLINE" ? [-1, 1] : [1, 1];
  return groups.map(([code, value]) => {
    const axis = [10, 11].includes(code) ? 0 : [20, 21].includes(code) ? 1 : -1;
    const isLength = axis >= 0 || (code === 40 && (type === "ARC" || type === "CIRCLE"));
    const isPlace = axis >= 0 && !(type === "ELLIPSE" && code % 10 === 1);
    return [code, isLength ? String(Number(value) * scale + (isPlace ? sense[axis] * shift[axis] : 0)) : value];
  });
}

/**
 * @template T
 * @param {T[]} items
 * @param {() => number} random
 */
function shuffled(items, random) {
  const keyed = items.map((item) => ({ item, key: random() }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

PARTS.forEach(({ name, path }, index) => {
  test(`${name} is the same solid wherever, however large and in whatever order it is drawn`, () => {
    const folder = new Folder();
    const random = randomFrom(123456789 + index);
    const before = folder.json(0, "build", path, "-o", "part.step");
    for (let trial = 0; trial < TRIALS; trial++) {
      const scale = trial === 0 ? 1 : 10 ** (4 * random() - 2);
      const shift = [random(), random()].map((share) => (share - 0.5) * 1e5 * scale);
      const moved = edited(readFileSync(path, "latin1"), (entities) =>
        shuffled(entities, random).map((groups) => placed(groups, scale, shift)),
      );
      folder.write("moved.dxf", Buffer.from(moved, "latin1"));
      const after = folder.json(0, "build", "moved.dxf");
      const [was, is] = [before.solids[0], after.solids[0]];
      assert.deepEqual(
        [is.faces_by_kind, is.cavities, after.solutions.count, after.sheet.angle],
        [was.faces_by_kind, was.cavities, before.solutions.count, before.sheet.angle],
      );
      assertNear(is.volume, was.volume * scale ** 3, 1e-5);
      for (const axis of [0, 1, 2]) assertNear(is.size[axis], was.size[axis] * scale, 1e-5);
    }
  });

  test(`${name} gives the same bytes twice, in every format`, () => {
    const outputs = ["1", "165"].map((garbage) => {
      const folder = new Folder();
      /** @param {string[]} words */
      const build = (...words) =>
        folder.tool(COMMAND, ["build", path, "--json", ...words], { MALLOC_PERTURB_: garbage });
      const printed = ["stl", "3mf", "obj", "glb"].map((format) => build("-o", `part.${format}`));
      printed.push(build("-o", "part.step", "--report", "part.html", "--marked", "part.dxf"));
      return [...printed, ...folder.list().map((file) => folder.bytes(file).toString("latin1"))];
    });
    outputs[0].forEach((output, i) => assert.ok(output === outputs[1][i], `output ${i} differs`));
  });
});
