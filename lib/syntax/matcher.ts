/** Runs the compiled grammar: a recursive-descent matcher with the semantics of Ohm's own, and none of its start-up. */
import { MAX_RULE_DEPTH } from "../base/limits.ts";
import type { GrammarTable, Pattern } from "./grammar_rules.ts";
import compiledGrammar from "./grammar_table.json" with { type: "json" };
import type { Vocabulary, WordClass } from "./vocabulary.ts";

/** One application of a rule. Tokens have no children, and literal text makes no node. */
export interface MatchNode {
  readonly rule: string;
  readonly start: number;
  readonly end: number;
  readonly children: readonly MatchNode[];
}

/** The rules at which a match can start. */
export type StartRule = "Commands" | "Declaration" | "ElementLine" | "Reply";

/** Where the text stopped making sense, and the punctuation that could have come there. */
export interface MatchFailure {
  readonly offset: number;
  readonly expected: readonly string[];
  readonly isTooDeep?: boolean;
}

interface State {
  readonly text: string;
  readonly vocabulary: Vocabulary;
  readonly nodes: MatchNode[];
  position: number;
  /** The last result of `nextWord`, and the position that it is for. */
  word: string;
  wordPosition: number;
  /** How many lookaheads are open. What fails inside one is not the person's mistake. */
  lookaheads: number;
  farthest: number;
  expected: string[];
  /** How many rules are open. */
  depth: number;
  /** The long expressions that have been matched, by where they start. */
  expressions?: Map<number, MatchNode>;
}

/** Abandons a match. */
class TooDeep extends Error {}

/** On failure a step may leave the position and the nodes advanced; whoever tries something else restores them. */
type Step = (state: State) => boolean;

const GRAMMAR = compiledGrammar as unknown as GrammarTable;
const NO_CHILDREN: readonly MatchNode[] = [];
const WORD_CLASS_SUFFIX = "Word";
const SPACE = 32;
const SHORT_EXPRESSION = 30;
const NEXT_WORD = /[\0- ,:;]*(\w*)/y;
const ruleSteps: Step[] = [];
const tokenRegexes: RegExp[] = [];

/** Matches a rule at `offset` of lower-case text. The rule need not reach the end of the text. */
export function match(rule: StartRule, text: string, offset: number, vocabulary: Vocabulary): MatchNode | MatchFailure {
  const state: State = {
    text,
    vocabulary,
    nodes: [],
    position: offset,
    word: "",
    wordPosition: -1,
    lookaheads: 0,
    farthest: offset,
    expected: [],
    depth: 0,
    expressions: undefined,
  };
  try {
    const matched = ruleStep(GRAMMAR.rules.findIndex(({ name }) => name === rule))(state);
    return matched ? state.nodes[0] : { offset: state.farthest, expected: state.expected };
  } catch (error) {
    if (!(error instanceof TooDeep)) throw error;
    return { offset: state.position, expected: [], isTooDeep: true };
  }
}

function skipSpaces(state: State): number {
  const { text } = state;
  let { position } = state;
  while (position < text.length && text.charCodeAt(position) <= SPACE) position++;
  return state.position = position;
}

function fail(state: State, expected?: string): false {
  if (state.lookaheads > 0 || state.position < state.farthest) return false;
  if (state.position > state.farthest) state.expected = [];
  state.farthest = state.position;
  if (expected !== undefined) state.expected.push(expected);
  return false;
}

function attempt(step: Step, state: State): boolean {
  const { position, nodes } = state;
  const count = nodes.length;
  if (step(state)) return true;
  state.position = position;
  if (nodes.length > count) nodes.length = count;
  return false;
}

function peek(step: Step, state: State): boolean {
  const { position, nodes } = state;
  const count = nodes.length;
  state.lookaheads++;
  const matched = step(state);
  state.lookaheads--;
  state.position = position;
  if (nodes.length > count) nodes.length = count;
  return matched;
}

function repeat(step: Step, state: State): true {
  while (attempt(step, state));
  return true;
}

/** The next word, after any separators. */
function nextWord(state: State): string {
  if (state.wordPosition !== state.position) {
    state.wordPosition = NEXT_WORD.lastIndex = state.position;
    state.word = NEXT_WORD.exec(state.text)![1];
  }
  return state.word;
}

function advance(token: number, state: State): boolean {
  const { keywords, regex: source } = GRAMMAR.tokens[token];
  if (keywords && !keywords.includes(nextWord(state))) return false;
  if (source === undefined) {
    if (!state.text.startsWith(state.word, state.position)) return false;
    state.position += state.word.length;
    return true;
  }
  const regex = tokenRegexes[token] ??= new RegExp(source, "ys");
  regex.lastIndex = state.position;
  if (!regex.test(state.text)) return false;
  state.position = regex.lastIndex;
  return true;
}

function tokenStep(token: number): Step {
  const { name } = GRAMMAR.tokens[token];
  const wordClass = name.endsWith(WORD_CLASS_SUFFIX) && name.slice(0, -WORD_CLASS_SUFFIX.length) as WordClass;
  return (state) => {
    const start = skipSpaces(state);
    if (!advance(token, state)) return fail(state);
    const end = state.position;
    if (wordClass && !state.vocabulary(wordClass, state.text.slice(start, end))) return false;
    state.nodes.push({ rule: name, start, end, children: NO_CHILDREN });
    return true;
  };
}

function ruleStep(index: number): Step {
  const { name, body } = GRAMMAR.rules[index];
  const step: Step = (state) => {
    const start = skipSpaces(state);
    const { nodes } = state;
    const count = nodes.length;
    if (++state.depth > MAX_RULE_DEPTH) throw new TooDeep();
    const matched = (ruleSteps[index] ??= stepFor(body))(state);
    state.depth--;
    if (matched && name !== "") nodes.push({ rule: name, start, end: state.position, children: nodes.splice(count) });
    return matched;
  };
  return name === "Expression" ? remembering(step) : step;
}

/** Several rules can start alike, as `sum(` does. Matching afresh for each would be exponential in the nesting. */
function remembering(step: Step): Step {
  return (state) => {
    const start = skipSpaces(state);
    const known = state.expressions?.get(start);
    if (known) {
      state.nodes.push(known);
      state.position = known.end;
      return true;
    }
    if (!step(state)) return false;
    const isWorthKeeping = state.lookaheads === 0 && state.farthest - start > SHORT_EXPRESSION;
    if (isWorthKeeping) (state.expressions ??= new Map()).set(start, state.nodes.at(-1)!);
    return true;
  };
}

function textStep(text: string): Step {
  return (state) => {
    if (!state.text.startsWith(text, skipSpaces(state))) return fail(state, text);
    state.position += text.length;
    return true;
  };
}

function listStep(kind: "sequence" | "choice", steps: readonly Step[]): Step {
  if (kind === "sequence") {
    return (state) => {
      for (let i = 0; i < steps.length; i++) if (!steps[i](state)) return false;
      return true;
    };
  }
  return (state) => {
    for (let i = 0; i < steps.length; i++) if (attempt(steps[i], state)) return true;
    return false;
  };
}

function stepFor(pattern: Pattern): Step {
  switch (pattern[0]) {
    case "text":
      return textStep(pattern[1]);
    case "token":
      return tokenStep(pattern[1]);
    case "adjacent":
      return (state) => advance(pattern[1], state);
    case "rule":
      return ruleStep(pattern[1]);
    case "sequence":
    case "choice":
      return listStep(pattern[0], (pattern.slice(1) as Pattern[]).map(stepFor));
  }
  const step = stepFor(pattern[1]);
  switch (pattern[0]) {
    case "star":
      return (state) => repeat(step, state);
    case "plus":
      return (state) => step(state) && repeat(step, state);
    case "optional":
      return (state) => attempt(step, state) || true;
    case "not":
      return (state) => !peek(step, state);
    case "lookahead":
      return (state) => peek(step, state);
  }
}
