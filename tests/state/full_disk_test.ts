/** A limit on the size of files stands for a full disk if its signal is ignored, and otherwise kills in mid-write. */
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { PROGRAM } from "../shell/program.ts";
import { hasProgram, open, sample } from "../support.ts";

const FORMATS = ["stl", "obj", "ply", "off", "glb", "vtu", "png", "svg"];
const WRITES = [
  ["kept.dmp", 'dump "kept.dmp"'],
  ["kept.ps", 'ps_colorflag on; ps_gridflag on; ps_labelflag off; postscript "kept"'],
  ["kept_1.obj", 'export_bodies "kept.obj"'],
  ...FORMATS.map((format) => [`kept.${format}`, `export "kept.${format}"`]),
];
const LIMIT_BYTES = 16 * 1024;

function scratchFolder(files: Record<string, string>) {
  const path = Deno.makeTempDirSync();
  for (const [name, text] of Object.entries(files)) Deno.writeTextFileSync(`${path}/${name}`, text);
  return {
    names: () => Array.from(Deno.readDirSync(path), ({ name }) => name).sort(),
    read: (name: string) => Deno.readTextFileSync(`${path}/${name}`),
    /** The limit starts once the program has loaded, since Deno's own caches are files too. */
    runLimited(onLimit: "fails" | "dies", args: string[], input: string = "") {
      Deno.writeTextFileSync(`${path}/input`, input);
      const script = `${onLimit === "fails" ? "trap '' XFSZ; " : ""}ulimit -c 0; exec "$@" <input`;
      const { stdout, stderr, signal } = new Deno.Command("sh", {
        args: ["-c", script, "sh", ...PROGRAM, ...args],
        cwd: path,
      }).outputSync();
      Deno.removeSync(`${path}/input`);
      return { printed: [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes)).join(""), signal };
    },
    [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }),
  };
}

const LIMIT = `system "prlimit --pid $PPID --fsize=${LIMIT_BYTES}"`;
const EARLIER = "The earlier file.\n";

describe("the earlier file stays whole", { skip: !hasProgram("prlimit") }, () => {
  it("when the disk fills during a dump or an export, which leaves nothing else behind", () => {
    const earlier = Object.fromEntries(WRITES.map(([name]) => [name, EARLIER]));
    using folder = scratchFolder(earlier);
    const commands = ["r 3", LIMIT, ...WRITES.map(([, command]) => command), "print facet_count"];
    const { printed } = folder.runLimited("fails", ["cube"], commands.join("\n"));
    for (const [name] of WRITES) {
      assertStringIncludes(printed, `Cannot write ${name}: file too large.`);
      assertEquals(folder.read(name), EARLIER);
    }
    assertEquals(folder.names(), Object.keys(earlier).sort());
    assertStringIncludes(printed, " 1536\n");
  });

  it("when the program is killed during a dump", () => {
    using folder = scratchFolder({ "kept.dmp": EARLIER });
    assertEquals(folder.runLimited("dies", ["cube"], `r 3\n${LIMIT}\ndump "kept.dmp"\n`).signal, "SIGXFSZ");
    assertEquals(folder.read("kept.dmp"), EARLIER);
  });

  it("when the disk fills under checkpoints, so that the job goes on, and can be resumed from the last whole one", () => {
    using folder = scratchFolder({});
    const job = `${LIMIT}; g 2; r 3; g 2; abort`;
    const { printed } = folder.runLimited("fails", ["cube", "--checkpoint", "0.000001", "-r", job]);
    assert(/Cannot write \S*checkpoint.dmp: file too large[^]*Command aborted/.test(printed), printed);
    assertEquals(folder.names().length, 1);
    using resumed = open(folder.read(folder.names()[0]).replace("abort", ""));
    using unbroken = open(sample("cube"));
    unbroken.run("g 2; r 3; g 2");
    assertEquals(resumed.value("total_energy"), unbroken.value("total_energy"));
  });
});
