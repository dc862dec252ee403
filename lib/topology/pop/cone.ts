/**
 * The cone of a soap film vertex: the network that its facets cut from a small sphere. Its nodes are the vertex's
 * edges, its arcs are corners of facets, and its cells are the regions of space that meet there.
 */
import { edgesAtVertex, edgeValence, facetAlong, facetEdgesOnEdge } from "../../mesh/adjacency.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import type { Surface } from "../../model/surface.ts";
import { edgeAcrossCorner, useAcrossCorner } from "../corners.ts";
import { vectorOf } from "../measure.ts";
import { across, cross, dot, unit } from "../vectors.ts";

/** One side of one closed path in the network. */
export interface Cell {
  /** The edges round it, anticlockwise as seen from outside the sphere. */
  readonly edges: readonly number[];
  /** Those of them that are on more than two facets. */
  readonly corners: readonly number[];
  readonly body: number;
  /** A positive facet that borders it. */
  readonly facet: number;
}

/** The edges at a vertex that are on more than two facets. */
export function tripleEdgesAt(mesh: Mesh, vertex: number): number[] {
  return edgesAtVertex(mesh, vertex).filter((edge) => edgeValence(mesh, edge) > 2);
}

/** Every cell of a vertex's cone. */
export function cellsAt(mesh: Mesh, vertex: number): Cell[] {
  const { nextOnEdge, previousOnEdge, edge: edgeOf } = mesh.facetEdges;
  const visited = new Set<number>();
  const cells: Cell[] = [];
  for (const start of edgesAtVertex(mesh, vertex)) {
    for (const startUse of facetEdgesOnEdge(mesh, start)) {
      const edges: number[] = [];
      // The cell lies behind the facet that runs along `edge`, so it goes on at the previous facet round that edge.
      for (let edge = start, use = startUse; !visited.has(edgeOf[use] === edge ? use : -use);) {
        visited.add(edgeOf[use] === edge ? use : -use);
        edges.push(edge);
        const neighbour = edge > 0 ? previousOnEdge[use] : nextOnEdge[use];
        [edge, use] = [edgeAcrossCorner(mesh, neighbour, edge), useAcrossCorner(mesh, neighbour, edge)];
      }
      if (edges.length === 0) continue;
      const facet = facetAlong(mesh, startUse, start);
      const corners = edges.filter((edge) => edgeValence(mesh, edge) > 2);
      cells.push({ edges, corners, body: mesh.bodyOf(facet), facet: Math.abs(facet) });
    }
  }
  return cells;
}

/** By the Gauss-Bonnet theorem: 2π less the turning of the cell's border. */
export function solidAngle(surface: Surface, { edges }: Cell): number {
  const points = edges.map((edge) => unit(vectorOf(surface, edge)));
  return points.reduce((area, point, index) => {
    const behind = across(points.at(index - 1)!, point);
    const ahead = across(points[(index + 1) % points.length], point);
    return area - Math.atan2(dot(cross(ahead, behind), point), -dot(behind, ahead));
  }, 2 * Math.PI);
}

/** The edges that share a facet with this one at its tail. */
function neighboursInCone(mesh: Mesh, edge: number): number[] {
  return facetEdgesOnEdge(mesh, edge).map((use) => edgeAcrossCorner(mesh, use, edge));
}

/** Grows groups of edges through the cone, all at the same pace, until they meet. */
export function growGroups(mesh: Mesh, seeds: readonly (readonly number[])[]): number[][] {
  const groupOf = new Map(seeds.flatMap((edges, group) => edges.map((edge) => [edge, group])));
  const groups = seeds.map((): number[] => []);
  for (const [edge, group] of groupOf) {
    groups[group].push(edge);
    for (const neighbour of neighboursInCone(mesh, edge)) if (!groupOf.has(neighbour)) groupOf.set(neighbour, group);
  }
  return groups;
}

/** The edges of each connected piece of the cone. Bare edges are in none. */
export function piecesAt(mesh: Mesh, vertex: number): number[][] {
  const pieces: number[][] = [];
  for (const edge of edgesAtVertex(mesh, vertex)) {
    if (edgeValence(mesh, edge) > 0 && !pieces.some((piece) => piece.includes(edge))) {
      pieces.push(...growGroups(mesh, [[edge]]));
    }
  }
  return pieces;
}
