/** The names that a user's scripts define. Ordinary numbers are in `Surface.variables`, where formulas find them. */
import { LamellaError } from "../../base/errors.ts";
import type { Variable } from "../../model/variable.ts";
import type { AttributeDeclaration, ProcedureDefinition, Statement } from "../../syntax/statement_tree.ts";
import type { HeapCall, Scalar } from "./call_stack.ts";
import type { ScriptArray } from "./script_array.ts";

/** Compiled code. */
export type Runnable = (...values: Scalar[]) => Scalar | void;
/** The same code in the form for deep calls. */
export type HeapRunnable = (...values: Scalar[]) => HeapCall;

/** A user's string. */
export interface StringVariable {
  readonly name: string;
  value: string;
}

/** A command, procedure or function. Callers hold this object, so they see a later definition. */
export class Routine {
  /** Undefined until a definition has run. */
  body: Statement | undefined;
  /** The lines on which its statements start. */
  lines: ReadonlySet<number> = new Set();
  /** The definition as written. */
  text = "";
  run: Runnable = () => this.#refuse();
  runOnHeap: HeapRunnable = () => this.#refuse();

  constructor(
    readonly name: string,
    /** The latest heading of a procedure or function. A command has none. */
    public heading?: ProcedureDefinition,
  ) {}

  #refuse(): never {
    throw new LamellaError(`${this.name} is declared but has not been defined.`);
  }
}

/** What a user's global name stands for. A permanent one outlives the surface. */
export type UserSymbol =
  & { readonly permanent?: boolean }
  & (
    | { readonly kind: "number"; readonly variable: Variable }
    | { readonly kind: "string"; readonly variable: StringVariable }
    | { readonly kind: "array"; readonly array: ScriptArray }
    | { readonly kind: "routine"; readonly routine: Routine }
  );

/** An extra attribute that is calculated whenever it is read. */
export interface AttributeFunction {
  readonly declaration: AttributeDeclaration;
  readonly run: Runnable;
  /** Inside its own function the attribute is plain storage. */
  running: boolean;
}

/** The script's names for one surface. */
export class Symbols {
  /** By lower-case name, in order of definition. */
  readonly named: Map<string, UserSymbol>;
  /** Letters redefined with `:::=`. */
  readonly letters = new Map<string, Routine>();
  /** By element type and lower-case name, as in "edge top". */
  readonly attributeFunctions = new Map<string, AttributeFunction>();

  /** Keeps the permanent names of the surface before. */
  constructor(earlier?: Symbols) {
    this.named = new Map([...earlier?.named ?? []].filter(([, symbol]) => symbol.permanent));
  }
}
