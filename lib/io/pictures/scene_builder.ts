import type { PackedColor, Points, Scene } from "./scene.ts";

const FIRST_CAPACITY = 64;

function resized<Data extends Float64Array | Int32Array | Uint32Array>(data: Data, length: number): Data {
  const longer = new (data.constructor as new (length: number) => Data)(length);
  longer.set(data);
  return longer;
}

/** The facet that the next triangles belong to, and how they look. */
export interface Paint {
  facet: number;
  body: number;
  front: PackedColor;
  back: PackedColor;
}

/** Gathers a scene in arrays that grow. */
export class SceneBuilder {
  /** Replaced when it grows. */
  positions: Float64Array = new Float64Array(0);
  vertices: Int32Array = new Int32Array(0);
  pointCount = 0;
  readonly paint: Paint = { facet: 0, body: 0, front: 0, back: 0 };

  #triangleCount = 0;
  #corners = new Int32Array(0);
  #facets = new Int32Array(0);
  #bodies = new Int32Array(0);
  #frontColors = new Uint32Array(0);
  #backColors = new Uint32Array(0);

  #lineCount = 0;
  #ends = new Int32Array(0);
  #edges = new Int32Array(0);
  #lineColors = new Uint32Array(0);

  /** The sizes are guesses, which spare copying. */
  constructor(points: number = 0, triangles: number = 0) {
    this.#growPoints(points + FIRST_CAPACITY);
    this.#growTriangles(triangles + FIRST_CAPACITY);
    this.#growLines(FIRST_CAPACITY);
  }

  /** A builder whose first points are these, under the same indices. */
  static on({ count, positions, vertices }: Points, triangles: number = 0): SceneBuilder {
    const builder = new SceneBuilder(count + (count >> 3), triangles);
    builder.positions.set(positions);
    builder.vertices.set(vertices);
    builder.pointCount = count;
    return builder;
  }

  /** Returns the point's index. */
  point(x: number, y: number, z: number, vertex: number): number {
    const point = this.pointCount++;
    if (point === this.vertices.length) this.#growPoints(2 * point);
    this.positions[3 * point] = x;
    this.positions[3 * point + 1] = y;
    this.positions[3 * point + 2] = z;
    this.vertices[point] = vertex;
    return point;
  }

  /** Takes the paint of a triangle of another scene. */
  paintLike({ triangles }: Scene, triangle: number): void {
    this.paint.facet = triangles.facets[triangle];
    this.paint.body = triangles.bodies[triangle];
    this.paint.front = triangles.frontColors[triangle];
    this.paint.back = triangles.backColors[triangle];
  }

  /** Adds a triangle in the present paint. */
  triangle(first: number, second: number, third: number): void {
    const triangle = this.#triangleCount++;
    if (triangle === this.#facets.length) this.#growTriangles(2 * triangle);
    this.#corners[3 * triangle] = first;
    this.#corners[3 * triangle + 1] = second;
    this.#corners[3 * triangle + 2] = third;
    this.#facets[triangle] = this.paint.facet;
    this.#bodies[triangle] = this.paint.body;
    this.#frontColors[triangle] = this.paint.front;
    this.#backColors[triangle] = this.paint.back;
  }

  line(from: number, to: number, edge: number, color: PackedColor): void {
    const line = this.#lineCount++;
    if (line === this.#edges.length) this.#growLines(2 * line);
    this.#ends[2 * line] = from;
    this.#ends[2 * line + 1] = to;
    this.#edges[line] = edge;
    this.#lineColors[line] = color;
  }

  /** What has been added, in arrays of exactly the right lengths. */
  finish(): Scene {
    const [points, triangles, lines] = [this.pointCount, this.#triangleCount, this.#lineCount];
    return {
      points: {
        count: points,
        positions: this.positions.subarray(0, 3 * points),
        vertices: this.vertices.subarray(0, points),
      },
      triangles: {
        count: triangles,
        corners: this.#corners.subarray(0, 3 * triangles),
        facets: this.#facets.subarray(0, triangles),
        bodies: this.#bodies.subarray(0, triangles),
        frontColors: this.#frontColors.subarray(0, triangles),
        backColors: this.#backColors.subarray(0, triangles),
      },
      lines: {
        count: lines,
        ends: this.#ends.subarray(0, 2 * lines),
        edges: this.#edges.subarray(0, lines),
        colors: this.#lineColors.subarray(0, lines),
      },
    };
  }

  #growPoints(capacity: number): void {
    this.positions = resized(this.positions, 3 * capacity);
    this.vertices = resized(this.vertices, capacity);
  }

  #growTriangles(capacity: number): void {
    this.#corners = resized(this.#corners, 3 * capacity);
    this.#facets = resized(this.#facets, capacity);
    this.#bodies = resized(this.#bodies, capacity);
    this.#frontColors = resized(this.#frontColors, capacity);
    this.#backColors = resized(this.#backColors, capacity);
  }

  #growLines(capacity: number): void {
    this.#ends = resized(this.#ends, 2 * capacity);
    this.#edges = resized(this.#edges, capacity);
    this.#lineColors = resized(this.#lineColors, capacity);
  }
}
