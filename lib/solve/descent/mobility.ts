/** How forces become velocities, before any constraint has its say. */
import { inputs, type Scalar } from "../../formula/graph.ts";
import { compilePointFunction, type PointFunction } from "../../formula/point_function.ts";
import { invertSmall } from "../../linalg/small_matrix.ts";
import { dotProduct } from "../../model/geometry.ts";
import type { Surface } from "../../model/surface.ts";
import type { UserFormula } from "../../model/user_formula.ts";
import { keepOnConstraints, normalBasis } from "../../model/vertex_normals.ts";
import type { Evaluator } from "../evaluation/evaluator.ts";
import { eachVectorAt, type Field } from "./freedoms.ts";
import { divideByMass } from "./mass_matrix.ts";
import { starAreas } from "./star_areas.ts";

/** Fills in a vertex's matrix by rows, and returns false if it is the identity. */
type MatrixAt = (vertex: number, matrix: Float64Array) => boolean;

function multiplyEach({ plan: { layout } }: Evaluator, fields: readonly Field[], matrixAt: MatrixAt): void {
  const { dimension, vertexOfSlot } = layout;
  const matrix = new Float64Array(dimension * dimension);
  const original = new Float64Array(dimension);
  const multiply = (vectors: Float64Array, offset: number): void => {
    for (let j = 0; j < dimension; j++) original[j] = vectors[offset + j];
    for (let i = 0; i < dimension; i++) {
      vectors[offset + i] = 0;
      for (let j = 0; j < dimension; j++) vectors[offset + i] += matrix[i * dimension + j] * original[j];
    }
  };
  vertexOfSlot.forEach((vertex, slot) => {
    if (matrixAt(vertex, matrix)) eachVectorAt(fields, slot, dimension, multiply);
  });
}

function divideEach(dimension: number, { vectors, starts }: Field, divisors: Float64Array): void {
  for (let slot = 0, at = 0; at < vectors.length && slot < divisors.length; slot++) {
    const factor = divisors[slot] > 0 ? 1 / divisors[slot] : 1;
    for (const end = (starts ? starts[slot + 1] : slot + 1) * dimension; at < end; at++) vectors[at] *= factor;
  }
}

const tensors = new WeakMap<object, PointFunction>();

/** A user's matrix of formulas, or a single formula times the identity. `key` is what it is remembered under. */
function tensorField({ mesh }: Surface, key: object, formulas: readonly UserFormula[]): MatrixAt {
  const { dimension } = mesh;
  if (!tensors.has(key)) {
    const entries = formulas.map((formula) => formula.trace({ kind: "vertex", coordinates: inputs(dimension) }));
    const entryAt = (i: number): Scalar => entries.length > 1 ? entries[i] : i % (dimension + 1) === 0 ? entries[0] : 0;
    tensors.set(key, compilePointFunction(Array.from({ length: dimension * dimension }, (_, i) => entryAt(i))));
  }
  return (vertex, matrix) => {
    matrix.set(tensors.get(key)!(mesh.vertices.x, vertex * dimension, vertex));
    return true;
  };
}

/** The inverse of the metric raises a force's index. */
function inverseMetric(surface: Surface): MatrixAt | undefined {
  const { metric, settings, mesh: { dimension, vertices } } = surface;
  if (!metric || !settings.metricConvert) return undefined;
  if (metric.kind === "klein") {
    return (vertex, matrix) => {
      const x = vertices.x.subarray(vertex * dimension, (vertex + 1) * dimension);
      const depth = 1 - dotProduct(x, x, dimension);
      x.forEach((a, i) => x.forEach((b, j) => matrix[i * dimension + j] = depth * ((i === j ? 1 : 0) - a * b)));
      return true;
    };
  }
  const metricAt = tensorField(surface, metric, metric.kind === "conformal" ? [metric.factor] : metric.components);
  return (vertex, matrix) => metricAt(vertex, matrix) && invertSmall(matrix, dimension) !== 0;
}

/** Where there are several normals, Evolver moves along the first alone. */
function normalProjection(surface: Surface): MatrixAt {
  const { dimension } = surface.mesh;
  const basis = new Float64Array(dimension * dimension);
  return (vertex, matrix) => {
    if (surface.mesh.vertices.boundary[vertex]) return false;
    const count = keepOnConstraints(surface, vertex, basis, normalBasis(surface, vertex, basis));
    for (let i = 0; i < matrix.length; i++) {
      matrix[i] = count > 0 ? basis[Math.floor(i / dimension)] * basis[i % dimension] : 0;
    }
    return true;
  };
}

/** `normal_motion` keeps only the normal part of every velocity, the restoring ones included. */
export function keepNormalPart(evaluator: Evaluator, fields: readonly Field[]): void {
  const { surface, layout } = evaluator.plan;
  if (!surface.settings.normalMotion) return;
  layout.store();
  multiplyEach(evaluator, fields, normalProjection(surface));
}

/** Whether velocities are the forces themselves. */
export function movesByForce({ plan: { surface, layout }, fixedSlots }: Evaluator): boolean {
  const { settings, mobility, metric, constraints, boundaries } = surface;
  return !(mobility || metric || settings.approximateCurvature || settings.areaNormalization ||
    settings.normalMotion) &&
    layout.parameters.length + fixedSlots.length + constraints.size + boundaries.size === 0;
}

/** Turns fields of forces into velocities, in place. */
export function applyMobility(evaluator: Evaluator, fields: readonly Field[]): void {
  const { surface, layout } = evaluator.plan;
  const { settings, mobility } = surface;
  const matrices = [
    inverseMetric(surface),
    mobility && tensorField(surface, mobility, mobility),
  ].filter((matrixAt) => matrixAt !== undefined);
  if (matrices.length > 0) layout.store();
  if (settings.approximateCurvature) divideByMass(evaluator, fields);
  else if (settings.areaNormalization) {
    const areas = starAreas(evaluator);
    for (const field of fields) divideEach(layout.dimension, field, areas);
  }
  for (const matrixAt of matrices) multiplyEach(evaluator, fields, matrixAt);
  layout.parameters.forEach(({ scale }, i) =>
    eachVectorAt(
      fields,
      layout.vertexCount + i,
      layout.dimension,
      (vectors, offset) => vectors[offset] *= scale,
    )
  );
}

/** `deturck` pushes every vertex along its unit normal, on top of the force that the energy gives. */
export function addNormalPush({ plan: { surface, layout } }: Evaluator, force: Float64Array): void {
  const { settings } = surface;
  if (!settings.deturck) return;
  const { dimension, vertexOfSlot } = layout;
  const basis = new Float64Array(dimension * dimension);
  layout.store();
  vertexOfSlot.forEach((vertex, slot) => {
    if (normalBasis(surface, vertex, basis) !== 1) return;
    for (let axis = 0; axis < dimension; axis++) force[slot * dimension + axis] += settings.deturckWeight * basis[axis];
  });
}

/** Zener drag takes a fixed amount off each vertex's speed. */
export function applyDrag({ plan: { surface, layout } }: Evaluator, velocity: Float64Array): void {
  if (!surface.settings.zenerDrag) return;
  const drag = surface.variable("zener_coeff")?.value ?? 0;
  const { dimension, vertexCount } = layout;
  for (let at = 0; at < vertexCount * dimension; at += dimension) {
    const vector = velocity.subarray(at, at + dimension);
    const speed = Math.sqrt(dotProduct(vector, vector, dimension));
    for (let axis = 0; axis < dimension; axis++) vector[axis] *= speed > drag ? 1 - drag / speed : 0;
  }
}
