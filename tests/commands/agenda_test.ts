import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { dumpToResume } from "../../lib/io/dump/dump.ts";
import { open, sample } from "../support.ts";

const FILES = { "more.cmd": "r; g 2\ncounted += 100\n" };
const STATE = ["counted", "vertex_count", "total_energy"];

/** Runs commands, and keeps a dump with the rest of them at every moment at which there can be one. */
function runWithCheckpoints(commands: string) {
  using whole = open(sample("cube"), { resumable: true }, FILES);
  const { evolver, host, system } = whole;
  const checkpoints = [];
  whole.run("counted := 0; ii := 0");
  host.checkInterrupt = () => {
    const rest = evolver.agenda.remainingCommands();
    if (rest === undefined) return;
    dumpToResume(evolver, "saved.dmp", `${rest}\n`);
    checkpoints.push(system.textOf("saved.dmp"));
  };
  whole.run(commands);
  return { checkpoints, end: STATE.map(whole.value) };
}

function assertEndsAt(session, end: number[]) {
  assertEquals(STATE.map(session.value), end);
}

describe("a job that is resumed from any checkpoint ends where the unbroken one does", () => {
  const jobs = {
    "steps and lines": "r; g 4; counted += 1\nr\ng 2",
    "named commands": "step := { g 2; counted++ }\nboth := { step 2; r }; both; step",
    "for and if": "for (ii := 1; ii <= 3; ii++) { if ii == 2 then r else g; counted += ii }",
    "while and do": "while counted < 2 do { g; counted++ }; do { counted += 10; g } while counted < 20",
    "a file that is read": 'g; read "more.cmd"; counted *= 2\ng 2',
    "commands that run whole": "once := { local kk; for (kk := 1;; kk++) { r; g 2; break }; counted++ }\nonce; g 2",
    "a redefined letter": "g :::= { 'g'; counted++ }\nr; g 3",
  };
  for (const [name, commands] of Object.entries(jobs)) {
    it(`with ${name}`, () => {
      const { checkpoints, end } = runWithCheckpoints(commands);
      using plain = open(sample("cube"), {}, FILES);
      plain.run(`counted := 0; ii := 0\n${commands}`);
      assertEndsAt(plain, end);
      assert(checkpoints.length > 3);
      for (const checkpoint of new Set(checkpoints)) {
        using resumed = open(checkpoint, {}, FILES);
        assertEndsAt(resumed, end);
      }
    });
  }

  it("with the steps that are left of a g", () => {
    const counts = runWithCheckpoints("g 3").checkpoints.map((text) => /\{ g (\d) \}\n$/.exec(text)?.[1]);
    assertEquals([...new Set(counts.filter(Boolean))], ["3", "2", "1"]);
  });
});
