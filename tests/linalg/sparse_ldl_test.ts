import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { SparseLdl } from "../../lib/linalg/sparse_ldl.ts";
import { MatrixBuilder, type SymmetricMatrix } from "../../lib/linalg/symmetric_matrix.ts";
import { gridEigenvalues, gridLaplacian, randomNumbers } from "./matrices.ts";

function assertSolves(solver: SparseLdl, matrix: SymmetricMatrix, tolerance = 1e-8) {
  const rightSide = matrix.multiply(Float64Array.from({ length: matrix.size }, randomNumbers(7)));
  const product = matrix.multiply(solver.solve(rightSide));
  rightSide.forEach((value, row) => assertAlmostEquals(product[row], value, tolerance));
}

function dense(rows: number[][]) {
  const builder = new MatrixBuilder(rows.length);
  rows.forEach((entries, row) => entries.forEach((value, column) => column >= row && builder.add(row, column, value)));
  return builder.build();
}

describe("SparseLdl", () => {
  it("solves a small definite system", () => {
    const solver = new SparseLdl();
    assertEquals(solver.factor(dense([[2, -1, 0], [-1, 2, -1], [0, -1, 2]])), { positive: 3, negative: 0, zero: 0 });
    const solution = solver.solve(Float64Array.of(0, 0, 4));
    [1, 2, 3].forEach((value, row) => assertAlmostEquals(solution[row], value, 1e-14));
  });

  it("accepts an empty system", () => {
    const solver = new SparseLdl();
    assertEquals(solver.factor(dense([])), { positive: 0, negative: 0, zero: 0 });
    assertEquals(solver.solve(new Float64Array(0)).length, 0);
  });

  it("pivots on a pair when the diagonal is zero", () => {
    const solver = new SparseLdl();
    assertEquals(solver.factor(dense([[0, 4], [4, 0]])), { positive: 1, negative: 1, zero: 0 });
    assertEquals([...solver.solve(Float64Array.of(8, 12))], [3, 2]);
  });

  it("gives zero for the unknown of a zero pivot", () => {
    const solver = new SparseLdl();
    assertEquals(solver.factor(dense([[1, 1, 0], [1, 1 + 1e-12, 0], [0, 0, 0]])), {
      positive: 1,
      negative: 0,
      zero: 2,
    });
    assertEquals([...solver.solve(Float64Array.of(2, 2, 5))].map(Math.abs), [2, 0, 0]);
  });

  for (const ordering of ["minimum degree", "contours", "nested dissection"] as const) {
    it(`counts a grid's eigenvalues on each side of a shift, by ${ordering}`, () => {
      const solver = new SparseLdl();
      const eigenvalues = gridEigenvalues(40);
      for (const shift of [-1, 0, 0.3, 2.1, 4, 7.7]) {
        const matrix = gridLaplacian(40, shift).build();
        assertEquals(solver.factor(matrix, { ordering }), {
          positive: eigenvalues.filter((value) => value > shift + 1e-9).length,
          negative: eigenvalues.filter((value) => value < shift - 1e-9).length,
          zero: eigenvalues.filter((value) => Math.abs(value - shift) <= 1e-9).length,
        });
        assertSolves(solver, matrix);
      }
    });
  }

  it("finds that a constraint removes a zero mode, whether or not its row is flagged", () => {
    const builder = gridLaplacian(30, 0, 1);
    for (let row = 0; row < 900; row++) builder.add(row, 900, 1e-4);
    const matrix = builder.build();
    for (const firstConstraintRow of [900, undefined]) {
      const solver = new SparseLdl();
      assertEquals(solver.factor(matrix, { firstConstraintRow }), { positive: 900, negative: 1, zero: 0 });
      assertSolves(solver, matrix);
    }
  });

  it("solves random systems [[A, B], [Bᵀ, 0]], whose inertia is half and half", () => {
    const solver = new SparseLdl();
    for (let seed = 1; seed <= 40; seed++) {
      const random = randomNumbers(seed);
      const half = 1 + Math.floor(random() * 8 * seed);
      const builder = new MatrixBuilder(2 * half);
      for (let row = 0; row < half; row++) {
        builder.add(row, half + row, 2 + random());
        builder.add(Math.floor(random() * half), half + row, random() - 0.5);
        builder.add(row, Math.floor(random() * half), random() - 0.5);
      }
      const matrix = builder.build();
      const inertia = solver.factor(matrix, { firstConstraintRow: seed % 2 ? half : undefined });
      assertEquals(inertia, { positive: half, negative: half, zero: 0 });
      assertSolves(solver, matrix);
    }
  });

  it("solves systems with several unknowns at each node", () => {
    const { pattern, values } = gridLaplacian(25, -0.5).build();
    const builder = new MatrixBuilder(2 * pattern.size);
    for (let row = 0; row < pattern.size; row++) {
      for (let slot = pattern.rowStart[row]; slot < pattern.rowStart[row + 1]; slot++) {
        const column = pattern.columns[slot];
        for (const part of [0, 1]) builder.add(2 * row + part, 2 * column + part, 2 * values[slot]);
        builder.add(2 * row, 2 * column + 1, values[slot]);
        if (column !== row) builder.add(2 * row + 1, 2 * column, values[slot]);
      }
    }
    const matrix = builder.build();
    const solver = new SparseLdl();
    assertEquals(solver.factor(matrix, { ordering: "nested dissection" }).positive, matrix.size);
    assertSolves(solver, matrix, 1e-11);
  });

  it("solves random systems in pieces, with constraints and zeros on the diagonal, alike in every ordering", () => {
    for (let seed = 1; seed <= Number(Deno.env.get("RUNS") ?? 6); seed++) {
      const random = randomNumbers(seed);
      const [size, constraints] = [40 + Math.floor(900 * random()), seed % 4];
      const builder = new MatrixBuilder(size + constraints);
      for (let row = 0; row < size; row++) {
        // Even rows need their partners as pivots. With an even seed each hundred rows are a piece of their own.
        builder.add(row, row, row % 2 === 0 && row + 1 < size ? 0 : 1 + random());
        if (row % 2 === 0 && row + 1 < size) builder.add(row, row + 1, 1 + random());
        const other = row + 2 + Math.floor(20 * random());
        if (other < size && (seed % 2 || Math.floor(other / 100) === Math.floor(row / 100))) {
          builder.add(row, other, random() - 0.5);
        }
        if (constraints > 0 && row % 7 < constraints) builder.add(size + row % 7, row, random());
      }
      const matrix = builder.build();
      const inertias = (["minimum degree", "contours", "nested dissection"] as const).map((ordering) => {
        const solver = new SparseLdl();
        const inertia = solver.factor(matrix, { ordering, firstConstraintRow: size });
        assertSolves(solver, matrix, 1e-7);
        return inertia;
      });
      assertEquals(inertias, Array(3).fill({ ...inertias[0], zero: 0 }));
    }
  });

  it("ends, with no finite answer, on a matrix that is not a number", () => {
    const solver = new SparseLdl();
    solver.factor(dense([[NaN, 1], [1, 2]]));
    assert(solver.solve(Float64Array.of(1, 1)).some(Number.isNaN));
  });
});
