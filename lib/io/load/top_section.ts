import { LamellaError } from "../../base/errors.ts";
import type { ElementKind } from "../../mesh/element_table.ts";
import { Mesh, type Representation } from "../../mesh/mesh.ts";
import { nodeIndices } from "../../model/shape_functions.ts";
import { createSymmetry } from "../../model/symmetry_groups.ts";
import { Torus } from "../../model/torus.ts";
import type { UserFormula } from "../../model/user_formula.ts";
import type { Field } from "../../syntax/declaration_tree.ts";
import { errorAt } from "../../syntax/source_text.ts";
import { changeOrder } from "../../topology/element_order.ts";
import type { Workspace } from "../workspace.ts";
import { blaming, Declaring } from "./declaring.ts";

const OTHER_MODEL = "A file that is added to a surface must have that surface's model.";

/** What fixes the layout of a mesh. */
export interface MeshShape {
  readonly dimension: number;
  readonly representation: Representation;
  readonly surfaceDimension: number;
}

/** A datafile's top section while it is read. Keywords come in any order, so some take effect only at its end. */
export class TopSection extends Declaring {
  /** From `vertices_predicted` and the like. */
  readonly predicted = new Map<ElementKind, number>();
  /** Orders of integration that the file gives, which hold whatever the model would choose. */
  readonly integralOrders: { integralOrder1d?: number; integralOrder2d?: number } = {};
  order = 1;
  isLagrange = false;
  symmetryGroup: { readonly name: string; readonly keyword: Field } | undefined;
  periods: readonly UserFormula[] | undefined;
  #shapeKeyword: Field | undefined;
  #sizedKeyword: Field | undefined;

  constructor(
    workspace: Workspace,
    /** The file is added to a surface that exists, whose model must be the same. */
    readonly adding: boolean,
  ) {
    super(workspace);
  }

  /** The dimension of space, for a keyword whose number of values depends on it. It cannot change afterwards. */
  dimensionFor(keyword: Field): number {
    this.#sizedKeyword = keyword;
    return this.workspace.surface.mesh.dimension;
  }

  /** Replaces the mesh, which is still empty, by one of another shape with the same extra attributes. */
  reshape(keyword: Field, change: Partial<MeshShape>): void {
    const { surface } = this.workspace;
    const { mesh } = surface;
    if (Object.entries(change).every(([key, value]) => mesh[key as keyof MeshShape] === value)) return;
    if (this.adding) throw errorAt(keyword, OTHER_MODEL);
    if (change.dimension !== undefined && this.#sizedKeyword) {
      throw errorAt(keyword, `${keyword.written} must come before the ${this.#sizedKeyword.name}.`);
    }
    const { dimension, representation, surfaceDimension } = { ...mesh, ...change };
    surface.mesh = new Mesh(dimension, representation, surfaceDimension);
    for (const { kind, attributes } of mesh.tables) {
      for (const [name, attribute] of attributes) surface.mesh.table(kind).attributes.set(name, attribute);
    }
    this.#shapeKeyword = keyword;
  }

  /** Makes space a torus with the periods so far, or else with the unit cube. */
  makeTorus(): void {
    const { surface } = this.workspace;
    surface.symmetry = new Torus(surface.mesh.dimension, this.periods);
  }

  override finish(): void {
    const { surface } = this.workspace;
    this.#checkShape();
    const group = this.symmetryGroup;
    if (group) surface.symmetry = blaming(group.keyword, () => createSymmetry(surface, group.name));
    surface.settings.everythingQuantities ||= group !== undefined && !surface.torus;
    if (surface.torus ? this.periods : surface.isTorusModel) this.makeTorus();
    this.#setOrder();
    Object.assign(surface.settings.chosenOrders, this.integralOrders);
    Object.assign(surface.settings, this.integralOrders);
    super.finish();
    for (const [kind, count] of this.predicted) surface.mesh.table(kind).reserve(count);
  }

  #setOrder(): void {
    const { order, isLagrange, workspace: { surface } } = this;
    const { mesh } = surface;
    if (order !== mesh.order || isLagrange !== surface.isLagrange) {
      if (this.adding) throw new LamellaError(OTHER_MODEL);
      changeOrder(surface, order, { lagrange: isLagrange });
      surface.settings.everythingQuantities ||= isLagrange;
    }
    if (mesh.representation !== "simplex" || this.adding) return;
    mesh.edges.resetNodes(nodeIndices(mesh.surfaceDimension - 1, order).length);
    mesh.facets.resetNodes(nodeIndices(mesh.surfaceDimension, order).length);
  }

  #checkShape(): void {
    const { dimension, representation, surfaceDimension } = this.workspace.surface.mesh;
    if (!this.#shapeKeyword) return;
    if (surfaceDimension > dimension) {
      throw errorAt(this.#shapeKeyword, `A surface of dimension ${surfaceDimension} does not fit in ${dimension}.`);
    }
    if (surfaceDimension > 2 && representation !== "simplex") {
      throw errorAt(this.#shapeKeyword, "A surface of more than two dimensions needs simplex_representation.");
    }
  }
}
