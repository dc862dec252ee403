import { assert } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { plainSheetNormals } from "../../lib/model/sheet_normals.ts";
import { normalBasis } from "../../lib/model/vertex_normals.ts";
import { assertNear, open, sample } from "../support.ts";

const CRUMPLE = "set vertex x x + 0.25*sin(37*id)*(id % 7 == 0); set vertex y y + 0.2*sin(11*id)*(id % 5 == 0)";

describe("normals found in one sweep", () => {
  const cases = [
    ["folded stars", "cube", `g 5; r; g 5; r; g 5; r; ${CRUMPLE}`],
    ["triple lines and wraps", "kelvin", "r; r; g 2"],
    ["curved facets", "cube", "g 5; r; g 5; lagrange 3; g 2"],
  ];
  for (const [name, file, setUp] of cases) {
    it(`are those of each vertex by itself, with ${name}`, () => {
      using engine = open(sample(file));
      engine.run(setUp);
      const { surface } = engine.evolver;
      const normals = plainSheetNormals(surface);
      const basis = new Float64Array(9);
      let found = 0;
      for (const vertex of surface.mesh.vertices.ids()) {
        const normal = normals.subarray(3 * vertex, 3 * vertex + 3);
        if (!(Math.hypot(...normal) > 0)) continue;
        found++;
        assertNear(normalBasis(surface, vertex, basis), 1, 0);
        normal.forEach((entry, axis) => assertNear(1 + entry / Math.hypot(...normal), 1 + basis[axis], 1e-9));
      }
      assert(found > 20);
    });
  }
});
