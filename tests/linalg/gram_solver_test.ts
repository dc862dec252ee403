import { assert, assertAlmostEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { ConjugateGradient } from "../../lib/linalg/conjugate_gradient.ts";
import { GramSolver } from "../../lib/linalg/gram_solver.ts";
import { MatrixBuilder } from "../../lib/linalg/symmetric_matrix.ts";
import { gridLaplacian, randomNumbers } from "./matrices.ts";

/** The Laplacian of a ring whose nodes have twelve neighbours, plus `shift`. */
function thickRing(size: number, shift: number) {
  const builder = new MatrixBuilder(size);
  for (let row = 0; row < size; row++) {
    builder.add(row, row, 12 + shift);
    for (const reach of [1, 2, 11, 12, 121, 122]) builder.add(row, (row + reach) % size, -1);
  }
  return builder.build();
}

describe("ConjugateGradient", () => {
  it("solves a singular system that has solutions, in few steps", () => {
    const matrix = gridLaplacian(30, 0).build();
    const known = Float64Array.from({ length: 900 }, randomNumbers(1));
    const found = new ConjugateGradient(matrix).solve(matrix.multiply(known), 1e-12, 60)!;
    known.forEach((value, row) => assertAlmostEquals(found[row] - found[0], value - known[0], 1e-9));
  });
});

describe("GramSolver", () => {
  for (const size of [300, 1500]) {
    it(`solves a definite system of ${size} rows`, () => {
      const matrix = thickRing(size, 0.01);
      const known = Float64Array.from({ length: size }, randomNumbers(2));
      const solver = new GramSolver();
      solver.factor(matrix);
      const found = solver.solve(matrix.multiply(known));
      known.forEach((value, row) => assertAlmostEquals(found[row], value, 1e-9));
    });
  }

  it("satisfies all but one equation of a large singular system that has no solution", () => {
    const matrix = thickRing(1500, 0);
    const solver = new GramSolver();
    solver.factor(matrix);
    const product = matrix.multiply(solver.solve(new Float64Array(1500).fill(1)));
    assert(product.filter((value) => Math.abs(value - 1) > 1e-7).length === 1);
  });
});
