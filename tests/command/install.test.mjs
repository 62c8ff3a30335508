// What is installed, and what the .deb holds, works away from the checkout.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { BRACKET, BUILD, Folder, ROOT } from "./support.mjs";

const folder = new Folder({ "bracket.dxf": readFileSync(BRACKET) });
const prefix = folder.path("prefix");
folder.tool("cmake", ["--install", BUILD, "--prefix", prefix]);
const lib = join(prefix, "lib");

/** @param {string} program */
function assertExampleWorks(program) {
  const output = folder.tool(folder.path(program), ["bracket.dxf", `${program}.step`], { LD_LIBRARY_PATH: lib });
  assert.match(output, /^18 faces, 82494.2 mm\^3\n[^]*hole of diameter 20\n/);
  assert.match(folder.text(`${program}.step`), /^ISO-10303-21;/);
}

test("the example compiles with pkg-config, and the header as C99 and C++", () => {
  const flags = folder
    .tool("pkg-config", ["--cflags", "--libs", "orthosolid"], { PKG_CONFIG_PATH: join(lib, "pkgconfig") })
    .trim()
    .split(" ");
  const source = join(ROOT, "examples/faces.c");
  folder.tool("cc", ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", source, ...flags, "-o", "faces"]);
  assertExampleWorks("faces");
  folder.tool("c++", ["-x", "c++", "-pedantic", "-Wall", "-Wextra", "-Werror", source, ...flags, "-o", "faces++"]);
  assertExampleWorks("faces++");
});

test("the example builds with the CMake package", () => {
  folder.tool("cmake", ["-S", join(ROOT, "examples"), "-B", "made", `-DCMAKE_PREFIX_PATH=${prefix}`]);
  folder.tool("cmake", ["--build", "made"]);
  assertExampleWorks("made/faces");
});

test("the library exports the header's functions and nothing else", () => {
  const symbols = folder.tool("nm", ["-D", "--defined-only", "--format=just-symbols", join(lib, "liborthosolid.so")]);
  const declared = readFileSync(join(prefix, "include/orthosolid.h"), "utf8").match(/\bortho_\w+(?=\()/g);
  assert.deepEqual(symbols.trim().split("\n").sort(), declared?.sort());
});

test("the .deb declares its needs, and its command converts a drawing", () => {
  folder.tool("cpack", ["--config", join(BUILD, "CPackConfig.cmake"), "-B", "packed"]);
  const deb = `packed/${folder.list("packed").find((name) => name.endsWith(".deb"))}`;
  assert.match(folder.tool("dpkg-deb", ["--field", deb, "Depends"]), /libgeos[^]*libjansson/);
  folder.tool("dpkg-deb", ["--extract", deb, "root"]);
  for (const file of [
    "share/man/man1/orthosolid.1",
    "share/bash-completion/completions/orthosolid",
    "share/doc/orthosolid/copyright",
    "include/orthosolid.h",
  ])
    assert.ok(existsSync(folder.path(`root/usr/${file}`)), file);
  folder.tool(folder.path("root/usr/bin/orthosolid"), [
    "build",
    "bracket.dxf",
    "-o",
    "bracket.stl",
    "--report",
    "bracket.html",
  ]);
  assert.ok(folder.bytes("bracket.stl").length > 1000 && folder.text("bracket.html").includes("WebGLRenderer"));
});
