/** Toggles and variables that chose between Evolver's internal routines. They keep their values and change nothing. */
import type { Engine, LanguageWord, ToggleWord } from "../engine.ts";
import { stateWords, toggle, variable, withoutEffect } from "../entries.ts";
import { Switches } from "../runtime/switches.ts";

class InertValues {
  readonly byName = new Map<string, number>();
}

function valueOf(engine: Engine, name: string, initial: number): number {
  return engine.stateOf(InertValues).byName.get(name) ?? initial;
}

function inertToggle(names: string, label: ToggleWord["label"], purpose: string, initial: number = 0): LanguageWord {
  const [name, ...synonyms] = names.split(" ");
  return toggle({
    name,
    synonyms,
    label,
    help: withoutEffect(purpose),
    get: (engine) => valueOf(engine, name, initial) < 0 ? -1 : valueOf(engine, name, initial) > 0,
    set: (engine, on) => void engine.stateOf(InertValues).byName.set(name, Number(on)),
  });
}

function inertVariable(name: string, purpose: string, initial: number): LanguageWord {
  return variable({
    name,
    help: withoutEffect(purpose),
    get: (engine) => valueOf(engine, name, initial),
    set: (engine, value) => void engine.stateOf(InertValues).byName.set(name, value),
  });
}

function factoringMessage(on: boolean, wasOn: boolean): string {
  if (on === wasOn) return "";
  return on ? "Using YSMP. (was alt min deg)" : "Using alternate minimal degree. (was YSMP)";
}

/** Each of these is listed in docs/compatibility.md. */
export const INERT_WORDS: readonly LanguageWord[] = [
  inertToggle("ysmp", factoringMessage, "factors with the Yale package"),
  inertToggle("blas_flag", "blas_flag", "uses BLAS routines"),
  inertToggle("bunch_kaufman bunch_kauffman", "Bunch-Kaufman version of minimal degree", "factors with two-row pivots"),
  inertToggle("metis_factor", "metis_factor", "orders a factoring with METIS"),
  inertToggle("augmented_hessian", "augmented Hessian", "puts constraints inside the sparse matrix", -1),
  inertToggle("sparse_constraints", "sparse constraints", "stores the gradients of constraints sparsely", 1),
  inertToggle(
    "function_quantity_sparse",
    "function_quantity_sparse",
    "stores Hessians of function quantities sparsely",
    1,
  ),
  inertToggle("hessian_diff", "hessian_diff", "finds Hessians by differences"),
  inertToggle("gv_binary", "Geomview binary mode", "sends binary data to Geomview"),
  inertToggle("mpi_debug", "mpi_debug", "traces messages between MPI tasks"),
  stateWords(Switches).toggle("memdebug", {
    name: "memdebug",
    label: "memdebug",
    help: withoutEffect("traces memory"),
  }),
  inertVariable("mindeg_debug_level", "traces the minimum degree ordering", 0),
  inertVariable("mindeg_margin", "tunes the minimum degree ordering", 5),
  inertVariable("mindeg_min_region_size", "tunes the minimum degree ordering", 0),
  inertVariable("scrollbuffersize", "sizes the console under Windows", 25),
  variable({ name: "this_task", help: "The number of the MPI task, which is always 1.", get: () => 1 }),
  variable({ name: "mpi_maxtask", help: "The number of MPI tasks, which is always 1.", get: () => 1 }),
];
