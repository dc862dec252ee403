import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { after, before, describe, it } from "@std/testing/bdd";
import { ForcedGpu } from "../../gpu/accelerator.ts";
import { foamDatafile } from "../../lib/io/foam/foam_datafile.ts";
import { assertNear, hasGpu, open, sample } from "../support.ts";

const FOAM = foamDatafile({ cells: 20, spread: 0.2 });
const FLAT_FOAM = foamDatafile({ cells: 20, dimension: 2, spread: 0.2 });
const OBSERVED = ["total_energy", "total_time", "scale", "vertex[7].x", "vertex[7].__velocity[2]", "body[1].volume"];

/** Runs the same commands with and without the GPU, and returns what the first printed. */
function assertSameAsCpu(gpu, datafile: string, commands: string, alsoObserved: string[] = []) {
  using cpu = open(datafile);
  const [said, expected] = [gpu.run(commands), cpu.run(commands)];
  const energies = (text) => [...text.matchAll(/energy: +(\S+)/g)].map((match) => Number(match[1]));
  assertEquals(energies(said).length, energies(expected).length);
  energies(expected).forEach((energy, step) => assertNear(energies(said)[step], energy, 1e-10, `step ${step}`));
  for (const name of [...OBSERVED, ...alsoObserved]) assertNear(gpu.value(name), cpu.value(name), 1e-7, name);
  return said;
}

describe("a mesh that stays on the GPU", { skip: !hasGpu("f64") }, () => {
  let accelerator: ForcedGpu;
  before(() => void (accelerator = new ForcedGpu("f64")));
  after(() => accelerator.close());

  const CASES = {
    "a foam": [FOAM, "g 6"],
    "conjugate gradients over two runs": [FOAM, "U; g 3; g 3"],
    "Fletcher and Reeves's rule": [FOAM, "U; ribiere off; g 4"],
    "a fixed scale": [FOAM, "m 0.05; g 4"],
    "scale_scale": [FOAM, "scale_scale := 0.5; g 2; m 0.05; g 2"],
    "volumes that are quantities": [FOAM, "convert_to_quantities; target_tolerance := 1e-7; g 3"],
    "a search that halves, and one that reaches the limit": [FOAM, "scale := 0.9; g 2; scale_limit := 0.01; g 2"],
    "a foam that is sheared between runs": [FOAM, "g 2; shear := 0.01; set facet tension 1.2 where id < 40; g 2"],
    "diffusion in a flat foam": [FLAT_FOAM, "r; g 2; diffusion on; diffusion_coeff := 0.1; g 5"],
  };
  for (const [name, [datafile, commands]] of Object.entries(CASES)) {
    it(`takes the CPU's steps for ${name}`, () => {
      using gpu = open(datafile, { accelerator });
      const said = assertSameAsCpu(gpu, datafile, `verbose on; ${commands}`, ["body[2].pressure", "body[2].target"]);
      assertStringIncludes(said, "Pressures and moves: on the GPU");
      assertEquals(gpu.host.takeErrors(), "");
    });
  }

  it("moves no more than a step's few numbers, in at most three read-backs", () => {
    using gpu = open(FOAM, { accelerator });
    const { device } = accelerator;
    const marks = [];
    gpu.evolver.surface.reporter.checkInterrupt = () => marks.push({ runs: device.runs, bytes: device.bytesMoved });
    gpu.run("g 12");
    const steps = marks.slice(-12);
    for (let step = 1; step < steps.length; step++) {
      const runs = steps[step].runs - steps[step - 1].runs;
      assert(runs >= 1 && runs <= 3, `step ${step} took ${runs} read-backs`);
      // The first step uploads the mesh.
      if (step > 1) assert(steps[step].bytes - steps[step - 1].bytes < 2000, `step ${step} moved the mesh`);
    }
  });

  it("shows its positions to whoever looks between steps", () => {
    using cpu = open(FOAM);
    using gpu = open(FOAM, { accelerator });
    const { solver, surface } = gpu.evolver;
    let seen;
    surface.reporter.checkInterrupt = () => {
      if (solver.iteration.stepsLeft !== 2) return;
      solver.iteration.revealPositions();
      seen = surface.mesh.vertices.x[3 * 7];
    };
    assertSameAsCpu(gpu, FOAM, "g 5");
    cpu.run("g 3");
    assertNear(seen, cpu.value("vertex[7].x"), 1e-9);
  });

  it("leaves to the CPU a step whose volume is slow to converge, and goes on after it", () => {
    using gpu = open(sample("cube"), { accelerator });
    const said = assertSameAsCpu(gpu, sample("cube"), "verbose on; U; g 2; set body target 2; g 4");
    assert([1, 2].includes(said.match(/so the CPU takes it/g).length));
    assertNear(gpu.value("body[1].volume"), 2, 1e-3);
  });

  it("says why a surface cannot stay", () => {
    using gpu = open(sample("mound"), { accelerator });
    assertStringIncludes(gpu.run("verbose on; g"), "Pressures and moves: on the CPU, because vertices are fixed");
  });

  it("has the CPU take again the steps that a lost device had kept to itself", () => {
    const doomed = new ForcedGpu("f64");
    using gpu = open(FOAM, { accelerator: doomed });
    const { solver, surface } = gpu.evolver;
    surface.reporter.checkInterrupt = () => solver.iteration.stepsLeft === 3 && doomed.close();
    assertSameAsCpu(gpu, FOAM, "U; g 2; g 6");
    assertStringIncludes(gpu.host.takeErrors(), "the CPU takes over");
  });
});

describe("a mesh that is large for its device", { skip: !hasGpu("f64") }, () => {
  // The rows of the foam's gradient pass write 120 kB, and the gradients of its volumes take 23 kB.
  for (const [largestBinding, where] of [[40_000, "GPU"], [16_000, "CPU, because an array"]] as const) {
    it(`runs its passes in batches when a buffer holds ${largestBinding} bytes`, () => {
      const accelerator = new ForcedGpu("f64", largestBinding);
      using gpu = open(FOAM, { accelerator });
      const said = assertSameAsCpu(gpu, FOAM, "verbose on; g 2");
      assertStringIncludes(said, `Pressures and moves: on the ${where}`);
      assertEquals(gpu.host.takeErrors(), "");
      assert(accelerator.device.runs >= 3);
      accelerator.close();
    });
  }
});
