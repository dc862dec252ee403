import type { Input } from "./input.ts";

const LINE = /.*\n|[^]+/g;
const WORD = /\S+\s*|\s+/g;

type Test<Candidate> = (candidate: Candidate) => Promise<boolean>;

/** Drops ever smaller runs of pieces, for as long as the text still fails. */
async function withoutPieces(text: string, pattern: RegExp, fails: Test<string>): Promise<string> {
  let pieces: string[] = text.match(pattern) ?? [];
  for (let run = pieces.length; run >= 1; run = run === 1 ? 0 : Math.ceil(run / 2)) {
    for (let end = pieces.length; end > 0; end -= run) {
      const fewer = [...pieces.slice(0, Math.max(0, end - run)), ...pieces.slice(end)];
      if (await fails(fewer.join(""))) pieces = fewer;
    }
  }
  return pieces.join("");
}

/** A smaller input that still fails: the best that is found in so many seconds. */
export async function shrink(input: Input, fails: Test<Input>, seconds: number): Promise<Input> {
  const deadline = performance.now() + 1000 * seconds;
  for (const pattern of [LINE, WORD]) {
    for (const part of ["commands", "file"] as const) {
      const stillFails: Test<string> = async (text) =>
        performance.now() < deadline && await fails({ ...input, [part]: text });
      input = { ...input, [part]: await withoutPieces(input[part], pattern, stillFails) };
    }
  }
  return input;
}
