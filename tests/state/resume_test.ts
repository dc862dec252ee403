import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { dumpToResume } from "../../lib/io/dump/dump.ts";
import { open } from "../support.ts";
import { attempt, CHANGES, EVOLUTIONS } from "./changes.ts";
import { MODELS, openModel, seededRuns } from "./models.ts";
import { differences, observe } from "./observe.ts";

const OPTIONS = { resumable: true, threads: 1 };

/** Runs a job whole, and again from a checkpoint at each of some moments. Returns how their ends differ. */
function lostByResuming(whole: ReturnType<typeof open>, job: string, isMoment: (poll: number) => boolean) {
  const { evolver, host, system } = whole;
  const checkpoints = [];
  let poll = 0;
  host.checkInterrupt = () => {
    const rest = evolver.agenda.remainingCommands();
    if (rest === undefined || !isMoment(poll++)) return;
    dumpToResume(evolver, "saved.dmp", `${rest}\n`);
    checkpoints.push(system.textOf("saved.dmp"));
  };
  if (attempt(evolver, job)) return { count: 0, lost: [] };
  const end = observe(evolver);
  const lost = checkpoints.flatMap((checkpoint) => {
    using resumed = open(checkpoint, OPTIONS);
    return differences(end, observe(resumed.evolver), (path) => /^facetedge|_periods/.test(path)).slice(0, 3);
  });
  return { count: checkpoints.length, lost: lost.slice(0, 5) };
}

/** For surfaces too large to observe whole. */
function assertResumesInStep(whole: ReturnType<typeof open>, job: string, stepsLeft: number) {
  whole.host.checkInterrupt = () => {
    const { evolver } = whole;
    if (evolver.solver.iteration.stepsLeft === stepsLeft) {
      dumpToResume(evolver, "saved.dmp", evolver.agenda.remainingCommands());
    }
  };
  whole.run(job);
  using resumed = open(whole.system.textOf("saved.dmp"), OPTIONS);
  const probes = ["total_energy", "scale", "sum(vertex, x*y + id*z)", "sum(body, pressure)"];
  assertEquals(probes.map(resumed.value), probes.map(whole.value));
}

describe("a job that is resumed from a checkpoint ends on the same bits", () => {
  for (const model of Object.keys(MODELS)) {
    it(`after random commands in the model ${model}`, () => {
      const { SETTINGS, DECLARATIONS, ATTRIBUTES, REBUILDINGS } = CHANGES;
      const change = fc.oneof(
        ...[SETTINGS, DECLARATIONS, ATTRIBUTES, REBUILDINGS].map((all) => fc.constantFrom(...all)),
      );
      const turn = fc.tuple(fc.constantFrom(...EVOLUTIONS), fc.constantFrom("; ", "\n"));
      const holds = fc.property(
        fc.array(change, { maxLength: 3 }),
        fc.array(turn, { maxLength: 8 }),
        fc.nat(14),
        (changes, turns, phase) => {
          using whole = openModel(model, OPTIONS);
          using trial = openModel(model);
          for (const each of changes) [whole, trial].forEach(({ evolver }) => attempt(evolver, each));
          const suitable = turns.filter(([command]) => !attempt(trial.evolver, command));
          const job = `${suitable.flat().join("")}g 2`;
          assertEquals(lostByResuming(whole, job, (poll) => poll % 15 === phase).lost, []);
        },
      );
      fc.assert(holds, seededRuns(1));
    });
  }

  it("at every moment of a job with conjugate gradients, jiggles, deletions and a pending recalculation", () => {
    using whole = openModel("drop", OPTIONS);
    const job = "U; g 3; set vertex z z - 0.01; V; g; delete edge[14]; refine edge[3]; J 0.01; g 2; u";
    const { count, lost } = lostByResuming(whole, job, (poll) => poll % 3 === 0);
    assertEquals(lost, []);
    assert(count > 5);
  });

  it("on a surface whose vertices are sorted in space", () => {
    using whole = openModel("film", OPTIONS);
    whole.run("r 5");
    assertResumesInStep(whole, "U; g 6", 3);
  });
});

describe("steps that go on from an ordinary dump", () => {
  for (const model of Object.keys(MODELS).filter((name) => name !== "bezier")) {
    it(`end where unbroken ones do in the model ${model}`, () => {
      using whole = openModel(model);
      using broken = openModel(model);
      whole.run("g 6");
      broken.run('g 2; dump "state.dmp"; load "state.dmp"\ng 4');
      const [one, other] = [whole, broken].map(({ value }) => value("total_energy + sum(vertex, x*y)"));
      // A curvature at a vertex adds up its facets in the order in which they were linked.
      assert(Math.abs(one - other) <= (model === "bending" ? 1e-9 : 0), `${one} became ${other}`);
    });
  }
});
