/** What a datafile's top section declares. The `define` command declares the same things. */
import type { Expression, Word } from "./expression_tree.ts";
import type { Located } from "./source_text.ts";

/** The kinds of element, as the language names them. */
export type ElementTypeName = "vertex" | "edge" | "facet" | "body" | "facetedge";

/** The declared type of a variable or attribute. C's other integer types count as "integer". */
export type ValueType = "real" | "integer" | "string";

/**
 * A keyword inside a declaration, with what follows it: nothing for `convex`, one value for `modulus 2` or
 * `formula: z`, and several for `energy: e1: a e2: b`, whose labels are dropped.
 */
export interface Field extends Word {
  readonly values: readonly Expression[];
}

/** `parameter` or `optimizing_parameter`. Fields: pdelta, pscale, on_assign_call, parameter_file. */
export interface ParameterDeclaration extends Word {
  readonly kind: "parameter";
  readonly optimizing: boolean;
  readonly value: Expression | undefined;
  readonly fields: readonly Field[];
}

/** `define name type[size]... = initial`. A scalar has no sizes. */
export interface VariableDeclaration extends Word {
  readonly kind: "variable";
  readonly type: ValueType;
  readonly sizes: readonly Expression[];
  readonly initial: Expression | undefined;
}

/** `define vertex attribute name type[size]... function {...}` */
export interface AttributeDeclarationOf<Body> extends Word {
  readonly kind: "attribute";
  readonly elementType: ElementTypeName;
  readonly type: ValueType;
  readonly sizes: readonly Expression[];
  readonly body: Body | undefined;
}

/**
 * `constraint id fields`. Fields: formula (also when spelt `function` or `equation`), energy, content, content_rank,
 * global, convex, nonnegative, nonpositive, nonwall.
 */
export interface ConstraintDeclaration extends Located {
  readonly kind: "constraint";
  readonly id: number | Word;
  readonly fields: readonly Field[];
}

/** `boundary id parameters n ...`. Fields: energy, content, content_rank, convex, nonwall. */
export interface BoundaryDeclaration extends Located {
  readonly kind: "boundary";
  readonly id: number | Word;
  readonly parameterCount: number;
  readonly coordinates: readonly Expression[];
  readonly fields: readonly Field[];
}

/**
 * `method name fields`, where the name is a method's or an earlier instance's. Fields: global (also for
 * `global_method`), modulus, element_modulus, scalar_integrand, vector_integrand, form_integrand, k_vector_order,
 * k_form_order, parameter_1, ignore_fixed, ignore_constraints.
 */
export interface MethodUse extends Word {
  readonly fields: readonly Field[];
}

/** `method_instance name method ...` */
export interface InstanceDeclaration extends Word {
  readonly kind: "instance";
  readonly method: MethodUse;
}

/**
 * `quantity name ...`. Fields: energy, info_only, conserved, fixed (with the target), modulus, tolerance,
 * lagrange_multiplier, volconst, function (with the formula).
 */
export interface QuantityDeclaration extends Word {
  readonly kind: "quantity";
  readonly fields: readonly Field[];
  readonly methods: readonly MethodUse[];
}

/** `quantity name;` and the like, which let formulas use a name that is declared later. */
export interface ForwardDeclaration extends Word {
  readonly kind: "forward";
  readonly of: "constraint" | "boundary" | "quantity" | "method_instance";
}

/**
 * Any other keyword of the top section, and every value up to the next keyword. The words `fixed`, `color` and
 * `swap_colors` appear among the values as names. Labels such as `c1:` are dropped.
 */
export interface SettingDeclaration extends Field {
  readonly kind: "setting";
}
