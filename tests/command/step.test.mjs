// OpenCASCADE, which shares nothing with the product, reads the STEP files back.
import assert from "node:assert/strict";
import test from "node:test";
import { arc, circle, dxf, ellipse, hidden, line, rectangle } from "./drawings.mjs";
import { Folder, PARTS, assertNear } from "./support.mjs";

const SCRIPT = `
pload MODELING DATAEXCHANGE
testreadstep part.step part
puts "check: [checkshape part]"
puts "solids: [lindex [regexp -inline {SOLID *: *(\\d+)} [nbshapes part]] 1]"
puts "volume: [lindex [vprops part 1e-9 -full] 2]"
puts "faces: [llength [explode part f]]"
`;

/**
 * @param {string} drawing
 * @param {number} volume
 * @param {Record<string, string>} files
 * @returns {string} the STEP file
 */
function assertValidSolid(drawing, volume, files = {}) {
  const folder = new Folder({ "check.tcl": SCRIPT, ...files });
  const [solid] = folder.json(0, "build", drawing, "-o", "part.step").solids;
  const output = folder.tool("occt-draw", ["-b", "-f", "check.tcl"]);
  /** @param {string} key */
  const figure = (key) => Number(new RegExp(`^${key}: (.*)$`, "m").exec(output)?.[1]);
  assert.match(output, /check: This shape seems to be valid/);
  assert.deepEqual([figure("solids"), figure("faces")], [1, solid.faces]);
  assertNear(figure("volume"), volume, 1e-4);
  assertNear(solid.volume, volume, 1e-4);
  const step = folder.text("part.step");
  assert.equal(solid.vertices, step.split("VERTEX_POINT").length - 1);
  return step;
}

for (const { name, path, volume } of PARTS)
  test(`${name} is one valid solid with the model's volume`, () => void assertValidSolid(path, volume));

test("a barrel, whose arc has its centre beyond the axis, is the right way out", () => {
  const angle = Math.asin(20 / 52);
  const degrees = (angle * 180) / Math.PI;
  /** @param {number} x */
  const side = (x) => [
    ...[-20, 20].map((y) => line(x - 18, y, x + 18, y)),
    arc(x - 30, 0, 52, -degrees, degrees),
    arc(x + 30, 0, 52, 180 - degrees, 180 + degrees),
  ];
  const drawing = dxf([...side(0), ...side(70), circle(0, 70, 22), circle(0, 70, 18)]);
  const volume = Math.PI * (40 * (52 ** 2 + 30 ** 2) - (2 * 20 ** 3) / 3 - 60 * (20 * 48 + 52 ** 2 * angle));
  const step = assertValidSolid("barrel.dxf", volume, { "barrel.dxf": drawing });
  assert.match(step, /SURFACE_OF_REVOLUTION/);
  assert.doesNotMatch(step, /TRIMMED_CURVE/); // AP214 forbids it in an advanced face
});

test("a cam is swept from its ellipse", () => {
  const bore = [7, 17, 65, 75].map((x) => hidden(x, 0, x, 12));
  const plan = [ellipse(0, 50, 30, 18), circle(12, 50, 5)];
  const drawing = dxf([...rectangle(-30, 0, 60, 12), ...rectangle(52, 0, 36, 12), ...bore, ...plan]);
  const volume = Math.PI * (30 * 18 - 5 * 5) * 12;
  assert.match(assertValidSolid("cam.dxf", volume, { "cam.dxf": drawing }), /SURFACE_OF_LINEAR_EXTRUSION/);
});
