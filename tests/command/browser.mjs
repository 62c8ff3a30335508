// Opens pages in headless Chromium. ORTHO_CHROMIUM names the browser, if it is not `chromium` on the PATH.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
const PATIENCE = 300_000; // milliseconds: only so that a wait in vain ends with a message

export function launch(flags = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"]) {
  return chromium.launch({
    executablePath: process.env.ORTHO_CHROMIUM ?? onPath.find(existsSync),
    args: flags,
    timeout: PATIENCE,
  });
}

/**
 * Waits until the page has fitted its panes and drawn what was asked of it: one whole frame, however long that takes.
 * @param {import("playwright-core").Page} page
 */
export function nextFrame(page) {
  return page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))));
}

/**
 * Runs `check` on a page, and fails if the page throws, or asks for anything but local files.
 * @param {import("playwright-core").Browser} browser
 * @param {string} path
 * @param {(page: import("playwright-core").Page) => Promise<void>} check
 */
export async function visit(browser, path, check) {
  const page = await browser.newPage({ viewport: { width: 1400, height: 800 }, offline: true });
  page.setDefaultTimeout(PATIENCE);
  /** @type {string[]} */
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
  page.on("request", (request) => /^(file|data|blob):/.test(request.url()) || faults.push(request.url()));
  await page.goto(pathToFileURL(path).href);
  await nextFrame(page);
  await check(page);
  await page.close();
  assert.deepEqual(faults, []);
}
