// DWG goes through another program. Small scripts stand in for it, except in the one test that needs LibreDWG.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { PLATE, PLATE_VOLUME, dxf } from "./drawings.mjs";
import { COMMAND, Folder, ROOT, assertNear } from "./support.mjs";

const NAME = "a $(b); 'c'.dwg";

/**
 * Builds a DWG with only these scripts on the PATH, and checks that no temporary file is left.
 * @param {Record<string, string>} scripts
 * @param {string[]} flags
 */
function buildWith(scripts, ...flags) {
  const folder = new Folder({ [NAME]: "AC1015", "plate.dxf": dxf(PLATE) });
  for (const name of ["bin", "tmp"]) mkdirSync(folder.path(name));
  for (const [name, script] of Object.entries(scripts)) {
    folder.write(`bin/${name}`, `#!/bin/sh\nPATH=/usr/bin:/bin\n${script}\n`);
    chmodSync(folder.path(`bin/${name}`), 0o755);
  }
  const environment = { PATH: folder.path("bin"), TMPDIR: folder.path("tmp") };
  const ended = folder.spawn(COMMAND, ["build", NAME, "--json", ...flags], environment);
  assert.deepEqual(folder.list("tmp"), []);
  return ended.signal ? { signal: ended.signal } : JSON.parse(ended.stdout);
}

test("without a converter, the message tells how to get one", () => {
  const { status, message } = buildWith({});
  assert.equal(status, 2);
  assert.match(message, /DWG file, which needs LibreDWG's dwg2dxf or the ODA File Converter.*conda/);
});

test("either converter will do, and the second is tried if the first fails", () => {
  const ODAFileConverter = 'test -f "$1/drawing.dwg" && test "$4" = DXF && cp plate.dxf "$2/drawing.dxf"; exit 1';
  for (const facts of [
    buildWith({ dwg2dxf: 'grep -q AC1015 "$4" && cp plate.dxf "$3"' }),
    buildWith({ ODAFileConverter }),
    buildWith({ dwg2dxf: 'head -c 99 plate.dxf > "$3"', ODAFileConverter }),
  ]) {
    assert.equal(facts.read.format, "dwg");
    assertNear(facts.solids[0].volume, PLATE_VOLUME);
  }
});

test("what a converter complains of is passed on, and its half-done work is not used", () => {
  const { status, message } = buildWith({ dwg2dxf: 'cp plate.dxf "$3"; echo "READ ERROR 0x800" >&2; exit 1' });
  assert.equal(status, 2);
  assert.match(message, /dwg2dxf could not convert this DWG file \(READ ERROR 0x800\)/);
});

test("a converter is held to the limits", () => {
  const endless = buildWith({ dwg2dxf: "sleep 600" }, "--time-limit", "0.2");
  assert.deepEqual([endless.status, /--time-limit/.test(endless.message)], [4, true]);
  const flood = buildWith({ dwg2dxf: 'exec yes > "$3"' }, "--max-file-size", "1");
  assert.deepEqual([flood.status, /--max-file-size/.test(flood.message)], [4, true]);
  assert.match(buildWith({ dwg2dxf: "ulimit -d" }, "--memory-limit", "100").message, /\(102400\)/);
});

test("an interrupt removes the temporary files before it ends the command", () => {
  assert.equal(buildWith({ dwg2dxf: "kill -TERM $PPID; sleep 600" }).signal, "SIGTERM");
});

const skip = spawnSync("dwg2dxf", ["--version"]).error ? "LibreDWG's dwg2dxf is not on the PATH" : false;

test("LibreDWG converts the bracket, and refuses it cut short", { skip }, () => {
  const bytes = readFileSync(join(ROOT, "tests/drawings/bracket.dwg"));
  const folder = new Folder({ "whole.dwg": bytes, "cut.dwg": bytes.subarray(0, 500) });
  assertNear(folder.json(0, "build", "whole.dwg").solids[0].volume, 82494.23);
  folder.json(2, "build", "cut.dwg");
});
