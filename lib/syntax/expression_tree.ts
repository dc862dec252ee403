/** Expressions, shared by commands and datafile formulas. Names are not resolved yet. */
import type { Located } from "./source_text.ts";

/** A word. `name` is lower case, except that a single letter keeps its case: `G` is not `g`. */
export interface Word extends Located {
  readonly name: string;
  /** As the person spelt it. */
  readonly written: string;
}

/** A number, `pi`, or a colour's name. */
export interface NumberLiteral extends Located {
  readonly kind: "number";
  readonly value: number;
}

/** Escapes are decoded and adjacent literals are joined. */
export interface StringLiteral extends Located {
  readonly kind: "string";
  readonly value: string;
}

/** `{1, 2}`, nested for more dimensions. */
export interface ArrayLiteral extends Located {
  readonly kind: "array";
  readonly items: readonly Expression[];
}

/** A variable, coordinate, attribute, element type or any other bare word. */
export interface Name extends Word {
  readonly kind: "name";
  /** Written in parentheses, which makes a toggle a value and not a command. */
  readonly grouped?: boolean;
}

/** `object.name` */
export interface Member extends Word {
  readonly kind: "member";
  readonly object: Expression;
}

/** `object[index]` */
export interface Index extends Located {
  readonly kind: "index";
  readonly object: Expression;
  readonly index: Expression;
}

/** `on_constraint 2`, `vv.on_quantity rim` and the other attributes that take an argument. */
export interface Membership extends Word {
  readonly kind: "membership";
  readonly object: Expression | undefined;
  readonly argument: Expression;
}

/** `name(arguments)`. The forms `sprintf a, b` and `eprint a` are calls too. */
export interface Call extends Word {
  readonly kind: "call";
  readonly arguments: readonly Expression[];
}

/** `-operand` or `not operand`. */
export interface Unary extends Located {
  readonly kind: "unary";
  readonly operator: "-" | "not";
  readonly operand: Expression;
}

/** Synonyms have one spelling here, and the `=` of a formula is "-". */
export type BinaryOperator =
  | "^"
  | "*"
  | "/"
  | "%"
  | "imod"
  | "idiv"
  | "dot_product"
  | "+"
  | "-"
  | "=="
  | "!="
  | "<"
  | ">"
  | "<="
  | ">="
  | "&&"
  | "||";

/** `left operator right` */
export interface Binary extends Located {
  readonly kind: "binary";
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
  /** A "-" that was written as a formula's `=`. */
  readonly equation?: boolean;
}

/** `condition ? whenTrue : whenFalse` */
export interface Conditional extends Located {
  readonly kind: "conditional";
  readonly condition: Expression;
  readonly whenTrue: Expression;
  readonly whenFalse: Expression;
}

/** `elements alias where condition`, as in `ff.edge ee where length > 1`. */
export interface Generator extends Located {
  readonly elements: Expression;
  readonly alias: Word | undefined;
  readonly condition: Expression | undefined;
}

/** `sum`, `avg`, `min`, `max` or `count` of a value over a generator. */
export interface Aggregate extends Word {
  readonly kind: "aggregate";
  readonly generator: Generator;
  readonly value: Expression;
}

/** `name := value, result`, in a formula. */
export interface Binding extends Word {
  readonly kind: "binding";
  readonly value: Expression;
  readonly result: Expression;
}

/** Any expression. */
export type Expression =
  | NumberLiteral
  | StringLiteral
  | ArrayLiteral
  | Name
  | Member
  | Index
  | Membership
  | Call
  | Unary
  | Binary
  | Conditional
  | Aggregate
  | Binding;

/**
 * The operations down the left side of a tree, the innermost first. A sum of thousands of terms is that deep, so
 * whatever walks a tree goes along these in a loop.
 */
export function leftSpine(last: Binary, continues: (left: Binary, parent: Binary) => boolean = () => true): Binary[] {
  const spine = [last];
  for (let node = last; node.left.kind === "binary" && continues(node.left, node);) spine.push(node = node.left);
  return spine.reverse();
}
