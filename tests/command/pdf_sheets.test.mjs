// Whole PDF sheets: the example, the same after other programs have rewritten it, and files of several pages.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { PENS, Plot, pdfOf } from "./pdf.mjs";
import { EXAMPLE, EXAMPLE_VOLUME, drawForm, examplePage } from "./pdf_example.mjs";
import { Folder, assertNear } from "./support.mjs";

test("the example is what its generator writes", () => {
  assert.ok(readFileSync(EXAMPLE).equals(pdfOf([examplePage()])));
});

/** @type {Record<string, [string, ...string[]]>} */
const REWRITERS = {
  copied: ["cp", EXAMPLE, "sheet.pdf"],
  linearised: ["qpdf", "--linearize", "--object-streams=generate", EXAMPLE, "sheet.pdf"],
  encrypted: ["qpdf", "--object-streams=generate", "--encrypt", "", "owner", "256", "--", EXAMPLE, "sheet.pdf"],
  "printed by Ghostscript": ["gs", "-q", "-sDEVICE=pdfwrite", "-o", "sheet.pdf", EXAMPLE],
  "printed by Cairo": ["pdftocairo", "-pdf", EXAMPLE, "sheet.pdf"],
  shrunk: ["pdftocairo", "-pdf", "-paperw", "595", "-paperh", "420", EXAMPLE, "sheet.pdf"],
};

for (const [how, [program, ...words]] of Object.entries(REWRITERS))
  test(`the example gives its solid when ${how}`, () => {
    const folder = new Folder();
    folder.tool(program, words);
    assertNear(folder.json(0, "build", "sheet.pdf").solids[0].volume, EXAMPLE_VOLUME, 1e-3);
  });

test("a password is asked for in one line, and qpdf prints nothing", () => {
  const folder = new Folder();
  folder.tool("qpdf", ["--encrypt", "secret", "owner", "256", "--", EXAMPLE, "sheet.pdf"]);
  const { status, stderr } = folder.run("inspect", "sheet.pdf");
  assert.equal(status, 2);
  assert.match(stderr, /^[^\n]*needs a password[^\n]*\n$/);
});

/** @param {(plot: Plot) => void} draw */
function pageWith(draw) {
  const plot = new Plot();
  drawForm(plot);
  plot.pen(PENS.outline);
  draw(plot);
  return plot;
}

const OTHER_PAGES = {
  cover: pageWith((plot) => plot.text([80, 120], "BEARING BLOCK", 10)),
  "parts list": pageWith((plot) => {
    for (let row = 0; row < 6; row++) {
      plot.rectangle([40, 100 + 14 * row], [120, 108 + 14 * row]);
      plot.text([42, 102 + 14 * row], `${row + 1} SCREW M5 X 20`);
    }
  }),
  "pictorial view": pageWith((plot) => {
    plot.line([100, 80], [160, 115], [160, 155], [100, 120], [100, 80], [65, 100], [65, 140], [100, 120]);
    plot.line([65, 140], [125, 175], [160, 155]);
  }),
  "flat pattern": pageWith((plot) => {
    plot.rectangle([50, 110], [170, 170]);
    plot.rectangle([50, 80], [170, 82]);
    plot.text([90, 70], "Flat pattern");
    plot.pen(PENS.thin);
    plot.dimension("x", [50, 170], [170, 170], 180, "60");
  }),
};

for (const [name, other] of Object.entries(OTHER_PAGES))
  test(`the first page with views is chosen over a ${name}`, () => {
    const folder = new Folder({ "set.pdf": pdfOf([other, examplePage(), examplePage()]) });
    const { read } = folder.json(0, "inspect", "set.pdf");
    assert.deepEqual([read.page, read.pages], [2, 3]);
    assert.equal(folder.json(0, "inspect", "set.pdf", "--page", "3").read.page, 3);
  });
