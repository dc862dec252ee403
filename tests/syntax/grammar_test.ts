import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { grammar, type Node } from "ohm-js";
import { match, type MatchNode, type StartRule } from "../../lib/syntax/matcher.ts";
import { compileGrammar, GRAMMAR_URL, TABLE_URL, TRANSPARENT_RULE } from "../../scripts/compile_grammar.ts";
import { COMMANDS, DECLARATIONS, ELEMENT_LINES, vocabulary, WORDS } from "./samples.ts";

const source = Deno.readTextFileSync(GRAMMAR_URL);

/** Ohm cannot ask a vocabulary, so this grammar spells out the word classes. */
const ohm = grammar(
  `Spelt <: Evolver {
    ${
    Object.entries(WORDS).map(([kind, words]) =>
      `${kind}Word := ${words.map((word) => `keyword<"${word}">`).join(" | ")}`
    ).join("\n")
  }
    FirstDeclaration = Declaration any*
  }`,
  { Evolver: grammar(source) },
);

/** The rules of a tree with their texts. Ohm keeps what a lookahead saw, which lies past its parent's end. */
function outline(rule: string, text: string, children: string[]): string[] {
  return [`${rule}<${text.trim()}>(${children.join(" ")})`];
}

const semantics = ohm.createSemantics().addOperation("outline()", {
  _terminal: () => [],
  _iter: (...children) => children.flatMap((child) => child.outline()),
  _nonterminal(this: Node, ...children) {
    const { startIdx: start, endIdx: end } = this.source;
    const inner = this.isSyntactic() ? children.flatMap((child) => child.outline()) : [];
    const kept = inner.filter((each) => each.end <= end && each.end > each.start).sort((a, b) => a.start - b.start);
    if (this.isSyntactic() && TRANSPARENT_RULE.test(this.ctorName)) return kept;
    return [{ start, end, text: outline(this.ctorName, this.sourceString, kept.map((each) => each.text))[0] }];
  },
});

function ohmOutline(rule: StartRule, text: string): string | undefined {
  const result = ohm.match(text, rule === "Declaration" ? "FirstDeclaration" : rule);
  if (result.failed()) return undefined;
  const root = semantics(result);
  return (rule === "Declaration" ? root.child(0) : root).outline()[0].text;
}

function ourOutline(rule: StartRule, text: string): string | undefined {
  const walk = ({ rule, start, end, children }: MatchNode): string[] =>
    end > start ? outline(rule, text.slice(start, end), children.flatMap(walk)) : [];
  const result = match(rule, text, 0, vocabulary);
  return "expected" in result
    ? undefined
    : outline(rule, text.slice(result.start, result.end), result.children.flatMap(walk))[0];
}

const CORPUS: [StartRule, string][] = [
  ...COMMANDS.map((text): [StartRule, string] => ["Commands", text]),
  ...DECLARATIONS.map((text): [StartRule, string] => ["Declaration", text]),
  ...ELEMENT_LINES.map((text): [StartRule, string] => ["ElementLine", text]),
];

describe("the compiled grammar", () => {
  it("is what the compiler makes of the grammar today", () => {
    assertEquals(JSON.parse(Deno.readTextFileSync(TABLE_URL)), JSON.parse(JSON.stringify(compileGrammar(source))));
  });

  it("builds the same trees as Ohm's own matcher", () => {
    for (const [rule, text] of CORPUS) {
      assert(ourOutline(rule, text), text);
      assertEquals(ourOutline(rule, text), ohmOutline(rule, text));
    }
  });

  it("agrees with Ohm's own matcher on damaged text", () => {
    const damage = fc.tuple(fc.constantFrom(...CORPUS), fc.nat(200), fc.nat(4), fc.constantFrom(...' -.:;=(1e"{'));
    fc.assert(
      fc.property(damage, ([[rule, whole], place, length, inserted]) => {
        const start = 1 + place % (whole.length - 1);
        const text = whole.slice(0, start) + inserted + whole.slice(start + length);
        assertEquals(ourOutline(rule, text), ohmOutline(rule, text), text);
      }),
      { numRuns: 300, seed: 1 },
    );
  });
});
