import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { LamellaError } from "../../lib/base/errors.ts";
import { assertNear, open } from "../support.ts";
import { BUBBLE_IN_4D, OCTAHEDRON, PUDDLE } from "./reference_cases.ts";

describe("the simplex model", () => {
  it("doubles the scale limit when it refines three dimensions", () => {
    using engine = open(BUBBLE_IN_4D);
    engine.run("r; r");
    assertEquals(engine.value("scale_limit"), 4);
  });

  it("weighs a body at its centroid", () => {
    using engine = open(BUBBLE_IN_4D.replace("volume 0.05", "density 3"));
    assertNear(engine.value("total_energy - total_area"), 3 / 24 / 5, 1e-14);
  });

  it("has fluxes that obey the divergence theorem", () => {
    const flux =
      "quantity flux info_only method simplex_vector_integral global\nvector_integrand:\nq1: x1^2\nq2: 0\nq3: 0\nq4: x4\n";
    using engine = open(BUBBLE_IN_4D.replace("vertices", `${flux}vertices`));
    assertNear(engine.value("flux.value"), (2 / 5 + 1) / 24, 1e-14);
  });

  it("takes Newton steps to a round sphere", () => {
    using engine = open(BUBBLE_IN_4D);
    engine.run("r; g 30; r; g 30; hessian; hessian; hessian; lagrange 2; g 10; hessian; hessian; hessian");
    const radius = (2 * 0.05 / Math.PI ** 2) ** (1 / 4);
    assertNear(engine.value("total_area") / (2 * Math.PI ** 2 * radius ** 3), 1, 3e-3);
  });
});

describe("Klein's metric", () => {
  it("measures curved edges", () => {
    using engine = open("string\nspace_dimension 2\nklein_metric\nvertices\n1 0.1 0.2\n2 0.5 -0.1\nedges\n1 1 2\n");
    const straight = engine.value("total_energy");
    engine.run("lagrange 8");
    assertNear(engine.value("total_energy"), straight, 1e-12);
  });
});

describe("converted quantities", () => {
  it("name the built-in energies and the parts of volumes", () => {
    using engine = open(PUDDLE);
    engine.run("convert_to_quantities");
    assertNear(engine.value("default_length.value + constraint_1_energy.value"), engine.value("total_energy"), 1e-14);
    assertNear(engine.value("body_1_con_1_meth.value"), -0.4, 1e-14);
    assertNear(engine.value("sum(edge, body_1_vol_meth) - 0.4"), engine.value("body_1_vol.value"), 1e-14);
    engine.run("body_1_vol.target := 2");
    assertEquals(engine.value("body[1].target"), 2);
    assertThrows(() => engine.value("body_2_vol.value"), LamellaError, "body_2_vol");
  });

  it("can be used by the commands in a dump", () => {
    using engine = open(OCTAHEDRON);
    engine.run('convert_to_quantities\nmeasure := { found := default_area.value }\ndump "converted.dmp"');
    engine.run('load "converted.dmp"');
    engine.run("measure");
    assertNear(engine.value("found"), engine.value("total_area"), 1e-14);
  });

  it("are listed only under show_all_quantities", () => {
    using engine = open(OCTAHEDRON);
    assert(!engine.run("convert_to_quantities; v; Q").includes("default_area"));
    assertStringIncludes(engine.run("show_all_quantities; v"), "default_area");
    assertStringIncludes(engine.run("Q"), "body_1_vol_meth");
  });
});

describe("a string facet's area", () => {
  it("includes the content at its ends", () => {
    using engine = open(PUDDLE);
    assertNear(engine.value("facet[1].area"), engine.value("body[1].volume"), 1e-14);
  });
});

describe("tensions from a phase file", () => {
  it("follow a change of bodies", () => {
    const datafile = `phasefile "phases.txt"\n${OCTAHEDRON.replace("volume 1.5", "phase 1")}`;
    using engine = open(datafile, {}, { "phases.txt": "2\n0 1 2\n" });
    engine.run("unset facet[1] frontbody");
    assertEquals([engine.value("facet[1].tension"), engine.value("facet[2].tension")], [1, 2]);
    engine.run("dissolve body[1]");
    assertNear(engine.value("total_energy"), engine.value("total_area"), 1e-14);
  });
});

describe("a vertex that rests on a one-sided constraint", () => {
  it("records its pull and the multiplier", () => {
    using engine = open(`string\nspace_dimension 2\ndefine vertex attribute one_sided_lagrange real[2]
constraint 1 nonnegative formula: 2*y
vertices\n1 -3 -4 fixed\n2 0 0 constraint 1\n3 3 -4 fixed\nedges\n1 1 2\n2 2 3\n`);
    engine.run("m 0.1; g");
    assertNear(engine.value("vertex[2].raw_velocity[2]"), -1.6, 1e-14);
    assertNear(engine.value("vertex[2].one_sided_lagrange[1]"), -0.8, 1e-14);
    assertEquals(engine.value("vertex[2].y"), 0);
  });
});

describe("the check on normals", () => {
  it("undoes a step that changes a facet too much, and passes a small one", () => {
    using engine = open(OCTAHEDRON.replace("volume 1.5", ""));
    const before = engine.value("total_energy");
    engine.evolver.surface.settings.normalChangeLimit = 0.05;
    engine.run("area_normalization on; m 0.1; g");
    assertNear(engine.value("total_energy"), before, 1e-14);
    engine.run("m 0.001; g");
    assert(engine.value("total_energy") < before - 1e-3);
  });
});
