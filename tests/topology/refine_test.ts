import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { LamellaError } from "../../lib/base/errors.ts";
import { edgesAtVertex, edgesOfFacet, facetsOnEdge } from "../../lib/mesh/adjacency.ts";
import { Flag } from "../../lib/mesh/flags.ts";
import { triangleArea } from "../../lib/model/geometry.ts";
import { checkMesh } from "../../lib/topology/check.ts";
import { refine } from "../../lib/topology/refine.ts";
import { reserveRoom } from "../../lib/topology/room.ts";
import { refineEdge } from "../../lib/topology/split_edge.ts";
import { triangulateFace } from "../../lib/topology/split_facet.ts";
import { assertNear, open, sample } from "../support.ts";
import { datafile, OCTAHEDRON, openChecked, PLANE } from "./surfaces.ts";

const TRIANGLE = datafile({ points: ["0 0 0", "2 0 0", "0 2 0"], faces: [[1, 2, 3]] });
const SIMPLEX_SPHERE = `simplex_representation\nspace_dimension 4\nsurface_dimension 3
vertices\n1 0 0 0 0\n2 1 0 0 0\n3 0 1 0 0\n4 0 0 1 0\n5 0 0 0 1
faces\n1 2 3 4 5\n2 3 4 5 1\n3 4 5 1 2\n4 5 1 2 3\n5 1 2 3 4\nbodies\n1 1 2 3 4 5\n`;

const QUARTER_TURNS = {
  name: "rotate",
  compose: (first, second) => (first + second) % 4,
  inverse: (wrap) => (4 - wrap) % 4,
  matrix(wrap) {
    const [cos, sin] = [[1, 0], [0, 1], [-1, 0], [0, -1]][wrap];
    return Float64Array.of(cos, -sin, 0, 0, sin, cos, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);
  },
  refresh() {},
};

const loopsOf = ({ evolver: { surface: { mesh } } }) => [...mesh.facets.ids()].map((id) => edgesOfFacet(mesh, id));

describe("refining", () => {
  it("numbers the pieces of a triangle as Evolver does", () => {
    using session = openChecked(TRIANGLE);
    session.change("r");
    assertEquals(loopsOf(session), [[-9, -7, -8], [1, 7, 6], [4, 2, 8], [9, 5, 3]]);
    assertEquals(edgesAtVertex(session.evolver.surface.mesh, 6), [6, 9, -7, -3]);
  });

  it("leaves no_refine edges whole, and cuts their facets in three", () => {
    using session = openChecked(TRIANGLE);
    session.change("set edge[2] no_refine; r");
    assertEquals(loopsOf(session), [[-7, -6, 4], [1, 6, 5], [7, 2, 3]]);
  });

  it("gives the same mesh by the fast route as by the general one", () => {
    const meshAfter = (commands) => {
      using session = openChecked(sample("kelvin"));
      session.change(commands);
      const { mesh } = session.evolver.surface;
      const edges = [...mesh.edges.ids()].filter((edge) => mesh.edges.facetEdge[edge]);
      return [loopsOf(session), edges.map((edge) => [facetsOnEdge(mesh, edge), mesh.edges.wrap[edge]])];
    };
    const spare = "spare := new_edge(new_vertex(0, 0, 0), new_vertex(1, 1, 1))";
    // Halving the spare edge by hand, after all the others, is what r would do if it were not marked.
    const general = meshAfter(`${spare}; set edge[spare] no_refine; r`);
    const fast = meshAfter(`${spare}; r`);
    const shift = (edge) => Math.abs(edge) > 193 ? edge + Math.sign(edge) : edge;
    assertEquals(fast, [general[0].map((loop) => loop.map(shift)), general[1]]);
  });

  it("halves an edge and the facets on it", () => {
    using session = openChecked(TRIANGLE);
    assertEquals(session.change("refine edge[1]"), "Edges refined: 1\n");
    assertEquals(loopsOf(session), [[-5, 4, 2], [1, 5, 3]]);
  });

  it("puts a new vertex at the mean of a string cell's corners", () => {
    using session = openChecked(datafile({ top: PLANE, points: ["1 1", "3 1", "3 5", "1 5"], faces: [[1, 2, 3, 4]] }));
    session.change("refine facet[1]");
    assertEquals(session.values("vertex[5].x", "vertex[5].y", "facet_count", "total_energy"), [2, 3, 4, 12]);
  });

  it("puts new vertices on the boundaries of their edges, past the end of the parameter too", () => {
    using session = openChecked(sample("catenoid"));
    session.change("r");
    assertEquals(session.value("sum(vertex, on_boundary lower)"), 12);
    assertNear(session.value("max(edge where on_boundary lower, length)"), 2 * Math.sin(Math.PI / 12), 1e-4);
  });

  it("passes attributes on to the pieces", () => {
    using session = openChecked(`define facet attribute mark real\n${TRIANGLE}`);
    session.change("set facet mark 2; set facet color red; set facet tension 3; fix facet; fix edge[1]; r");
    const sums = ["mark", "color == red", "tension", "original == 1"].map((term) => `sum(facet, ${term})`);
    assertEquals(session.values(...sums, "sum(edge, fixed)", "sum(vertex, fixed)"), [8, 4, 12, 4, 5, 1]);
  });

  for (const model of ["quadratic", "lagrange 2", "lagrange 4"]) {
    it(`keeps the volumes of curved cells in a torus, in ${model}`, () => {
      using session = openChecked(sample("kelvin"));
      session.change(`${model}; set vertex x x + 0.03 * sin(2 * pi * (y + 2 * z))`);
      const [volume, area] = session.values("body[1].volume", "total_area");
      session.change("r");
      assertNear(session.value("body[1].volume"), volume, 1e-5);
      assertNear(session.value("total_area"), area, 1e-4);
    });
  }

  it("keeps the shape of Bezier patches", () => {
    using session = openChecked(OCTAHEDRON);
    session.change("lagrange 3; bezier_basis on; set vertex x x + y^2 * z / 2; integral_order_2d := 8");
    const volume = session.value("body[1].volume");
    session.change("r");
    assertNear(session.value("body[1].volume"), volume, 1e-13);
  });

  it("keeps the area of a sector whose tip is on an axis of rotation", () => {
    const edges = "edges\n1 1 2\n2 2 2\nfaces\n1 1 2 -1\n";
    using session = open(`${datafile({ points: ["0 0 0", "1 0 0"] })}${edges}`);
    const { surface } = session.evolver;
    surface.symmetry = QUARTER_TURNS;
    surface.mesh.vertices.setFlag(1, Flag.AXIAL_POINT, true);
    surface.mesh.edges.wrap[2] = 1;
    const changes = [
      refine,
      () => refineEdge(surface, 5),
      () => triangulateFace(surface, 2),
      () => refineEdge(surface, 1),
      refine,
    ];
    for (const change of changes) {
      change(surface);
      assertNear([...surface.mesh.facets.ids()].reduce((area, id) => area + triangleArea(surface, id), 0), 0.5, 1e-14);
      assertEquals(checkMesh(surface).filter(({ kind }) => !kind.startsWith("twin")), []);
    }
  });

  it("cuts each tetrahedron into eight of equal volume", () => {
    using session = openChecked(SIMPLEX_SPHERE);
    session.change("r");
    assertEquals(session.counts(), [15, 0, 40]);
    assertNear(session.value("body[1].volume"), 1 / 24, 1e-14);
    assertNear(session.value("max(facet where original == 1, abs(area - 1 / 24))"), 0, 1e-14);
  });

  it("keeps tetrahedra closed through exchanges and deletions", () => {
    using session = openChecked(SIMPLEX_SPHERE);
    session.change("r; r; set vertex x x * 3 + sin(id) / 20; set vertex y y + cos(id) / 20; u");
    const [area, volume] = session.values("total_area", "body[1].volume");
    assertEquals(session.value("equi_count") > 0, true);
    session.change("set vertex x4 x4 + 5");
    assertNear(session.value("body[1].volume"), volume, 1e-12);
    session.change("rawv; t 0.15");
    assertEquals(session.values("edge_delete_count > 0", `total_area < ${area}`), [1, 1]);
  });

  it("keeps circular arcs on their circles", () => {
    using engine = open(`string\nspace_dimension 2\nquadratic\nlength_method_name "circular_arc_length"
vertices\n1 1 0\n2 -1 0\n3 0.6 0.8\nedges\n1 1 2 3\n`);
    engine.run("r; r");
    assertNear(engine.value("total_energy"), Math.PI, 1e-12);
  });

  it("refuses a count of refinements that cannot fit, before the first", () => {
    using engine = open(sample("cube"));
    assertThrows(() => engine.run("r 20"), LamellaError, "Refining 20 times");
    assertEquals(engine.value("facet_count"), 24);
  });

  it("refuses a size that cannot fit, before it changes anything", () => {
    using session = openChecked(OCTAHEDRON);
    const { mesh } = session.evolver.surface;
    const { capacity } = mesh.vertices;
    const error = assertThrows(() => reserveRoom(mesh, "Refining", { vertex: 100, facet: 1e10 }), LamellaError);
    assertStringIncludes(error.message, "too many");
    assertEquals(mesh.vertices.capacity, capacity);
  });
});
