import { LamellaError } from "../../base/errors.ts";
import { invertSmall } from "../../linalg/small_matrix.ts";
import { cornerVertices, edgesAtVertex } from "../../mesh/adjacency.ts";
import { removeEdge } from "../../mesh/links.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import type { Surface } from "../../model/surface.ts";
import { type Torus, wrapOf } from "../../model/torus.ts";
import { cutAway } from "../dissolve.ts";
import { positionOf, vectorOf } from "../measure.ts";
import { dragVertex } from "../offspring.ts";
import { refineEdge } from "../split_edge.ts";
import { mean, plus, type Vector } from "../vectors.ts";

/** Points this near a wall, in units of the cell, are on it. */
const ON_WALL = 1e-9;

function timesMatrix(row: Vector, matrix: Float64Array): Vector {
  return row.map((_, column) =>
    row.reduce((sum, value, index) => sum + value * matrix[index * row.length + column], 0)
  );
}

/** The parallelepiped that a torus is shown in. It has its lower walls but not its upper ones. */
export class DisplayCell {
  private readonly inverse: Float64Array;
  /** For each period of the torus, the least and greatest coordinates that the cell reaches. */
  private readonly reach: [number, number][];

  constructor(private readonly torus: Torus, periods: Float64Array, private readonly origin: Vector) {
    this.inverse = periods.slice();
    if (invertSmall(this.inverse, torus.dimension) === 0) throw new LamellaError("The display periods are dependent.");
    const corners = Array.from({ length: 2 ** torus.dimension }, (_, bits) => {
      const corner = plus(origin, timesMatrix(origin.map((_, axis) => bits >> axis & 1), periods));
      return timesMatrix(corner, torus.inversePeriods);
    });
    this.reach = Array.from(origin, (_, period) => rangeOf(corners, period));
  }

  /** The wrap that brings the mean of some points into the torus's own cell at the origin. */
  wrapInto(points: readonly Vector[]): number {
    const place = timesMatrix(plus(mean(points), this.origin, -1), this.torus.inversePeriods);
    return place.reduce((wrap, value, period) => wrap + wrapOf(period, -Math.floor(value + ON_WALL)), 0);
  }

  /** Every wrap under which an element with these corners may meet the cell. */
  wrapsMeeting(points: readonly Vector[]): number[] {
    const { torus } = this;
    const places = points.map((point) => timesMatrix(point, torus.inversePeriods));
    let images = [{ wrap: 0, points }];
    this.reach.forEach(([cellLow, cellHigh], period) => {
      const [low, high] = rangeOf(places, period);
      const first = Math.floor(cellLow - high);
      const vector = torus.periods.subarray(period * torus.dimension);
      images = images.flatMap((image) =>
        Array.from({ length: Math.ceil(cellHigh - low) - first + 1 }, (_, step) => ({
          wrap: image.wrap + wrapOf(period, first + step),
          points: image.points.map((point) => plus(point, vector, first + step)),
        }))
      );
    });
    return images.filter((image) => this.mayMeet(image.points)).map(({ wrap }) => wrap);
  }

  /** Cuts a surface that has no wraps along the walls, and removes what lies outside. */
  clip(surface: Surface): void {
    keepingFacetOrder(surface.mesh, () => this.cutAlongWalls(surface));
  }

  private cutAlongWalls(surface: Surface): void {
    const { mesh } = surface;
    for (let axis = 0; axis < mesh.dimension; axis++) {
      for (const [level, outward] of [[0, -1], [1, 1]]) {
        const beyond = (vertex: number): number => outward * (this.placeOf(positionOf(surface, vertex))[axis] - level);
        const outside = cornerVertices(mesh).filter((vertex) => beyond(vertex) > ON_WALL);
        const crossing = [...outside].flatMap((vertex) => edgesAtVertex(mesh, vertex))
          .filter((edge) => beyond(mesh.head(edge)) < -ON_WALL).map((edge) => Math.abs(edge));
        for (const edge of crossing) cutEdge(surface, edge, beyond(mesh.tail(edge)), beyond(mesh.head(edge)));
        removeOutside(surface, outside);
      }
    }
  }

  private placeOf(point: Vector): Vector {
    return timesMatrix(plus(point, this.origin, -1), this.inverse);
  }

  private mayMeet(points: readonly Vector[]): boolean {
    const places = points.map((point) => this.placeOf(point));
    return this.origin.every((_, axis) => {
      const [low, high] = rangeOf(places, axis);
      return low < 1 - ON_WALL && (high > ON_WALL || low > -ON_WALL);
    });
  }
}

/** After `cut`, generators meet pieces, and their edges, in the order of the facets that they were cut from. */
function keepingFacetOrder(mesh: Mesh, cut: () => void): void {
  const { edges, facets } = mesh;
  const source = facets.defineAttribute({ name: "source facet", type: "integer", sizes: [] });
  facets.ids().forEach((facet, place) => source.values[facet] = place);
  cut();
  const sourceOfEdge = (edge: number): number => source.values[mesh.facetEdges.facet[edges.facetEdge[edge]]];
  facets.sortBy((facet) => source.values[facet]);
  edges.sortBy(sourceOfEdge);
  facets.attributes.delete(source.name);
}

function rangeOf(points: readonly Vector[], axis: number): [number, number] {
  const values = points.map((point) => point[axis]);
  return [Math.min(...values), Math.max(...values)];
}

/** Puts a vertex where a linear function, with these values at the ends of an edge, is zero. */
function cutEdge(surface: Surface, edge: number, atTail: number, atHead: number): void {
  const start = positionOf(surface, surface.mesh.tail(edge));
  const crossing = plus(start, vectorOf(surface, edge), atTail / (atTail - atHead));
  const middle = refineEdge(surface, edge);
  dragVertex(surface, middle, plus(crossing, positionOf(surface, middle), -1));
}

/** What only touched the cell goes too. */
function removeOutside({ mesh }: Surface, outside: Int32Array): void {
  const neighbours = [...outside].flatMap((vertex) => edgesAtVertex(mesh, vertex).map((edge) => mesh.head(edge)));
  for (const edge of cutAway(mesh, outside)) if (!mesh.edges.facetEdge[edge]) removeEdge(mesh, edge);
  for (const vertex of neighbours) {
    if (mesh.vertices.has(vertex) && !mesh.vertices.edge[vertex]) mesh.vertices.remove(vertex);
  }
}
