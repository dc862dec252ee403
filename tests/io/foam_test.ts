import { assert, assertEquals, assertMatch, assertNotEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { foamDatafile } from "../../lib/io/foam/foam_datafile.ts";
import { parseCommandLine } from "../../lib/shell/options.ts";
import { Evolver, type FoamOptions, LamellaError } from "../../mod.ts";
import { assertNear, hasProgram } from "../support.ts";

function assertSound(foam: Evolver, volumeError: number) {
  assertEquals(foam.run("check").trim(), "Checks completed.");
  assertEquals(foam.foamStats().violations, { edges: 0, junctions: 0 });
  for (const { volume, target } of foam.bodies) assertNear(volume / target!, 1, volumeError);
}

describe("the foam generator", () => {
  for (const dimension of [2, 3] as const) {
    for (const cells of [1, 2, 3, 5, 40]) {
      it(`fills a torus of dimension ${dimension} with ${cells} cells near their targets`, () => {
        using foam = Evolver.foam({ cells, dimension, spread: 0.4, seed: cells });
        assertEquals(foam.bodies.length, cells);
        assertNear(foam.evaluate("sum(body, target)"), cells, 1e-12);
        assertSound(foam, 0.03);
      });
    }
  }

  it("repeats itself for one seed, and not for another", () => {
    const [first, again, other] = [4, 4, 5].map((seed) => foamDatafile({ cells: 10, seed }));
    assertEquals(first, again);
    assertNotEquals(first, other);
  });

  it("spreads the logarithms of the volumes as asked", () => {
    using foam = Evolver.foam({ cells: 600, dimension: 2, spread: 0.6 });
    assertNear(foam.evaluate("sqrt(avg(body, log(volume)^2) - avg(body, log(volume))^2)"), 0.6, 0.05);
  });

  it("makes Kelvin's truncated octahedra, with an isotropic stress", () => {
    using foam = Evolver.foam({ lattice: "kelvin", repeats: 2 });
    const { cells, facesPerCell, areaMeasure, stress } = foam.foamStats();
    assertEquals([cells, facesPerCell], [16, 14]);
    assertNear(areaMeasure, (6 + 12 * Math.sqrt(3)) / (8 * Math.SQRT2) ** (2 / 3), 1e-12);
    stress.forEach((row, i) => row.forEach((entry, j) => assertNear(entry, i === j ? areaMeasure / 3 : 0, 1e-12)));
  });

  it("makes Weaire and Phelan's cells equal", () => {
    using foam = Evolver.foam({ lattice: "weaire-phelan" });
    assertEquals(foam.foamStats().facesPerCell, 13.5);
    assertSound(foam, 1e-5);
  });

  it("moves a wall by the difference of the weights, and breaks the ties of a grid", () => {
    using foam = Evolver.foam({ points: [[0, 0], [1, 0], [0, 1], [1, 1]], weights: [0.2, 0, 0.2, 0], period: 2 });
    foam.bodies.forEach(({ target }, cell) => assertNear(target!, cell % 2 ? 0.8 : 1.2, 1e-12));
    assertSound(foam, 1e-2);
  });

  it("says what is wrong with its options", () => {
    const cases: [FoamOptions, string][] = [
      [{ cells: 0 }, "number of cells"],
      [{ cells: 5, spread: -1 }, "spread"],
      [{ points: [[0, 0], [1, 1]] }, "coincide"],
      [{ points: [[0, 0], [0.5]] }, "2 finite numbers"],
      [{ points: [[0, 0], [0.5, 0.4]], weights: [0, -9] }, "Point 1 has no cell"],
      [{ lattice: "kelvin", repeats: 0.5 }, "repeats"],
    ];
    for (const [options, message] of cases) assertThrows(() => foamDatafile(options), LamellaError, message);
  });

  it("is asked for on the command line in place of a datafile", () => {
    const { foam } = parseCommandLine("--foam 9 --dim 2 --spread 0.5 --seed 4".split(" "));
    assertEquals(foam, { cells: 9, dimension: 2, spread: 0.5, seed: 4 });
    assertThrows(() => parseCommandLine(["--seed", "4"]), LamellaError, "need --foam");
    assertThrows(() => parseCommandLine(["--foam", "4", "cube"]), LamellaError, "place of a datafile");
    assertThrows(() => parseCommandLine(["--foam", "many"]), LamellaError, "needs a number");
  });

  it("dumps what Evolver loads with the same energy", { skip: !hasProgram("evolver-nox-d") }, () => {
    const cwd = Deno.makeTempDirSync();
    try {
      Deno.writeTextFileSync(`${cwd}/report`, 'printf "ENERGY %.15g\\n", total_energy; quit 0\n');
      for (const options of [{ cells: 1 }, { cells: 2 }, { cells: 30 }, { cells: 30, dimension: 2 }] as const) {
        using foam = Evolver.foam(options);
        foam.dump(`${cwd}/foam.dmp`);
        const { stdout } = new Deno.Command("evolver-nox-d", { args: ["-x", "-freport", "foam.dmp"], cwd })
          .outputSync();
        const printed = new TextDecoder().decode(stdout);
        assertMatch(printed, /ENERGY \d/);
        assert(Math.abs(Number(/ENERGY (\d\S*)/.exec(printed)![1]) / foam.energy - 1) < 1e-12);
      }
    } finally {
      Deno.removeSync(cwd, { recursive: true });
    }
  });
});
