import { release } from "../../base/release.ts";
import type { Arena } from "../../compute/arena.ts";
import { CHUNK_ROWS, Stencil } from "../../compute/stencil.ts";
import { bucketByKey, inverseOrder } from "../../linalg/index_arrays.ts";
import type { Neighbourhoods } from "../../model/element_nodes.ts";
import type { Surface } from "../../model/surface.ts";
import { transformJacobian, transformPoint } from "../../model/symmetry.ts";
import type { Variable } from "../../model/variable.ts";
import { mortonOrder } from "./spatial_order.ts";

/** Smaller meshes fit in the cache in any order. */
const VERTICES_WORTH_SORTING = 8000;

/**
 * The working copy of the positions, as a vector for each slot. First come the vertices, then the optimizing
 * parameters (in a vector's first entry), and last the images: vertices as seen under a wrap. Kernels read images like
 * any other slot, and so know nothing of symmetry.
 */
export class Layout {
  readonly dimension: number;
  readonly vertexOfSlot: Int32Array;
  readonly slotOfVertex: Int32Array;
  /** The slots that can move: vertices and parameters. */
  readonly freeCount: number;
  /** For each image, the slot that it shows, and the place of its wrap among the distinct ones. */
  readonly imageSources: number[] = [];
  readonly #imageWraps: number[] = [];
  readonly #wraps: number[] = [];
  /** The images of each slot, as linked lists of image numbers counted from 1. */
  readonly #firstImage: Int32Array;
  readonly #nextImage: number[] = [0];
  readonly #stencils = new Map<Neighbourhoods, Stencil>();
  readonly #sorted: boolean;
  readonly #jacobian: Float64Array;
  #positions: Float64Array | undefined;

  /** `vertexOfSlot` is given only to repeat an earlier layout. */
  constructor(
    readonly surface: Surface,
    readonly parameters: readonly Variable[],
    readonly arena: Arena,
    vertexOfSlot?: Int32Array,
  ) {
    const { vertices, dimension, representation } = surface.mesh;
    this.dimension = dimension;
    this.#sorted = representation !== "string" && vertices.count >= VERTICES_WORTH_SORTING;
    this.vertexOfSlot = vertexOfSlot ??
      (this.#sorted ? mortonOrder(vertices.ids(), vertices.x, dimension) : vertices.ids(arena.integers));
    this.slotOfVertex = inverseOrder(this.vertexOfSlot, arena.integers(vertices.idLimit));
    this.freeCount = vertices.count + parameters.length;
    this.#firstImage = arena.integers(surface.symmetry ? vertices.count : 0);
    this.#jacobian = new Float64Array(dimension * dimension);
  }

  get vertexCount(): number {
    return this.vertexOfSlot.length;
  }

  get slotCount(): number {
    return this.freeCount + this.imageSources.length;
  }

  /** The vertex or parameter at a free slot, for messages. */
  nameOfSlot(slot: number): string {
    return slot < this.vertexCount
      ? `vertex ${this.vertexOfSlot[slot]}`
      : this.parameters[slot - this.vertexCount].name;
  }

  /** Made on first use, after which no stencil may be added. */
  get positions(): Float64Array {
    return this.#positions ??= this.arena.doubles(this.slotCount * this.dimension);
  }

  /** The same neighbourhoods give the same stencil. */
  stencilOf(neighbourhoods: Neighbourhoods): Stencil {
    let stencil = this.#stencils.get(neighbourhoods);
    if (!stencil) this.#stencils.set(neighbourhoods, stencil = this.#makeStencil(neighbourhoods));
    return stencil;
  }

  /** Lets go of the neighbourhoods, which are as large as the stencils, once every stencil is made. */
  finishStencils(): Stencil[] {
    const stencils = [...this.#stencils.values()];
    this.#stencils.clear();
    return stencils;
  }

  /** Copies from the mesh and the parameters. */
  load(): void {
    const { positions, dimension } = this;
    gatherVectors(this.surface.mesh.vertices.x, this.vertexOfSlot, dimension, positions);
    this.parameters.forEach((variable, i) => positions[(this.vertexCount + i) * dimension] = variable.value);
  }

  /** Copies the vertices' part of an array of vectors by slot, by default the positions, into a column of the mesh. */
  store(bySlot: Float64Array = this.positions, column: Float64Array = this.surface.mesh.vertices.x): void {
    scatterVectors(bySlot, this.vertexOfSlot, this.dimension, column);
  }

  placeImages(): void {
    const { positions, dimension, imageSources, freeCount } = this;
    const { symmetry, torus } = this.surface;
    const matrices = this.#wraps.map((wrap) => symmetry!.matrix(wrap));
    for (let image = 0; image < imageSources.length; image++) {
      const matrix = matrices[this.#imageWraps[image]];
      const from = imageSources[image] * dimension;
      const to = (freeCount + image) * dimension;
      if (!torus) {
        transformPoint(matrix, dimension, positions, from, positions, to);
        continue;
      }
      for (let i = 0; i < dimension; i++) {
        positions[to + i] = positions[from + i] + matrix[i * (dimension + 1) + dimension];
      }
    }
  }

  /** In a torus: the vector from its source to each image. */
  writeImageShifts(shifts: Float64Array): void {
    const { dimension } = this;
    const matrices = this.#wraps.map((wrap) => this.surface.symmetry!.matrix(wrap));
    for (let at = 0; at < shifts.length; at++) {
      const matrix = matrices[this.#imageWraps[Math.floor(at / dimension)]];
      shifts[at] = matrix[at % dimension * (dimension + 1) + dimension];
    }
  }

  /** The derivative of an image by its source, by rows, in an array that the next call overwrites. */
  jacobianOf(image: number): Float64Array {
    const matrix = this.surface.symmetry!.matrix(this.#wraps[this.#imageWraps[image]]);
    transformJacobian(
      matrix,
      this.dimension,
      this.positions,
      this.imageSources[image] * this.dimension,
      this.#jacobian,
    );
    return this.#jacobian;
  }

  /** Adds the gradient by an image, at `vectors[from]`, to the one by its source, at `vectors[to]`. */
  pullBack(image: number, vectors: Float64Array, from: number, to: number): void {
    const { dimension } = this;
    if (this.surface.torus) {
      for (let axis = 0; axis < dimension; axis++) vectors[to + axis] += vectors[from + axis];
      return;
    }
    const jacobian = this.jacobianOf(image);
    for (let i = 0; i < dimension; i++) {
      for (let j = 0; j < dimension; j++) vectors[to + j] += jacobian[i * dimension + j] * vectors[from + i];
    }
  }

  #makeStencil(neighbourhoods: Neighbourhoods): Stencil {
    const { elements, width, vertices } = neighbourhoods;
    const order = this.#sorted && elements.length > CHUNK_ROWS ? this.#rowOrder(vertices, width) : undefined;
    const rowElements = order ? this.arena.integers(elements.length) : elements;
    const stencil = new Stencil(rowElements, width, this.arena.integers(vertices.length), this.arena);
    this.#fillStencil(stencil, neighbourhoods, order);
    if (order) release(order);
    return stencil;
  }

  #fillStencil(
    { elements: rowElements, slots }: Stencil,
    { elements, width, vertices, wraps }: Neighbourhoods,
    order?: Int32Array,
  ): void {
    const { slotOfVertex } = this;
    for (let row = 0, to = 0; row < elements.length; row++) {
      const source = order ? order[row] : row;
      rowElements[row] = elements[source];
      for (let from = source * width; from < (source + 1) * width; from++) {
        const slot = slotOfVertex[vertices[from]];
        slots[to++] = wraps && wraps[from] !== 0 ? this.#imageSlot(slot, wraps[from]) : slot;
      }
    }
  }

  #rowOrder(vertices: Int32Array, width: number): Int32Array {
    const { slotOfVertex } = this;
    const keys = new Int32Array(vertices.length / width);
    for (let row = 0; row < keys.length; row++) keys[row] = slotOfVertex[vertices[row * width]] >> 3;
    const order = bucketByKey(keys, (this.vertexCount >> 3) + 1).items;
    release(keys);
    return order;
  }

  #imageSlot(source: number, wrap: number): number {
    let image = this.#firstImage[source];
    while (image !== 0 && this.#wraps[this.#imageWraps[image - 1]] !== wrap) image = this.#nextImage[image];
    if (image === 0) {
      image = this.imageSources.push(source);
      if (!this.#wraps.includes(wrap)) this.#wraps.push(wrap);
      this.#imageWraps.push(this.#wraps.indexOf(wrap));
      this.#nextImage.push(this.#firstImage[source]);
      this.#firstImage[source] = image;
    }
    return this.freeCount + image - 1;
  }
}

/** Copies the vectors of some vertices, one after another. */
export function gatherVectors(column: Float64Array, vertices: Int32Array, dimension: number, out: Float64Array): void {
  for (let slot = 0; slot < vertices.length; slot++) {
    copyVector(column, vertices[slot] * dimension, out, slot * dimension, dimension);
  }
}

function scatterVectors(bySlot: Float64Array, vertices: Int32Array, dimension: number, column: Float64Array): void {
  for (let slot = 0; slot < vertices.length; slot++) {
    copyVector(bySlot, slot * dimension, column, vertices[slot] * dimension, dimension);
  }
}

/** The first three entries are written out, because a loop of two or three rounds costs more than they do. */
function copyVector(source: Float64Array, from: number, target: Float64Array, to: number, dimension: number): void {
  target[to] = source[from];
  if (dimension > 1) target[to + 1] = source[from + 1];
  if (dimension > 2) target[to + 2] = source[from + 2];
  for (let axis = 3; axis < dimension; axis++) target[to + axis] = source[from + axis];
}
