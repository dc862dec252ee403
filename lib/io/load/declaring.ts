import { placed } from "../../base/exhaustion.ts";
import { inputs } from "../../formula/graph.ts";
import type { GeometricKind } from "../../mesh/mesh.ts";
import type { FormulaSite, UserFormula } from "../../model/user_formula.ts";
import type { Expression } from "../../syntax/expression_tree.ts";
import { errorAt, type Located, placeOf } from "../../syntax/source_text.ts";
import { formulasOf } from "../formulas/formulas.ts";
import type { Workspace } from "../workspace.ts";

/** Runs an action, and points any error that has no place yet at `node`. */
export function blaming<Result>(node: Located, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw placed(error, placeOf(node));
  }
}

/** One run of declarations: the top section of a datafile, or a single `define`. */
export class Declaring {
  readonly #declared = new Set<string>();
  readonly #promised = new Map<string, Located>();
  readonly #checks: (() => void)[] = [];

  constructor(readonly workspace: Workspace) {}

  /** Records a declaration such as "constraint 2", which may replace an earlier run's but not one of this run. */
  claim(description: string, node: Located): void {
    const key = description.toLowerCase();
    if (this.#declared.has(key)) throw errorAt(node, `The ${description} is declared twice.`);
    this.#declared.add(key);
    this.#promised.delete(key);
  }

  /** Records a forward declaration, which a full one must follow. */
  promise(description: string, node: Located): void {
    this.#promised.set(description.toLowerCase(), node);
  }

  /** Formulas that `finish` will check at the site where they are to be used, once every name is known. */
  formulas(components: readonly Expression[], site: () => FormulaSite): UserFormula[] {
    const formulas = formulasOf(this.workspace, components);
    this.later(() => formulas.forEach((formula) => formula.trace(site())));
    return formulas;
  }

  /** Formulas of the position on an element of this kind. */
  fieldFormulas(components: readonly Expression[], kind: () => GeometricKind): UserFormula[] {
    return this.formulas(components, () => ({
      kind: kind(),
      coordinates: inputs(this.workspace.surface.mesh.dimension),
    }));
  }

  /** Puts off something until `finish`. */
  later(check: () => void): void {
    this.#checks.push(check);
  }

  finish(): void {
    for (const [description, node] of this.#promised) {
      throw errorAt(node, `The ${description} is announced here, but never defined.`);
    }
    for (const check of this.#checks.splice(0)) check();
  }
}
