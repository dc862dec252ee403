/** The attributes of vertices alone. */
import { Flag } from "../../../mesh/flags.ts";
import type { VertexTable } from "../../../mesh/tables.ts";
import { MAX_SPACE_DIMENSION } from "../../../model/geometry.ts";
import type { Surface } from "../../../model/surface.ts";
import { normalBasis } from "../../../model/vertex_normals.ts";
import type { Access, LanguageWord } from "../../engine.ts";
import { derivedVector } from "./coordinates.ts";
import { attribute, flag, spaceSizes } from "./makers.ts";

const basis = new Float64Array(MAX_SPACE_DIMENSION ** 2);

function storedVector(columnOf: (vertices: VertexTable) => Float64Array): Access {
  return {
    rank: 1,
    sizes: spaceSizes,
    get({ solver, surface: { mesh } }, vertex, axis): number {
      solver.cache.recordMotion();
      return columnOf(mesh.vertices)[Math.abs(vertex) * mesh.dimension + axis];
    },
    set({ solver, surface: { mesh } }, vertex, axis, value): void {
      solver.cache.recordMotion();
      columnOf(mesh.vertices)[Math.abs(vertex) * mesh.dimension + axis] = value;
    },
  };
}

function writeNormal(surface: Surface, vertex: number, out: Float64Array): void {
  const hasNormal = normalBasis(surface, Math.abs(vertex), basis) > 0;
  for (let axis = 0; axis < surface.mesh.dimension; axis++) out[axis] = hasNormal ? basis[axis] : 0;
}

function vertexFlag(name: string, help: string, bit: number, isReadOnly: boolean = false): LanguageWord {
  const access = flag("vertex", bit);
  return attribute(name, help, { vertex: isReadOnly ? { get: access.get } : access });
}

/** Normals, motion and marks. */
export const VERTEX_ATTRIBUTES: readonly LanguageWord[] = [
  attribute("vertex_normal vertexnormal __vertex_normal", "The unit normal that Newton steps move a vertex along.", {
    vertex: derivedVector(writeNormal),
  }),
  attribute("v_force __force", "The force on a vertex in the last gradient step.", {
    vertex: storedVector((vertices) => vertices.force),
  }),
  attribute("v_velocity __velocity", "A vertex's motion for each unit of scale in the last step.", {
    vertex: storedVector((vertices) => vertices.velocity),
  }),
  attribute("raw_velocity", "At a vertex on a one-sided constraint, its last velocity before the projection.", {
    vertex: storedVector((vertices) => vertices.rawVelocity),
  }),
  attribute("v_oldx", "Where a vertex was before the last gradient step.", {
    vertex: storedVector((vertices) => vertices.oldX),
  }),
  vertexFlag("mid_edge", "1 for a control point inside a curved edge.", Flag.MID_EDGE, true),
  vertexFlag("mid_facet", "1 for a control point inside a Lagrange facet.", Flag.MID_FACET, true),
  vertexFlag("axial_point", "Marks a vertex on an axis of the symmetry group.", Flag.AXIAL_POINT),
  vertexFlag("triple_point", "Marks a vertex where three films meet, for effective_area.", Flag.TRIPLE_POINT),
  vertexFlag("tetra_point", "Marks a vertex where six films meet, for effective_area.", Flag.TETRA_POINT),
  vertexFlag("no_hessian_normal", "Newton steps may move the vertex in any direction.", Flag.NO_HESSIAN_NORMAL),
];
