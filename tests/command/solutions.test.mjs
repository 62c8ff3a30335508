// Drawings that allow several solids: listing them, picking one, the third view, and the wireframes.
import assert from "node:assert/strict";
import test from "node:test";
import { PLATE, STAIRS, circle, dxf, hidden, edited, entitiesOf, line, rectangle, valueOf } from "./drawings.mjs";
import { Folder, assertNear } from "./support.mjs";

const PLAIN_VOLUME = 50 * (5 * 6 + 7 * 12 + 6 * 20);
const UNDERCUT_VOLUME = PLAIN_VOLUME - 50 * 6 * 6;
const ALL = ["--angle", "third", "--all", "--max-solutions", "1000"];
const THIRD = ["--angle", "third"];
const withStairs = () => new Folder({ "stairs.dxf": dxf(STAIRS) });

/** @type {(facts: any, volume: number) => number} */
const indexOfVolume = (facts, volume) =>
  facts.solids.findIndex((/** @type {any} */ solid) => Math.abs(solid.volume - volume) < 1e-3);

test("--all writes every solid, and --solution any one of them", () => {
  const folder = withStairs();
  const facts = folder.json(0, "build", "stairs.dxf", ...ALL);
  const { count, unique, list_complete, spots } = facts.solutions;
  assert.deepEqual([unique, list_complete], [false, true]);
  assert.equal(
    spots.reduce((/** @type {number} */ product, /** @type {any} */ spot) => product * spot.choices, 1),
    count,
  );
  assert.deepEqual(
    facts.outputs,
    Array.from({ length: count }, (_, i) => `stairs.${i + 1}.step`),
  );
  assert.equal(new Set(facts.outputs.map((/** @type {string} */ name) => folder.text(name))).size, count);
  assert.ok(indexOfVolume(facts, PLAIN_VOLUME) >= 0 && indexOfVolume(facts, UNDERCUT_VOLUME) >= 0);

  folder.json(0, "build", "stairs.dxf", "--solution", "2", ...THIRD);
  assert.equal(folder.text("stairs.step"), folder.text("stairs.2.step"));
});

test("the summary counts the solids, and says when the list is cut short", () => {
  const folder = withStairs();
  assert.match(
    folder.run("build", "stairs.dxf").stdout,
    /Solids +\d+, which differ at \d+ spot.*\n +\d+ shapes between \(/,
  );
  assert.match(folder.run("build", "stairs.dxf", ...ALL).stdout, /the list is complete/);
  const { stdout } = folder.run("build", "stairs.dxf", "--all", "--max-solutions", "1");
  assert.match(stdout, /stairs.1.step: the list is not complete\n.*stairs.2.step is left from an earlier run/);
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
  const folder = withStairs();
  assert.deepEqual(folder.json(0, "third-view", "stairs.dxf", ...THIRD).outputs, ["stairs.three.dxf"]);
  const three = folder.text("stairs.three.dxf");
  const names = folder
    .json(0, "inspect", "stairs.three.dxf", ...THIRD)
    .sheet.views.map((/** @type {any} */ view) => view.name);
  const side = names.includes("right") ? (/** @type {number} */ y) => y : (/** @type {number} */ y) => 18 - y;
  /** @param {string} points */
  const outline = (points) =>
    `0,0 0,6 5,6 5,12 12,12 12,20 18,20 ${points}`.split(" ").map((point) => point.split(",").map(Number));
  const profiles = [
    { volume: PLAIN_VOLUME, corners: outline("18,0") },
    { volume: UNDERCUT_VOLUME, corners: outline("18,6 12,6 12,0") },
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
  const folder = withStairs();
  folder.json(0, "third-view", "stairs.dxf", "-o", "three.dxf");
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
  const withPlan = PLATE.slice(0, 11);
  const withSide = [
    ...rectangle(0, 0, 60, 40),
    circle(20, 15, 8),
    ...rectangle(80, 0, 10, 40),
    hidden(80, 7, 90, 7),
    hidden(80, 23, 90, 23),
  ];
  for (const views of [withPlan, withSide]) {
    for (const angle of ["third", "first"]) {
      const folder = new Folder({ "two.dxf": dxf(views) });
      const flags = ["--angle", angle];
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
      assert.deepEqual(three.solids[0].size, two.solids[0].size);
      assertNear(three.solids[0].size[0], 60 * 20);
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
