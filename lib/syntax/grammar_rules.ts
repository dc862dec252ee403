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

/** A lexical rule. Most are keywords, and compiling a regular expression for each would slow every start. */
export interface TokenDefinition {
  readonly name: string;
  /** If present, the token matches only where the next word, after any separators, is one of these. */
  readonly keywords?: readonly string[];
  /** Absent if the token is just one of the keywords. */
  readonly regex?: string;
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
