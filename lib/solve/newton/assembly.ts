/** Second derivatives of formulas over stencils, by the unknowns. */
import { release } from "../../base/release.ts";
import { sharedCopy, sharedDoubles, sharedIntegers } from "../../base/shared_arrays.ts";
import type { Quadrature } from "../../compute/backend.ts";
import { CurvedHeap } from "../../compute/curved_heap.ts";
import type { Job } from "../../compute/job.ts";
import type { Buffer } from "../../compute/pass_buffers.ts";
import { colourChunks, type Stencil } from "../../compute/stencil.ts";
import { redoIfLost, type Task, type ThreadPool } from "../../compute/thread_pool.ts";
import type { Datum, Scalar } from "../../formula/graph.ts";
import type { Schedule } from "../../formula/schedule.ts";
import { sameItems } from "../../linalg/index_arrays.ts";
import { type MatrixBuilder, SymmetricMatrix } from "../../linalg/symmetric_matrix.ts";
import { patternOfGroups, type SymmetricPattern } from "../../linalg/symmetric_pattern.ts";
import type { Layout } from "../evaluation/layout.ts";
import type { DegreesOfFreedom } from "./degrees_of_freedom.ts";
import { hessianKernel, KERNEL_ARRAYS, scheduleProduct } from "./hessian_kernel.ts";

/** A formula summed over a stencil, as in a `Pass`. */
export interface Form {
  readonly stencil: Stencil;
  readonly quadrature?: Quadrature;
  readonly potential: Scalar;
}

/** A chunk has about this many nodes at its quadrature points, but no fewer rows than the second number. */
const CHUNK_NODES = 6000;
const FEWEST_CHUNK_ROWS = 128;

/** The free slot that each of these is, or is an image of. */
function sourceSlots({ freeCount, imageSources }: Layout, slots: Int32Array): Int32Array {
  return imageSources.length === 0
    ? slots
    : slots.map((slot) => slot < freeCount ? slot : imageSources[slot - freeCount]);
}

/** Lists the unknowns of each row's nodes in `members`, as the groups from number `group` on. */
function listUnknowns(
  slots: Int32Array,
  width: number,
  starts: Int32Array,
  { groupStart, members }: { groupStart: Int32Array; members: Int32Array },
  group: number,
): void {
  for (let place = 0, count = groupStart[group]; place < slots.length; groupStart[++group] = count) {
    for (const end = place + width; place < end; place++) {
      for (let unknown = starts[slots[place]]; unknown < starts[slots[place] + 1]; unknown++) {
        members[count++] = unknown;
      }
    }
  }
}

function patternOfStencils(
  stencils: readonly Stencil[],
  { layout, starts, count }: DegreesOfFreedom,
): SymmetricPattern {
  const groupStart = new Int32Array(stencils.reduce((total, { rows }) => total + rows, 1));
  const members = new Int32Array(stencils.reduce((total, { slots }) => total + slots.length * layout.dimension, 0));
  let group = 0;
  for (const { slots, width, rows } of stencils) {
    listUnknowns(sourceSlots(layout, slots), width, starts, { groupStart, members }, group);
    group += rows;
  }
  const { rowStart, columns } = patternOfGroups(count, groupStart, members);
  const pattern = { size: count, rowStart: sharedCopy(rowStart), columns: sharedCopy(columns) };
  release(groupStart, members, rowStart, columns);
  return pattern;
}

function readDatum(datum: Datum, elements: Int32Array, values: Float64Array): void {
  for (let row = 0; row < values.length; row++) values[row] = datum.read(datum.perElement ? elements[row] : 0);
}

/** What assembling needs that holds while the stencils and the number of unknowns at each slot stay the same. */
class Scaffold {
  readonly pattern: SymmetricPattern;
  readonly values: Float64Array;
  readonly layout: Layout;
  /** As in `DegreesOfFreedom`, but going on through the images, whose vectors are turned with them. */
  readonly starts: Int32Array;
  readonly #vectors: Float64Array;
  readonly #firstUnknown: Int32Array;
  readonly #tasks = new Map<string, { task: Task; data: Float64Array[] }>();

  constructor(private readonly pool: ThreadPool, readonly stencils: readonly Stencil[], freedom: DegreesOfFreedom) {
    const { freeCount, slotCount, imageSources, dimension } = this.layout = freedom.layout;
    this.pattern = patternOfStencils(stencils, freedom);
    this.values = sharedDoubles(this.pattern.columns.length);
    const starts = this.starts = sharedIntegers(slotCount + 1);
    starts.set(freedom.starts);
    this.#firstUnknown = sharedCopy(starts);
    imageSources.forEach((source, image) => {
      this.#firstUnknown[freeCount + image] = starts[source];
      starts[freeCount + image + 1] = starts[freeCount + image] + starts[source + 1] - starts[source];
    });
    this.#vectors = sharedDoubles(starts[slotCount] * dimension);
  }

  takeVectors({ vectors }: DegreesOfFreedom): void {
    const { layout, layout: { freeCount, dimension }, starts } = this;
    this.#vectors.set(vectors);
    layout.imageSources.forEach((source, image) => {
      const jacobian = layout.jacobianOf(image);
      let to = starts[freeCount + image] * dimension;
      for (let from = starts[source] * dimension; from < starts[source + 1] * dimension; from += dimension) {
        for (let i = 0; i < dimension; i++) {
          let component = 0;
          for (let j = 0; j < dimension; j++) component += jacobian[i * dimension + j] * vectors[from + j];
          this.#vectors[to++] = component;
        }
      }
    });
  }

  /** The task that adds a form to `values`, with the form's data read. `place` tells apart forms of one source. */
  taskFor(place: number, { stencil, quadrature, potential }: Form): Task | undefined {
    const [{ width }, { dimension }] = [stencil, this.layout];
    const shape = { width, dimension, heap: quadrature && new CurvedHeap(quadrature, width, dimension) };
    const plan = scheduleProduct(potential, shape);
    if (plan.outputs.every((output) => output === 0)) return undefined;
    const source = hessianKernel(plan, shape);
    const key = `${place} ${typeof source === "string" ? source : source.statements}`;
    if (!this.#tasks.has(key)) this.#tasks.set(key, this.#newTask(source, plan, stencil, shape.heap));
    const { task, data } = this.#tasks.get(key)!;
    plan.data.forEach((datum, i) => readDatum(datum, stencil.elements, data[i]));
    return task;
  }

  dispose(): void {
    for (const { task } of this.#tasks.values()) task.dispose();
  }

  #newTask(
    source: Job["source"],
    plan: Schedule,
    stencil: Stencil,
    heap?: CurvedHeap,
  ): { task: Task; data: Float64Array[] } {
    const { layout, starts, values, pattern: { rowStart, columns } } = this;
    const { slots, elements, width, rows } = stencil;
    const [weights, shapes, tables] = heap
      ? [sharedCopy(heap.quadrature.weights), sharedCopy(heap.quadrature.shapes), heap.tables()]
      : [1, 0, 0].map(sharedDoubles);
    const arrays: Record<typeof KERNEL_ARRAYS[number], Buffer> = {
      ...{ slots, starts, rowStart, columns, values, weights, shapes, tables },
      elements: plan.callees.length > 0 ? elements : slots,
      positions: layout.positions,
      firstUnknown: this.#firstUnknown,
      vectors: this.#vectors,
    };
    const data = plan.data.map(({ perElement }) => sharedDoubles(perElement ? rows : 1));
    const chunkRows = Math.max(FEWEST_CHUNK_ROWS, Math.ceil(CHUNK_NODES / (width * weights.length)));
    const order = colourChunks(sourceSlots(layout, slots), chunkRows * width, new Int32Array(layout.freeCount));
    const job = { source, buffers: [...KERNEL_ARRAYS.map((name) => arrays[name]), ...data], rows, chunkRows, order };
    return { task: this.pool.task(job, plan.steps.length * width * weights.length, plan.callees), data };
  }
}

/** Sums the Hessians of forms on the pool, keeping whatever serves again for the next ones. */
export class HessianAssembler {
  #scaffold: Scaffold | undefined;

  constructor(private readonly pool: ThreadPool) {}

  /** The layout's images must be in place. */
  assemble(allForms: readonly Form[], freedom: DegreesOfFreedom): SymmetricMatrix {
    const forms = allForms.filter(({ potential }) => typeof potential !== "number");
    const scaffold = this.#scaffoldFor(forms.map(({ stencil }) => stencil), freedom);
    scaffold.takeVectors(freedom);
    const tasks = forms.map((form, place) => scaffold.taskFor(place, form));
    redoIfLost(() => {
      scaffold.values.fill(0);
      for (const task of tasks) task?.run();
    });
    return new SymmetricMatrix(scaffold.pattern, scaffold.values.slice());
  }

  #scaffoldFor(stencils: readonly Stencil[], freedom: DegreesOfFreedom): Scaffold {
    const last = this.#scaffold;
    const fits = last?.layout === freedom.layout && last.stencils.length === stencils.length &&
      stencils.every((stencil, i) => stencil === last.stencils[i]) &&
      sameItems(last.starts.subarray(0, freedom.starts.length), freedom.starts);
    if (fits) return last;
    last?.dispose();
    return this.#scaffold = new Scaffold(this.pool, stencils, freedom);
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
