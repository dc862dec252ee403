import { assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { LamellaError } from "../../lib/base/errors.ts";
import { identityMatrix, matrixProduct } from "../../lib/linalg/small_matrix.ts";
import { assertNear, open } from "../support.ts";

const range = (count: number, first = 0) => Array.from({ length: count }, (_, i) => first + i);

/** One edge, from the origin to the image of a point. */
const probe = (group: string, top = "", point = "0.1 0.2 0.3") =>
  `string\n${top}\nsymmetry_group "${group}"\nvertices\n1 ${point.replace(/0\.\d/g, "0")}\n2 ${point}\nedges\n1 1 2\n`;

const PLANE = "space_dimension 2\nklein_metric";

/** Each group, with some of its elements, and the image of the point under one of them as Evolver gives it. */
const GROUPS = [
  ["rotate", "parameter rotation_order = 5\nparameter generator_power = 2", range(9, -4), 1, [
    0.0366553510,
    -0.2205819241,
    0.3,
  ]],
  ["flip_rotate", "parameter rotation_order = 6", range(9, -4), 1, [0.2232050808, 0.0133974596, -0.3]],
  ["screw_symmetry", "parameter screw_angle = 30", range(5, -2), 1, [-0.0133974596, 0.2232050808, 4.3]],
  ["xyz", "", range(5, -2), 1, [0.3, 0.1, 0.2]],
  ["central_symmetry", "", [0, 1], 1, [-0.1, -0.2, -0.3]],
  ["cubocta", "", range(64), 41, [-0.1, 0.3, 0.2]],
  ["cubelat", "", [1, 8, 41, 64, 65, 72, 1984, 4146], 72, [1.3, 0.1, 0.2]],
  ["quarter_turn", "parameter quarter_turn_period = 2", [1, 64, 4096, 4097, 8193, 126977], 4097, [-0.2, 1.1, 2.3]],
  ["dodecahedron", "klein_metric", [1, 9, 33, 65, 97, 129, 249, 258], 10, [0.0044736832, -0.6184850092, -0.7846878928]],
] as const;

function assertSameMatrix(actual: Float64Array, expected: Float64Array, what: string) {
  const size = Math.max(...expected.map(Math.abs));
  actual.forEach((entry, i) => assertAlmostEquals(entry, expected[i], 1e-8 * size, what));
}

describe("the symmetry group", () => {
  for (const [name, top, wraps, wrap, image] of GROUPS) {
    it(`${name} multiplies as its matrices do`, () => {
      using engine = open(probe(name, top));
      const group = engine.evolver.surface.symmetry!;
      for (const first of wraps) {
        assertSameMatrix(
          matrixProduct(group.matrix(group.inverse(first)), group.matrix(first)),
          identityMatrix(4),
          `${first}`,
        );
        for (const second of wraps) {
          const expected = matrixProduct(group.matrix(first), group.matrix(second));
          assertSameMatrix(group.matrix(group.compose(first, second)), expected, `${first} ${second}`);
        }
      }
    });

    it(`${name} moves a point as Evolver's does`, () => {
      using engine = open(probe(name, top));
      engine.run(`set edge wrap ${wrap}`);
      const tolerance = name === "dodecahedron" ? 1e-5 : 1e-9;
      image.forEach((expected, axis) => assertNear(engine.value(`edge[1].x[${axis + 1}]`), expected, tolerance));
    });
  }

  it("dodecahedron has Evolver's generators, one of each kind", () => {
    using engine = open(probe("dodecahedron", "klein_metric", "0.0 0.0 0.0"));
    const directions = {
      5: [-0.187594, -0.772195],
      10: [0.187593, 0.607059],
      15: [-0.400447, 0.909822],
      29: [0.400449, -0.108934],
    };
    for (const [letter, [x, y]] of Object.entries(directions)) {
      engine.run(`set edge wrap ${1 + 8 * Number(letter)}`);
      const length = engine.value("sqrt(edge[1].x^2 + edge[1].y^2 + edge[1].z^2)");
      assertNear(engine.value("edge[1].x") / length, x, 1e-5);
      assertNear(engine.value("edge[1].y") / length, y, 1e-5);
    }
  });

  it("genus2 has Evolver's translations and products", () => {
    using engine = open(probe("genus2", PLANE, "0.1 0.2"));
    engine.run("set edge wrap 82");
    assertNear(engine.value("edge[1].x"), 0.3123908104776, 1e-9);
    assertNear(engine.value("edge[1].y"), -0.949791169346, 1e-9);
    const products = ["16, 33", "33, 16", "18, 1", "16, 52", "16, 84"].map((pair) =>
      engine.value(`wrap_compose(${pair})`)
    );
    assertEquals(products, [32, 70, 2, 53, 0]);
    assertEquals([16, 1, 32].map((wrap) => engine.value(`wrap_inverse(${wrap})`)), [84, 16, 2]);
  });

  it("follows a change to its variables", () => {
    using engine = open(probe("screw_symmetry"));
    engine.run("set edge wrap 2; screw_height := 0.5; recalc");
    assertNear(engine.value("total_energy"), Math.hypot(0.1, 0.2, 1.3), 1e-14);
  });

  it("is refused with the cause where it cannot act", () => {
    assertThrows(() => open(probe("genus2")), LamellaError, "needs a space of 2 dimensions");
    assertThrows(() => open(probe("quarter_turn")), LamellaError, "quarter_turn_period");
    assertThrows(() => open(probe("rotate", "parameter rotation_order = 0")), LamellaError, "at least 1");
    assertThrows(() => open(probe("rotat")), LamellaError, "rotate");
  });
});

describe("a cone with an axial point", () => {
  const CONE = `symmetry_group "rotate"
constraint 1 formula: x = 0
constraint 2 formula: y = 0
vertices\n1 0 0 0.5 axial_point constraints 1 2\n2 1 0.1 0 fixed\n3 0.7 -0.7 0.1 fixed
edges\n1 1 2\n2 2 3 fixed\n3 3 2 wrap 1 fixed\n4 1 3
faces\n1 1 2 -4\n2 4 3 -1\n`;

  for (const change of ["r; r", "refine edge[1]; refine facet[2]", "quadratic; r", "r; lagrange 3; r; linear"]) {
    it(`keeps its area under ${change}`, () => {
      using engine = open(CONE);
      engine.run(change);
      assertNear(engine.value("total_area"), 0.784249216052326, 1e-13);
    });
  }
});
