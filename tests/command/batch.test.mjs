// Folders of drawings: failures kept apart, resuming, shards, the table and the index.
import assert from "node:assert/strict";
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import test from "node:test";
import { launch, visit } from "./browser.mjs";
import { PLATE, PLATE_WITH_STRAY_LINE, dxf, rectangle } from "./drawings.mjs";
import { BRACKET, COMMAND, Folder, mishap } from "./support.mjs";

const JOURNAL = "out/.orthosolid/1-of-1.jsonl";

/** @param {Record<string, string | Buffer>} drawings */
function archiveOf(drawings) {
  const folder = new Folder();
  mkdirSync(folder.path("in/deep/er"), { recursive: true });
  for (const [name, content] of Object.entries(drawings)) folder.write(`in/${name}`, content);
  return folder;
}

/** @param {number} count */
function plates(count) {
  return archiveOf(Object.fromEntries(Array.from({ length: count }, (_, i) => [`plate-${i}.dxf`, dxf(PLATE)])));
}

/**
 * The result of each drawing in summary.csv.
 * @param {Folder} folder
 */
function results(folder) {
  const rows = [...folder.text("out/summary.csv").matchAll(/^"((?:[^"]|"")*)",(\w+),/gm)];
  return Object.fromEntries(rows.map(([, drawing, result]) => [drawing.replaceAll('""', '"'), result]));
}

/** @type {(folder: Folder, status: number, ...flags: string[]) => any} */
const batch = (folder, status, ...flags) => folder.json(status, "batch", "in", "-o", "out", ...flags);

test("every drawing gets its own result, in the table and in the index", async () => {
  const folder = archiveOf({
    "a.dxf": dxf(PLATE),
    "a.DXF": readFileSync(BRACKET),
    "deep/er/stray.dxf": dxf(PLATE_WITH_STRAY_LINE),
    "deep/one view.dxf": dxf(rectangle(0, 0, 9, 5)),
    '=1+"#<b>.dxf': dxf(PLATE),
    "broken.dxf": "not a drawing",
    "notes.txt": "",
  });
  const facts = batch(folder, 1, "-j", "3", "--reports");
  assert.deepEqual(facts.results, { ok: 3, no_solid: 1, bad_input: 1, departs: 1, limit: 0, crashed: 0 });
  assert.deepEqual(results(folder), {
    "'=1+\"#<b>.dxf": "ok",
    "a.DXF": "ok",
    "a.dxf": "ok",
    "broken.dxf": "bad_input",
    "deep/er/stray.dxf": "departs",
    "deep/one view.dxf": "no_solid",
  });
  assert.match(folder.text("out/summary.csv"), /"a.dxf",ok,"a.step",60,40,10,21989.38\d*,7,1,true,0,/);
  assert.notEqual(folder.text("out/a.step"), folder.text("out/a.DXF.step"));
  assert.deepEqual(folder.list("out/deep/er"), ["stray.report.html", "stray.step", "stray.thumb.png"]);

  const browser = await launch();
  await visit(browser, folder.path("out/index.html"), async (page) => {
    assert.equal(await page.locator("article").count(), 6);
    assert.ok((await page.locator("h3").allInnerTexts()).includes('=1+"#<b>.dxf'));
    assert.equal(await page.locator("img").count(), 5);
    for (const image of await page.locator("img").all()) {
      await image.scrollIntoViewIfNeeded();
      await page.waitForFunction(
        (element) => /** @type {HTMLImageElement} */ (element).complete,
        await image.elementHandle(),
      );
      await image.evaluate((element) => /** @type {HTMLImageElement} */ (element).decode());
    }
    await page.click("article.departs >> text=report");
    await page.waitForURL(/stray\.report\.html$/); // the report's script fills it in before it counts as loaded
    assert.equal(await page.innerText("#file"), "stray.dxf");
  }).finally(() => browser.close());
});

test("a second run does only what has changed", () => {
  const folder = plates(4);
  assert.equal(batch(folder, 0).converted, 4);
  assert.equal(batch(folder, 0).converted, 0);
  folder.write("in/plate-1.dxf", readFileSync(BRACKET));
  rmSync(folder.path("out/plate-2.step"));
  assert.equal(batch(folder, 0).converted, 2);
  assert.equal(batch(folder, 0, "--time-limit", "99").converted, 0);
  assert.equal(batch(folder, 0, "--redo").converted, 4);
  assert.equal(batch(folder, 0, "--units", "in").converted, 4);
  assert.equal(batch(folder, 0).converted, 4);
});

test("a limit stops one drawing only, which is tried again once the limit is raised", () => {
  const folder = archiveOf({ "small.dxf": dxf(PLATE), "large.dxf": readFileSync(BRACKET) });
  batch(folder, 1, "--max-file-size", "0.01");
  assert.deepEqual(results(folder), { "large.dxf": "limit", "small.dxf": "ok" });
  assert.equal(batch(folder, 1, "--max-file-size", "0.01").converted, 0);
  assert.equal(batch(folder, 0).converted, 1);
  for (const limit of ["--time-limit=1e-9", "--memory-limit=0.01"])
    assert.equal(batch(folder, 1, "--redo", limit).results.limit, 2);
});

test("a worker that dies while writing touches no other, and leaves nothing behind once it is redone", () => {
  const folder = archiveOf({ "a.dxf": dxf(PLATE), "b.dxf": readFileSync(BRACKET), "c.dxf": dxf(PLATE) });
  assert.equal(folder.spawn(COMMAND, ["batch", "in", "-o", "out"], mishap("kill", "b.step", 1000)).status, 1);
  assert.deepEqual(results(folder), { "a.dxf": "ok", "b.dxf": "crashed", "c.dxf": "ok" });
  assert.equal(existsSync(folder.path("out/b.step")), false);
  assert.equal(batch(folder, 0).converted, 1);
  assert.deepEqual(
    folder.list("out").filter((name) => name.startsWith(".")),
    [".orthosolid"],
  );
});

test("after a kill it resumes with nothing lost or half written", () => {
  const COUNT = 12;
  const folder = plates(COUNT);
  // The kill cuts a line of the journal short. The workers share the batch's pipes, so their end is waited for too.
  const killed = folder.spawn(COMMAND, ["batch", "in", "-o", "out", "-j", "3"], mishap("kill", JOURNAL, 1200));
  const done = folder.text(JOURNAL).split("}").length - 1;
  assert.ok(killed.signal === "SIGKILL" && done > 0 && done < COUNT, `${killed.signal} after ${done}`);
  assert.equal(batch(folder, 0).converted, COUNT - done);
  assert.deepEqual(Object.values(results(folder)), Array(COUNT).fill("ok"));
  assert.equal(folder.list("out").length, 2 * COUNT + 3);
  for (let i = 0; i < COUNT; i++) assert.match(folder.text(`out/plate-${i}.step`), /END-ISO-10303-21;\s*$/);
});

test("shards under GNU parallel do each drawing once, and leave one table", () => {
  const folder = plates(20);
  const words = [
    "--will-cite",
    "--quote",
    COMMAND,
    "batch",
    "in",
    "-o",
    "out",
    "--json",
    "--shard",
    "{}/3",
    ":::",
    "1",
    "2",
    "3",
  ];
  const printed = folder.tool("parallel", words, { HOME: folder.root });
  const shares = printed
    .split(/(?<=^\})\n/m)
    .filter(Boolean)
    .map((object) => JSON.parse(object).converted);
  assert.ok(shares.length === 3 && shares.every((share) => share > 0), shares.join());
  assert.equal(shares[0] + shares[1] + shares[2], 20);
  assert.deepEqual(Object.values(results(folder)), Array(20).fill("ok"));
  assert.equal(batch(folder, 0).converted, 0);
});

test("a large archive's index goes on over pages, and odd names and dead links get their rows", () => {
  const folder = archiveOf(Object.fromEntries(Array.from({ length: 1000 }, (_, i) => [`empty-${i}.dxf`, ""])));
  writeFileSync(Buffer.from(folder.path("in/caf\xE9\n.dxf"), "latin1"), dxf(PLATE));
  symlinkSync("nowhere", folder.path("in/dead.dxf"));
  batch(folder, 1);
  assert.deepEqual([results(folder)["caf\uFFFD .dxf"], results(folder)["dead.dxf"]], ["ok", "bad_input"]);
  assert.match(folder.text("out/index.html"), /href="index-2.html#ok"/);
  assert.equal(folder.text("out/index-2.html").split("<article").length - 1, 2);
  assert.match(folder.text("out/index-2.html"), /href=".\/caf%E9%0A.step"/);
});

test("the progress bar shows on a terminal only", () => {
  const folder = plates(3);
  assert.equal(folder.run("batch", "in", "-o", "out").stderr, "");
  const shown = folder.tool("script", ["-qec", '"$ORTHOSOLID" batch in -o out --redo', "/dev/null"], {
    ORTHOSOLID: COMMAND,
    SHELL: "/bin/sh",
  });
  assert.match(shown, /\[#+\] 3 of 3, 0 failed[^]*Match the drawing +3/);
});

test("a folder that is missing or has no drawings gives status 2", () => {
  assert.match(batch(new Folder(), 2).message, /in: cannot be read as a folder/);
  assert.match(batch(archiveOf({}), 2).message, /no .pdf, .dxf or .dwg file/);
});

test("an emptied output is done again, and a journal that cannot be flushed stops the batch", () => {
  const folder = plates(3);
  batch(folder, 0);
  folder.write("out/plate-0.step", "");
  folder.write("out/plate-1.thumb.png", "");
  assert.equal(batch(folder, 0).converted, 2);
  assert.match(folder.text("out/plate-0.step"), /END-ISO-10303-21;/);
  assert.equal(
    folder.spawn(COMMAND, ["batch", "in", "-o", "out", "--redo"], mishap("unflushed", JOURNAL, 0)).status,
    2,
  );
});

test("drawings of one name in several formats get outputs of their own", () => {
  const folder = archiveOf({ "a.PDF": dxf(PLATE), "a.dxf": readFileSync(BRACKET), "a.dwg": dxf(PLATE) });
  assert.equal(batch(folder, 0).converted, 3);
  assert.deepEqual(
    folder.list("out").filter((name) => name.endsWith(".step")),
    ["a.PDF.step", "a.dwg.step", "a.step"],
  );
  rmSync(folder.path("in/a.dxf"));
  assert.equal(batch(folder, 0).converted, 1);
  assert.match(folder.text("out/summary.csv"), /"a.dwg",ok,"a.step",60,40,10/);
});

/** FNV-1a with the closing zero, as the first format has it. @param {string} text */
function hashOf(text) {
  let hash = 0xcbf29ce484222325n;
  for (const byte of Buffer.from(`${text}\0`)) hash = BigInt.asIntN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return hash;
}

test("a journal of the first format, which had no number, is taken over; a later one is refused", () => {
  const folder = plates(2);
  utimesSync(folder.path("in/plate-0.dxf"), 1e9, 1e9);
  mkdirSync(folder.path("out/.orthosolid"), { recursive: true });
  folder.write("out/plate-0.step", "kept");
  const release = folder.run("--version").stdout.trim().split(" ")[1];
  const stamp = hashOf(`${dxf(PLATE).length} 1000000000.0`);
  const settings = hashOf(`${release} step 0 0x0p+0 0 0 0x0p+0 0x0p+0 0x0p+0 0x0p+0`);
  folder.write(
    JOURNAL,
    `\n{"id":${hashOf("plate-0.dxf")},"stamp":${stamp},"settings":${settings},"limits":0,"time":1.0,"fate":0,` +
      `"size":[1.0,2.0,3.0],"volume":6.0,"solutions":1.0,"seconds":0.5,"complete":true,"faces":6,"departures":0,` +
      `"assumptions":0,"thumbnail":false,"report":false,"message":""}`,
  );
  assert.equal(batch(folder, 0).converted, 1);
  assert.equal(folder.text("out/plate-0.step"), "kept");
  assert.match(folder.text("out/summary.csv"), /"plate-0.dxf",ok,"plate-0.step",1,2,3,6,/);
  assert.match(folder.text(JOURNAL), /"version":2\}$/);
  assert.equal(batch(folder, 0).converted, 0);
  folder.write("out/.orthosolid/2-of-2.jsonl", '\n{"version":3}');
  assert.match(batch(folder, 2).message, /format 3, from a later release/);
});
