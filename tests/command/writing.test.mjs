// Whatever goes wrong while writing, the old files stay whole and nothing is left lying about.
import assert from "node:assert/strict";
import { chmodSync, lstatSync, statSync, symlinkSync } from "node:fs";
import test from "node:test";
import { PLATE, dxf } from "./drawings.mjs";
import { COMMAND, Folder, mishap } from "./support.mjs";

const withOldOutput = () => new Folder({ "plate.dxf": dxf(PLATE), "plate.step": "old" });

/** @param {Folder} folder */
function assertUntouched(folder) {
  assert.deepEqual(folder.list(), ["plate.dxf", "plate.step"]);
  assert.equal(folder.text("plate.step"), "old");
}

/**
 * Builds a solid and a report, with a mishap in the middle of the report.
 * @param {Folder} folder
 * @param {Parameters<typeof mishap>[0]} kind
 */
function buildWith(folder, kind) {
  return folder.spawn(COMMAND, ["build", "plate.dxf", "--report", "plate.html"], mishap(kind, "plate.html", 1000));
}

test("a disk that fills up during the second file leaves the first one as it was", () => {
  const folder = withOldOutput();
  const { status, stdout, stderr } = buildWith(folder, "full");
  assert.deepEqual([status, stdout], [2, ""]);
  assert.match(stderr, /plate.html: cannot be written: No space left/);
  assertUntouched(folder);
});

test("so does a limit on the size of files", () => {
  const folder = withOldOutput();
  const { status, stderr } = folder.spawn("bash", ["-c", 'ulimit -f 1; exec "$0" build plate.dxf', COMMAND]);
  assert.equal(status, 2);
  assert.match(stderr, /plate.step: cannot be written: File too large/);
  assertUntouched(folder);
});

test("an interrupt waits until the files are whole", () => {
  const folder = withOldOutput();
  assert.equal(buildWith(folder, "interrupt").signal, "SIGINT");
  assert.deepEqual(folder.list(), ["plate.dxf", "plate.html", "plate.step"]);
  assert.match(folder.text("plate.step"), /END-ISO-10303-21;\s*$/);
  assert.match(folder.text("plate.html"), /<\/html>\s*$/);
});

test("a kill leaves the old output, and no new one under its real name", () => {
  const folder = withOldOutput();
  assert.equal(buildWith(folder, "kill").signal, "SIGKILL");
  assert.equal(folder.text("plate.step"), "old");
  assert.deepEqual(
    folder.list().filter((name) => !name.startsWith(".")),
    ["plate.dxf", "plate.step"],
  );
});

test("if one output cannot be written, none is", () => {
  const folder = withOldOutput();
  assert.match(
    folder.json(2, "build", "plate.dxf", "--report", "nowhere/a.html").message,
    /nowhere\/a.html: .*No such/,
  );
  assert.match(folder.json(2, "build", "plate.dxf", "--report", ".").message, /Is a directory/);
  assert.match(folder.json(2, "build", "plate.dxf", "--report", "./plate.step").message, /two outputs/);
  assertUntouched(folder);
});

test("the drawing is never overwritten", () => {
  const folder = withOldOutput();
  symlinkSync("plate.dxf", folder.path("link.dxf"));
  for (const name of ["./plate.dxf", "link.dxf"])
    assert.match(folder.json(2, "build", "plate.dxf", "--marked", name).message, /the drawing itself/);
  assert.equal(folder.text("plate.dxf"), dxf(PLATE));
});

test("a replaced file keeps its permissions, and a link to it stays a link", () => {
  const folder = withOldOutput();
  chmodSync(folder.path("plate.step"), 0o600);
  symlinkSync("plate.step", folder.path("link.step"));
  folder.json(0, "build", "plate.dxf", "-o", "link.step");
  assert.ok(lstatSync(folder.path("link.step")).isSymbolicLink());
  assert.equal(statSync(folder.path("plate.step")).mode & 0o777, 0o600);
  assert.match(folder.text("plate.step"), /^ISO-10303-21;/);
});

test("a path that names an open file is written through, and what the file held stays", () => {
  const folder = withOldOutput();
  folder.write("log", "before\n");
  const script = `"$0" build plate.dxf -q -o /dev/stdout >> log; { echo one; "$0" build plate.dxf -q -o /dev/fd/1; echo two; } > captured`;
  folder.tool("bash", ["-ec", script, COMMAND]);
  assert.match(folder.text("log"), /^before\nISO-10303-21;[^]*END-ISO-10303-21;\s*$/);
  assert.match(folder.text("captured"), /^one\nISO-10303-21;[^]*END-ISO-10303-21;\s*two\n$/);
  assert.match(folder.run("build", "plate.dxf", "-q", "-o", "/dev/stdout").stdout, /^ISO-10303-21;/);
});

test("an output that cannot be flushed to the disk does not replace the old one", () => {
  const folder = withOldOutput();
  const { status, stderr } = folder.spawn(COMMAND, ["build", "plate.dxf"], mishap("unflushed", "plate.step", 0));
  assert.equal(status, 2);
  assert.match(stderr, /plate.step: cannot be written: Input\/output error/);
  assertUntouched(folder);
});
