import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { sceneOf } from "../../../lib/commands/words/pictures/current_scene.ts";
import { screenMatrix, setScreenMatrix } from "../../../lib/io/pictures/camera.ts";
import { boundsOf } from "../../../lib/io/pictures/space.ts";
import { assertNear, open, sample } from "../../support.ts";
import { areaOf, lengthOf, volumeOf } from "./measures.ts";

function sceneAfter(datafile: string, commands: string, files = {}) {
  using session = open(datafile, {}, files);
  session.run(commands);
  return { scene: sceneOf(session.evolver), area: session.value("total_area") };
}

const CUBE = sample("cube");
const MIRRORED = `view_transform_generators 1\n-1 0 0 0  0 1 0 0  0 0 1 0  0 0 0 1\n${CUBE}`;
const L_SHAPE = `string\nspace_dimension 2
vertices\n1 2 1\n2 1 1\n3 1 2\n4 0 2\n5 0 0\n6 2 0
edges\n1 1 2\n2 2 3\n3 3 4\n4 4 5\n5 5 6\n6 6 1\nfaces\n1 1 2 3 4 5 6\n`;
const ARC = "string\nspace_dimension 2\nquadratic\nvertices\n1 1 0\n2 -1 0\n3 0 1\nedges\n1 1 2 3\n";

describe("a scene", () => {
  it("has each facet, facing outwards, and only the special edges", () => {
    const { scene } = sceneAfter(CUBE, "fix edge[3]");
    assertEquals([scene.triangles.count, [...scene.lines.edges]], [24, [3]]);
    assertNear(volumeOf(scene), 1, 1e-14);
  });

  it("follows show_expr, and leaves out what is clear", () => {
    const { scene } = sceneAfter(
      CUBE,
      "show_expr facets where id <= 3; show_expr edges where id <= 2; set facet[2] color clear; set edge[1] color clear",
    );
    assertEquals([[...scene.triangles.facets], [...scene.lines.edges]], [[1, 3], [2]]);
  });

  it("adds the edges of the facets that are shown, for a grid", () => {
    assertEquals(sceneAfter(CUBE, "show_expr facets where id == 1; show_all_edges on").scene.lines.count, 3);
  });

  it("has each side's colour and opacity", () => {
    const { triangles } =
      sceneAfter(CUBE, "set facet frontcolor red; set facet backcolor blue; set facet opacity 0.2").scene;
    assertEquals([triangles.frontColors[0], triangles.backColors[0]], [0x330000ff, 0x33ff0000]);
  });

  it("takes colours from frgb, or from a colour map", () => {
    const rgb = sceneAfter(CUBE, "define facet attribute frgb real[3]\nset facet frgb[2] 1; rgb_colors").scene;
    assertEquals(rgb.triangles.backColors[5], 0xff00ff00);
    const mapped = sceneAfter(CUBE, 'colorfile := "map"; colormap', { map: "1 0 1\n" }).scene;
    assertEquals(mapped.triangles.frontColors[5], 0xffff00ff);
    assertThrows(() => sceneAfter(CUBE, 'colorfile := "map"; colormap', { map: "red\n" }), Error, "Expected red");
  });

  it("keeps a mirror image facing outwards, and does not copy no_transform facets", () => {
    assertNear(volumeOf(sceneAfter(MIRRORED, 'transform_expr "a"').scene), 2, 1e-14);
    assertEquals(sceneAfter(MIRRORED, 'transform_expr "a"; set facet[1] no_transform').scene.triangles.count, 47);
  });

  it("is cut by clipping planes, with a line along the cut", () => {
    const { scene } = sceneAfter(CUBE, "clip_coeff[1][3] := 1; clip_coeff[1][4] := 0.25; clip_view");
    assertNear(areaOf(scene), 2, 1e-14);
    assertNear(lengthOf(scene), 4, 1e-14);
  });

  it("is only a section under slice_view", () => {
    const { scene } = sceneAfter(CUBE, "slice_coeff := {0, 0, 1, 0.5}; slice_view");
    assertEquals(scene.triangles.count, 0);
    assertNear(lengthOf(scene), 4, 1e-14);
  });

  it("has a box on request", () => {
    assertNear(lengthOf(sceneAfter(CUBE, "show_bounding_box").scene), 12, 1e-14);
  });

  for (const model of ["quadratic", "lagrange 3", "lagrange 3; bezier_basis"]) {
    it(`follows curved facets after ${model}`, () => {
      const { scene, area } = sceneAfter(CUBE, `g 5; ${model}; g 10`);
      assertEquals(scene.triangles.count, 24 * 64);
      assertEquals(new Set(scene.triangles.corners).size, 24 * 32 + 2);
      assertNear(areaOf(scene), area, 1e-2);
      assertNear(volumeOf(scene), 1, 1e-2);
    });
  }

  it("draws a quadratic edge as a parabola, or as an arc", () => {
    assertNear(lengthOf(sceneAfter(ARC, "").scene), Math.sqrt(5) + Math.asinh(2) / 2, 1e-3);
    assertNear(lengthOf(sceneAfter(ARC, "circular_arc_draw").scene), 32 * Math.sin(Math.PI / 32), 1e-14);
  });

  it("fills a cell that is not convex, but only when asked to", () => {
    assertEquals(sceneAfter(L_SHAPE, "").scene.triangles.count, 0);
    assertNear(areaOf(sceneAfter(L_SHAPE, "show_expr facets where 1").scene), 3, 1e-14);
  });

  it("has the triangles of the simplex model", () => {
    const simplex =
      "simplex_representation\nsurface_dimension 2\nvertices\n1 0 0 0\n2 2 0 0\n3 0 1 0\nfaces\n1 1 2 3\n";
    assertNear(areaOf(sceneAfter(simplex, "").scene), 1, 1e-14);
  });
});

describe("a scene of a torus", () => {
  const FOAM = sample("weaire_phelan");

  it("has all of the area when it is raw, and when it is clipped to a cell", () => {
    const raw = sceneAfter(FOAM, "g 2");
    assertNear(areaOf(raw.scene), raw.area, 1e-12);
    const { scene, area } = sceneAfter(FOAM, "g 2; clipped; display_origin := {0.1, 0.2, 0.3}");
    assertNear(areaOf(scene), area, 1e-12);
    boundsOf(scene)!.low.forEach((value, axis) => assertNear(value, 0.1 * (axis + 1), 1e-12));
  });

  it("has each body closed when it is connected", () => {
    const { scene, area } = sceneAfter(FOAM, "g 2; connected");
    assertNear(areaOf(scene), 2 * area, 1e-12);
    assertNear(volumeOf(scene), 8, 1e-4);
    assertEquals(new Set(scene.triangles.bodies).size, 8);
  });

  it("tiles the cell with a flat foam's bubbles", () => {
    using session = open(sample("foam_2d"));
    session.run("g 3; clipped; show_expr facets where 1");
    assertNear(areaOf(sceneOf(session.evolver)), session.value("torus_periods[1][1] * torus_periods[2][2]"), 1e-12);
    assertNear(lengthOf(sceneOf(session.evolver)), session.value("total_length"), 1e-12);
  });
});

describe("the camera", () => {
  it("looks along x in space, and can be written back", () => {
    using session = open(CUBE);
    const { view } = session.evolver.preamble;
    assertEquals([...screenMatrix(view, 3)], [0, 2, 0, -1, 0, 0, 2, -1, 2, 0, 0, -1, 0, 0, 0, 1]);
    setScreenMatrix(view, 3, screenMatrix(view, 3).map((entry, i) => i < 12 ? 3 * entry : entry));
    assert(session.value("view_matrix[2][2]") === 6);
  });
});
