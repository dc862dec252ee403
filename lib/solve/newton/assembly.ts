/** Second derivatives of a formula over a stencil, by the unknowns. */
import type { Quadrature } from "../../compute/backend.ts";
import { repeat } from "../../compute/row_code.ts";
import type { Stencil } from "../../compute/stencil.ts";
import { gradient } from "../../formula/derivative.ts";
import { compileSource } from "../../formula/emit_js.ts";
import { inputs, type Scalar } from "../../formula/graph.ts";
import { compilePointFunction, type PointFunction } from "../../formula/point_function.ts";
import { dot } from "../../formula/vector.ts";
import type { MatrixBuilder } from "../../linalg/symmetric_matrix.ts";
import type { DegreesOfFreedom } from "./degrees_of_freedom.ts";

/** A formula summed over a stencil, as in a `Pass`. */
export interface Form {
  readonly stencil: Stencil;
  readonly quadrature?: Quadrature;
  readonly potential: Scalar;
}

/**
 * The Hessian times a vector, which follows the formula's own inputs. A row has few unknowns beside its coordinates,
 * so a product for each costs less than the whole matrix, and the code stays small enough to be optimised.
 */
export function hessianProduct(potential: Scalar, inputCount: number): PointFunction {
  const slopeAlong = dot(gradient(potential, inputCount), inputs(inputCount, inputCount));
  return compilePointFunction(gradient(slopeAlong, inputCount));
}

/** Adds one quadrature point's share to a row's entries. `first` is where that point's shape functions start. */
type PointAdder = (first: number, weight: number, count: number, element: number) => void;

/** The arrays of a `RowHessian`, by the names that the generated code uses. */
type RowArrays = Record<"positions" | "vectors" | "point" | "seeds" | "entries" | "shapes", Float64Array> & {
  nodes: Int32Array;
  product: PointFunction;
};

/** Unrolled for the kind of element, since this is most of the work on a curved one. */
function pointAdder(rank: number, width: number, dimension: number, arrays: RowArrays): PointAdder {
  const size = (rank + 1) * dimension;
  const shapeRow = (input: number): number => Math.floor(input / dimension) * width;
  const interpolated = (input: number): string =>
    repeat(
      width,
      (node) => `shapes[first + ${shapeRow(input) + node}] * positions[${node * dimension + input % dimension}]`,
      " + ",
    );
  const seed = (input: number): string =>
    `shapes[first + ${shapeRow(input)} + nodes[a]] * vectors[a * ${dimension} + ${input % dimension}]`;
  return compileSource<(arrays: RowArrays) => PointAdder>(`function bind({ ${Object.keys(arrays)} }) {
return function addPoint(first, weight, count, element) {
${repeat(size, (input) => `point[${input}] = ${interpolated(input)};`)}
for (let a = 0, entry = 0; a < count; a++) {
${repeat(size, (input) => `point[${size + input}] = weight * (seeds[a * ${size} + ${input}] = ${seed(input)});`)}
const image = product(point, 0, element);
${repeat(size, (i) => `const v${i} = image[${i}];`)}
for (let b = 0, at = 0; b <= a; b++, at += ${size}) entries[entry++] += ${
    repeat(size, (i) => `v${i} * seeds[at + ${i}]`, " + ")
  };
} }; }`)(arrays);
}

/** One row at a time: its unknowns, and the lower triangle of their second derivatives. */
class RowHessian {
  count = 0;
  readonly unknowns: Int32Array;
  readonly entries: Float64Array;
  /** For each unknown, the node that it moves and the velocity that it gives it. */
  readonly #nodes: Int32Array;
  readonly #vectors: Float64Array;
  readonly #positions: Float64Array;
  /** The formula's inputs, and then the direction to differentiate along. */
  readonly #point: Float64Array;
  readonly #product: PointFunction;
  readonly #addPoint: PointAdder | undefined;

  constructor(readonly form: Form, readonly freedom: DegreesOfFreedom) {
    const { dimension } = freedom.layout;
    const most = form.stencil.width * dimension;
    const inputCount = form.quadrature ? (form.quadrature.rank + 1) * dimension : most;
    this.unknowns = new Int32Array(most);
    this.entries = new Float64Array(most * (most + 1) / 2);
    this.#nodes = new Int32Array(most);
    this.#vectors = new Float64Array(most * dimension);
    this.#point = new Float64Array(2 * inputCount);
    this.#positions = form.quadrature ? new Float64Array(most) : this.#point;
    this.#product = hessianProduct(form.potential, inputCount);
    this.#addPoint = form.quadrature && pointAdder(form.quadrature.rank, form.stencil.width, dimension, {
      positions: this.#positions,
      vectors: this.#vectors,
      point: this.#point,
      // For each unknown, the change that it makes to the formula's inputs.
      seeds: new Float64Array(most * inputCount),
      entries: this.entries,
      shapes: form.quadrature.shapes,
      nodes: this.#nodes,
      product: this.#product,
    });
  }

  compute(row: number): void {
    this.#gather(row);
    if (this.count === 0) return;
    const element = this.form.stencil.elements[row];
    if (this.form.quadrature) this.#integrate(element, this.form.quadrature);
    else this.#differentiate(element);
  }

  #gather(row: number): void {
    const { layout, starts, vectors } = this.freedom;
    const { dimension, positions, freeCount } = layout;
    const { slots, width } = this.form.stencil;
    const turns = !layout.surface.torus;
    let count = 0;
    for (let node = 0; node < width; node++) {
      const slot = slots[row * width + node];
      const source = slot < freeCount ? slot : layout.imageSources[slot - freeCount];
      const jacobian = slot >= freeCount && turns ? layout.jacobianOf(slot - freeCount) : undefined;
      for (let i = 0; i < dimension; i++) this.#positions[node * dimension + i] = positions[slot * dimension + i];
      for (let unknown = starts[source]; unknown < starts[source + 1]; unknown++, count++) {
        this.unknowns[count] = unknown;
        this.#nodes[count] = node;
        for (let i = 0; i < dimension; i++) {
          let component = jacobian ? 0 : vectors[unknown * dimension + i];
          for (let j = 0; jacobian && j < dimension; j++) {
            component += jacobian[i * dimension + j] * vectors[unknown * dimension + j];
          }
          this.#vectors[count * dimension + i] = component;
        }
      }
    }
    this.count = count;
  }

  #differentiate(element: number): void {
    const { dimension } = this.freedom.layout;
    const point = this.#point;
    const nodes = this.#nodes;
    const vectors = this.#vectors;
    for (let a = 0, entry = 0; a < this.count; a++) {
      const seed = point.length / 2 + nodes[a] * dimension;
      for (let i = 0; i < dimension; i++) point[seed + i] = vectors[a * dimension + i];
      const product = this.#product(point, 0, element);
      for (let i = 0; i < dimension; i++) point[seed + i] = 0;
      for (let b = 0; b <= a; b++) {
        let sum = 0;
        for (let i = 0; i < dimension; i++) sum += product[nodes[b] * dimension + i] * vectors[b * dimension + i];
        this.entries[entry++] = sum;
      }
    }
  }

  #integrate(element: number, { rank, weights }: Quadrature): void {
    const { count } = this;
    const stride = (rank + 1) * this.form.stencil.width;
    this.entries.fill(0, 0, count * (count + 1) / 2);
    for (let at = 0; at < weights.length; at++) this.#addPoint!(at * stride, weights[at], count, element);
  }
}

/** Adds a form's Hessian. Under `skipZeros`, entries that are exactly 0 stay out of the pattern. */
export function addHessian(matrix: MatrixBuilder, form: Form, freedom: DegreesOfFreedom, skipZeros = false): void {
  if (typeof form.potential === "number") return;
  const row = new RowHessian(form, freedom);
  const { unknowns, entries } = row;
  for (let index = 0; index < form.stencil.rows; index++) {
    row.compute(index);
    for (let a = 0, entry = 0; a < row.count; a++) {
      for (let b = 0; b <= a; b++) {
        // Under wraps one vertex can be two nodes, and then both (a, b) and (b, a) fall on the diagonal.
        const value = entries[entry++] * (a !== b && unknowns[a] === unknowns[b] ? 2 : 1);
        if (value !== 0 || !skipZeros) matrix.add(unknowns[a], unknowns[b], value);
      }
    }
  }
}

/** Adds a multiple of a square matrix over the coordinates of all vertex ids. */
export function addDenseHessian(
  matrix: MatrixBuilder,
  byVertex: Float64Array,
  weight: number,
  { starts, vectors, layout: { dimension, vertexOfSlot, vertexCount } }: DegreesOfFreedom,
): void {
  const size = Math.sqrt(byVertex.length);
  const coordinates = new Int32Array(starts[vertexCount]);
  for (let slot = 0; slot < vertexCount; slot++) {
    coordinates.fill(vertexOfSlot[slot] * dimension, starts[slot], starts[slot + 1]);
  }
  for (let a = 0; a < coordinates.length; a++) {
    for (let b = 0; b <= a; b++) {
      let sum = 0;
      for (let i = 0, at = coordinates[a] * size + coordinates[b]; i < dimension; i++, at += size) {
        for (let j = 0; j < dimension; j++) {
          sum += vectors[a * dimension + i] * byVertex[at + j] * vectors[b * dimension + j];
        }
      }
      matrix.add(a, b, weight * sum);
    }
  }
}
