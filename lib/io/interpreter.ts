/** What loading and dumping need from the command language, which lies above them and implements this. */
import type { ElementKind } from "../mesh/element_table.ts";
import type { GeometricKind } from "../mesh/mesh.ts";
import type { VariableDeclaration } from "../syntax/declaration_tree.ts";
import type { Call, Expression, Word } from "../syntax/expression_tree.ts";
import type { AttributeDeclaration, ProcedureDefinition } from "../syntax/statement_tree.ts";
import type { Vocabulary } from "../syntax/vocabulary.ts";

/** What an expression can evaluate to. */
export type Value = number | string | readonly Value[];

/** A user's array, as a dump needs it. */
export interface ArraySnapshot {
  readonly name: string;
  readonly type: string;
  readonly sizes: readonly number[];
  /** In row-major order. */
  readonly values: ArrayLike<number> | readonly string[];
  readonly noDump: boolean;
}

/** The state of the command language that a dump records. Users' numbers are in `Surface.variables`. */
export interface ScriptSnapshot {
  readonly strings: ReadonlyMap<string, string>;
  /** The numbers and strings that were given with `::=`. */
  readonly permanents: readonly { readonly name: string; readonly value: number | string }[];
  readonly arrays: readonly ArraySnapshot[];
  /** Procedures and functions with argument lists. */
  readonly procedures: readonly ProcedureDefinition[];
  /** Commands without arguments and redefined letters, each with its body as `print` shows it. */
  readonly commands: readonly { name: string; operator: ":=" | "::=" | ":::="; body: string }[];
  /** The declarations of the attributes that have a function. */
  readonly attributeFunctions: readonly AttributeDeclaration[];
  /** A command for each toggle and internal variable that is not at its default, such as `conj_grad on`. */
  readonly settings: readonly string[];
  readonly suppressedWarnings: readonly number[];
}

/** The command language of one surface. */
export interface Interpreter {
  readonly vocabulary: Vocabulary;
  /** Evaluates an expression now. */
  evaluate(expression: Expression): Value;
  /**
   * Compiles a numeric expression for repeated use. With a kind, bare attributes and `self` refer to the element whose
   * id the result is given.
   */
  compileReader(expression: Expression, kind: ElementKind | undefined): (element: number) => number;
  /** The user's function, or other built-in one, that a call names. Its body may be defined later. */
  compileCallee(call: Call, kind: GeometricKind | undefined): (values: readonly number[], element: number) => number;
  /** Throws if a declaration may not take this name, because it is a keyword. */
  checkNewName(name: Word): void;
  defineVariable(declaration: VariableDeclaration): void;
  defineString(name: Word, value: string): void;
  defineProcedure(definition: ProcedureDefinition): void;
  /** Called once the attribute itself exists. */
  defineAttributeFunction(declaration: AttributeDeclaration): void;
  suppressWarning(code: number, suppressed: boolean): void;
  snapshot(): ScriptSnapshot;
  /** Lines of comment that restore what Evolver's language cannot say, and if asked all that resuming a job needs. */
  notes(isResumable: boolean): Iterable<string>;
}
