/**
 * The compiled form of evolver.ohm. Parameterised rules are expanded, lexical rules are regular expressions, and
 * white space is skipped before each `text`, `token` and `rule`.
 */
export type Pattern =
  | readonly ["sequence" | "choice", ...Pattern[]]
  | readonly ["star" | "plus" | "optional" | "not" | "lookahead", Pattern]
  | readonly ["text", string]
  /** The index of a token, or of a rule. `adjacent` is a token with no space skipped and no node made. */
  | readonly ["token" | "adjacent" | "rule", number];

/** A lexical rule. */
export interface TokenDefinition {
  readonly name: string;
  readonly regex: string;
}

/** A syntactic rule. One without a name leaves its children to its parent. */
export interface RuleDefinition {
  readonly name: string;
  readonly body: Pattern;
}

/** The whole grammar. */
export interface GrammarTable {
  readonly tokens: readonly TokenDefinition[];
  readonly rules: readonly RuleDefinition[];
}
