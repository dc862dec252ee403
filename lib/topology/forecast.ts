import { edgesOfFacet } from "../mesh/adjacency.ts";
import { Flag } from "../mesh/flags.ts";
import { boundaryMap } from "../model/boundaries.ts";
import { edgeVector } from "../model/geometry.ts";
import type { Surface } from "../model/surface.ts";
import { planarShift } from "../model/torus.ts";
import { vectorOf } from "./measure.ts";
import { dot, norm, plus } from "./vectors.ts";

/** The edges that are heading for deletion, and those heading for division. */
interface SortedEdges {
  readonly vanishing: number[];
  readonly long: number[];
}

/** Where another step like the last, of this scale, would take the edges and facets. */
export class Forecast {
  /** Shorter edges make the motion unstable. */
  readonly criticalLength: number;
  readonly longest: number;
  private readonly velocity: Float64Array;
  private readonly side: Float64Array;

  constructor(private readonly surface: Surface, private readonly scale: number) {
    this.criticalLength = surface.settings.autopopQuartic ? 2 * scale ** (1 / 4) : Math.sqrt(2 * scale);
    this.longest = surface.settings.autochop ? surface.settings.autochopLength : Infinity;
    this.velocity = spatialVelocities(surface);
    this.side = new Float64Array(surface.mesh.dimension);
  }

  /** Removed edges are skipped. */
  sortEdges(edges: Int32Array): SortedEdges {
    const { dimension, edges: { flags } } = this.surface.mesh;
    const { symmetry, torus } = this.surface;
    const sorted: SortedEdges = { vanishing: [], long: [] };
    if (dimension === 2 && (torus || !symmetry)) this.sortPlanarEdges(edges, sorted);
    else for (const edge of edges) if (flags[edge] & Flag.ALIVE) this.sortEdge(edge, sorted);
    return sorted;
  }

  private sortEdge(edge: number, sorted: SortedEdges): void {
    const { side } = this;
    edgeVector(this.surface, edge, side);
    let squared = 0;
    let rate = 0;
    for (let axis = 0; axis < side.length; axis++) {
      squared += side[axis] * side[axis];
      rate += side[axis] * this.stretchRate(edge, axis);
    }
    this.judge(edge, squared, rate, sorted);
  }

  /** A flat foam asks for this on every step, so the plane has a loop of its own. */
  private sortPlanarEdges(edges: Int32Array, sorted: SortedEdges): void {
    const { velocity, surface: { torus, mesh: { vertices: { x }, edges: { ends, wrap, flags } } } } = this;
    const periods = torus?.periods ?? new Float64Array(4);
    for (let place = 0; place < edges.length; place++) {
      const edge = edges[place];
      if (!(flags[edge] & Flag.ALIVE)) continue;
      const tail = 2 * ends[2 * edge], head = 2 * ends[2 * edge + 1];
      let alongX = x[head] - x[tail], alongY = x[head + 1] - x[tail + 1];
      if (wrap[edge] !== 0) {
        alongX += planarShift(periods, wrap[edge], 0);
        alongY += planarShift(periods, wrap[edge], 1);
      }
      const rate = alongX * (velocity[head] - velocity[tail]) + alongY * (velocity[head + 1] - velocity[tail + 1]);
      this.judge(edge, alongX * alongX + alongY * alongY, rate, sorted);
    }
  }

  /** An edge e of length ℓ is heading for ℓ + scale × rate / ℓ, where the rate is e·ė. */
  private judge(edge: number, squared: number, rate: number, sorted: SortedEdges): void {
    const { criticalLength, longest } = this;
    const next = squared + this.scale * rate;
    if (next <= 0 || (squared < criticalLength * criticalLength && rate <= 0)) sorted.vanishing.push(edge);
    else if (next * next > longest * longest * squared) sorted.long.push(edge);
  }

  edgeVanishes(edge: number): boolean {
    return this.sortEdges(Int32Array.of(edge)).vanishing.length > 0;
  }

  facetVanishes(facet: number): boolean {
    const { surface } = this;
    const [first, second] = edgesOfFacet(surface.mesh, facet);
    const [a, b] = [first, second].map((side) => vectorOf(surface, side));
    const [aRate, bRate] = [first, second].map((side) => a.map((_, axis) => this.stretchRate(side, axis)));
    const area = Math.sqrt(Math.max(0, dot(a, a) * dot(b, b) - dot(a, b) ** 2)) / 2;
    const rate = dot(a, aRate) * dot(b, b) + dot(b, bRate) * dot(a, a) - dot(a, b) * (dot(a, bRate) + dot(b, aRate));
    const change = area > 0 ? this.scale * rate / (4 * area) : 0;
    return change <= 0 && area + change <= this.criticalLength * (norm(a) + norm(b) + norm(plus(a, b))) / 4;
  }

  /** Vertices made since the step are at rest. */
  private stretchRate(edge: number, axis: number): number {
    const { velocity, surface: { mesh } } = this;
    const { dimension } = mesh;
    return (velocity[mesh.head(edge) * dimension + axis] ?? 0) - (velocity[mesh.tail(edge) * dimension + axis] ?? 0);
  }
}

/** The velocities of the last step, with the rates of boundary parameters turned into motions in space. */
function spatialVelocities({ mesh, boundaries }: Surface): Float64Array {
  const { dimension, vertices } = mesh;
  if (boundaries.size === 0) return vertices.velocity;
  const velocity = vertices.velocity.slice();
  for (const vertex of vertices.ids()) {
    const boundary = boundaries.get(vertices.boundary[vertex]);
    if (!boundary) continue;
    const start = vertex * dimension;
    const frame = boundaryMap(boundary)(vertices.parameters, start, vertex);
    velocity.fill(0, start, start + dimension);
    for (let k = 0; k < boundary.parameterCount; k++) {
      for (let axis = 0; axis < dimension; axis++) {
        velocity[start + axis] += vertices.velocity[start + k] * frame[(k + 1) * dimension + axis];
      }
    }
  }
  return velocity;
}
