import { assertAlmostEquals, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { gaussRule } from "../../lib/model/gauss_rules.ts";
import { factorial, nodeIndices, shapesAt } from "../../lib/model/shape_functions.ts";

describe("quadrature rules", () => {
  for (const rank of [1, 2, 3]) {
    it(`integrate every polynomial of their order on a simplex of dimension ${rank}`, () => {
      for (let order = 1; order <= (rank === 3 ? 7 : 16); order++) {
        const { points, weights } = gaussRule(rank, order);
        for (const powers of nodeIndices(rank, order)) {
          const sum = points.reduce(
            (total, point, i) => total + point.reduce((p, t, k) => p * t ** powers[k], weights[i]),
            0,
          );
          const exact = powers.reduce((p, n) => p * factorial(n), factorial(rank) / factorial(rank + order));
          assertAlmostEquals(sum / exact, 1, 1e-12, `order ${order}, powers ${powers}`);
        }
      }
    });
  }

  it("have the numbers of points that Evolver's have", () => {
    const counts = [1, 2, 3, 5, 6, 8, 9, 11, 12, 13, 14].map((order) => gaussRule(2, order).points.length);
    assertEquals(counts, [1, 3, 7, 7, 12, 16, 28, 28, 37, 37, 64]);
  });
});

describe("shape functions", () => {
  it("of Lagrange are 1 at their own node and 0 at the others", () => {
    const nodes = nodeIndices(2, 4);
    nodes.forEach((index, own) => {
      const shapes = shapesAt({ rank: 2, order: 4, bezier: false }, index.map((share) => share / 4));
      nodes.forEach((_, other) => assertAlmostEquals(shapes[other], own === other ? 1 : 0, 1e-14));
    });
  });

  for (const bezier of [false, true]) {
    it(`of ${bezier ? "Bernstein" : "Lagrange"} reproduce a flat triangle and its tangents`, () => {
      const nodes = nodeIndices(2, 3);
      const shapes = shapesAt({ rank: 2, order: 3, bezier }, [0.2, 0.5, 0.3]);
      const second = (frame) =>
        nodes.reduce((sum, index, i) => sum + shapes[frame * nodes.length + i] * index[1] / 3, 0);
      [0.5, 1, 0].forEach((expected, frame) => assertAlmostEquals(second(frame), expected, 1e-14));
    });
  }
});
