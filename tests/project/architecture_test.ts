import { assertEquals } from "@std/assert";
import { dirname, fromFileUrl, join, relative } from "@std/path";
import { describe, it } from "@std/testing/bdd";
import { filesUnder } from "../../packaging/tools.ts";

const ROOT = fromFileUrl(new URL("../..", import.meta.url));
const FOLDERS = "base syntax formula linalg mesh compute model methods topology solve io commands viewer";
const LAYERS = [
  ...FOLDERS.split(" ").map((name) => `lib/${name}/`),
  "gpu/",
  "lib/library/",
  "lib/shell/",
  "mod.ts",
  "cli.ts",
];

const fromRoot = (path) => relative(ROOT, path).replaceAll("\\", "/");
const sourcesUnder = (folder) => filesUnder(join(ROOT, folder)).filter((path) => /\.[tj]s$/.test(path)).map(fromRoot);

function importsOf(file) {
  const specifiers = Deno.readTextFileSync(join(ROOT, file)).matchAll(/(?:\bfrom |\bimport ?\(?)"(\.[^"]+\.[tj]s)"/g);
  return [...specifiers].map(([, path]) => fromRoot(join(ROOT, dirname(file), path)));
}

const files = [...sourcesUnder("lib"), ...sourcesUnder("gpu"), "mod.ts", "cli.ts"];
const imports = new Map(files.map((file) => [file, importsOf(file)]));
const layerOf = (file) => LAYERS.findIndex((prefix) => file.startsWith(prefix));

describe("the source", () => {
  it("has every file in a layer", () => {
    assertEquals(files.filter((file) => layerOf(file) < 0), []);
  });

  it("imports only from its own layer and those below", () => {
    const upward = files.flatMap((file) =>
      imports.get(file).filter((target) => layerOf(target) > layerOf(file)).map((target) => `${file} -> ${target}`)
    );
    assertEquals(upward, []);
  });

  it("has no import cycle", () => {
    const cycles = [];
    const finished = new Set();
    const visit = (file, path) => {
      if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(" -> "));
      else if (!finished.has(file)) {
        for (const target of imports.get(file) ?? []) visit(target, [...path, file]);
        finished.add(file);
      }
    };
    for (const file of files) visit(file, []);
    assertEquals(cycles, []);
  });
});
