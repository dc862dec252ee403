import type { LamellaError } from "../base/errors.ts";
import type { Method } from "../methods/method.ts";
import type { SolverOptions } from "../solve/solver.ts";

/** What the command line can ask of the engine. */
export interface EngineOptions {
  /** `-i`: the numbers in the datafile are the ids. */
  readonly keepOriginals?: boolean;
  /** `-q`: start as after `convert_to_quantities`. */
  readonly allQuantities?: boolean;
  /** `-a`: convert to quantities when a command needs it. */
  readonly autoConvert?: boolean;
  /** `-Q`: do not echo command files. */
  readonly quietLoad?: boolean;
  /** `-x` */
  readonly exitOnError?: boolean;
  /** `-w` */
  readonly exitOnWarning?: boolean;
  /** `-y` */
  readonly breakAfterWarning?: boolean;
  /** `-d` */
  readonly debug?: boolean;
  /** `-m` */
  readonly memdebug?: boolean;
  /** `-p`: by default, every core once the mesh is large. */
  readonly threads?: number;
  /** `--set`: values in place of those of the first datafile's parameters. */
  readonly parameters?: Readonly<Record<string, number>>;
  /** Exit if the first datafile does not load, where Evolver asks for another. */
  readonly mustLoad?: boolean;
  /** `--checkpoint`: keep an `Agenda` of the commands that are still to run. */
  readonly resumable?: boolean;
  /** Told of each error that is reported and recovered from. */
  readonly onError?: (error: LamellaError) => void;
  /** Methods to offer beside the catalog's. */
  readonly methods?: readonly Method[];
  /** Takes the heavy passes off the processor. */
  readonly accelerator?: SolverOptions["accelerator"];
}

/** What a run of the program starts with, in this order, before it turns to standard input. */
export interface Job {
  /** It is asked for if there is none. */
  readonly datafile?: string;
  /** `-f` */
  readonly commandFile?: string;
  /** `-r` */
  readonly commands?: string;
}
