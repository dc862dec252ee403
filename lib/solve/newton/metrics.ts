/** Inner products on the unknowns, each as the Hessian of a quadratic form about the frozen surface. */
import { ThreadPool } from "../../compute/thread_pool.ts";
import { perElement, type Scalar, uniform } from "../../formula/graph.ts";
import { add, frozen, mul, safeInverse, square, sum } from "../../formula/scalar.ts";
import { dot, normalTo, plus, spannedMeasure, type Vector } from "../../formula/vector.ts";
import { identityOrder } from "../../linalg/index_arrays.ts";
import { plusMultiple, withoutZeros } from "../../linalg/matrix_sums.ts";
import { SymmetricMatrix } from "../../linalg/symmetric_matrix.ts";
import { Flag } from "../../mesh/flags.ts";
import { areaForm, DIRICHLET } from "../../methods/area_hessians.ts";
import { inputVectors, sidesOf } from "../../methods/cell_method.ts";
import { factorial, quadratureFor } from "../../model/shape_functions.ts";
import type { Surface } from "../../model/surface.ts";
import { SheetCells } from "../descent/sheet_cells.ts";
import { starShares } from "../descent/star_areas.ts";
import { ElementValues } from "../evaluation/element_values.ts";
import type { Plan } from "../evaluation/plan.ts";
import { type Form, HessianAssembler } from "./assembly.ts";
import type { DegreesOfFreedom } from "./degrees_of_freedom.ts";

function held(vectors: readonly Vector[]): Vector[] {
  return vectors.map((vector) => vector.map(frozen));
}

/** Half the squared length of a displacement; under `hessian_normal_perp`, of its part normal to the element. */
function halfSquare({ settings, mesh }: Surface, displacement: Vector, tangents: readonly Vector[]): Scalar {
  if (!settings.hessianNormalPerp || tangents.length !== mesh.dimension - 1) {
    return mul(0.5, dot(displacement, displacement));
  }
  const normal = normalTo(tangents);
  return mul(0.5, square(dot(displacement, normal)), safeInverse(dot(normal, normal)));
}

/** The integral of a density, given the position and tangents, over every element of the surface. */
function sheetForm(plan: Plan, order: number, density: (position: Vector, tangents: Vector[]) => Scalar): Form {
  const { mesh } = plan.surface;
  const rank = mesh.surfaceDimension;
  const [position, ...tangents] = inputVectors(rank + 1, mesh.dimension);
  return {
    stencil: plan.sheetStencil!,
    quadrature: quadratureFor({ rank, order: mesh.order, bezier: plan.surface.isBezier }, order),
    potential: mul(1 / factorial(rank), density(position, tangents)),
  };
}

/** How much of the metric on curved elements is the L² product. */
function interpolatedShare({ mesh, isLagrange, settings }: Surface): number {
  return mesh.order === 2 && !isLagrange ? settings.quadraticMetricMix : 1;
}

/** The rest of it, by slot: each quadratic element lumped as its straight halves or quarters would be. */
function lumpedMasses(plan: Plan): Float64Array {
  const { surface, layout, sheetStencil } = plan;
  const { vertices, edges, facets, representation } = surface.mesh;
  const [cells, sizes] = [new SheetCells(plan), new ElementValues(surface)];
  const isString = representation === "string";
  const [atCorner, atMidpoint] = isString ? [1 / 4, 1 / 2] : [1 / 12, 1 / 4];
  const masses = new Float64Array(layout.vertexCount);
  sheetStencil!.elements.forEach((element, row) => {
    const size = isString ? sizes.edgeLength(element) : sizes.facetArea(element);
    const mass = (1 - interpolatedShare(surface)) * ((isString ? edges : facets).tension[element] || 1) * size;
    for (let node = 0; node < cells.width; node++) {
      const slot = cells.slotAt(row, node);
      masses[slot] += mass * (vertices.hasFlag(layout.vertexOfSlot[slot], Flag.MID_EDGE) ? atMidpoint : atCorner);
    }
  });
  return masses;
}

/** `linear_metric`: a mix of the L² product of the interpolated displacements and its lumped form. */
function massForm(plan: Plan): Form {
  const { surface } = plan;
  const { mesh, settings } = surface;
  const isString = mesh.representation === "string";
  const table = isString ? mesh.edges : mesh.facets;
  const tension = perElement(`${table.kind} tension or 1`, (id) => table.tension[id] || 1);
  if (mesh.order > 1) {
    const order = isString ? settings.integralOrder1d : settings.integralOrder2d;
    return sheetForm(
      plan,
      order,
      (position, tangents) =>
        mul(
          interpolatedShare(surface),
          tension,
          spannedMeasure(held(tangents)),
          halfSquare(surface, position, held(tangents)),
        ),
    );
  }
  const corners = inputVectors(mesh.surfaceDimension + 1, mesh.dimension);
  const sides = held(sidesOf(corners));
  const count = corners.length;
  const mix = settings.linearMetricMix;
  const own = sum(corners.map((corner) => halfSquare(surface, corner, sides)));
  const shared = mul(1 / (count + 1), add(own, halfSquare(surface, plus(...corners), sides)));
  const size = mul(tension, spannedMeasure(sides), 1 / factorial(count));
  return { stencil: plan.sheetStencil!, potential: mul(size, add(mul(1 - mix, own), mul(mix, shared))) };
}

/** For each unknown, its squared speed times a weight for its slot. A slot without a weight gets `fallback`. */
export function weightedSpeeds(freedom: DegreesOfFreedom, weights: Float64Array, fallback: number): Float64Array {
  const { starts, vectors, layout: { freeCount, dimension } } = freedom;
  const result = new Float64Array(freedom.count);
  for (let slot = 0, at = 0; slot < freeCount; slot++) {
    const weight = slot < weights.length && weights[slot] > 0 ? weights[slot] : fallback;
    for (let unknown = starts[slot]; unknown < starts[slot + 1]; unknown++) {
      for (let axis = 0; axis < dimension; axis++) result[unknown] += weight * vectors[at++] ** 2;
    }
  }
  return result;
}

function diagonalMatrix(diagonal: Float64Array): SymmetricMatrix {
  const { length: size } = diagonal;
  return new SymmetricMatrix({ size, rowStart: identityOrder(size + 1), columns: identityOrder(size) }, diagonal);
}

/** A metric leaves most pairs of directions apart, and is cheaper to factor without those zeros. */
function matrixOf(form: Form, freedom: DegreesOfFreedom): SymmetricMatrix {
  return withoutZeros(new HessianAssembler(new ThreadPool(1)).assemble([form], freedom));
}

/** The metric that eigenvalues are taken in, as the toggles choose it. */
export function eigenMetric(plan: Plan, freedom: DegreesOfFreedom): SymmetricMatrix {
  const { linearMetric, areaNormalization } = plan.surface.settings;
  if (!plan.sheetStencil || !(linearMetric || areaNormalization)) {
    return diagonalMatrix(new Float64Array(freedom.count).fill(1));
  }
  if (!linearMetric) return diagonalMatrix(weightedSpeeds(freedom, starShares(plan), 1));
  let matrix = matrixOf(massForm(plan), freedom);
  if (interpolatedShare(plan.surface) !== 1) {
    matrix = plusMultiple(matrix, [diagonalMatrix(weightedSpeeds(freedom, lumpedMasses(plan), 0)), 1]);
  }
  for (let unknown = 0; unknown < freedom.count; unknown++) {
    if (matrix.get(unknown, unknown) === 0) matrix.add(unknown, unknown, 1);
  }
  return matrix;
}

/** stiffness · ∫|∇u|², plus a diagonal. Descent in it takes about as many steps on a fine mesh as on a coarse one. */
export function sobolevMetric(
  plan: Plan,
  freedom: DegreesOfFreedom,
  stiffness: number,
  diagonal: Float64Array,
): SymmetricMatrix {
  if (!plan.sheetStencil) return diagonalMatrix(diagonal);
  const density = (_: Vector, tangents: Vector[]): Scalar =>
    mul(uniform("stiffness", () => stiffness), areaForm(tangents, DIRICHLET));
  const form = sheetForm(plan, 2 * plan.surface.mesh.order - 2, density);
  return plusMultiple(matrixOf(form, freedom), [diagonalMatrix(diagonal), 1]);
}
