import { assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertNear, sample } from "../support.ts";
import { datafile, doubleCone, openChecked, PLANE, prismCone } from "./surfaces.ts";

const EULER = "vertex_count - edge_count + facet_count";
const TETRAHEDRAL_POINTS = "sum(vertex vv, sum(vv.edge, valence == 3) == 4)";
const ILLEGAL = "sum(edge, valence > 3) + sum(vertex vv, sum(vv.edge, valence == 3) > 4)";
const touching = (first, second) =>
  `max(facet, frontbody * backbody == ${first * second} and frontbody + backbody == ${first + second})`;

const CROSS = datafile({
  top: PLANE,
  points: ["2 1 fixed", "-2 1 fixed", "-2 -1 fixed", "2 -1 fixed", "0 0"],
  faces: [[5, 1, 2], [5, 2, 3], [5, 3, 4], [5, 4, 1]],
  mark: (tail, head) => tail === 5 || head === 5 ? "" : "fixed tension 0",
});

/** Films between two plates, from a line on the z axis out to wires at these points. */
function filmsBetweenPlates(wires: string[], bodies: string[] = []) {
  const ends = ["0 0", ...wires].flatMap((point, i) =>
    [0, 1].map((z) => `${point} ${z} ${i ? "fixed" : `constraint ${z + 1}`}`)
  );
  return datafile({
    top: "constraint 1\nformula: z = 0\nconstraint 2\nformula: z = 1",
    points: ends,
    faces: wires.map((_, i) => [1, 2 * i + 3, 2 * i + 4, 2]),
    bodies,
    mark: (tail, head) => tail % 2 === head % 2 ? `constraint ${2 - tail % 2}` : tail > 2 ? "fixed" : "",
  });
}

const FOUR_WIRES = ["2 1", "-2 1", "-2 -1", "2 -1"];
/** The length of the shortest network that joins the corners of a 4 × 2 rectangle. */
const STEINER_LENGTH = 4 + 2 * Math.sqrt(3);

describe("popping strings", () => {
  it("opens a cross the way that leads to the shortest network", () => {
    using session = openChecked(CROSS);
    assertEquals(session.change("o"), "Vertices popped: 1\n");
    assertEquals(session.values("facet[1].valence", "facet[2].valence"), [4, 3]);
    session.change("g 200");
    assertNear(session.value("total_energy"), STEINER_LENGTH, 1e-6);
  });

  it("exchanges neighbours by a T1, which a second one undoes", () => {
    using session = openChecked(CROSS);
    session.change("o; t1_edgeswap edge[9]");
    assertEquals(session.values("facet[1].valence", "facet[2].valence"), [3, 4]);
    session.change("t1_edgeswap edge[9]");
    assertEquals(session.values("facet[1].valence", "facet[2].valence"), [4, 3]);
  });

  it("makes the T1 by itself under autopop", () => {
    using session = openChecked(CROSS);
    session.change("o; t1_edgeswap edge[9]; autopop on; m 0.002; g 500; autopop off; optimize 1; g 200");
    assertNear(session.value("total_energy"), STEINER_LENGTH, 1e-6);
  });

  it("divides long edges under autochop", () => {
    using session = openChecked(CROSS);
    assertStringIncludes(session.change("autochop_length := 3; autochop on; m 0.001; g"), "Autochopped 2 edges.");
  });

  it("takes the older ways of setting the autochop length", () => {
    using session = openChecked(CROSS);
    for (const [command, length] of [["autochop 0.3", 0.3], ["autochop := 0.4", 0.4]]) {
      session.run(command);
      assertEquals(session.values("autochop_length", "autochop"), [length, 0]);
    }
  });

  it("lifts two strings off a wall only if they meet at less than a right angle", () => {
    for (const [height, pops] of [[0.9, 0], [1.1, 1]]) {
      const points = ["0 0 constraint 1", `-1 ${height} fixed`, `1 ${height} fixed`];
      using session = openChecked(
        datafile({ top: `${PLANE}\nconstraint 1\nformula: y = 0`, points, lines: [[1, 2], [1, 3]] }),
      );
      session.change("o");
      assertEquals(session.values("vertex_pop_count", "sum(vertex, on_constraint 1)"), [pops, 1]);
    }
  });

  it("keeps a coarsening foam a foam", () => {
    using session = openChecked(sample("foam_2d"));
    session.change("unset body target; r; area_normalization on; autopop on; m 0.0002; quiet on; g 1000");
    assertEquals(session.values(EULER, "max(vertex, valence)", "facet_count < 16"), [0, 3, 1]);
  });
});

describe("popping edges", () => {
  it("splits a line of four films into two triple lines", () => {
    using session = openChecked(filmsBetweenPlates(FOUR_WIRES));
    session.change("O; g 20; V; V; conj_grad on; g 300");
    assertEquals(session.value("sum(edge, valence == 3)"), 2);
    assertNear(session.value("total_area"), STEINER_LENGTH, 1e-4);
  });

  it("joins the two parts of a body under pop_disjoin", () => {
    using session = openChecked(filmsBetweenPlates(FOUR_WIRES, ["1 -2 3 -4"]));
    session.change("pop_disjoin on; O");
    assertEquals(session.values(EULER, "max(edge, valence)"), [2, 2]);
  });

  it("pops a line of six films until all are triple", () => {
    using session = openChecked(filmsBetweenPlates([...FOUR_WIRES, "0.1 2", "0.2 -2"]));
    session.change("r; O");
    assertEquals(session.values(EULER, "max(edge, valence)", "sum(edge, valence == 3)"), [1, 3, 8]);
  });
});

describe("popping soap film vertices", () => {
  it("opens a flat prism into a triangle, and a tall one into an edge", () => {
    for (const [height, points, touches] of [[0.4, 3, 1], [0.6, 2, 0]]) {
      using session = openChecked(prismCone(3, height));
      session.change("o");
      assertEquals(session.values(TETRAHEDRAL_POINTS, touching(1, 2), ILLEGAL), [points, touches, 0]);
    }
  });

  it("obeys pop_to_edge and pop_to_face", () => {
    for (const [toggle, height, points] of [["pop_to_edge", 0.4, 2], ["pop_to_face", 0.6, 3]]) {
      using session = openChecked(prismCone(3, height));
      session.change(`${toggle} on; pop vertex`);
      assertEquals(session.value(TETRAHEDRAL_POINTS), points);
    }
  });

  for (const sides of [4, 5, 6]) {
    it(`makes the cone over a flat prism of ${sides} sides legal`, () => {
      using session = openChecked(prismCone(sides, 0.4));
      session.change("o");
      assertEquals(session.values(TETRAHEDRAL_POINTS, touching(1, 2), ILLEGAL, EULER), [sides, 1, 0, 1]);
      assertStringIncludes(session.change("o"), "Vertices popped: 0");
    });
  }

  it("parts narrow cones, and joins wide ones by a closed neck", () => {
    const outcome = (height, commands, bodies = []) => {
      using session = openChecked(doubleCone(height, bodies));
      session.change(commands);
      return session.values(EULER, "max(edge, valence)");
    };
    assertEquals(outcome(0.6, "o"), [2, 2]);
    assertEquals(outcome(0.3, "o"), [1, 3]);
    assertEquals(outcome(0.3, "pop_disjoin on; o"), [2, 2]);
    assertEquals(outcome(0.6, "pop_enjoin on; o"), [1, 3]);
    assertEquals(outcome(0.3, "septum_flag off; o"), [0, 2]);
    assertEquals(outcome(0.3, "o", ["1 2 3 4 5 6 7 8 9 10"]), [0, 2]);
  });
});

describe("the neighbour exchanges of a foam", () => {
  it("turn an edge into a triangle and back, across wraps", () => {
    using session = openChecked(sample("weaire_phelan"));
    const before = session.counts();
    session.change("pop_edge_to_tri edge where valence == 3 and wrap != 0 and pop_edge_to_tri_count == 0");
    assertEquals(session.values("pop_edge_to_tri_count", TETRAHEDRAL_POINTS, ILLEGAL), [1, 47, 0]);
    session.change("pop_tri_to_edge facet");
    assertEquals([session.value(TETRAHEDRAL_POINTS), ...session.counts()], [46, ...before]);
  });

  it("turn a quadrilateral to divide the cells on its long sides", () => {
    using session = openChecked(prismCone(4, 0.4));
    session.change("o; set vertex x 3 * x + 2 * y where not fixed");
    session.change("pop_quad_to_quad facet where frontbody + backbody == 3");
    assertEquals(session.values(TETRAHEDRAL_POINTS, touching(1, 2), touching(3, 5), touching(4, 6)), [4, 0, 0, 1]);
  });

  it("decline at a vertex that is held, and change nothing", () => {
    using session = openChecked(prismCone(3, 0.6));
    session.change("o; fix vertex[7]");
    const before = session.counts();
    assertStringIncludes(
      session.change("verbose on; pop_edge_to_tri edge"),
      "vertex 7 is not a free tetrahedral point",
    );
    assertEquals(session.counts(), before);
  });
});
