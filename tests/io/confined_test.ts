import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { LamellaError } from "../../lib/base/errors.ts";
import { confined } from "../../lib/io/system/confined.ts";
import { DENO_SYSTEM } from "../../lib/io/system/deno_system.ts";

describe("a confined system", () => {
  it("writes only below its folder, wherever links lead", () => {
    const outer = Deno.makeTempDirSync();
    const inner = `${outer}/work`;
    for (const name of ["work/below", "work/.git", "work2"]) Deno.mkdirSync(`${outer}/${name}`, { recursive: true });
    Deno.writeTextFileSync(`${outer}/kept`, "kept");
    for (const [link, target] of [["up", ".."], ["file", "../kept"], ["dangling", "../new"]]) {
      Deno.symlinkSync(target, `${inner}/${link}`);
    }
    const system = confined(DENO_SYSTEM, inner);
    try {
      for (
        const name of ["../kept", "../work2/a", "up/kept", "up/../a", "file", "dangling", ".git/config", ".profile"]
      ) {
        assertThrows(() => system.openOutput(`${inner}/${name}`, "overwrite"), LamellaError, undefined, name);
      }
      for (const name of ["a", "below/b", "up/work/c"]) system.openOutput(`${inner}/${name}`, "atomic").close();
      assertEquals([...Deno.readDirSync(outer)].map(({ name }) => name).sort(), ["kept", "work", "work2"]);
      assertEquals([Deno.readTextFileSync(`${outer}/kept`), Deno.readTextFileSync(`${inner}/c`)], ["kept", ""]);
    } finally {
      Deno.removeSync(outer, { recursive: true });
    }
  });

  it("starts no program, loads no library and stays in its folder", () => {
    const system = confined(DENO_SYSTEM);
    for (const call of [system.runProgram, system.openPipe, system.loadLibrary, system.changeDirectory]) {
      assertThrows(() => call("."), LamellaError, "--safe");
    }
  });
});
