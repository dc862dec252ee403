import { LamellaError, type Place } from "../base/errors.ts";

/** From `offset` on, the text is a copy of what was written at `place`. */
export interface Segment {
  readonly offset: number;
  readonly place: Place;
}

/** Text that is ready for the grammar, and the way back to what the person wrote. */
export interface SourceText {
  /** Comments are blanked and macros are expanded. */
  readonly text: string;
  /** The same, offset for offset, with the comments left in. */
  readonly written: string;
  readonly segments: readonly Segment[];
}

/** Where a piece of syntax starts. */
export interface Position {
  readonly source: SourceText;
  readonly offset: number;
}

/** Anything with a position: every node of the syntax tree. */
export interface Located {
  readonly at: Position;
}

/** The last segment that starts at or before an offset. */
function segmentAt({ segments }: SourceText, offset: number): Segment {
  let [low, high] = [0, segments.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (segments[middle].offset <= offset) low = middle;
    else high = middle;
  }
  return segments[low];
}

/** The file, line and column at which the person wrote a node. */
export function placeOf({ at: { source, offset } }: Located): Place {
  const segment = segmentAt(source, offset);
  const { place } = segment;
  return { ...place, column: Math.min(place.column + offset - segment.offset, place.lineText.length + 1) };
}

/** An error that points at a node. */
export function errorAt(node: Located, cause: string, code?: number): LamellaError {
  return new LamellaError(cause, { place: placeOf(node), code });
}
