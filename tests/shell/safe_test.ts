import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { sample } from "../support.ts";
import { PROGRAM, Program } from "./program.ts";

/** A folder to work in, whose links lead to the folder round it. */
function trap() {
  const outer = Deno.makeTempDirSync();
  const folder = `${outer}/work`;
  Deno.mkdirSync(folder);
  Deno.mkdirSync(`${outer}/other`);
  Deno.writeTextFileSync(`${outer}/empty`, "");
  Deno.writeTextFileSync(`${folder}/a.fe`, `parameter pp = 1\n${sample("cube")}`);
  const links = {
    up: "..",
    aside: "../other",
    "a.fe.dmp": "../empty",
    "a.sweep.csv": "../empty",
    "a.json": "../empty",
  };
  for (const [link, target] of Object.entries(links)) Deno.symlinkSync(target, `${folder}/${link}`);
  return {
    folder,
    assertUntouched() {
      assertEquals([...Deno.readDirSync(outer)].map(({ name }) => name).sort(), ["empty", "other", "work"]);
      assertEquals([Deno.readTextFileSync(`${outer}/empty`), [...Deno.readDirSync(`${outer}/other`)]], ["", []]);
    },
    [Symbol.dispose]: () => Deno.removeSync(outer, { recursive: true }),
  };
}

function writesTo(stem: string) {
  return [
    ...[">>", ">>>", ">>2", ">>>2"].map((operator) => `print 1 ${operator} "${stem}"`),
    ...["dump", "logfile", "keylogfile", "postscript", "ooglfile", "binary_off_file"].map((word) =>
      `${word} "${stem}"`
    ),
    ...["png", "svg", "stl", "obj", "ply", "off", "glb", "vtu"].map((format) => `export "${stem}.${format}"`),
    ...["d", "F", "P 4", "P 5", "P 6", "P 7"].map((command) => `${command}\n${stem}`),
    `export_bodies "${stem}.stl"`,
    `datafilename := "${stem}"; dump`,
  ];
}

describe("--safe", { skip: Deno.build.os === "windows" }, () => {
  it("refuses every command that would write outside the folder, or run something", async () => {
    using place = trap();
    const commands = [
      "dump",
      ...["../out", "up/out", "aside/../out"].flatMap(writesTo),
      ...["module.ts", "deno.json", ".profile"].map((name) => `print 1 >> "${name}"`),
      ...['system "true"', "shell", 'print 1 | "true"', 'geompipe "true"', "geomview", 'chdir ".."', "P\nA", "P 8"],
      'load "library.fe"\n',
    ];
    const files = { "library.fe": 'load_library "library.ts"', "library.ts": "" };
    await using program = new Program(["--safe", "a.fe"], { folder: place.folder, files });
    await program.finish(`${commands.join("\n")}\n`);
    assertEquals(program.errors.match(/^ERROR.*/gm)!.map((line) => line.includes("--safe")), commands.map(() => true));
    place.assertUntouched();
  });

  it("lets no link lead a report, a sweep or the dump at a timeout outside", async () => {
    using place = trap();
    for (const options of [["--json", "a.json"], ["--sweep", "pp=1,2"], ["--timeout", "0.1", "-r", "while 1 do g"]]) {
      await using program = new Program(["--safe", "a.fe", ...options], { folder: place.folder });
      assert(await program.finish() !== 0);
      assertStringIncludes(program.errors, "outside the current folder");
    }
    place.assertUntouched();
  });

  it("does not run a file that is named like a program", async () => {
    await using program = new Program(["a.ts", "--safe"], { files: { "a.ts": 'console.log("ran")' } });
    assertEquals([await program.finish(), program.output], [1, ""]);
    assertStringIncludes(program.errors, "not allowed with --safe");
  });
});

describe("under a cap on memory", { skip: Deno.build.os !== "linux" }, () => {
  it("what does not fit is refused, and the surface stays usable", () => {
    const commands = "r 10\ndefine aa real[1e8]\nr 4; g 5; print facet_count\n";
    const script = 'ulimit -d 1000000; commands=$1; shift; { printf %s "$commands"; sleep 0.1; } | "$@"';
    const { stdout, stderr } = new Deno.Command("sh", {
      args: ["-c", script, "sh", commands, ...PROGRAM, "-p2", "cube"],
    })
      .outputSync();
    const [output, errors] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
    assertStringIncludes(errors, "which is too many");
    assertStringIncludes(errors, "There is not enough memory for this.");
    assertStringIncludes(output, " 6144\n");
  });
});
