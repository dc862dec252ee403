/** `approximate_curvature`: velocities have the inner product of their linear interpolations (Dziuk and Schmidt). */
import { LamellaError } from "../../base/errors.ts";
import { SparseLdl } from "../../linalg/sparse_ldl.ts";
import { MatrixBuilder, type SymmetricMatrix } from "../../linalg/symmetric_matrix.ts";
import type { Evaluator } from "../evaluation/evaluator.ts";
import type { Field } from "./freedoms.ts";
import { SheetCells } from "./sheet_cells.ts";

/** Without it, a vertex whose star is flat would slide by rounding error over rounding error. */
const SLIDING_RESISTANCE = 1e-11;

/** Entry ij of the identity or, under `effective_area`, of the projection normal to the current cell. */
function resistance(cells: SheetCells, i: number, j: number): number {
  const { surface, layout: { dimension } } = cells.plan;
  let entry = i === j ? 1 : 0;
  if (!surface.settings.effectiveArea) return entry;
  for (let at = 0; at < cells.tangents.length; at += dimension) {
    entry -= (1 - SLIDING_RESISTANCE) * cells.tangents[at + i] * cells.tangents[at + j];
  }
  return entry;
}

/** ∫φₐφᵦ over a simplex of n corners is its measure times (1 + δₐᵦ)/(n(n + 1)). Fixed vertices are left out. */
function massMatrix({ plan, fixedSlots }: Evaluator): SymmetricMatrix {
  const { vertexCount, dimension } = plan.layout;
  const builder = new MatrixBuilder(vertexCount * dimension);
  const cells = new SheetCells(plan);
  const { slots } = cells;
  const fixed = new Set(fixedSlots);
  for (let row = 0; row < cells.count; row++) {
    cells.moveTo(row);
    const share = cells.measure / (slots.length * (slots.length + 1));
    slots.forEach((first, a) =>
      slots.forEach((second, b) => {
        if (fixed.has(first) || fixed.has(second)) return;
        for (let entry = 0; entry < dimension * dimension; entry++) {
          const [i, j] = [Math.floor(entry / dimension), entry % dimension];
          const value = (a === b ? 2 : 1) * share * resistance(cells, i, j);
          const [matrixRow, column] = [first * dimension + i, second * dimension + j];
          if (value !== 0 && matrixRow <= column) builder.add(matrixRow, column, value);
        }
      })
    );
  }
  return builder.build();
}

/** Multiplies fields by the inverse of the mass matrix. Each constraint must have an entry at every vertex. */
export function divideByMass(evaluator: Evaluator, fields: readonly Field[]): void {
  const { plan: { surface, layout: { vertexCount, dimension }, constraintCount }, gradients: { pattern } } = evaluator;
  if (surface.mesh.order > 1) throw new LamellaError("approximate_curvature needs the linear model.");
  const solver = new SparseLdl();
  solver.factor(massMatrix(evaluator));
  const column = new Float64Array(vertexCount * dimension);
  for (const { vectors, starts } of fields) {
    for (let row = 0; row < (starts ? constraintCount : 1); row++) {
      const placeOf = (i: number): number =>
        starts ? pattern.find(Math.floor(i / dimension), row) * dimension + i % dimension : i;
      for (let i = 0; i < column.length; i++) column[i] = vectors[placeOf(i)];
      solver.solve(column, column).forEach((value, i) => vectors[placeOf(i)] = value);
    }
  }
}
