// What a user sees at the terminal: summaries, JSON, help, errors and exit statuses.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import {
  PLATE,
  PLATE_VOLUME,
  PLATE_WITH_STRAY_LINE,
  dxf,
  entitiesOf,
  line,
  rectangle,
  text,
  valueOf,
} from "./drawings.mjs";
import { BRACKET, COMMAND, Folder, ROOT, assertNear } from "./support.mjs";

const COMMANDS = ["build", "inspect", "wireframe", "third-view", "batch"];
const withPlate = () => new Folder({ "plate.dxf": dxf(PLATE) });

test("build writes STEP beside the drawing, and sums it up", () => {
  const folder = withPlate();
  const { status, stdout, stderr } = folder.run("build", "plate.dxf");
  assert.deepEqual([status, stderr], [0, ""]);
  assert.match(folder.text("plate.step"), /^ISO-10303-21;/);
  for (const row of [
    /Views +front, .*top.*third angle/,
    /Size +60 x 40 x 10 mm/,
    /Volume +21989.4 mm/,
    /Faces +7: 6 planes, 1 cylinder\n/,
    /Solids +the only one/,
    /Assumed +.*millimetres/,
    /Wrote +plate.step/,
  ])
    assert.match(stdout, row);
  assert.equal(folder.run("build", "-q", "plate.dxf").stdout, "");
});

test("the JSON gives the solid's figures", () => {
  const facts = withPlate().json(0, "build", "plate.dxf", "--output=out.stp");
  assert.deepEqual([facts.command, facts.file, facts.outputs], ["build", "plate.dxf", ["out.stp"]]);
  assert.deepEqual(facts.solutions, { unique: true, count: 1, count_complete: true, list_complete: true, spots: [] });
  assert.deepEqual(facts.solids[0].size, [60, 40, 10]);
  assert.deepEqual(facts.solids[0].faces_by_kind, { plane: 6, cylinder: 1, cone: 0, sphere: 0, torus: 0, swept: 0 });
  assertNear(facts.solids[0].volume, PLATE_VOLUME);
});

test("flags override the units, the scale and the layers", () => {
  const folder = new Folder({ "plate.dxf": dxf([...PLATE, line(40, 30, 52, 70, { 8: "Scribble" })]) });
  const facts = folder.json(0, "build", "plate.dxf", "--units", "in", "--scale", "2:1", "--ignore-layer", "scrib*");
  assertNear(facts.solids[0].volume, PLATE_VOLUME * 12.7 ** 3);
  assert.equal(facts.sheet.units.source, "option");
  assert.ok(facts.sheet.set_aside.some((/** @type {any} */ aside) => aside.entities[0].layer === "Scribble"));
});

test("inspect tells what was read and set aside, and draws it with text kept as text", () => {
  const folder = new Folder({ "plate.dxf": dxf([...PLATE, text(70, 60, '<script>&"\u001b[2J')]) });
  const facts = folder.json(0, "inspect", "plate.dxf", "-o", "plate.svg");
  assertNear(facts.read.length, 140 + 200 + 100 + 40 + 16 * Math.PI);
  assert.deepEqual(
    [facts.read.low, facts.read.high],
    [
      [0, 0],
      [120, 70],
    ],
  );
  assert.equal(facts.sheet.views.length, 3);
  assert.deepEqual(
    facts.sheet.set_aside.map((/** @type {any} */ aside) => aside.role),
    ["note"],
  );
  folder.tool("xmllint", ["--noout", "plate.svg"]);
  assert.match(folder.text("plate.svg"), /&#60;script&#62;&#38;/);
  assert.match(folder.run("inspect", "plate.dxf").stdout, /Set aside +note \(1\): \w/);
});

test("a departure gives status 3, its place and handle, and a red mark", () => {
  const folder = new Folder({ "plate.dxf": dxf(PLATE_WITH_STRAY_LINE) });
  const facts = folder.json(3, "build", "plate.dxf", "--marked", "marked.dxf");
  assertNear(facts.solids[0].volume, PLATE_VOLUME);
  const [departure, ...others] = facts.solids[0].departures;
  assert.deepEqual(others, []);
  assert.deepEqual([departure.kind, departure.view, departure.entities[0].handle], ["unexplained", "top", "BAD"]);
  assertNear(departure.low[0], 40);
  assertNear(departure.high[1], 61);
  assert.match(folder.run("build", "plate.dxf").stdout, /Departures +top view: the line from .* \[LINE BAD\]/);

  const marks = entitiesOf(folder.text("marked.dxf")).filter((groups) => valueOf(groups, 8) === "ORTHO_MARKS");
  assert.deepEqual(
    marks.map((groups) => valueOf(groups, 0)),
    ["LINE", "TEXT"],
  );
  assert.match(folder.text("marked.dxf"), /ORTHO_MARKS\n 70\n0\n 62\n1\n/);
  const { read, sheet } = folder.json(0, "inspect", "marked.dxf");
  assertNear(read.length, facts.read.length + Math.hypot(12, 25));
  assert.match(sheet.set_aside.find((/** @type {any} */ aside) => aside.role === "ignored").reason, /orthosolid made/);
});

test("with --strict it gives status 1, names the line, and writes only the marks", () => {
  const folder = new Folder({ "plate.dxf": dxf(PLATE_WITH_STRAY_LINE), "plate.step": "old" });
  const facts = folder.json(1, "build", "plate.dxf", "--strict", "--marked", "marked.dxf");
  assert.match(facts.message, /top view: the line from \(\d+, \d+\) to \(\d+, \d+\).*LINE BAD/);
  assert.equal(facts.unexplained[0].entities[0].handle, "BAD");
  assert.deepEqual([facts.outputs, folder.text("plate.step")], [["marked.dxf"], "old"]);
});

test("a drawing without views gives status 1 and says what would help", () => {
  const folder = new Folder({ "one.dxf": dxf(rectangle(0, 0, 30, 20)) });
  assert.match(folder.json(1, "build", "one.dxf").message, /--thickness/);
  assertNear(folder.json(0, "build", "one.dxf", "--thickness", "2").solids[0].volume, 1200);
});

test("a file that cannot be read gives status 2, with the file, the line and the cause", () => {
  const folder = new Folder({ "bad.dxf": dxf(PLATE).replace("\n11\n", "\neleven\n") });
  assert.match(folder.run("build", "bad.dxf").stderr, /^orthosolid: bad.dxf: line \d+: .*eleven/);
  assert.match(folder.json(2, "build", "none.dxf").message, /No such file/);
  assert.match(folder.json(2, "inspect", ".").message, /directory/);
  assert.deepEqual(folder.list(), ["bad.dxf"]);
});

test("each limit gives status 4 and names its flag", () => {
  const folder = new Folder();
  const limits = {
    "--time-limit": "1e-9",
    "--memory-limit": "0.05",
    "--max-file-size": "0.001",
    "--max-entities": "3",
  };
  for (const [flag, value] of Object.entries(limits))
    assert.ok(folder.json(4, "build", BRACKET, "-o", "out.step", flag, value).message.includes(flag), flag);
  assert.match(folder.json(4, "inspect", BRACKET, "--max-file-size", "0.001").message, /limit of 0.001 MB/);
  assert.deepEqual(folder.list(), []);
});

test("bad usage gives status 2 and says what is wrong", () => {
  const folder = withPlate();
  /** @type {[string[], RegExp][]} */
  const cases = [
    [["plate.dxf"], /orthosolid build plate.dxf/],
    [["make"], /no command 'make'/],
    [["build"], /name a drawing/],
    [["build", "plate.dxf", "plate.step"], /one path too many/],
    [["build", "plate.dxf", "--stric"], /no flag '--stric'/],
    [["build", "plate.dxf", "--angle", "second"], /first or third/],
    [["build", "plate.dxf", "--chord", "-1"], /above zero/],
    [["build", "plate.dxf", "--scale", "1:0"], /ratio/],
    [["build", "plate.dxf", "--max-solutions", "1.5"], /whole number/],
    [["build", "plate.dxf", "--report"], /needs a value/],
    [["build", "plate.dxf", "-o", "plate.igs"], /no format 'igs'/],
    [["build", "plate.dxf", "--solution", "2"], /no solid 2/],
    [["inspect", "plate.dxf", "--all"], /inspect does not take --all/],
    [["inspect", "plate.dxf", "-o", "plate.pdf"], /writes .svg/],
    [["batch", "."], /-o/],
    [["batch", ".", "-o", "out", "--shard", "0/2"], /I from 1 to N/],
  ];
  for (const [words, message] of cases) assert.match(folder.json(2, ...words).message, message);
  assert.equal(folder.run().status, 2);
  assert.deepEqual(folder.list(), ["plate.dxf"]);
});

test("a drawing may come through a pipe, and a solid leave through one", () => {
  const script = 'cat plate.dxf | "$0" build /dev/stdin -q -o /dev/stdout --format obj | cat';
  assert.match(
    withPlate().tool("bash", ["-o", "pipefail", "-c", script, COMMAND]),
    /^# orthosolid[^]*\nf \d+ \d+ \d+\n$/,
  );
});

test("the man page and the manual cover every flag in the help", () => {
  const folder = new Folder();
  assert.match(folder.run("--version").stdout, /^orthosolid \d+\.\d+\.\d+\n$/);
  const page = readFileSync(join(ROOT, "packaging/orthosolid.1"), "utf8").replaceAll("\\-", "-");
  const manual = ["command", "batch"].map((name) => readFileSync(join(ROOT, `docs/${name}.md`), "utf8")).join();
  for (const command of COMMANDS) {
    assert.ok(folder.run("--help").stdout.includes(command));
    const flags = [...(folder.tool(COMMAND, [command, "--help"]).match(/--[a-z-]+/g) ?? [])];
    assert.ok(flags.includes("--json"));
    for (const flag of flags) assert.ok(page.includes(flag) && manual.includes(flag), flag);
  }
});

test("bash completes commands, flags, values and drawings", () => {
  const folder = new Folder({ "plate.dxf": "", "plate.txt": "" });
  const script = 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _orthosolid "$1"; echo "${COMPREPLY[*]}"';
  /** @param {string[]} words */
  const complete = (...words) =>
    folder.tool("bash", ["-c", script, join(ROOT, "packaging/completion.bash"), COMMAND, ...words]).trim();
  assert.equal(complete("b"), "build batch");
  assert.equal(complete("build", "--rep"), "--report");
  assert.equal(complete("wireframe", "--stage", "p"), "pseudo");
  assert.equal(complete("build", "--strict", "pl"), "plate.dxf");
  assert.equal(complete("build", "--chord", ""), "");
});
