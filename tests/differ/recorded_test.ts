import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { printed } from "../commands/piped_session.ts";
import { assertNear, open, sample, TRIANGLE } from "../support.ts";
import recorded from "./recorded.json" with { type: "json" };
import { CASES, PROBES } from "./reference_cases.ts";

describe("scripts give Evolver's numbers for", () => {
  for (const [name, [datafile, commands]] of Object.entries(CASES)) {
    it(name, () => {
      using engine = open(datafile);
      engine.run(commands);
      PROBES.forEach((probe, i) => assertNear(engine.value(probe), recorded[name][i], 1e-9, probe));
    });
  }
});

describe("commands print what Evolver prints for", () => {
  const lines = {
    "jiggle on; jiggle off": "jiggling OFF. (was on)\n",
    "jiggle on; g": "One jiggle done.\n  1. area:",
    "autopop on": "Autopopping ON.\n (was off)\nNumber of vertices popped: 0\n",
    "autochop_length := 0.3; autochop on": "Autochopping ON. Chop length 0.3  (was off)\n",
    "zener_coeff := 2; zener_drag on": "Zener_drag ON. (was off)  (zener_coeff: 2)\n",
    "interp_bdry_param off": "interpolation of boundary parameters OFF (using extrapolation). (was off)\n",
    "transforms off": "Transform showing OFF. (was on)\n",
    "dirichlet_mode on": "Converting to all named quantities...Done.\nDirichlet area mode ON. (was off)\n",
    "lagrange 2; lagrange 2": "Changing to LAGRANGE 2 model. (was LAGRANGE 2)\n",
    "{ g } 2": "  2. area:  5.13907252918614",
    "estimate on; g": "Actual energy change   :   -0.8609274708138",
    "body[1].target := 1e-7/3; v": "  1    3.33333333333333e-08                       1                 0\n",
    "loghistogram(vertex, id)": "         1 -     1.1411     1\n",
    "set facet[1] tension 2; set facet[1] tension 1; list facet[1]": "  density 1  /*area 0.25*/",
    "set vertex no_hessian_normal; list vertex[1]": " no_hessian_normal \n",
  };
  for (const [commands, line] of Object.entries(lines)) {
    it(commands, () => {
      using engine = open(sample("cube"));
      assertStringIncludes(engine.run(commands), line);
    });
  }
});

describe("where_count", () => {
  it("starts from 0 on each line at the prompt", () => {
    assertEquals(printed("print sum(edge where id < 3, 2); print where_count\nprint where_count"), "4 2 0");
  });
});

describe("an info_only method that does not suit the model", () => {
  it("is an error only when its value is asked for, and only while the model lasts", () => {
    using engine = open(sample("cube"));
    engine.run("define quantity bend info_only method star_sq_mean_curvature global\nquadratic");
    assertThrows(() => engine.value("bend.value"), Error, "needs the linear model");
    engine.run("linear");
    assertNear(engine.value("bend.value"), 12, 1e-12);
  });
});

describe("approx_curv with effective_area", () => {
  it("does not slide the vertices inside flat faces", () => {
    using engine = open(sample("cube"));
    engine.run("unset body target; r; r; approx_curv on; effective_area on; m 1e-4; g");
    assertEquals(engine.value("max(vertex, sqrt(v_velocity*v_velocity)) < 1000"), 1);
  });
});

describe("the name of a mathematical function", () => {
  it("is refused for a quantity or a parameter", () => {
    for (const declaration of ["quantity sqrt energy method facet_area global", "parameter sin = 2"]) {
      assertThrows(() => open(`${declaration}\n${sample("cube")}`), Error, "is already the name of a keyword");
    }
  });
});

describe("wild trial steps in a torus", () => {
  for (const step of ["scale_limit := 1000; scale := 500; g", "hessian_seek 1000"]) {
    it(`leave volumes that still fill the cell, in ${step}`, () => {
      using engine = open(sample("foam_2d"));
      engine.run(`unset body target; set body pressure 0.1; recalc; ${step}`);
      assertNear(engine.value("sum(body, abs(volume))"), 1, 1e-12);
    });
  }
});

describe("torus_filled", () => {
  it("stays off under the symmetry group torus, which is not the torus model", () => {
    using engine = open(`symmetry_group "torus"\nperiods\n1 0 0\n0 1 0\n0 0 1\n${TRIANGLE}`);
    engine.run("torus_filled on");
    assertEquals(engine.value("torus_filled"), 0);
  });
});
