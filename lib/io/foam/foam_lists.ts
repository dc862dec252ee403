/** Joins the cells of a tessellation into a datafile's lists. A vertex is known by the images of seeds that share it. */
import { BOX, type ConvexCell, type Corner } from "./convex_cell.ts";
import { intoUnitCell } from "./fit_volumes.ts";
import { labelOf, type Laguerre, seedOf } from "./laguerre.ts";

/** Corners nearer than this are one point where too many cells meet. */
const COINCIDENT = 1e-11;
const WRAP_SIGNS = ["-", "*", "+"];

/** A vertex as one cell sees it. */
interface Image {
  readonly vertex: number;
  /** The periods from the stored vertex to here. */
  readonly lift: readonly number[];
}

/** The same for every translate of a set of labels. */
function keyOf(labels: number[]): string {
  const least = Math.min(...labels);
  const lift = least - labelOf(seedOf(least));
  return labels.map((label) => label - lift).sort((first, second) => first - second).join();
}

export class FoamLists {
  readonly #positions: number[][] = [];
  readonly #sightings: number[] = [];
  readonly #edges: string[] = [];
  readonly #faces: string[] = [];
  readonly #bodies: string[] = [];
  readonly #vertexIndices = new Map<string, number>();
  readonly #edgeIds = new Map<string, number>();
  readonly #faceIds = new Map<string, number>();
  #hasTies = false;

  constructor(readonly laguerre: Laguerre) {
    for (let seed = 0; seed < laguerre.seeds.weights.length; seed++) this.#addCell(seed, laguerre.cell(seed));
  }

  /** Whether just three cells meet at each vertex in the plane, or four in space. If not, the lists are of no use. */
  get isGeneric(): boolean {
    return !this.#hasTies && this.#sightings.every((count) => count === this.laguerre.seeds.dimension + 1);
  }

  /** The lists for a cube of this side. */
  text(side: number, volumes: Float64Array): string {
    const list = (name: string, rows: readonly string[]): string =>
      `${name}\n${rows.map((row, index) => `${index + 1} ${row}\n`).join("")}\n`;
    return list("vertices", this.#positions.map((position) => position.map((x) => x * side).join(" "))) +
      list("edges", this.#edges) + list("faces", this.#faces) +
      list("bodies", this.#bodies.map((faces, seed) => `${faces} volume ${volumes[seed]}`));
  }

  #addCell(seed: number, cell: ConvexCell): void {
    const isFlat = this.laguerre.seeds.dimension === 2;
    // Of a prism, only the top is wanted.
    const faces = cell.faces().filter(({ plane }) => !isFlat || plane.z > 0);
    const corners = isFlat ? faces[0]?.corners ?? [] : cell.corners;
    const images = new Map(corners.map((corner) => [corner, this.#imageOf(seed, cell, corner)]));
    const ids = faces.map(({ plane, corners }) => {
      if (isFlat) return this.#addFace(corners, images);
      const key = keyOf([labelOf(seed), plane.label]);
      if (this.#faceIds.has(key)) return -this.#faceIds.get(key)!;
      this.#faceIds.set(key, this.#addFace(corners, images));
      return this.#faces.length;
    });
    this.#bodies.push(ids.join(" "));
  }

  #imageOf(seed: number, { planes }: ConvexCell, { a, b, c, x, y, z }: Corner): Image {
    const { dimension, points } = this.laguerre.seeds;
    const key = keyOf(
      [labelOf(seed), planes[a].label, planes[b].label, planes[c].label].filter((each) => each !== BOX),
    );
    const position = [x, y, z].slice(0, dimension).map((offset, axis) => offset + points[3 * seed + axis]);
    let index = this.#vertexIndices.get(key);
    if (index === undefined) {
      this.#vertexIndices.set(key, index = this.#positions.push(position.map(intoUnitCell)) - 1);
      this.#sightings.push(0);
    }
    this.#sightings[index]++;
    const stored = this.#positions[index];
    return { vertex: index + 1, lift: position.map((coordinate, axis) => Math.round(coordinate - stored[axis])) };
  }

  #addFace(corners: readonly Corner[], images: ReadonlyMap<Corner, Image>): number {
    const sides = corners.map((tail, index) => {
      const head = corners[(index + 1) % corners.length];
      if (!(Math.hypot(head.x - tail.x, head.y - tail.y, head.z - tail.z) > COINCIDENT)) this.#hasTies = true;
      return this.#edgeBetween(images.get(tail)!, images.get(head)!);
    });
    return this.#faces.push(sides.join(" "));
  }

  #edgeBetween(tail: Image, head: Image): number {
    if (tail.vertex > head.vertex) return -this.#edgeBetween(head, tail);
    const wraps = head.lift.map((lift, axis) => WRAP_SIGNS[1 + lift - tail.lift[axis]]);
    const row = `${tail.vertex} ${head.vertex} ${wraps.join(" ")}`;
    if (!this.#edgeIds.has(row)) this.#edgeIds.set(row, this.#edges.push(row));
    return this.#edgeIds.get(row)!;
  }
}
