import { assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { DENO_SYSTEM } from "../../lib/io/system/deno_system.ts";
import { failureOf } from "../support.ts";

function inFolder(test: (folder: string) => void) {
  return () => {
    const folder = Deno.makeTempDirSync();
    try {
      test(folder);
    } finally {
      Deno.removeSync(folder, { recursive: true });
    }
  };
}

describe("the machine's files and programs", { skip: Deno.build.os === "windows" }, () => {
  it(
    "an atomic file replaces the earlier one only when it is closed",
    inFolder((folder) => {
      const path = `${folder}/surface.dmp`;
      Deno.writeTextFileSync(path, "earlier");
      for (const [ending, expected] of [["abandon", "earlier"], ["close", "later"]] as const) {
        const file = DENO_SYSTEM.openOutput(path, "atomic");
        file.write("later");
        file.flush();
        assertEquals(Deno.readTextFileSync(path), "earlier");
        file[ending]();
        assertEquals(Deno.readTextFileSync(path), expected);
        assertEquals([...Deno.readDirSync(folder)].length, 1);
      }
    }),
  );

  it(
    "a failure names the file and the reason",
    inFolder((folder) => {
      const { message } = failureOf(() => DENO_SYSTEM.openOutput(`${folder}/none/surface.dmp`, "atomic"));
      assertStringIncludes(message, "none/surface.dmp: no such file or directory.");
    }),
  );

  it(
    "a file is found by a wildcard, and a folder is not a file",
    inFolder((folder) => {
      Deno.writeTextFileSync(`${folder}/drop.fe`, "");
      assertEquals(DENO_SYSTEM.findFile(`${folder}/d*.f?`), `${folder}/drop.fe`);
      assertEquals(DENO_SYSTEM.findFile(folder), undefined);
    }),
  );

  it(
    "closing a pipe waits for its command, which may stop reading early",
    inFolder((folder) => {
      const pipe = DENO_SYSTEM.openPipe(`head -n 1 > "${folder}/first"; sleep 0.05; echo done >> "${folder}/first"`);
      pipe.write("line\n".repeat(100_000));
      pipe.close();
      assertEquals(Deno.readTextFileSync(`${folder}/first`), "line\ndone\n");
    }),
  );
});
