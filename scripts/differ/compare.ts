/** Compares printed text, with a tolerance on its numbers. */

const NUMBER = /(-?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)/i;
/** Numbers this small are rounding error, beside the sizes of the samples. */
const NOISE = 1e-3;

/** One unit in the last place of a number that was printed with decimals. */
function lastPlace(printed: string): number {
  const [, decimals, exponent] = /\.(\d{3,})(?:e(.*))?/i.exec(printed) ?? [];
  return decimals ? 1.01 * 10 ** (Number(exponent ?? 0) - decimals.length) : 0;
}

function areClose(first: string, second: string, tolerance: number): boolean {
  const allowed = Math.max(tolerance * Math.max(Math.abs(Number(first)), NOISE), lastPlace(first));
  return Math.abs(Number(first) - Number(second)) <= allowed;
}

function linesAgree(first: string, second: string, tolerance: number): boolean {
  if (first === second) return true;
  const [these, those] = [first.split(NUMBER), second.split(NUMBER)];
  const isNumber = (place: number): boolean => place % 2 === 1;
  // Spaces may differ only where numbers of different lengths fill the same columns.
  if (these.length !== those.length || these.every((piece, i) => !isNumber(i) || piece === those[i])) return false;
  return these.every((piece, i) =>
    isNumber(i) ? areClose(piece, those[i], tolerance) : piece.replaceAll(" ", "") === those[i].replaceAll(" ", "")
  );
}

function linesOf(text: string): string[] {
  return text.replaceAll("-nan", " nan").split("\n").map((line) => line.trimEnd()).filter((line) => line !== "");
}

/** The first pair of lines that disagree. Blank lines do not count. */
export function firstDifference(first: string, second: string, tolerance: number): [string, string] | undefined {
  const [these, those] = [linesOf(first), linesOf(second)];
  for (let line = 0; line < Math.max(these.length, those.length); line++) {
    const pair: [string, string] = [these[line] ?? "(nothing)", those[line] ?? "(nothing)"];
    if (!linesAgree(...pair, tolerance)) return pair;
  }
  return undefined;
}
