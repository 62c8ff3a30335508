// Runs the command, and other programs, in scratch folders.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const BUILD = resolve(process.env.ORTHO_BUILD ?? join(ROOT, "build"));
export const COMMAND = join(BUILD, "orthosolid");
export const BRACKET = join(ROOT, "examples/bracket.dxf");

/** Drawings of our own models, with the volume that OpenCASCADE measures on each model. */
export const PARTS = [
  { name: "bracket", path: BRACKET, volume: 82494.23 },
  ...Object.entries({
    "tee-unequal": 55533.97,
    "hollow-box": 62400.0,
    "filleted-shaft": 51426.88,
    "ball-stud": 42858.96,
    "countersunk-plate": 53176.55,
    "rope-pulley": 84162.68,
    "ridge-fillet": 53256.49,
    "slanted-spot": 34889.35,
  }).map(([name, volume]) => ({ name, path: join(ROOT, `tests/drawings/${name}.dxf`), volume })),
];

const scratch = mkdtempSync(join(tmpdir(), "orthosolid-test-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export class Folder {
  /** @param {Record<string, string | Buffer>} files */
  constructor(files = {}) {
    this.root = mkdtempSync(join(scratch, "case-"));
    for (const [name, content] of Object.entries(files)) this.write(name, content);
  }

  /** @param {string} name */
  path(name) {
    return join(this.root, name);
  }

  /**
   * @param {string} name
   * @param {string | Buffer} content
   */
  write(name, content) {
    writeFileSync(this.path(name), content);
  }

  /** @param {string} name */
  bytes(name) {
    return readFileSync(this.path(name));
  }

  /** @param {string} name */
  text(name) {
    return this.bytes(name).toString();
  }

  list(below = ".") {
    return readdirSync(this.path(below)).sort();
  }

  /**
   * @param {string} program
   * @param {string[]} words
   * @param {Record<string, string>} environment
   */
  spawn(program, words, environment = {}) {
    const env = { ...process.env, ...environment };
    const ended = spawnSync(program, words, { cwd: this.root, env, encoding: "utf8", maxBuffer: 1 << 28 });
    assert.ifError(ended.error);
    assert.doesNotMatch(ended.stderr, /Sanitizer|runtime error/);
    return ended;
  }

  /**
   * The output of a program that must succeed.
   * @type {(...all: Parameters<Folder["spawn"]>) => string}
   */
  tool(program, words, environment) {
    const { status, stdout, stderr } = this.spawn(program, words, environment);
    assert.equal(status, 0, `${program} ${words.join(" ")}\n${stdout}${stderr}`);
    return stdout;
  }

  /** @param {string[]} words */
  run(...words) {
    return this.spawn(COMMAND, words);
  }

  /**
   * Runs the command with --json, and checks its status.
   * @param {number} expected
   * @param {string[]} words
   * @returns {any}
   */
  json(expected, ...words) {
    const { status, stdout, stderr } = this.run(...words, "--json");
    assert.equal(status, expected, stderr);
    const facts = JSON.parse(stdout);
    assert.equal(facts.status, expected);
    return facts;
  }
}

/**
 * @param {number} found
 * @param {number} expected
 */
export function assertNear(found, expected, share = 1e-6) {
  assert.ok(Math.abs(found - expected) <= share * Math.abs(expected), `${found} is not within ${share} of ${expected}`);
}

/**
 * The environment in which tests/support/mishap.c strikes a process, at a byte of its writing rather than at a time.
 * @param {"full" | "interrupt" | "kill" | "unflushed"} kind
 * @param {string} file a part of the path of the files that count
 * @param {number} bytes
 */
export function mishap(kind, file, bytes) {
  return {
    LD_PRELOAD: join(BUILD, "tests/libmishap.so"),
    ASAN_OPTIONS: "verify_asan_link_order=0",
    MISHAP: kind,
    MISHAP_IN: file,
    MISHAP_AFTER: String(bytes),
  };
}
