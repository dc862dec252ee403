/** From preprocessed text to syntax trees. */
import type { LamellaError } from "../base/errors.ts";
import { buildExpression } from "./build_expression.ts";
import { buildBlock } from "./build_statement.ts";
import { Cursor } from "./cursor.ts";
import type { Expression } from "./expression_tree.ts";
import { match, type MatchFailure, type StartRule } from "./matcher.ts";
import { errorAt, type SourceText } from "./source_text.ts";
import type { Block } from "./statement_tree.ts";
import type { Vocabulary } from "./vocabulary.ts";

const SYNTAX_ERROR = 3988;
const NEXT_TOKEN = /^(?:\w+|"[^"]{0,20}"?|:*=|\S)/;
const CLOSERS = [")", "]", "}"];
const DECLARED_NAME = /\b(attribute|define)\s+(\w+)\s+(?:real|integer|string)\b/gi;

function syntaxError(source: SourceText, { offset, expected, isTooDeep }: MatchFailure): LamellaError {
  if (isTooDeep) return errorAt({ at: { source, offset } }, "Brackets or statements are nested too deeply here.");
  const found = NEXT_TOKEN.exec(source.text.slice(offset))?.[0];
  const closer = CLOSERS.find((each) => expected.includes(each));
  let hint = "";
  if (found?.toLowerCase() === "else") hint = " No semicolon or line break may come before else.";
  else if (found && /^[\w{]/.test(found) && expected.includes(";")) hint = " Is a semicolon missing?";
  else if (closer) hint = ` Is a '${closer}' missing?`;
  const cause = `Syntax error: unexpected ${found ? `'${found}'` : "end of input"}.${hint}`;
  return errorAt({ at: { source, offset: found ? offset : source.text.trimEnd().length } }, cause, SYNTAX_ERROR);
}

/** Keeps every offset, which `toLowerCase` alone fails to do for a dotted capital I. */
function lowerCase(text: string): string {
  return text.replaceAll("\u0130", "i").toLowerCase();
}

/** A top section is matched a declaration at a time, and must not be converted anew for each. */
const lowerCaseTexts = new WeakMap<SourceText, string>();

/** Matches one rule at an offset, or throws the syntax error. */
export function parseRule(rule: StartRule, source: SourceText, offset: number, vocabulary: Vocabulary): Cursor {
  if (offset > 0 && !lowerCaseTexts.has(source)) lowerCaseTexts.set(source, lowerCase(source.text));
  const result = match(rule, lowerCaseTexts.get(source) ?? lowerCase(source.text), offset, vocabulary);
  if ("expected" in result) throw syntaxError(source, result);
  return new Cursor(result, source);
}

/** Adds the attributes and variables that the text itself defines, since it may go on to use them. */
export function withOwnDefinitions(vocabulary: Vocabulary, text: string): Vocabulary {
  const defined = new Map<string, string>();
  for (const [, keyword, name] of text.matchAll(DECLARED_NAME)) {
    defined.set(name.toLowerCase(), keyword.toLowerCase() === "define" ? "variable" : "attribute");
  }
  if (defined.size === 0) return vocabulary;
  return (wordClass, name) => defined.get(name) === wordClass || vocabulary(wordClass, name);
}

/** Parses a complete line of commands. */
export function parseCommands(source: SourceText, vocabulary: Vocabulary): Block {
  return buildBlock(parseRule("Commands", source, 0, withOwnDefinitions(vocabulary, source.text)));
}

/** Parses an expression that was typed in reply to a prompt. */
export function parseExpression(source: SourceText, vocabulary: Vocabulary): Expression {
  return buildExpression(parseRule("Reply", source, 0, vocabulary));
}
