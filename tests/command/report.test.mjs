// The report, used in headless Chromium as its reader would use it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { launch, nextFrame, visit } from "./browser.mjs";
import { PLATE, PLATE_WITH_STRAY_LINE, STAIRS, dxf, text } from "./drawings.mjs";
import { Folder } from "./support.mjs";

/** @typedef {import("playwright-core").Page} Page */

const browser = await launch();

/**
 * @param {string} drawing
 * @param {number} status
 * @param {string[]} flags
 */
function reportOn(drawing, status, ...flags) {
  const folder = new Folder({ "part.dxf": drawing });
  folder.json(status, "build", "part.dxf", "--report", "part.html", ...flags);
  return folder;
}

/**
 * How many pixels of the 3D view are drawn at all, in blue, and in orange.
 * @param {Page} page
 */
async function colours(page) {
  await nextFrame(page);
  return page.evaluate(() => {
    const model = /** @type {HTMLCanvasElement} */ (document.getElementById("model"));
    const copy = /** @type {OffscreenCanvasRenderingContext2D} */ (
      new OffscreenCanvas(model.width, model.height).getContext("2d")
    );
    copy.drawImage(model, 0, 0);
    const { data } = copy.getImageData(0, 0, model.width, model.height);
    const counts = { drawn: 0, blue: 0, orange: 0 };
    for (let i = 0; i < data.length; i += 4) {
      if (data[i + 3] === 0) continue;
      counts.drawn++;
      counts.blue += Number(data[i + 2] > data[i] + 50);
      counts.orange += Number(data[i] > data[i + 2] + 50);
    }
    return counts;
  });
}

/**
 * Moves the pointer to a place given in the drawing's own coordinates.
 * @param {Page} page
 * @param {number[]} place
 */
async function pointAt(page, place) {
  await nextFrame(page);
  const { x, y } = await page.evaluate(([x, y]) => {
    const { scale, shift } = JSON.parse(document.getElementById("data")?.textContent ?? "").viewer.page;
    const toScreen = document.querySelector("svg#drawing g")?.closest("svg")?.getScreenCTM() ?? undefined;
    return new DOMPoint(x * scale + shift[0], shift[1] - y * scale).matrixTransform(toScreen).toJSON();
  }, place);
  await page.mouse.move(x, y);
}

/** @param {Page} page */
async function litPieces(page) {
  return ((await page.getAttribute("#lit-lines", "d")) ?? "").split("M").length - 1;
}

await test("pointing at a hole in the list lights its face", () =>
  visit(browser, reportOn(dxf(PLATE), 0).path("part.html"), async (page) => {
    await page.hover("[aria-label=Holes] >> text=Ø16 through");
    assert.match(await page.innerText("#pointed"), /^Concave cylinder, Ø16/);
  }));

await test("pointing at a line lights its faces, and pointing at a face its lines", () =>
  visit(browser, reportOn(dxf(PLATE), 0).path("part.html"), async (page) => {
    assert.match(await page.innerText("#verdict"), /Matches the drawing · the only solid/);
    assert.match(await page.innerText("#panel"), /60 × 40 × 10 mm[^]*millimetres/);
    const plain = await colours(page);
    assert.ok(plain.drawn > 20_000 && plain.blue === 0, JSON.stringify(plain));

    await pointAt(page, [12, 5]); // the hole's silhouette, hidden in the front view
    assert.match(await page.innerText("#pointed"), /^Concave cylinder, Ø16, 502.65 mm²$/);
    assert.ok((await colours(page)).blue > 1000);
    await pointAt(page, [70, 50]);
    assert.deepEqual([await litPieces(page), (await colours(page)).blue], [0, 0]);

    await page.click("#directions >> text=Front");
    await page.hover("#model");
    assert.equal(await page.innerText("#pointed"), "Plane, 600 mm²");
    const [lit, sheet] = await Promise.all(["#lit-lines", "#sheet"].map((id) => page.locator(id).boundingBox()));
    assert.ok(
      lit && sheet && lit.width > 0.6 * sheet.width && lit.height > 0.4 * sheet.height,
      "it shows in all views",
    );

    await page.click("#model");
    await page.hover("header");
    assert.ok((await litPieces(page)) > 0, "a click keeps it lit");
    await page.keyboard.press("Escape");
    assert.equal(await litPieces(page), 0);
  }));

await test("the solid turns, and each wireframe stage can be shown", () =>
  visit(browser, reportOn(dxf(PLATE), 0).path("part.html"), async (page) => {
    const before = await colours(page);
    await page.hover("#model");
    await page.mouse.down();
    await page.mouse.move(900, 500);
    await page.mouse.up();
    assert.notEqual((await colours(page)).drawn, before.drawn);
    for (const stage of ["pseudo", "hybrid", "final"]) {
      await page.click(`[data-stage=${stage}]`);
      assert.match(await page.innerText("#model-caption"), /\d+ edges/);
      const { drawn } = await colours(page);
      assert.ok(drawn > 500 && drawn < before.drawn / 2, `${stage}: ${drawn}`);
    }
  }));

await test("it steps through the solutions, marks their differences, and downloads the chosen one", () => {
  const folder = reportOn(dxf(STAIRS), 0, "--all");
  return visit(browser, folder.path("part.html"), async (page) => {
    assert.match(await page.innerText("#position"), /^Solid 1 of/);
    const first = await colours(page);
    await page.click("#next");
    assert.match(await page.innerText("#position"), /^Solid 2 of/);
    assert.ok((await colours(page)).orange > first.orange + 2000);
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
    assert.equal(download.suggestedFilename(), "part.2.step");
    assert.equal(readFileSync(await download.path(), "utf8"), folder.text("part.2.step"));
  });
});

await test("departures, and on failure the unexplained lines, are listed and marked", async () => {
  for (const status of [3, 1]) {
    const folder = reportOn(dxf(PLATE_WITH_STRAY_LINE), status, ...(status === 1 ? ["--strict"] : []));
    await visit(browser, folder.path("part.html"), async (page) => {
      assert.match(await page.innerText("#verdict"), status === 1 ? /No solid/ : /Departs from the drawing in 1 place/);
      assert.equal(await page.isVisible("#download"), status === 3);
      const mark = page.locator("#marks path").first();
      const before = await mark.boundingBox();
      await page.click("#panel >> text=LINE BAD");
      const after = await mark.boundingBox();
      assert.ok(before && after && after.height > 1.5 * before.height, "a click zooms to it");
    });
  }
});

await test("a file that cannot be read gets a page that says why", () =>
  visit(browser, reportOn("0\nSECTION\nnonsense\n", 2).path("part.html"), async (page) => {
    assert.match(await page.innerText("#message"), /Line 3/);
  }));

await test("text from the drawing and its name stay text", () => {
  const hostile = "</script><img src=x onerror=alert(1)>{{data}}";
  const name = "<img src=x onerror=alert(2)>.dxf";
  const folder = new Folder({ [name]: dxf([...PLATE, text(70, 60, hostile)]) });
  folder.json(0, "build", name, "--report", "part.html");
  return visit(browser, folder.path("part.html"), async (page) => {
    assert.equal(await page.innerText("#file"), name);
    assert.equal(await page.textContent("#sheet .aside text"), hostile);
    assert.equal(await page.locator("img").count(), 0);
    assert.match(await page.innerText("[aria-label='Set aside']"), /Note \(1\)/);
    await page.click("#show-aside");
    assert.equal(await page.isVisible("#sheet .aside text"), false);
  });
});

await browser.close();

await test("without WebGL the drawing and the download still work", async () => {
  const plain = await launch(["--disable-3d-apis"]);
  await visit(plain, reportOn(dxf(PLATE), 0).path("part.html"), async (page) => {
    assert.match(await page.innerText("#model-note"), /WebGL/);
    await pointAt(page, [12, 5]);
    assert.ok((await litPieces(page)) > 0 && (await page.isVisible("#download")));
  }).finally(() => plain.close());
});
