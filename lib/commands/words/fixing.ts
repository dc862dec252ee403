/** `fix`, `unfix`, and global constraints. */
import { LamellaError } from "../../base/errors.ts";
import { Flag } from "../../mesh/flags.ts";
import { setVertexConstraints } from "../../model/level_sets.ts";
import type { Engine, LanguageWord } from "../engine.ts";
import { command, elementCommand } from "../entries.ts";
import { constraintNumbered } from "../runtime/memberships.ts";

function fixByName(engine: Engine, name: string, fixed: boolean): void {
  const { surface } = engine;
  const [quantity, variable] = [surface.quantities.get(name), surface.variable(name)];
  if (quantity) quantity.role = fixed ? "fixed" : "info_only";
  else if (variable) {
    Object.assign(variable, { optimizing: !fixed, isParameter: true });
    surface.settings.everythingQuantities ||= !fixed;
  } else throw new LamellaError(`${name} is not a quantity, a variable or a type of element.`);
}

function fixingWords(name: string, fixed: boolean, onElements: string, onNames: string): LanguageWord[] {
  return [
    elementCommand({
      name,
      help: onElements,
      kinds: ["vertex", "edge", "facet"],
      start({ surface, counters }, kind) {
        const table = surface.mesh.table(kind);
        let changed = 0;
        return {
          each(id): void {
            if (table.hasFlag(id, Flag.FIXED) === fixed) return;
            table.setFlag(id, Flag.FIXED, fixed);
            changed++;
          },
          finish: () => counters.add(`${name}_count`, changed),
        };
      },
    }),
    command({ name, help: onNames, takes: ["name"], run: (engine, target) => fixByName(engine, target, fixed) }),
  ];
}

function setGlobal(engine: Engine, number: number, word: string, global: boolean): void {
  const { surface } = engine;
  const { vertices, constraintLists } = surface.mesh;
  if (word !== "global") throw new LamellaError(`A constraint can be made global, but not ${word}.`);
  const constraint = constraintNumbered(surface, number);
  surface.constraints.set(constraint.id, { ...constraint, global });
  if (!global) return;
  for (const vertex of vertices.ids()) {
    setVertexConstraints(surface, vertex, constraintLists.with(vertices.constraints[vertex], constraint.id));
  }
  surface.mesh.touch();
}

/** The words that hold things in place and free them. */
export const FIXING_WORDS: readonly LanguageWord[] = [
  ...fixingWords(
    "fix",
    true,
    "fix elements: vertices no longer move, and what refining makes from edges and facets is fixed too.",
    "fix name: holds a quantity at its target, or stops optimizing a parameter.",
  ),
  ...fixingWords(
    "unfix",
    false,
    "unfix elements: undoes fix.",
    "unfix name: makes a quantity info_only, or a variable an optimizing parameter.",
  ),
  command({
    name: "set constraint",
    help: "set constraint number global: puts every vertex, present or future, on the constraint.",
    takes: ["number", "name"],
    run: (engine, number, word) => setGlobal(engine, number, word, true),
  }),
  command({
    name: "unset constraint",
    help: "unset constraint number global: new vertices are no longer put on the constraint.",
    takes: ["number", "name"],
    run: (engine, number, word) => setGlobal(engine, number, word, false),
  }),
];
