/** What is measured on a foam as a whole. */
import { LamellaError } from "../../base/errors.ts";
import { edgesOfFacet, edgeValence } from "../../mesh/adjacency.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import type { Surface } from "../../model/surface.ts";
import { borderEdgesAt, bordersOf, filmsOf } from "../../topology/foam/network.ts";
import { vectorOf } from "../../topology/measure.ts";
import { cross, norm, scaled, unit } from "../../topology/vectors.ts";

/** Counts of the places that break Plateau's rules. */
export interface PlateauViolations {
  /** Edges where films meet, but not three of them. There are none in the plane. */
  readonly edges: number;
  /** Junctions that do not have four such edges, or in the plane three walls. */
  readonly junctions: number;
}

/** The measures of a periodic foam. In the plane, read length for area and area for volume. */
export interface FoamStats {
  readonly cells: number;
  /** The mean. */
  readonly facesPerCell: number;
  /** A cell's mean area over its mean volume to the power 2/3, or in the plane 1/2. Kelvin's foam has 5.306. */
  readonly areaMeasure: number;
  /** By rows: the films' tension averaged over the torus, Σ tension × area × (I − n nᵀ) / volume, with no pressure. */
  readonly stress: number[][];
  readonly violations: PlateauViolations;
}

export function plateauViolations(mesh: Mesh): PlateauViolations {
  const isString = mesh.representation === "string";
  const lawful = [0, 2, isString ? 3 : 4];
  return {
    edges: isString ? 0 : mesh.edges.ids().filter((edge) => ![2, 3].includes(edgeValence(mesh, edge))).length,
    junctions: mesh.vertices.ids().filter((vertex) => !lawful.includes(borderEdgesAt(mesh, vertex).length)).length,
  };
}

/** Perpendicular to a string's edge or a film's facet, and as long as that is large. */
function normalOfSheet(surface: Surface, element: number): readonly number[] {
  if (surface.mesh.representation === "string") {
    const [x, y] = vectorOf(surface, element);
    return [y, -x];
  }
  const [first, second] = edgesOfFacet(surface.mesh, element).map((side) => vectorOf(surface, side));
  return scaled(cross(first, second), 1 / 2);
}

export function foamStats(surface: Surface): FoamStats {
  const { mesh, torus } = surface;
  const { dimension, representation, bodies: { count: cells } } = mesh;
  if (!torus || cells === 0 || representation === "simplex" || dimension !== mesh.surfaceDimension + 1) {
    throw new LamellaError("A foam is needed: bodies in a torus, with strings in the plane or soap films in space.");
  }
  if (mesh.order > 1) throw new LamellaError('A foam is measured in the linear model. Type "linear" first.');
  const sheets = representation === "string" ? mesh.edges : mesh.facets;
  const volume = Math.abs(torus.determinant);
  const stress = Array.from({ length: dimension }, () => new Array<number>(dimension).fill(0));
  let area = 0;
  for (const element of sheets.ids()) {
    const vector = normalOfSheet(surface, element);
    const normal = unit(vector);
    const share = sheets.tension[element] * norm(vector) / volume;
    area += norm(vector);
    stress.forEach((row, i) => normal.forEach((along, j) => row[j] += share * (+(i === j) - normal[i] * along)));
  }
  const faces = representation === "string" ? bordersOf(mesh) : filmsOf(mesh, mesh.facets.ids());
  return {
    cells,
    facesPerCell: 2 * faces.length / cells,
    areaMeasure: 2 * area / cells / (volume / cells) ** (1 - 1 / dimension),
    stress,
    violations: plateauViolations(mesh),
  };
}
