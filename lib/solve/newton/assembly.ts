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

/** Adds the inner products of a vector with the first `count` rows of a matrix to consecutive entries. */
type AddProducts = (vector: Float64Array, rows: Float64Array, out: Float64Array, first: number, count: number) => void;

/** Unrolled for the length of the vector, since this is most of the work on a curved element. */
function productAdder(length: number): AddProducts {
  return compileSource<AddProducts>(`function addProducts(vector, rows, out, first, count) {
${repeat(length, (i) => `const v${i} = vector[${i}];`)}
for (let row = 0, at = 0; row < count; row++, at += ${length}) {
out[first + row] += ${repeat(length, (i) => `v${i} * rows[at + ${i}]`, " + ")};
} }`);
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
  /** With a quadrature: for each unknown, the change that it makes to the inputs. */
  readonly #seeds: Float64Array;
  readonly #addProducts: AddProducts;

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
    this.#seeds = new Float64Array(most * inputCount);
    this.#addProducts = productAdder(inputCount);
    this.#product = hessianProduct(form.potential, inputCount);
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

  #integrate(element: number, { rank, weights, shapes }: Quadrature): void {
    const { entries, count } = this;
    const point = this.#point;
    const seeds = this.#seeds;
    const size = point.length / 2;
    entries.fill(0, 0, count * (count + 1) / 2);
    for (let at = 0; at < weights.length; at++) {
      this.#interpolate(shapes, at * (rank + 1) * this.form.stencil.width);
      for (let a = 0, entry = 0; a < count; a++) {
        for (let i = 0; i < size; i++) point[size + i] = weights[at] * seeds[a * size + i];
        this.#addProducts(this.#product(point, 0, element), seeds, entries, entry, a + 1);
        entry += a + 1;
      }
    }
  }

  /** Fills in the formula's inputs at a quadrature point, and how each unknown changes them. */
  #interpolate(shapes: Float64Array, first: number): void {
    const { dimension } = this.freedom.layout;
    const { width } = this.form.stencil;
    const point = this.#point;
    const size = point.length / 2;
    for (let input = 0; input < size; input++) {
      const axis = input % dimension;
      const row = first + (input - axis) / dimension * width;
      let sum = 0;
      for (let node = 0; node < width; node++) sum += shapes[row + node] * this.#positions[node * dimension + axis];
      point[input] = sum;
      for (let a = 0; a < this.count; a++) {
        this.#seeds[a * size + input] = shapes[row + this.#nodes[a]] * this.#vectors[a * dimension + axis];
      }
    }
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
