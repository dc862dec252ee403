/** Statements of the command language. */
import type {
  AttributeDeclarationOf,
  BoundaryDeclaration,
  ConstraintDeclaration,
  ForwardDeclaration,
  InstanceDeclaration,
  ParameterDeclaration,
  QuantityDeclaration,
  SettingDeclaration,
  ValueType,
  VariableDeclaration,
} from "./declaration_tree.ts";
import type { Expression, Generator, Word } from "./expression_tree.ts";
import type { Located } from "./source_text.ts";

/** `{ a; b }`, or a whole line of commands. */
export interface Block extends Located {
  readonly kind: "block";
  readonly statements: readonly Statement[];
}

/** `{ ... } count` */
export interface Repeat extends Located {
  readonly kind: "repeat";
  readonly body: Block;
  readonly count: Expression;
}

/** `if condition then whenTrue else whenFalse` */
export interface If extends Located {
  readonly kind: "if";
  readonly condition: Expression;
  readonly whenTrue: Statement;
  readonly whenFalse: Statement | undefined;
}

/** `while condition do body`, or `do body while condition`. */
export interface While extends Located {
  readonly kind: "while" | "do";
  readonly condition: Expression;
  readonly body: Statement;
}

/** `for (start; condition; step) body` */
export interface For extends Located {
  readonly kind: "for";
  readonly start: Statement | undefined;
  readonly condition: Expression | undefined;
  readonly step: Statement | undefined;
  readonly body: Statement;
}

/** `foreach generator do body` */
export interface Foreach extends Located {
  readonly kind: "foreach";
  readonly generator: Generator;
  readonly body: Statement;
}

/** `break levels` or `continue levels`. */
export interface Jump extends Located {
  readonly kind: "break" | "continue";
  readonly levels: number;
}

/** `return value` */
export interface Return extends Located {
  readonly kind: "return";
  readonly value: Expression | undefined;
}

/** `local a, b` */
export interface Local extends Located {
  readonly kind: "local";
  readonly names: readonly Word[];
}

/** `::=` assigns permanently. */
export type AssignmentOperator = ":=" | "::=" | "+=" | "-=" | "*=" | "/=";

/** `target operator value`. `a++` is `a += 1`. When the value is a command's bare name, this defines a command. */
export interface Assignment extends Located {
  readonly kind: "assignment";
  readonly target: Expression;
  readonly operator: AssignmentOperator;
  readonly value: Expression;
}

/** `name := body`. `:::=` redefines a letter, and with no body restores it. */
export interface CommandDefinition extends Word {
  readonly kind: "command";
  readonly operator: ":=" | "::=" | ":::=";
  readonly body: Statement | undefined;
  /** The body as written, comments included. */
  readonly text: string;
}

/** One of a procedure's arguments. */
export interface Parameter extends Word {
  readonly type: ValueType;
}

/** A `procedure`, or with a result type a `function`. A prototype has no body. */
export interface ProcedureDefinition extends Word {
  readonly kind: "procedure";
  readonly resultType: ValueType | undefined;
  readonly parameters: readonly Parameter[];
  readonly body: Block | undefined;
  /** The definition as written, comments included. */
  readonly text: string;
}

/** A command's name with its arguments: `g 5`, `ritz(0, 3)`, `quiet on`. A few names have two words. */
export interface Invocation extends Word {
  readonly kind: "invocation";
  readonly arguments: readonly Expression[];
  readonly parenthesized: boolean;
  /** A final `on` or `off`. */
  readonly state?: boolean;
  /** A letter in single quotes, which has its standard meaning. */
  readonly quoted?: boolean;
}

/** A command over a generator: `refine edges where ...`, or `histogram(edges, value)`. */
export interface ElementCommand extends Word {
  readonly kind: "elements";
  readonly generator: Generator;
  readonly value: Expression | undefined;
}

/** `set elements attribute[index] value where condition`, or `unset ...`. */
export interface SetAttribute extends Located {
  readonly kind: "set" | "unset";
  readonly generator: Generator;
  readonly attribute: Word;
  readonly indices: readonly Expression[];
  readonly value: Expression | undefined;
}

/** `body >> target` appends, `>>>` overwrites, a final 2 takes error output, and `|` pipes. */
export interface Redirection extends Located {
  readonly kind: "redirection";
  readonly body: Statement;
  readonly operator: ">>" | ">>>" | ">>2" | ">>>2" | "|";
  readonly target: Expression;
}

/** An extra attribute's declaration. */
export type AttributeDeclaration = AttributeDeclarationOf<Block>;

/** What `define` can declare. */
export type Definable =
  | VariableDeclaration
  | AttributeDeclaration
  | ConstraintDeclaration
  | BoundaryDeclaration
  | InstanceDeclaration
  | QuantityDeclaration
  | ForwardDeclaration;

/** `define declaration` */
export interface Define extends Located {
  readonly kind: "define";
  readonly declaration: Definable;
  /** The whole statement, without comments. */
  readonly text: string;
}

/** One entry of a datafile's top section. */
export type Declaration = Definable | ParameterDeclaration | SettingDeclaration | ProcedureDefinition;

/** Any statement. */
export type Statement =
  | Block
  | Repeat
  | If
  | While
  | For
  | Foreach
  | Jump
  | Return
  | Local
  | Assignment
  | CommandDefinition
  | ProcedureDefinition
  | Invocation
  | ElementCommand
  | SetAttribute
  | Redirection
  | Define;
