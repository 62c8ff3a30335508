// Drawings that allow several solids: listing them, picking one, the third view, and the wireframes.
import assert from "node:assert/strict";
import test from "node:test";
import { PLATE, PLATE_VOLUME, STEP_OR_SLOPE, dxf, edited, entitiesOf, line, rectangle, valueOf } from "./drawings.mjs";
import { Folder, assertNear } from "./support.mjs";

const STEP_VOLUME = 50 * (30 * 20 - 12 * 12);
const SLOPE_VOLUME = 50 * (30 * 20 - (12 * 12) / 2);
const THIRD = ["--angle", "third"];
const withBar = () => new Folder({ "bar.dxf": dxf(STEP_OR_SLOPE) });

/** @type {(facts: any, volume: number) => number} */
const indexOfVolume = (facts, volume) =>
  facts.solids.findIndex((/** @type {any} */ solid) => Math.abs(solid.volume - volume) < 1e-3);

test("--all writes every solid, and --solution any one of them", () => {
  const folder = withBar();
  const facts = folder.json(0, "build", "bar.dxf", "--all");
  const { count, unique, list_complete, spots } = facts.solutions;
  assert.deepEqual([unique, list_complete], [false, true]);
  assert.equal(
    spots.reduce((/** @type {number} */ product, /** @type {any} */ spot) => product * spot.choices, 1),
    count,
  );
  assert.deepEqual(
    facts.outputs,
    Array.from({ length: count }, (_, i) => `bar.${i + 1}.step`),
  );
  assert.equal(new Set(facts.outputs.map((/** @type {string} */ name) => folder.text(name))).size, count);
  assert.ok(indexOfVolume(facts, STEP_VOLUME) >= 0 && indexOfVolume(facts, SLOPE_VOLUME) >= 0);

  folder.json(0, "build", "bar.dxf", "--solution", "2");
  assert.equal(folder.text("bar.step"), folder.text("bar.2.step"));
});

test("the summary counts the solids, and says when the list is cut short", () => {
  const folder = withBar();
  assert.match(
    folder.run("build", "bar.dxf").stdout,
    /Solids +\d+, which differ at \d+ spot.*\n +\d+ shapes between \(/,
  );
  assert.match(folder.run("build", "bar.dxf", "--all").stdout, /the list is complete/);
  const { stdout } = folder.run("build", "bar.dxf", "--all", "--max-solutions", "1");
  assert.match(stdout, /bar.1.step: the list is not complete\n.*bar.2.step is left from an earlier run/);
});

/** @param {import("./drawings.mjs").Entity} groups */
const isPossible = (groups) => valueOf(groups, 8) === "ORTHO_POSSIBLE";

/**
 * The lines of the third view, each with its ends measured from the view's lower left corner.
 * @param {string} file
 */
function thirdViewLines(file) {
  const lines = entitiesOf(file).filter((groups) => valueOf(groups, 8) !== "ORTHO_VIEWS");
  const ends = lines.map((groups) => [10, 20, 11, 21].map((code) => Number(valueOf(groups, code))));
  const left = Math.min(...ends.flatMap(([x0, , x1]) => [x0, x1]));
  return lines.map((groups, i) => ({
    groups,
    ends: ends[i].map((value, k) => Math.round(k % 2 ? value : value - left)),
  }));
}

/**
 * Deletes the possible lines that are not on the profile, as a user would in CAD.
 * @param {string} file
 * @param {number[][]} corners
 */
function keepOnly(file, corners) {
  /** @type {(x: number, y: number, from: number[], to: number[]) => boolean} */
  const isOn = (x, y, [x0, y0], [x1, y1]) =>
    Math.hypot(x - x0, y - y0) + Math.hypot(x - x1, y - y1) < Math.hypot(x1 - x0, y1 - y0) + 1e-9;
  /** @param {number[]} ends */
  const onProfile = ([x0, y0, x1, y1]) =>
    corners.some((from, i) =>
      [
        [x0, y0],
        [x1, y1],
      ].every(([x, y]) => isOn(x, y, from, corners[(i + 1) % corners.length])),
    );
  const wrong = thirdViewLines(file).filter(({ groups, ends }) => isPossible(groups) && !onProfile(ends));
  const handles = new Set(wrong.map(({ groups }) => valueOf(groups, 5)));
  return edited(file, (entities) => entities.filter((groups) => !handles.has(valueOf(groups, 5))));
}

test("deleting the wrong lines of the third view picks the solid", () => {
  const folder = withBar();
  assert.deepEqual(folder.json(0, "third-view", "bar.dxf", ...THIRD).outputs, ["bar.three.dxf"]);
  const three = folder.text("bar.three.dxf");
  const names = folder
    .json(0, "inspect", "bar.three.dxf", ...THIRD)
    .sheet.views.map((/** @type {any} */ view) => view.name);
  const side = names.includes("right") ? (/** @type {number} */ y) => y : (/** @type {number} */ y) => 30 - y;
  const profiles = [
    {
      volume: STEP_VOLUME,
      corners: [
        [0, 0],
        [30, 0],
        [30, 20],
        [12, 20],
        [12, 8],
        [0, 8],
      ],
    },
    {
      volume: SLOPE_VOLUME,
      corners: [
        [0, 0],
        [30, 0],
        [30, 20],
        [12, 20],
        [0, 8],
      ],
    },
  ];
  for (const { volume, corners } of profiles) {
    folder.write(
      "mended.dxf",
      keepOnly(
        three,
        corners.map(([y, z]) => [side(y), z]),
      ),
    );
    const facts = folder.json(0, "build", "mended.dxf", ...THIRD);
    assert.equal(facts.solutions.unique, true);
    assertNear(facts.solids[0].volume, volume);
  }
});

test("if lines of several solids are left in, the result owns up to them", () => {
  const folder = withBar();
  folder.json(0, "third-view", "bar.dxf", "-o", "three.dxf");
  const possible = entitiesOf(folder.text("three.dxf"))
    .filter(isPossible)
    .map((groups) => valueOf(groups, 5));
  const { status, stdout } = folder.run("build", "three.dxf", "--json");
  const facts = JSON.parse(stdout);
  assert.ok(status === 3 || status === 1, `status ${status}`);
  const named = (facts.solids[0]?.departures ?? facts.unexplained).flatMap((/** @type {any} */ item) => item.entities);
  assert.ok(named.some((/** @type {any} */ entity) => possible.includes(entity.handle)));
});

test("the third view goes where the projection puts it, whichever view is missing", () => {
  const [front, top, right] = [PLATE.slice(0, 6), PLATE.slice(6, 11), PLATE.slice(11)];
  for (const views of [
    [...front, ...top],
    [...front, ...right],
  ]) {
    for (const angle of ["third", "first"]) {
      const folder = new Folder({ "two.dxf": dxf(views) });
      const flags = ["--angle", angle, "--max-solutions", "1"];
      const two = folder.json(
        0,
        "third-view",
        "two.dxf",
        "-o",
        "three.dxf",
        "--units",
        "cm",
        "--scale",
        "1:2",
        ...flags,
      );
      const three = folder.json(0, "build", "three.dxf", "--angle", angle);
      assert.equal(three.sheet.views.length, 3);
      assertNear(three.solids[0].volume, two.solids[0].volume);
      assertNear(three.solids[0].volume, PLATE_VOLUME * 20 ** 3);
    }
  }
});

test("third-view refuses a drawing that has all three", () => {
  assert.match(new Folder({ "plate.dxf": dxf(PLATE) }).json(2, "third-view", "plate.dxf").message, /two directions/);
});

test("the wireframes narrow down to the solid's edges", () => {
  const folder = new Folder({ "plate.dxf": dxf(PLATE) });
  const [pseudo, hybrid, final] = ["pseudo", "hybrid", "final"].map((stage) => {
    const { wireframe } = folder.json(0, "wireframe", "plate.dxf", "--stage", stage, "-o", "wire.json");
    assert.deepEqual(JSON.parse(folder.text("wire.json")), wireframe);
    return wireframe;
  });
  /** @param {number[]} point */
  const key = (point) => point.map((value) => Math.round(value)).join();
  for (const corner of ["0,0,0", "60,0,0", "60,40,10", "0,40,10"])
    for (const wireframe of [pseudo, hybrid, final]) assert.ok(wireframe.vertices.map(key).includes(corner));
  assert.deepEqual(pseudo.surfaces, []);
  assert.ok(hybrid.surfaces.some((/** @type {any} */ surface) => surface.kind === "cylinder" && surface.radius === 8));
  const circles = final.edges.filter((/** @type {any} */ edge) => edge.kind === "circle");
  assert.deepEqual([...new Set(circles.map((/** @type {any} */ edge) => key(edge.centre)))].sort(), [
    "20,15,0",
    "20,15,10",
  ]);

  folder.json(0, "wireframe", "plate.dxf");
  const entities = entitiesOf(folder.text("plate.wireframe.dxf"));
  assert.equal(entities.length, final.edges.length + final.vertices.length);
  assert.ok(entities.some((groups) => valueOf(groups, 0) === "LINE" && valueOf(groups, 31) === "10"));
});

test("a drawing without a solid still has its candidates", () => {
  const crossed = [
    ...rectangle(0, 0, 30, 20),
    ...rectangle(0, 40, 30, 10),
    ...rectangle(50, 0, 10, 20),
    line(5, 5, 20, 12),
  ];
  const folder = new Folder({ "box.dxf": dxf(crossed) });
  folder.json(1, "wireframe", "box.dxf", "--strict");
  assert.ok(folder.json(0, "wireframe", "box.dxf", "--strict", "--stage", "pseudo").wireframe.edges.length >= 12);
});
