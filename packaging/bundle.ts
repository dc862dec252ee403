/** Gathers the program, the library, their workers and their files into one folder that needs nothing but Deno. */
import { basename, dirname, fromFileUrl, join, relative, resolve } from "@std/path";
import { copyTree, filesUnder, makeEmptyFolder, runDeno, withTemporaryFolder } from "./tools.ts";

export const ROOT: string = dirname(dirname(fromFileUrl(import.meta.url)));

const SOURCES = ["cli.ts", "mod.ts", "lib", "gpu"];
const SETTINGS = ["deno.json", "deno.lock"];
/** How the source names a worker or a file of its own. */
const OWN_URL = /new URL\(\s*"(\.[^"]*)",\s*import\.meta\.url,?\s*\)/g;

/** What a bundle holds, by name within its folder. */
export interface Bundle {
  /** The modules that nothing imports: `cli.js`, `mod.js` and the workers. */
  readonly entries: readonly string[];
  /** Files and folders that are read at run time. */
  readonly assets: readonly string[];
}

/**
 * Bundling puts every module in one folder, so a path relative to a source file would lead nowhere. This makes each
 * relative to that folder, in a copy of the source, and returns where they led.
 */
function redirectOwnUrls(copy: string): string[] {
  const targets = new Set<string>();
  for (const file of filesUnder(copy).filter((path) => path.endsWith(".ts"))) {
    const source = Deno.readTextFileSync(file).replace(OWN_URL, (_, path: string) => {
      const target = relative(copy, resolve(dirname(file), path)).replaceAll("\\", "/");
      targets.add(target);
      const bundled = target.endsWith(".ts") ? bundledName(target) : target + (path.endsWith("/") ? "/" : "");
      return `new URL("./${bundled}", import.meta.url)`;
    });
    Deno.writeTextFileSync(file, source);
  }
  return [...targets];
}

function bundledName(source: string): string {
  return `${basename(source, ".ts")}.js`;
}

/** Replaces `folder` with a new bundle. What the source imports only when it is needed stays in files of its own. */
export function writeBundle(folder: string): Bundle {
  return withTemporaryFolder((copy) => {
    for (const name of [...SOURCES, ...SETTINGS]) copyTree(join(ROOT, name), join(copy, name));
    const targets = redirectOwnUrls(copy);
    const modules = ["cli.ts", ...targets.filter((target) => target.endsWith(".ts"))];
    const assets = targets.filter((target) => !target.endsWith(".ts"));
    for (const module of modules.filter((path) => path.includes("/"))) {
      Deno.writeTextFileSync(join(copy, basename(module)), `export * from "./${module}";\n`, { createNew: true });
    }
    makeEmptyFolder(folder);
    const options = ["--quiet", "--code-splitting", "--minify", "--outdir", resolve(folder)];
    runDeno(["bundle", ...options, ...modules.map((module) => basename(module))], copy);
    for (const name of [...assets, "LICENSE"]) copyTree(join(ROOT, name), join(folder, name));
    return { entries: modules.map(bundledName), assets };
  });
}
