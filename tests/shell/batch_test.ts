import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertNear, hasProgram, open, sample } from "../support.ts";
import { HAS_TERMINAL, PROGRAM, Program } from "./program.ts";

const namesIn = (folder: string) => [...Deno.readDirSync(folder)].map(({ name }) => name).sort();

describe("a batch run", () => {
  it("finds a sample from any folder, sets its parameter, and writes JSON when it quits", async () => {
    const args = ["mound", "--set", "angle=90", "--json", "out.json", "-r", "g 5; quit 0"];
    await using program = new Program(args, { env: { EVOLVERPATH: "" } });
    assertEquals(await program.finish(), 0);
    const { status, parameters, counts, energy, area, bodies } = JSON.parse(program.read("out.json"));
    assertEquals([status, parameters.angle, counts.facets, bodies[0].target], ["ok", 90, 20, 1]);
    assertNear(energy, area, 1e-12);
  });

  it("has its errors in the JSON", async () => {
    await using program = new Program(["cube", "--json", "out.json", "-r", "g\nprint nonsense"]);
    await program.finish();
    const { status, errors } = JSON.parse(program.read("out.json"));
    assertEquals([status, errors.length, errors[0].line], ["error", 1, 2]);
  });

  it("fails at once if a parameter is misspelt", async () => {
    await using program = new Program(["mound", "--set", "angel=90"]);
    assertEquals(await program.status(), 1);
    assertStringIncludes(program.errors, "Did you mean angle?");
  });

  it("only loads with --check, and fails on a bad file", async () => {
    const files = { "good.fe": `${sample("cube")}\nquit 9\n`, "bad.fe": "vertices\n1 0 0 0\nedges\n1 1 7\n" };
    await using good = new Program(["--check", "good"], { files });
    await using bad = new Program(["--check", "bad"], { files });
    assertEquals([await good.finish(), await bad.finish()], [0, 1]);
    assertStringIncludes(good.output, "good is sound. Vertices: 14");
    assertStringIncludes(bad.errors, "bad.fe, line 4");
  });

  it("dumps the steps taken so far when its time is up", async () => {
    const files = { "slow.fe": `${sample("cube")}\nr; quiet on; g 1e9\n` };
    await using program = new Program(["slow.fe", "--timeout", "3", "--json", "out.json"], { files });
    assertEquals(await program.finish(), 124);
    const { status, energy } = JSON.parse(program.read("out.json"));
    using dumped = open(program.read("slow.fe.dmp"));
    assertEquals(status, "timeout");
    assertNear(dumped.value("total_energy"), energy, 1e-9);
  });

  it("runs out of time at the prompt too", async () => {
    await using program = new Program(["cube", "--timeout", "1"]);
    assertEquals(await program.status(), 124);
  });

  it("resumes from its checkpoint after a kill, and then removes it", async () => {
    const commands = 'print "begun"; quiet on; r; g 3; print "waiting"; read "wait.cmd"; r; g 2; print datafilename';
    const args = ["mound", "--set", "angle=45", "--checkpoint", "0.01", "--json", "out.json", "-r", commands];
    // The job waits until a file says that it may go on.
    const files = { "wait.cmd": 'go_on := 0; while not go_on do read "gate.cmd"', "gate.cmd": "" };
    await using killed = new Program(args, { files });
    await killed.expect("waiting");
    const isWaiting = (name) => name.endsWith(".checkpoint.dmp") && !killed.read(name).includes('"waiting"');
    while (!namesIn(killed.folder).some(isWaiting)) await new Promise((wake) => setTimeout(wake, 10));
    killed.signal("SIGKILL");
    await killed.status();
    await using resumed = new Program(args, { folder: killed.folder, files: { "gate.cmd": "go_on := 1" } });
    assertEquals(await resumed.finish(), 0);
    assertMatch(resumed.output, /Resuming from[^]*\nmound\n/);
    assert(!/begun|energy:/.test(resumed.output) && !namesIn(killed.folder).some((name) => name.endsWith(".dmp")));
    using unbroken = open(sample("mound"), { parameters: { angle: 45 } });
    unbroken.run("r; g 3; r; g 2");
    assertNear(JSON.parse(resumed.read("out.json")).energy, unbroken.value("total_energy"), 1e-10);
  });

  it("refuses programs with --safe, and goes on", async () => {
    await using program = new Program(["cube", "--safe"]);
    await program.finish('system "echo > ran"\nprint 1 | "cat > ran"\ndump "kept.dmp"\n');
    assertEquals([program.errors.match(/not allowed with --safe/g).length, namesIn(program.folder)], [2, ["kept.dmp"]]);
  });

  it("runs a script that imports the library, with its arguments", async () => {
    const script = '#!/usr/bin/env lamella\nimport { Evolver } from "lamella";\n' +
      "const name: string = Deno.args[0];\nif (import.meta.main) console.log(`${Evolver.load(name).area}`);";
    await using program = new Program(["area.ts", "cube"], { files: { "area.ts": script } });
    assertEquals([await program.finish(), program.output], [0, "6\n"]);
  });
});

describe("--sweep", () => {
  const args = ["mound", "--sweep", "angle=30:90:3", "--report", "angle/2", "-r", "if angle == 60 then abort"];

  it("writes a row for each point, fails if one does, and draws no bar into a pipe", async () => {
    await using first = new Program(args);
    assertEquals(await first.finish(), 1);
    assertMatch(
      first.read("mound.sweep.csv"),
      /^angle,angle\/2,error,job\n30,15,,j\w+\n60,,"Command aborted.*\n90,45,,/,
    );
    assertMatch(first.errors, /^The first failure is at angle=60: .*\n$/);
    await using again = new Program(args, { folder: first.folder });
    await again.finish();
    assertStringIncludes(again.output, "0 done, 2 already finished, 1 failed");
  });

  it("draws a bar on a terminal", { skip: !HAS_TERMINAL }, async () => {
    await using program = new Program(args, { terminal: true });
    await program.status();
    assertStringIncludes(program.output, "#] 3/3, 1 failed");
  });

  it("runs in shards under GNU parallel, as the guide says", { skip: !hasProgram("parallel") }, async () => {
    const guide = Deno.readTextFileSync(new URL("../../docs/batch.md", import.meta.url));
    const [, lines] = /```sh\n(parallel [^`]*)```/.exec(guide);
    const folder = Deno.makeTempDirSync();
    try {
      Deno.writeTextFileSync(`${folder}/lamella`, `#!/bin/sh\nexec "${PROGRAM.join('" "')}" "$@"\n`, { mode: 0o755 });
      const env = { PATH: `${folder}:${Deno.env.get("PATH")}`, PARALLEL_HOME: folder };
      const { success } = await new Deno.Command("sh", { args: ["-ec", lines], cwd: folder, env }).output();
      const [header, ...rows] = Deno.readTextFileSync(`${folder}/all.csv`).trim().split("\n");
      assert(success && header.startsWith("angle,total_energy,"));
      assertEquals(rows.map(parseFloat).sort((a, b) => a - b), [30, 45, 60, 75, 90, 105, 120]);
    } finally {
      Deno.removeSync(folder, { recursive: true });
    }
  });
});
