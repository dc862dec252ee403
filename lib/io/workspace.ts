import type { Library, System } from "../base/host.ts";
import type { Reporter } from "../base/reporter.ts";
import { Mesh } from "../mesh/mesh.ts";
import { Surface } from "../model/surface.ts";
import type { Solver } from "../solve/solver.ts";
import { type Macros, NO_MACROS } from "../syntax/preprocessor.ts";
import type { Interpreter } from "./interpreter.ts";
import { View } from "./view/view.ts";

/** What a datafile says that no energy depends on, and that a dump repeats. */
export class Preamble {
  /** `datafilename`: the name as it was given. */
  fileName = "";
  /** From `evolver_version`. */
  version: string | undefined;
  keepOriginals = false;
  keepMacros = false;
  /** Values to take in place of the datafile's, by lower-case name. Each parameter takes its own out. */
  readonly overrides = new Map<string, number>();
  /** Those that commands can use: none without `keep_macros`. */
  macros: Macros = NO_MACROS;
  meritFactor: number | undefined;
  zoomVertex: number | undefined;
  zoomRadius: number | undefined;
  /** By the name in `load_library`. */
  readonly libraries = new Map<string, Library>();
  /** The procedures and functions that the top section defines, or that a formula calls, by lower-case name. */
  readonly topProcedures = new Set<string>();
  readonly view = new View();
}

/** One surface, with all that is needed to load it and to dump it. */
export interface Workspace {
  readonly surface: Surface;
  readonly preamble: Preamble;
  readonly interpreter: Interpreter;
  readonly system: System;
  /** The loader reads this only once the mesh is final. */
  readonly solver: Solver;
}

/** A soap film in three dimensions, with no elements. */
export function emptySurface(reporter: Reporter): Surface {
  return new Surface(new Mesh(3, "soapfilm"), reporter);
}
