/** What the tables of mesh operations share. */
import type { ElementKind } from "../../../mesh/element_table.ts";
import type { Representation } from "../../../mesh/mesh.ts";
import { requireLocalChanges, requireModel } from "../../../topology/preconditions.ts";
import type { ElementWord, Engine, WordEntry } from "../../engine.ts";
import { elementCommand } from "../../entries.ts";

/** What a command does to elements of one kind. */
interface Operation {
  /** The tally that it adds to. */
  readonly counter?: string;
  /** The models that it works in. By default it needs linear or quadratic strings or soap films. */
  readonly models?: readonly Representation[];
  /** With `models`: it still cannot change Lagrange elements. */
  readonly local?: boolean;
  /** Gives the function for one run over a generator. That takes a positive id, and returns how much it did. */
  start(engine: Engine): (id: number) => boolean | number | void;
}

/** Models for an operation that does not care about the elements' order or shape. */
export const ANY_MODEL: readonly Representation[] = ["string", "soapfilm", "simplex"];
/** What an operation that moves the edges of triangles about needs. */
export const FILM_ONLY = { models: ["soapfilm"], local: true } as const;

/** A command that applies an operation to each element of a generator, and counts. */
export function meshCommand(entry: WordEntry, operations: Partial<Record<ElementKind, Operation>>): ElementWord {
  return elementCommand({
    ...entry,
    kinds: Object.keys(operations) as ElementKind[],
    start(engine, kind) {
      const { counter, models, local = !models, start } = operations[kind]!;
      if (models) requireModel(engine.surface, `${entry.name} ${kind}`, ...models);
      if (local) requireLocalChanges(engine.surface, `${entry.name} ${kind}`);
      if (counter) engine.counters.add(counter, 0);
      const apply = start(engine);
      return {
        each(id): void {
          const count = Number(apply(Math.abs(id)) ?? 1);
          if (count > 0) engine.needsRecalculation = true;
          if (counter) engine.counters.add(counter, count);
        },
      };
    },
  });
}

/** After these find nothing to do, Evolver does not recalculate, and so conjugate gradients keep their history. */
const LAZY_PASSES = ["equi_count", "edge_pop_count", "vertex_pop_count"];

/** Ends a pass over the whole mesh: prints its count, keeps that in a tally, and recalculates if need be. */
export function finishPass(engine: Engine, label: string, counter: string, count: number): void {
  engine.counters.setReported(counter, count);
  engine.output.message(`${label}: ${count}\n`);
  if (count > 0 || !LAZY_PASSES.includes(counter)) engine.recalculate();
}
