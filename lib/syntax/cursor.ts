import type { Word } from "./expression_tree.ts";
import type { MatchNode } from "./matcher.ts";
import type { Position, SourceText } from "./source_text.ts";
import { canonicalName } from "./vocabulary.ts";

const KEYWORD_PUNCTUATION = /^[\s,:;]+|[\s:]+$/g;

/** A node of a match together with its source, as the tree builders see it. */
export class Cursor {
  constructor(private readonly node: MatchNode, private readonly source: SourceText) {}

  get rule(): string {
    return this.node.rule;
  }

  get at(): Position {
    return { source: this.source, offset: this.node.start };
  }

  get text(): string {
    return this.source.text.slice(this.node.start, this.node.end);
  }

  /** The offset just past the node. */
  get end(): number {
    return this.node.end;
  }

  get children(): Cursor[] {
    return this.node.children.map((child) => new Cursor(child, this.source));
  }

  /** The first child, of a rule that always has one. */
  get first(): Cursor {
    return new Cursor(this.node.children[0], this.source);
  }

  /** The node as a word, without the separators that a datafile allows round a keyword. */
  get word(): Word {
    const written = this.text.replace(KEYWORD_PUNCTUATION, "");
    const offset = this.node.start + this.text.indexOf(written);
    return { at: { source: this.source, offset }, name: canonicalName(written), written };
  }

  /** The text from `start` to the node's end, comments included. */
  writtenFrom(start: number): string {
    return this.source.written.slice(start, this.node.end);
  }

  /** The first child that matched `rule`, if any did. */
  find(rule: string): Cursor | undefined {
    const child = this.node.children.find((each) => each.rule === rule);
    return child && new Cursor(child, this.source);
  }

  /** The first child that matched `rule`, where the grammar makes sure of one. */
  get(rule: string): Cursor {
    const child = this.find(rule);
    if (!child) throw new Error(`${this.rule} has no ${rule}.`);
    return child;
  }

  /** Every child that matched one of the rules. */
  all(...rules: string[]): Cursor[] {
    return this.children.filter((child) => rules.includes(child.rule));
  }
}
