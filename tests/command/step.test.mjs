// OpenCASCADE, which shares nothing with the product, reads the STEP files back.
import assert from "node:assert/strict";
import test from "node:test";
import { Folder, PARTS, assertNear } from "./support.mjs";

const SCRIPT = `
pload MODELING DATAEXCHANGE
testreadstep part.step part
puts "check: [checkshape part]"
puts "solids: [lindex [regexp -inline {SOLID *: *(\\d+)} [nbshapes part]] 1]"
puts "volume: [lindex [vprops part 1e-9 -full] 2]"
puts "faces: [llength [explode part f]]"
`;

for (const { name, path, volume } of PARTS) {
  test(`${name} is one valid solid with the model's volume`, () => {
    const folder = new Folder({ "check.tcl": SCRIPT });
    const [solid] = folder.json(0, "build", path, "-o", "part.step").solids;
    const output = folder.tool("occt-draw", ["-b", "-f", "check.tcl"]);
    /** @param {string} key */
    const figure = (key) => Number(new RegExp(`^${key}: (.*)$`, "m").exec(output)?.[1]);
    assert.match(output, /check: This shape seems to be valid/);
    assert.deepEqual([figure("solids"), figure("faces")], [1, solid.faces]);
    assertNear(figure("volume"), volume, 1e-4);
    assertNear(solid.volume, volume, 1e-4);
  });
}
