// Meshes are closed and have the solid's volume, by our own count and by admesh and the Khronos validator.
import assert from "node:assert/strict";
import { join } from "node:path";
import test from "node:test";
import { inflateSync } from "node:zlib";
import { validateBytes } from "gltf-validator";
import { PLATE, PLATE_VOLUME, circle, dxf, hidden, rectangle } from "./drawings.mjs";
import { BRACKET, Folder, PARTS, ROOT, assertNear } from "./support.mjs";

/** @typedef {{points: number[][], triangles: number[][]}} Mesh */

/**
 * Checks that every side is used once in each direction.
 * @param {Mesh} mesh
 */
function closedVolume({ points, triangles }) {
  const sides = new Set(triangles.flatMap(([a, b, c]) => [`${a} ${b}`, `${b} ${c}`, `${c} ${a}`]));
  assert.equal(sides.size, 3 * triangles.length, "a side is used twice in one direction");
  for (const side of sides) assert.ok(sides.has(side.split(" ").reverse().join(" ")), `side ${side} is open`);
  let volume = 0;
  for (const [a, b, c] of triangles.map((corners) => corners.map((corner) => points[corner])))
    volume +=
      a[0] * (b[1] * c[2] - b[2] * c[1]) + a[1] * (b[2] * c[0] - b[0] * c[2]) + a[2] * (b[0] * c[1] - b[1] * c[0]);
  return volume / 6;
}

/**
 * @param {string} text
 * @param {RegExp} pattern
 */
function triples(text, pattern, offset = 0) {
  return [...text.matchAll(pattern)].map((match) => match.slice(1).map((number) => Number(number) + offset));
}

/** @param {string} text */
function readObj(text) {
  return { points: triples(text, /^v (\S+) (\S+) (\S+)$/gm), triangles: triples(text, /^f (\d+) (\d+) (\d+)$/gm, -1) };
}

/** @param {Buffer} bytes */
function readGlb(bytes) {
  const start = 28 + bytes.readUInt32LE(12);
  const { accessors, bufferViews } = JSON.parse(bytes.subarray(20, start - 8).toString());
  /** @type {(count: number, at: number, read: (offset: number) => number) => number[][]} */
  const rows = (count, at, read) =>
    Array.from({ length: count }, (_, i) => [0, 4, 8].map((k) => read(at + 12 * i + k)));
  return {
    points: rows(accessors[0].count, start, (at) => bytes.readFloatLE(at)),
    triangles: rows(accessors[1].count / 3, start + bufferViews[1].byteOffset, (at) => bytes.readUInt32LE(at)),
  };
}

for (const { name, path, volume } of PARTS) {
  test(`${name} is closed at any chord, and has its volume at a fine one`, () => {
    const folder = new Folder();
    const counts = Object.entries({ 50: 0.2, 0.2: 0.05, 0.005: 0.002 }).map(([chord, share]) => {
      folder.json(0, "build", path, "-o", "part.obj", "--chord", chord);
      const mesh = readObj(folder.text("part.obj"));
      assertNear(closedVolume(mesh), volume, share);
      return mesh.triangles.length;
    });
    assert.ok(counts[0] <= counts[1] && counts[1] <= counts[2], counts.join());
  });

  test(`admesh finds nothing to mend in ${name}`, () => {
    const folder = new Folder();
    folder.json(0, "build", path, "-o", "part.stl");
    const output = folder.tool("admesh", ["part.stl"]);
    const faults = [
      "Total disconnected facets",
      "Degenerate facets",
      "Edges fixed",
      "Facets removed",
      "Facets added",
      "Facets reversed",
      "Backwards edges",
      "Normals fixed",
    ];
    for (const fault of faults) assert.match(output, new RegExp(`${fault} *: +0\\b`));
    assertNear(Number(/Volume *: *(\S+)/.exec(output)?.[1]), volume, 0.01);
  });
}

test("no point of a mesh leaves its face, and no side strays farther than the chord", () => {
  const folder = new Folder({ "ball.dxf": dxf([circle(0, 0, 20), circle(0, 60, 20), circle(60, 0, 20)]) });
  folder.json(0, "build", "ball.dxf", "-o", "ball.obj", "--chord", "0.02");
  const { points, triangles } = readObj(folder.text("ball.obj"));
  /** @param {number[]} point */
  const radius = (point) => Math.hypot(...point.map((coordinate) => coordinate - 20));
  for (const corners of triangles) {
    assertNear(radius(points[corners[0]]), 20);
    const middle = [0, 1, 2].map((axis) => corners.reduce((sum, corner) => sum + points[corner][axis] / 3, 0));
    assert.ok(20 - radius(middle) <= 0.02);
  }
});

test("the inside of a torus is not crumpled into slivers, which would add to its area", () => {
  const folder = new Folder();
  const [solid] = folder.json(
    0,
    "build",
    join(ROOT, "tests/drawings/rope-pulley.dxf"),
    "-o",
    "part.obj",
    "--chord",
    "0.01",
  ).solids;
  const { points, triangles } = readObj(folder.text("part.obj"));
  let area = 0;
  for (const [a, b, c] of triangles.map((corners) => corners.map((corner) => points[corner]))) {
    /** @type {(i: number, k: number) => number} */
    const shadow = (i, k) => (b[i] - a[i]) * (c[k] - a[k]) - (b[k] - a[k]) * (c[i] - a[i]);
    area += Math.hypot(shadow(0, 1), shadow(1, 2), shadow(2, 0)) / 2;
  }
  assertNear(area, solid.area, 1e-3);
});

test("a wall far thinner than the chord is still meshed", () => {
  const side = (/** @type {number} */ x, /** @type {number} */ from) => [
    ...rectangle(x, 0, 40, 10),
    hidden(x + from, 0, x + from, 10),
    hidden(x + from + 20, 0, x + from + 20, 10),
  ];
  const eccentric = [
    circle(20, 60, 20),
    circle(20 + 9.9 * Math.cos(0.2), 60 + 9.9 * Math.sin(0.2), 10),
    ...side(0, 10 + 9.9 * Math.cos(0.2)),
    ...side(70, 10 + 9.9 * Math.sin(0.2)),
  ];
  const folder = new Folder({ "ring.dxf": dxf(eccentric) });
  folder.json(0, "build", "ring.dxf", "-o", "ring.obj", "--chord", "5");
  assertNear(closedVolume(readObj(folder.text("ring.obj"))), Math.PI * 300 * 10, 0.03);
});

test("3MF is a sound archive with a closed mesh in millimetres, whatever the part is called", () => {
  const folder = new Folder({ 'a<&"b.dxf': dxf(PLATE) });
  folder.json(0, "build", 'a<&"b.dxf', "-o", "part.3mf");
  folder.tool("unzip", ["-q", "part.3mf"]);
  folder.tool("xmllint", ["--noout", "3D/3dmodel.model", "_rels/.rels"]);
  assert.match(folder.text("[Content_Types].xml"), /Extension="model"/);
  const model = folder.text("3D/3dmodel.model");
  assert.match(model, /unit="millimeter"/);
  const points = triples(model, /<vertex x="(.*?)" y="(.*?)" z="(.*?)"/g);
  const triangles = triples(model, /<triangle v1="(\d+)" v2="(\d+)" v3="(\d+)"/g);
  assertNear(closedVolume({ points, triangles }), PLATE_VOLUME, 1e-3);
});

test("GLB passes the Khronos validator, and is closed, in metres, with Y up", async () => {
  const folder = new Folder({ "plate.dxf": dxf(PLATE) });
  for (const path of [...PARTS.map((part) => part.path), "plate.dxf"]) {
    folder.json(0, "build", path, "-o", "part.glb");
    assert.deepEqual((await validateBytes(new Uint8Array(folder.bytes("part.glb")))).issues.messages, []);
  }
  const mesh = readGlb(folder.bytes("part.glb"));
  assertNear(closedVolume(mesh), PLATE_VOLUME * 1e-9, 1e-3);
  assertNear(Math.max(...mesh.points.map((point) => point[1])), 0.01);
});

test("the picture shows the part on a clear background", () => {
  const folder = new Folder({ "plate.dxf": dxf(PLATE) });
  folder.json(0, "build", "plate.dxf", "-o", "plate.png");
  const bytes = folder.bytes("plate.png");
  const [width, height, data] = [bytes.readUInt32BE(16), bytes.readUInt32BE(20), bytes.indexOf("IDAT") + 4];
  const pixels = inflateSync(bytes.subarray(data, data + bytes.readUInt32BE(data - 8)));
  /** @type {(x: number, y: number) => number} */
  const alpha = (x, y) => pixels[y * (4 * width + 1) + 1 + 4 * x + 3];
  assert.deepEqual([pixels.length, alpha(0, 0), alpha(0.75 * width, height / 2)], [height * (4 * width + 1), 0, 255]);
});

test("a mesh too fine for the limits ends in status 4", () => {
  const flags = ["build", BRACKET, "-o", "part.stl", "--chord", "1e-8"];
  assert.match(new Folder().json(4, ...flags, "--memory-limit", "40").message, /--memory-limit/);
  assert.match(new Folder().json(4, ...flags, "--time-limit", "0.5").message, /--time-limit/);
});

test("a face with so many points that another process triangulates it is closed all the same", () => {
  const folder = new Folder({ "plate.dxf": dxf(PLATE) });
  folder.json(0, "build", "plate.dxf", "-o", "plate.obj", "--chord", "2e-6");
  const mesh = readObj(folder.text("plate.obj"));
  assert.ok(mesh.points.length > 2 * 4000);
  assertNear(closedVolume(mesh), PLATE_VOLUME);
});
