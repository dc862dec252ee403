/**
 * Compiles lib/syntax/evolver.ohm to lib/syntax/grammar_table.json, which lib/syntax/matcher.ts runs. Loading Ohm
 * would take half of a small job's time, so the program itself never does.
 *
 *     deno run -A scripts/compile_grammar.ts
 */
import { grammar, pexprs } from "ohm-js";
import type { GrammarTable, Pattern, RuleDefinition, TokenDefinition } from "../lib/syntax/grammar_rules.ts";

/** The grammar's source. */
export const GRAMMAR_URL: URL = new URL("../lib/syntax/evolver.ohm", import.meta.url);
/** The compiled grammar. */
export const TABLE_URL: URL = new URL("../lib/syntax/grammar_table.json", import.meta.url);
/** Ohm's own list rules and the labelled cases of a rule make no node. */
export const TRANSPARENT_RULE: RegExp = /ListOf$|_/;

const KEYWORD_RULES = ["keyword", "field"];
const START_RULES = ["Commands", "Declaration", "ElementLine", "Reply"];

// deno-lint-ignore no-explicit-any -- Ohm publishes no types for the fields of its parsing expressions.
type ParsingExpression = any;
const kinds: ParsingExpression = pexprs;

function escapeForRegex(text: string): string {
  return JSON.stringify(text).slice(1, -1).replace(/[.*+?^${}()|[\]]/g, "\\$&");
}

class GrammarCompiler {
  readonly tokens: TokenDefinition[] = [];
  readonly rules: RuleDefinition[] = [];
  readonly #indices = new Map<string, number>();

  constructor(private readonly ohmRules: Record<string, { body: ParsingExpression }>) {}

  pattern(expression: ParsingExpression): Pattern {
    const each = (parts: ParsingExpression[]): Pattern[] => parts.map((part) => this.pattern(part));
    if (expression instanceof kinds.Terminal) return ["text", expression.obj];
    if (expression instanceof kinds.Alt) return ["choice", ...each(expression.terms)];
    if (expression instanceof kinds.Seq) return ["sequence", ...each(expression.factors)];
    if (expression instanceof kinds.Star) return ["star", this.pattern(expression.expr)];
    if (expression instanceof kinds.Plus) return ["plus", this.pattern(expression.expr)];
    if (expression instanceof kinds.Opt) return ["optional", this.pattern(expression.expr)];
    if (expression instanceof kinds.Not) return ["not", this.pattern(expression.expr)];
    if (expression instanceof kinds.Lookahead) return ["lookahead", this.pattern(expression.expr)];
    if (expression instanceof kinds.Lex) return ["adjacent", this.#token("", expression.expr)];
    if (expression.isSyntactic()) return ["rule", this.#rule(expression)];
    return ["token", this.#token(expression.ruleName, expression)];
  }

  #bodyOf(application: ParsingExpression): ParsingExpression {
    return this.ohmRules[application.ruleName].body.substituteParams(application.args);
  }

  #rule(application: ParsingExpression): number {
    const known = this.#indices.get(String(application));
    if (known !== undefined) return known;
    const index = this.rules.length++;
    this.#indices.set(String(application), index);
    const name = TRANSPARENT_RULE.test(application.ruleName) ? "" : application.ruleName;
    this.rules[index] = { name, body: this.pattern(this.#bodyOf(application)) };
    return index;
  }

  #token(name: string, expression: ParsingExpression): number {
    const key = String(expression);
    if (!this.#indices.has(key)) {
      const uses = this.#keywordUses(expression);
      const keywords = uses?.map((use) => use.args[0].obj);
      const regex = uses?.every((use) => use.ruleName === "keyword") ? undefined : this.#regex(expression);
      this.#indices.set(key, this.tokens.push({ name, keywords, regex }) - 1);
    }
    return this.#indices.get(key)!;
  }

  /** The applications of `keyword` and `field` that an expression chooses between, if that is all it does. */
  #keywordUses(expression: ParsingExpression): ParsingExpression[] | undefined {
    if (expression instanceof kinds.Apply) {
      return KEYWORD_RULES.includes(expression.ruleName) ? [expression] : this.#keywordUses(this.#bodyOf(expression));
    }
    if (!(expression instanceof kinds.Alt)) return undefined;
    const uses = expression.terms.map((term: ParsingExpression) => this.#keywordUses(term));
    return uses.includes(undefined) ? undefined : uses.flat();
  }

  /** A regular expression can backtrack where Ohm cannot. No token here depends on that, as the tests confirm. */
  #regex(expression: ParsingExpression): string {
    const each = (parts: ParsingExpression[]): string[] => parts.map((part) => this.#regex(part));
    if (expression === kinds.any) return ".";
    if (expression === kinds.end) return "$";
    if (expression instanceof kinds.Terminal) return escapeForRegex(expression.obj);
    if (expression instanceof kinds.Range) return `[${escapeForRegex(`${expression.from}-${expression.to}`)}]`;
    if (expression instanceof kinds.Alt) return `(?:${each(expression.terms).join("|")})`;
    if (expression instanceof kinds.Seq) return each(expression.factors).join("");
    if (expression instanceof kinds.Iter) return `(?:${this.#regex(expression.expr)})${expression.operator}`;
    if (expression instanceof kinds.Not) return `(?!${this.#regex(expression.expr)})`;
    if (expression.ruleName === "wordPart") return "\\w";
    return this.#regex(this.#bodyOf(expression));
  }
}

/** The table for a grammar's source text. */
export function compileGrammar(source: string): GrammarTable {
  const compiler = new GrammarCompiler(grammar(source).rules);
  for (const name of START_RULES) compiler.pattern(new kinds.Apply(name));
  return { tokens: compiler.tokens, rules: compiler.rules };
}

if (import.meta.main) {
  const { tokens, rules } = compileGrammar(Deno.readTextFileSync(GRAMMAR_URL));
  const lines = (entries: readonly unknown[]): string => entries.map((entry) => JSON.stringify(entry)).join(",\n");
  Deno.writeTextFileSync(TABLE_URL, `{"tokens": [\n${lines(tokens)}\n],\n"rules": [\n${lines(rules)}\n]}\n`);
}
