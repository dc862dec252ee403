import { assert, assertEquals, assertNotEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { EnergyHistory } from "../../lib/viewer/frames/energy_history.ts";
import { applyPick } from "../../lib/viewer/frames/picks.ts";
import { pictureOf } from "../../lib/viewer/frames/picture.ts";
import { SharedView } from "../../lib/viewer/frames/shared_view.ts";
import { open, sample } from "../support.ts";

describe("a frame", () => {
  for (const commands of ["conj_grad; g 12", "g 3; hessian; relax"]) {
    it(`shows the surface in the middle of "${commands}", and leaves the result as it would have been`, () => {
      using watched = open(sample("mound"));
      using alone = open(sample("mound"));
      const heights = new Set();
      for (const each of [watched, alone]) each.run("r");
      watched.host.checkInterrupt = () => {
        heights.add(pictureOf(watched.evolver, { element: "vertex", expression: "z" }).legend!.high);
      };
      assertEquals(watched.run(commands), alone.run(commands));
      assertEquals(watched.evolver.surface.mesh.vertices.x, alone.evolver.surface.mesh.vertices.x);
      assert(heights.size > 4);
    });
  }

  it("fills the cells of a 2D foam to colour them", () => {
    using foam = open(sample("foam_2d"));
    assertEquals(pictureOf(foam.evolver, undefined).arrays.corners.length, 0);
    const { arrays, legend } = pictureOf(foam.evolver, { element: "body", expression: "id" });
    assertEquals([legend!.low, legend!.high], [1, foam.value("body_count")]);
    assertEquals(arrays.values.length, 2 * arrays.facets.length);
  });

  it("colours each side of a wall by the body that it faces", () => {
    using bubbles = open(sample("double_bubble"));
    const { facets, values } = pictureOf(bubbles.evolver, { element: "body", expression: "id" }).arrays;
    const wall = facets.findIndex((id) => bubbles.value(`facet[${id}].frontbody * facet[${id}].backbody`) > 0);
    const expected = ["backbody", "frontbody"].map((side) => bubbles.value(`facet[${facets[wall]}].${side}`));
    assertEquals([...values.subarray(2 * wall, 2 * wall + 2)], expected);
  });

  it("carries the failure of a condition, and does not throw it", () => {
    using cube = open(sample("cube"));
    cube.run("show_expr facets where vertex[99].x > 0");
    const { problem, arrays } = pictureOf(cube.evolver, undefined);
    assertStringIncludes(problem!, "99");
    assertEquals(arrays.corners.length, 0);
  });

  it("tells a page of the commands' changes to the view, and not of its own", () => {
    using cube = open(sample("cube"));
    const view = new SharedView(cube.evolver);
    const { matrix, matrixVersion } = view.look;
    view.setMatrix(matrix.with(3, 0.25));
    assertEquals([view.look.matrixVersion, cube.value("view_matrix[2][4]")], [matrixVersion, 0.25]);
    cube.run('show_trans "z"');
    assertNotEquals(view.look.matrixVersion, matrixVersion);
  });

  it("passes over a picked element that has since gone", () => {
    using cube = open(sample("cube"));
    assertEquals(applyPick(cube.evolver, { vertex: 0, edge: 3, facet: 5000 }).map(({ title }) => title), ["edge 3"]);
    assertEquals([cube.value("pickenum"), cube.value("pickfnum")], [3, 0]);
  });

  it("keeps a short history of a long run, with its first and last energies", () => {
    using cube = open(sample("cube"));
    const { surface } = cube.evolver;
    const history = new EnergyHistory();
    for (let step = 0; step <= 10_001; step++) history.observe(Object.assign(surface, { totalEnergy: 1 - step }));
    assert(history.points.length <= 601);
    assertEquals([history.points[0], history.points.at(-1)], [[0, 1], [10_001, -10_000]]);
  });
});
