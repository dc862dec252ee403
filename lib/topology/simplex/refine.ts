/** Freudenthal's subdivision of an n-simplex into 2ⁿ of equal volume, whose shapes survive repetition. */
import { invertSmall } from "../../linalg/small_matrix.ts";
import { nodesOf } from "../../mesh/adjacency.ts";
import type { SpanningTable } from "../../mesh/tables.ts";
import type { Surface } from "../../model/surface.ts";
import { heightOf, positionOf } from "../measure.ts";
import { edgeLike, facetLike } from "../offspring.ts";
import { reserveRoom } from "../room.ts";
import { mean } from "../vectors.ts";
import { requireFlatSimplices } from "./groom.ts";
import { vertexAmong } from "./nodes.ts";

/** The point halfway between two corners of a simplex, by their places. A corner is halfway from itself to itself. */
type Node = readonly [number, number];

/** Refines every facet and edge of the simplex model. */
export function refineSimplices(surface: Surface): void {
  const { mesh } = surface;
  const { facets, edges } = mesh;
  requireFlatSimplices(surface, "r");
  const pieces = (table: SpanningTable): number => table.count && table.count * (2 ** (table.nodeCount - 1) - 1);
  reserveRoom(mesh, "Refining", { facet: pieces(facets), edge: pieces(edges) });
  const midpoints = new Midpoints(surface);
  for (const table of [facets, edges]) {
    for (const id of table.ids()) subdivide(surface, table, id, midpoints);
  }
  mesh.touch();
  // Forces shrink as the facets' (k − 1)-dimensional sides do, and steps as their length, so larger scales are safe.
  surface.settings.scaleLimit *= 2 ** Math.max(mesh.surfaceDimension - 2, 0);
}

class Midpoints {
  private readonly known = new Map<number, Map<number, number>>();

  constructor(private readonly surface: Surface) {}

  between(first: number, second: number): number {
    if (first >= second) return first === second ? first : this.between(second, first);
    const fromFirst = this.known.get(first) ?? new Map<number, number>();
    if (!fromFirst.has(second)) this.known.set(first, fromFirst.set(second, this.create(first, second)));
    return fromFirst.get(second)!;
  }

  private create(first: number, second: number): number {
    const { surface } = this;
    return vertexAmong(surface, [first, second], mean([positionOf(surface, first), positionOf(surface, second)]));
  }
}

function subdivide(surface: Surface, table: SpanningTable, id: number, midpoints: Midpoints): void {
  const corners = nodesOf(table, id);
  if (corners.length < 2) return;
  // Neighbours cut their common faces alike because they sort their corners alike.
  const heights = corners.map((corner) => heightOf(surface, corner));
  const places = [...corners.keys()].sort((i, j) => heights[i] - heights[j] || corners[i] - corners[j]);
  places.flatMap((_, turn) => staircases(0, turn, turn, places.length - 1)).forEach((steps, index) => {
    const piece = orientedLikeParent(steps.map(([i, j]) => [places[i], places[j]]));
    const target = index === 0 ? id : table.kind === "facet" ? facetLike(surface, id) : edgeLike(surface, id, 0, 0);
    table.nodes.set(piece.map(([i, j]) => midpoints.between(corners[i], corners[j])), target * table.nodeCount);
  });
}

/** Every path from (i, j) to (lastI, lastJ) that raises one index at each step. Each path is one piece. */
function staircases(i: number, j: number, lastI: number, lastJ: number): Node[][] {
  if (i > lastI || j > lastJ) return [];
  if (i === lastI && j === lastJ) return [[[i, j]]];
  const rests = [...staircases(i + 1, j, lastI, lastJ), ...staircases(i, j + 1, lastI, lastJ)];
  return rests.map((rest) => [[i, j], ...rest]);
}

function orientedLikeParent(piece: Node[]): Node[] {
  const size = piece.length;
  const barycentric = new Float64Array(size * size);
  piece.forEach((node, row) => node.forEach((place) => barycentric[row * size + place]++));
  return invertSmall(barycentric, size) > 0 ? piece : [piece[1], piece[0], ...piece.slice(2)];
}
