// Opens pages in headless Chromium. ORTHO_CHROMIUM names the browser, if it is not `chromium` on the PATH.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
const PATIENCE = 60_000; // milliseconds: software rendering on a busy machine

export function launch(flags = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"]) {
  return chromium.launch({ executablePath: process.env.ORTHO_CHROMIUM ?? onPath.find(existsSync), args: flags });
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
  await check(page);
  await page.close();
  assert.deepEqual(faults, []);
}
