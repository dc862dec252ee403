import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { QuadraticModel } from "../../lib/solve/newton/quadratic_model.ts";
import { assertNear, open, sample } from "../support.ts";
import { CASES } from "./reference_cases.ts";

/** Two rings of radius 1, `gap` apart. */
const rings = (gap: number) => {
  const around = [0, 1, 2, 3, 4, 5];
  const ring = (first: number, line: (i: number, next: number) => string) =>
    around.map((i) => `${first + i} ${line(i, (i + 1) % 6)}`).join("\n");
  return `parameter gap = ${gap}
boundary 1 parameters 1\nx1: cos(p1)\nx2: sin(p1)\nx3: gap/2
boundary 2 parameters 1\nx1: cos(p1)\nx2: sin(p1)\nx3: -gap/2
vertices\n${ring(1, (i) => `${i}*pi/3 boundary 1 fixed`)}\n${ring(7, (i) => `${i}*pi/3 boundary 2 fixed`)}
edges\n${ring(1, (i, j) => `${i + 1} ${j + 1} boundary 1 fixed`)}\n${
    ring(7, (i, j) => `${i + 7} ${j + 7} boundary 2 fixed`)
  }
${ring(13, (i) => `${i + 1} ${i + 7}`)}
faces\n${ring(1, (i, j) => `${i + 1} ${j + 13} -${i + 7} -${i + 13}`)}\n`;
};

const FUNCTION_QUANTITY = `method_instance size method edge_length global
method_instance moment method edge_scalar_integral global\nscalar_integrand: x^2 + y
quantity mixed energy function size.value^2 * moment.value / 50\n`;

describe("the Hessian of the Lagrangian", () => {
  const cases = {
    ...Object.fromEntries(
      ["a convex constraint", "a convex boundary", "an ideal gas", "a fixed quantity", "an optimizing parameter"]
        .concat("a drop with a contact angle and weight", "Kelvin's foam")
        .map((name) => [name, CASES[name][0]]),
    ),
    "a function quantity": FUNCTION_QUANTITY + CASES["an ideal gas"][0],
  };
  for (const [name, datafile] of Object.entries(cases)) {
    it(`is the curvature of the energy along a constrained path, with ${name}`, () => {
      using engine = open(datafile);
      engine.run("target_tolerance := 1e-12; m 0.02; g 6; m 0; g");
      const { solver } = engine.evolver;
      const stepper = solver.startMotion();
      const model = new QuadraticModel(stepper, solver.newtonWorkspace, { freedom: "all" });
      // A solution of (H + 100·I)v = f keeps the constraints, and has v·Hv = v·f − 100 v·v.
      const push = model.force.map((_, i) => Math.sin(3 * i + 1));
      const { step } = model.factorShifted(-100).solve(push);
      const size = Math.hypot(...step);
      const curvature = step.reduce((sum, entry, i) => sum + entry * push[i], 0) / size ** 2 - 100;
      stepper.mover.begin();
      model.freedom.toVelocity(step.map((entry) => entry / size), stepper.direction.velocity);
      const energyAt = (scale) => stepper.mover.move(scale, "trial").energy;
      assertNear(curvature, (energyAt(1e-3) + energyAt(-1e-3) - 2 * energyAt(0)) / 1e-6, 1e-4);
    });
  }
});

describe("Newton steps", () => {
  it("converge in a few steps, straight after loading", () => {
    using engine = open(sample("kelvin"));
    engine.run("r; hessian; hessian; hessian");
    const energy = engine.value("total_energy");
    engine.run("hessian");
    assertNear(engine.value("total_energy"), energy, 1e-13);
  });

  it("are undone under check_increase if they raise the energy", () => {
    using engine = open(sample("cube"));
    engine.run("g 5; r; g 9; body[1].target := 2; check_increase on");
    const energy = engine.value("total_energy");
    assertStringIncludes(engine.run("hessian"), "  1. area:");
    assertEquals(engine.value("total_energy"), energy);
    assertStringIncludes(engine.host.takeErrors(), "1596");
  });
});

describe("eigenvalues", () => {
  it("include the translations of a periodic foam when the probe is exactly 0", () => {
    using engine = open(sample("foam_2d"));
    engine.run("g 2; ritz(0, 4)");
    // Evolver gives these for a probe of 0.1.
    [0, 0, 1.7200803466411, 1.9113851788778].forEach((value, i) =>
      assertNear(engine.value(`eigenvalues[${i + 1}]`), value, 1e-8)
    );
  });

  it("of a sphere under linear_metric are (l(l + 1) − 2)/r², 2l + 1 times each", () => {
    using engine = open(sample("cube"));
    engine.run("r 3; relax; linear_metric on; ritz(-1, 15)");
    const radiusSquared = Math.cbrt(3 / (4 * Math.PI)) ** 2;
    [1, 1, 1, 2, 2, 2, 2, 2, 3, 3, 3, 3, 3, 3, 3].forEach((l, i) =>
      assertNear(engine.value(`eigenvalues[${i + 1}]`) * radiusSquared, l * (l + 1) - 2, 0.01)
    );
  });

  it("of a catenoid reach zero when the rings are 1.32549 radii apart", () => {
    using engine = open(rings(1.25));
    engine.run("r 3; linear_metric on");
    const squares = [1.3, 1.315].map((gap) => {
      engine.run(`set vertex z z*${gap}/gap; gap := ${gap}; recalc; relax; ritz(0, 1)`);
      return engine.value("last_eigenvalue") ** 2;
    });
    // Near a fold, the eigenvalue goes as the square root of the distance from it.
    assertNear(1.315 + 0.015 * squares[1] / (squares[0] - squares[1]), 1.32549, 2e-3);
  });
});

describe("relax", () => {
  for (const name of ["cube", "mound", "catenoid", "double_bubble", "kelvin", "foam_2d"]) {
    it(`converges on ${name} with no recipe`, () => {
      using engine = open(sample(name));
      assertMatch(engine.run("r; r; r; relax"), /Converged in \d+ steps\..* is stable/);
      assert(engine.value("relax_residual") <= 1e-6 && engine.value("relax_constraint_error") <= 1e-8);
      assertEquals([engine.value("relax_converged"), engine.value("relax_stable")], [1, 1]);
    });
  }

  it("takes no more steps on a fine mesh than on a coarse one", () => {
    const [coarse, fine] = [2, 4].map((level) => {
      using engine = open(sample("cube"));
      engine.run(`r ${level}; relax`);
      return engine.value("relax_steps");
    });
    assert(fine <= coarse + 2, `${fine} steps against ${coarse}`);
  });

  it("reaches a target volume far from the present one", () => {
    using engine = open(sample("cube"));
    engine.run("r 2; body[1].target := 27; relax");
    assertNear(engine.value("total_area"), 9 * Math.cbrt(36 * Math.PI), 5e-3);
    assertNear(engine.value("body[1].volume"), 27, 1e-8);
  });

  it("lets vertices leave a one-sided constraint, and holds those that press on it", () => {
    using engine = open(`constraint lid global nonpositive\nformula: z = 0.55\n${sample("mound")}`);
    engine.run("refine edges where on_constraint table; r 2; relax");
    assertEquals(engine.value("relax_converged"), 1);
    assert(engine.value("max(vertex, z)") <= 0.55 + 1e-12 && engine.value("sum(vertex, hit_constraint lid)") > 0);
    engine.run("angle := 30; relax");
    assertEquals([engine.value("relax_converged"), engine.value("sum(vertex, hit_constraint lid)")], [1, 0]);
  });

  it("steps off a saddle", () => {
    using engine = open(`string\nspace_dimension 2
quantity well energy method vertex_scalar_integral global\nscalar_integrand: (y^2 - 1)^2
vertices\n1 0 0 fixed\n2 1 0\n3 2 0 fixed\nedges\n1 1 2\n2 2 3\n`);
    engine.run("relax");
    assertEquals(engine.value("relax_stable"), 1);
    assert(Math.abs(engine.value("vertex[2].y")) > 0.5);
  });

  it("says where a neck pinches off, and keeps the best surface", () => {
    using engine = open(rings(1.8));
    engine.run("r");
    const before = engine.value("total_energy");
    assertMatch(engine.run("relax"), /Not converged after \d+ steps: facet \d+ near \(.*\) is collapsing/);
    assertEquals(engine.value("relax_converged"), 0);
    assert(engine.value("total_energy") < before);
  });

  it("leaves the mesh alone when grooming is off", () => {
    using engine = open(rings(1.2));
    engine.run("r 2; relax_grooming off");
    const { version } = engine.evolver.surface.mesh;
    engine.run("relax");
    assertEquals(engine.evolver.surface.mesh.version, version);
  });
});

describe("relax_to", () => {
  let waist = 1;
  for (let round = 0; round < 100; round++) waist = 1 / Math.cosh(0.5 / waist);
  const cases = [
    ["a sphere", sample("cube"), "", Math.cbrt(36 * Math.PI), 1e-4],
    ["a catenoid", rings(1), "", Math.PI * waist * (1 + waist * Math.sinh(1 / waist)), 1e-5],
    ["a cap", sample("mound"), "angle := 90; refine edges where on_constraint table;", Math.cbrt(18 * Math.PI), 1e-4],
  ] as const;
  for (const [name, datafile, setUp, exact, error] of cases) {
    it(`gives the energy of ${name} within an estimate that bounds the error`, () => {
      using engine = open(datafile);
      engine.run(`${setUp} relax_to ${error}`);
      const estimate = engine.value("relax_energy_error");
      assert(estimate <= error && Math.abs(engine.value("relax_energy") - exact) <= estimate);
    });
  }

  it("gives Kelvin's cell the area 5.3063 at unit volume", () => {
    using engine = open(sample("kelvin"));
    engine.run("relax_to 1e-4");
    assertNear(engine.value("2*relax_energy/body_count/body[1].volume^(2/3)"), 5.3063, 1e-5);
  });

  it("gives Weaire and Phelan's cells the mean area 5.2883 at unit volume", () => {
    using engine = open(sample("weaire_phelan"));
    engine.run("r; relax; quadratic; relax");
    assertNear(engine.value("2*total_area/body_count/body[1].volume^(2/3)"), 5.2883, 1e-4);
  });
});

describe("a Newton step on the pool", () => {
  for (const [name, setUp] of [["kelvin", "r 3; g"], ["cube", "g 3; r 3; g 3; lagrange 3; g"]]) {
    it(`gives the same bits on ${name} as on one thread`, () => {
      const [alone, shared] = [1, 3].map((threads) => {
        using session = open(sample(name), { threads });
        session.run(`${setUp}; hessian; hessian; hessian`);
        return ["total_energy", "sum(vertex, x*y + id*z)", "eigenneg"].map(session.value);
      });
      assertEquals(shared, alone);
    });
  }
});
