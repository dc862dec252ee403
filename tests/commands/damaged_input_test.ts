/** Inputs that once made Lamella hang, break its mesh, or write a dump that would not load. */
import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { LamellaError } from "../../lib/base/errors.ts";
import { brokenLinks } from "../../lib/topology/check_links.ts";
import { open, sample } from "../support.ts";
import { runSession, TETRAHEDRON } from "./piped_session.ts";

/** The numbers of vertices, edges and facets after some commands, which must leave the links whole. */
function countsAfter(commands: string, datafile = TETRAHEDRON) {
  using session = open(datafile);
  session.run(commands);
  assertEquals(brokenLinks(session.evolver.surface.mesh), []);
  return ["vertex", "edge", "facet"].map((kind) => session.value(`${kind}_count`));
}

describe("a triangle that is folded double", () => {
  const triangle = "vertices\n1 0 0 0\n2 1 0 0\n3 0 1 0\nedges\n1 1 2\n2 1 3\n3 2 3\nfaces\n1 1 3 -2\n";

  it("is cut in three when the edge that it has twice is refined, whichever way that runs", () => {
    for (const turn of ["", "reverse_orientation edge[1]"]) {
      assertEquals(countsAfter(`edge_merge(1, 2); ${turn}; refine edge[1]`, triangle), [3, 5, 3]);
    }
  });

  it("cannot have that edge swapped, even by force", () => {
    assertEquals(countsAfter("edge_merge(1, 2); force_edgeswap on; edgeswap edge[1]", triangle), [2, 2, 1]);
  });

  it("is welded to its twin once by detorus", () => {
    assertEquals(countsAfter("edge_merge(1, 2); detorus", `${triangle}2 1 3 -2\n`), [2, 2, 1]);
  });

  it("goes when the edge that it has twice is deleted", () => {
    assertEquals(countsAfter("edge_merge(1, 2); delete edge[1]", triangle), [0, 0, 0]);
  });
});

describe("detorus", () => {
  it("refuses a facet whose wraps do not cancel", () => {
    const { errors, words } = runSession("edge[1].wrap += 1; detorus\ncheck; print bad_error_count", {
      datafile: sample("kelvin"),
    });
    assertStringIncludes(errors, "So detorus cannot lay it out.");
    assertEquals(words.at(-1), "0");
  });
});

describe("space_dimension", () => {
  it("is refused after what it would leave with too few values", () => {
    const refusals = [
      ["quantity qq energy method edge_vector_integral vector_integrand q1: 1 q2: 1 q3: 1", "of 4 components"],
      ["boundary 1 parameters 1 x1: p1 x2: 0 x3: 0", "but space has 4"],
      ["metric 1 0 0 0 1 0 0 0 1", "must come before the metric"],
      ["display_origin 0 0 0", "must come before the display_origin"],
    ];
    for (const [top, message] of refusals) {
      assertThrows(() => open(`${top}\nspace_dimension 4\n`), LamellaError, message);
    }
  });
});

describe("clipping to a torus's cell", () => {
  it("refuses an element that crosses a great many cells", () => {
    const { errors } = runSession('vertex[1].__x := {1e4, 1e4, 1e4}; clipped; export "a.obj"', {
      datafile: sample("kelvin"),
    });
    assertStringIncludes(errors, "crosses over 10000 cells");
  });
});
