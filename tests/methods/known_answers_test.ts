import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertNear, open, sample } from "../support.ts";
import {
  ball,
  curve,
  dome,
  film,
  gridLoops,
  gridPoints,
  OCTAHEDRON_LOOPS,
  OCTAHEDRON_POINTS,
  SPACE_POINTS,
} from "./shapes.ts";

const { PI, cos, sin } = Math;
const quantity = (method: string, role = "info_only") => `quantity subject ${role} method ${method} global\n`;
const SPHERE = `constraint 1 global\nformula: x^2 + y^2 + z^2 = 1\n${film(OCTAHEDRON_POINTS, OCTAHEDRON_LOOPS)}`;
const polygon = (count: number, place: (angle: number) => number[]) =>
  Array.from({ length: count }, (_, i) => place(2 * PI * i / count));

function valueOf(method: string, surface: string, commands = "") {
  using engine = open(quantity(method) + surface);
  engine.run(`${commands}\nrecalc`);
  return engine.value("subject.value");
}

/** The error must fall nearly fourfold when the mesh is twice as fine. */
function assertConverges([coarse, fine]: number[], limit: number, tolerance: number) {
  assertNear(fine, limit, tolerance);
  assert(Math.abs(fine - limit) < Math.abs(coarse - limit) / 3, `${coarse} and then ${fine} do not tend to ${limit}`);
}

describe("under refinement", () => {
  const onSphere = (method: string) =>
    [3, 4].map((times) => valueOf(method, SPHERE, `r ${times}; unset vertex constraint 1`));
  for (const method of ["sq_mean_curvature", "star_perp_sq_mean_curvature", "star_normal_sq_mean_curvature"]) {
    it(`${method} gives a sphere the Willmore energy 4π`, () => assertConverges(onSphere(method), 4 * PI, 1e-2));
  }

  it("the Clifford torus has the Willmore energy 2π²", () => {
    const torus = (size: number) =>
      film(
        gridPoints(size, (i, j) => {
          const [around, through] = [2 * PI * i / size, 2 * PI * j / size];
          const reach = Math.SQRT2 + cos(through);
          return [reach * cos(around), reach * sin(around), sin(through)];
        }),
        gridLoops(size, true),
      );
    assertConverges([32, 64].map((size) => valueOf("star_perp_sq_mean_curvature", torus(size))), 2 * PI ** 2, 1e-2);
  });

  it("a unit sphere has the total mean curvature 4π", () =>
    assertConverges(onSphere("mean_curvature_integral"), 4 * PI, 1e-2));

  for (const method of ["sq_mean_curv_cyl", "sq_gaussian_curv_cyl"]) {
    it(`${method} gives a unit sphere 4π`, () => {
      const meridian = (count: number) =>
        curve(polygon(2 * count, (t) => [cos(t), Math.max(0, sin(t) - 1e-15)]).slice(0, count + 1), {
          edgeCount: count,
        });
      assertConverges([32, 64].map((count) => valueOf(method, meridian(count))), 4 * PI, 1e-2);
    });
  }

  it("a helix of curvature and torsion 1/2 has a squared torsion of a quarter of its length", () => {
    const helix = curve(polygon(200, (t) => [cos(t), sin(t), t]), { edgeCount: 199, edgeMarks: "sq_torsion_mark 1" });
    const length = 2 * PI * Math.SQRT2 * 197 / 200;
    assertNear(valueOf("sq_torsion", `define edge attribute sq_torsion_mark integer\n${helix}`), length / 4, 1e-3);
  });
});

describe("flows", () => {
  it("a smoke ring moves along its axis at its curvature", () => {
    using engine = open(
      quantity("curvature_binormal", "energy") + curve(polygon(100, (t) => [2 * cos(t), 2 * sin(t), 0])),
    );
    engine.run("set edge tension 0; m 0.1; g 2");
    for (const id of [1, 50]) assertNear(engine.value(`vertex[${id}].z`), 0.1, 1e-3);
  });

  it("curvature_function pushes outwards by exp(K)", () => {
    using engine = open(quantity("curvature_function", "energy") + film(OCTAHEDRON_POINTS, OCTAHEDRON_LOOPS));
    engine.run("set facet tension 0; m 0; g");
    assertNear(engine.value("vertex[1].v_force[3]"), Math.exp(PI / Math.sqrt(3)), 1e-12);
  });

  const RIPPLE = curve(polygon(200, (t) => [cos(t), sin(t)].map((x) => x * (1 + 1e-4 * cos(3 * t)))));
  const diffusions = {
    laplacian_mean_curvature: [quantity("laplacian_mean_curvature", "energy"), "set edge tension 0"],
    h_inverse_metric: ["", "h_inverse_metric on"],
  };
  for (const [name, [top, commands]] of Object.entries(diffusions)) {
    it(`${name} damps n ripples on a circle at the rate n²(n² − 1)`, () => {
      using engine = open(top + RIPPLE);
      engine.run(`${commands}; m 0; g`);
      assertNear(engine.value("vertex[1].v_velocity[1]") / 1e-4, -72, 1e-2);
    });
  }

  it("ackerman lets vertices fall with constant acceleration", () => {
    const weight = "quantity weight energy method vertex_scalar_integral global\nscalar_integrand: z\n";
    using engine = open(weight + quantity("ackerman", "energy") + curve(polygon(4, (t) => [cos(t), sin(t), 0])));
    engine.run("set edge tension 0; m 0.1; g 10");
    assertNear(engine.value("vertex[1].z"), -0.1 * 0.1 * 10 * 11 / 2, 1e-12);
  });
});

describe("a method's own settings", () => {
  it("the modulus of an older keyword is a variable, which a dump keeps", () => {
    using engine = open(`squared_curvature 2\n${ball()}`);
    engine.run('sq_curvature_modulus := 3; recalc; dump "saved.fe"; load "saved.fe"');
    engine.run("recalc");
    assertNear(engine.value("total_energy - total_area"), 3 * valueOf("sq_mean_curvature", ball()), 1e-12);
  });

  it("effective_area turns on area_normalization, and leaves it on", () => {
    using engine = open(ball());
    engine.run("effective_area on; effective_area off");
    assertEquals(engine.value("area_normalization"), 1);
  });

  it("a change of marks takes effect", () => {
    const marked = `define edge attribute sqcurve_string_mark integer\n${curve(SPACE_POINTS)}`;
    assertEquals(
      valueOf(
        "sqcurve_string_marked",
        marked,
        "set edge sqcurve_string_mark 1; recalc; set edge[7] sqcurve_string_mark 0",
      ),
      valueOf("sqcurve_string", curve(SPACE_POINTS, { edgeCount: 6 })),
    );
  });

  it("h_zero takes effect when it is first defined", () => {
    const method = "star_perp_sq_mean_curvature";
    assertEquals(valueOf(method, ball(), "h_zero := 0.5"), valueOf(method, `parameter h_zero = 0.5\n${ball()}`));
  });

  it("calculate_in_3d leaves out the further coordinates", () => {
    const lifted = `space_dimension 4\n${ball((point) => [...point, point[0] ** 2])}`;
    assertNear(
      valueOf("star_sq_mean_curvature", lifted, "calculate_in_3d on"),
      valueOf("star_sq_mean_curvature", ball()),
      1e-12,
    );
  });

  it("a star takes one orientation, unless assume_oriented is on", () => {
    const flipped = (commands: string) => valueOf("eff_area_sq_mean_curvature", ball(), commands);
    assertNear(flipped("reverse_orientation facet[1]"), flipped(""), 1e-12);
    assert(flipped("reverse_orientation facet[1]; assume_oriented on") > 1.1 * flipped(""));
  });

  it("the largest product with a file's Wulff vectors is the energy", () => {
    const files = {
      "cube.wlf": [-1, 1].flatMap((x) => [-1, 1].flatMap((y) => [`${x} ${y} 1\n`, `${x} ${y} -1\n`])).join(""),
    };
    using engine = open(`wulff "cube.wlf"\n${film(OCTAHEDRON_POINTS, OCTAHEDRON_LOOPS)}`, {}, files);
    engine.run("set facet tension 2");
    assertNear(engine.value("total_energy"), 2 * 8 * 1.5, 1e-12);
    assertNear(engine.value("total_area"), 8 * 1.5, 1e-12);
  });

  it("null_area takes away the energy of facets and leaves their area", () => {
    using engine = open(`area_method_name "null_area"\n${film(OCTAHEDRON_POINTS, OCTAHEDRON_LOOPS)}`);
    assertEquals(engine.value("total_energy"), 0);
    for (const area of ["total_area", "sum(facet, area)"]) assertNear(engine.value(area), 4 * Math.sqrt(3), 1e-12);
  });
});

describe("the error names the quantity when", () => {
  const cases = {
    "an attribute is missing": ["linear_elastic", ball(), "needs the facet attribute form_factors"],
    "a mark is missing": ["sq_torsion", curve(SPACE_POINTS), "needs the edge attribute sq_torsion_mark"],
    "the model is wrong": ["star_sq_mean_curvature", curve(SPACE_POINTS), "needs the soapfilm model"],
    "the order is wrong": ["dihedral_hooke", `quadratic\n${ball()}`, "needs the linear model"],
    "the dimension is wrong": ["sqcurve2_string", curve(SPACE_POINTS), "needs a space of 2 dimensions"],
    "a star is open": ["sq_gauss_curvature", dome(), "needs a full turn"],
  };
  for (const [name, [method, surface, cause]] of Object.entries(cases)) {
    it(name, () => {
      const { message } = assertThrows(() => open(quantity(method) + surface).value("subject.value"), Error);
      assertStringIncludes(message, `Quantity subject: the method ${method} ${cause}`);
    });
  }
});

describe("gogo gives Evolver's energy for", () => {
  const energies = {
    vesicle: 21.5193978,
    inflated_membrane: 0.0387428357,
    schwarz_p: 2.3498737175,
    solder_joint: 329.5240541,
  };
  for (const [name, energy] of Object.entries(energies)) {
    it(name, () => {
      using engine = open(sample(name));
      engine.run("gogo");
      assertNear(engine.value("total_energy"), energy, 1e-6);
    });
  }
});
