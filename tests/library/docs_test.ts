import { assert } from "@std/assert";
import { describe, it } from "@std/testing/bdd";

const ROOT = new URL("../../", import.meta.url);
const PAGES = ["README.md", "mod.ts", "lib/library/evolver.ts"]
  .concat(
    [...Deno.readDirSync(new URL("docs", ROOT))].filter(({ isFile }) => isFile).map(({ name }) => `docs/${name}`),
  );

/** Turns an example into a module that finds the library and fe/ from anywhere, prints nothing, and can fail. */
function moduleOf(example: string) {
  const code = example.replace('"lamella"', `"${new URL("mod.ts", ROOT)}"`)
    .replace(/"fe\/(\w+\.fe)"/g, (_, name) => JSON.stringify(new URL(`fe/${name}`, ROOT).pathname));
  const quietConsole =
    'const console = { log() {}, assert(holds) { if (!holds) throw new Error("An assertion failed."); } };';
  return `data:application/typescript,${encodeURIComponent(`${quietConsole}\n${code}\nexport const finished = true;`)}`;
}

describe("the examples run", () => {
  for (const page of PAGES.filter((name) => /\.(md|ts)$/.test(name))) {
    const text = Deno.readTextFileSync(new URL(page, ROOT)).replace(/^ \* ?/gm, "");
    [...text.matchAll(/^```ts\n([^]*?)^```/gm)].forEach(([, example], index) => {
      it(`in ${page}, number ${index + 1}`, async () => assert((await import(moduleOf(example))).finished));
    });
  }
});
