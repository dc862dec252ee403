/** What a word of the language is, and what it can reach when it runs. The two refer to each other. */
import type { Host } from "../base/host.ts";
import type { Reporter } from "../base/reporter.ts";
import type { Workspace } from "../io/workspace.ts";
import type { ElementKind } from "../mesh/element_table.ts";
import type { Solver } from "../solve/solver.ts";
import type { ValueType } from "../syntax/declaration_tree.ts";
import type { LineSource } from "../syntax/line_source.ts";
import type { EngineOptions } from "./options.ts";
import type { Counters } from "./runtime/counters.ts";
import type { FlatFilm } from "./runtime/flat_film.ts";
import type { Input } from "./runtime/input.ts";
import type { Output } from "./runtime/output.ts";
import type { Symbols } from "./runtime/symbols.ts";

/** The running program, as words see it. A load replaces the surface, solver, symbols and counters: keep none. */
export interface Engine extends Workspace {
  readonly host: Host;
  readonly options: EngineOptions;
  readonly display?: PictureDisplay;
  /** It outlasts loads. */
  follower?: Follower;
  readonly words: Dictionary;
  readonly solver: Solver;
  readonly symbols: Symbols;
  readonly counters: Counters;
  readonly output: Output;
  readonly input: Input;
  readonly reporter: Reporter;
  /** The surface has changed, and is recalculated when the line or the named command that changed it ends. */
  needsRecalculation: boolean;
  /** Something that a quantity may depend on has changed since the quantities were measured. */
  hasStaleValues: boolean;
  /** This surface's one object of a class, made on first use. It is where a family of words keeps its state. */
  stateOf<State>(type: new () => State): State;
  /** A new engine, whose settings are the defaults. */
  untouched(): Engine;
  /** Recalculates now. */
  recalculate(): void;
  /** Prompts for a line, which a command file can supply too. The end of input gives an empty reply. */
  ask(prompt: string): string;
  /** Prompts for an expression. An empty reply gives undefined. */
  askNumber(prompt: string): number | undefined;
  /** The value of an expression that the user typed. */
  evaluateText(text: string): number;
  /** Runs commands now. An error abandons the rest of them, and is thrown. */
  runLines(lines: LineSource, echoed: boolean): void;
  /** Takes commands at a prompt of its own until the user quits it. */
  runSubprompt(name: string): void;
  /** Leaves the innermost such prompt. At the main prompt, asks for another datafile or for leave to exit. */
  quit(): void;
  /** Finishes all output and ends the program. */
  exit(status: number): never;
  /** Abandons the running command, then loads a datafile and runs its read section. */
  load(name: string): never;
  /** Loads a datafile, runs its read section, and returns. */
  loadAndContinue(name: string): void;
}

/** A live picture of the surface, which `s`, `show` and `showq` open. */
export interface PictureDisplay {
  /** It may be open already. */
  open(engine: Engine): void;
  close(): void;
  /** The view has changed. A display that is not open does nothing. */
  refresh(engine: Engine): void;
}

/** Another program that is kept supplied with the surface, as Geomview is. */
export interface Follower {
  /** The surface may have changed. */
  update(): void;
  close(): void;
}

/** What every entry of a word table has. */
export interface WordEntry {
  /** Lower case, except for single letters. */
  readonly name: string;
  readonly synonyms?: readonly string[];
  /** One or two sentences. */
  readonly help: string;
  /** Evolver has no such keyword, so a user may take the name and `is_defined` does not see it. */
  readonly added?: boolean;
}

/**
 * What a command or function takes in one place. `?` marks what may be left out. `numbers` and `values` take all the
 * rest, `name` is a bare word, `switch` is a final `on` or `off`, `array` is a copy, and `target` is an array to fill.
 */
export type ArgumentType =
  | "number"
  | "number?"
  | "numbers"
  | "string"
  | "string?"
  | "values"
  | "name"
  | "name?"
  | "switch"
  | "array"
  | "target";

/** A command, or with `returns` a function. Parentheses round a command's arguments are optional. */
export interface CommandWord extends WordEntry {
  readonly kind: "command";
  readonly takes: readonly ArgumentType[];
  readonly returns?: "number" | "string";
  /** A number after it is a count of repetitions. */
  readonly repeats?: boolean;
  /** Sees the count before the first repetition, and may refuse it. */
  readonly vetCount?: (engine: Engine, count: number) => void;
  /** It never makes, removes or relinks elements, so a loop that uses it can be compiled to run faster. */
  readonly keepsMesh?: boolean;
  readonly run: (engine: Engine, ...values: never[]) => unknown;
}

/** One run of a command over a generator. */
export interface ElementVisitor {
  /** The id is signed. Elements that are removed or made meanwhile are skipped. */
  each(id: number): void;
  /** Called after the last element, even if there was none. */
  finish?(): void;
}

/** A command that takes a generator. The same name may also be a command, for when no generator follows. */
export interface ElementWord extends WordEntry {
  readonly kind: "elements";
  readonly kinds: readonly ElementKind[];
  start(engine: Engine, kind: ElementKind): ElementVisitor;
}

/** A command that keeps a generator's condition for later. Without a condition there is no selection. */
export interface SelectionWord extends WordEntry {
  readonly kind: "selection";
  readonly kinds: readonly ElementKind[];
  select(engine: Engine, kind: ElementKind, selection: Selection | undefined): void;
}

/** A condition on elements, and its generator as text. */
export interface Selection {
  readonly text: string;
  readonly includes: (id: number) => boolean;
}

/** A command that is also a value: 1 for on and 0 for off. */
export interface ToggleWord extends WordEntry {
  readonly kind: "toggle";
  /** How its message starts, as in "Gravity ON. (was off)". A function gives the whole line. */
  readonly label: string | ((on: boolean, wasOn: boolean, engine: Engine) => string);
  /** -1 stands for "not chosen yet". */
  get(engine: Engine): boolean | -1;
  set(engine: Engine, on: boolean): void;
  /** A dump leaves it out. */
  readonly transient?: boolean;
}

/** An internal variable, which is read-only without `set`. */
export interface VariableWord<Type extends number | string = number | string> extends WordEntry {
  readonly kind: "variable";
  readonly type: "number" | "string";
  get(engine: Engine): Type;
  set?(engine: Engine, value: Type): void;
  /** For a tally in `Engine.counters`: how the line that reports it starts. */
  readonly report?: string;
  /** A dump leaves it out. */
  readonly transient?: boolean;
}

/**
 * Reads and writes numbers that belong to something: a single value if there are no sizes, else an array in row-major
 * order. The owner of an attribute is an element's signed id. It is read-only without `set`.
 */
export interface Access<Owner = number> {
  /** The number of indices; 0 if it is left out. */
  readonly rank?: number;
  /** "real" if it is left out. */
  readonly type?: ValueType;
  sizes?(engine: Engine, owner: Owner): readonly number[];
  get(engine: Engine, owner: Owner, offset: number): number;
  set?(engine: Engine, owner: Owner, offset: number, value: number): void;
  /** A quicker way to a single value, for loops over a flat film. */
  readonly flat?: { readonly usesCorners?: boolean; get(film: FlatFilm, owner: Owner): number };
  /** All entries at once, where that is quicker. The next call may overwrite them. */
  getAll?(engine: Engine, owner: Owner): ArrayLike<number>;
  /** What `unset` does. A flag is also `set` without a value. */
  unset?(engine: Engine, owner: Owner): void;
  readonly isFlag?: boolean;
  /** The user defined it, so it may hold infinities and NaN. */
  readonly isUsers?: boolean;
}

/** An internal array. Its owner is always 0. */
export interface ArrayWord extends WordEntry, Access {
  readonly kind: "array";
}

/** An attribute, for each kind of element that has it. */
export interface AttributeWord extends WordEntry {
  readonly kind: "attribute";
  readonly of: Readonly<Partial<Record<ElementKind, Access>>>;
}

/** A word that the grammar or the compiler gives its meaning, or that only datafiles use. */
export interface KeywordWord extends WordEntry {
  readonly kind: "keyword";
}

/** An entry of a word table. One name may have entries of several kinds. */
export type LanguageWord =
  | CommandWord
  | ElementWord
  | SelectionWord
  | ToggleWord
  | VariableWord
  | ArrayWord
  | AttributeWord
  | KeywordWord;

/** All the words, in the order of their tables. */
export interface Dictionary {
  readonly all: readonly LanguageWord[];
  /** Every entry with this name or synonym. */
  entries(name: string): readonly LanguageWord[];
  find<Kind extends LanguageWord["kind"]>(kind: Kind, name: string): Extract<LanguageWord, { kind: Kind }> | undefined;
}
