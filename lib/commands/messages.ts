/** How errors and warnings read. */
import type { LamellaError, Place } from "../base/errors.ts";

/** How much of a long line is shown on each side of the caret. */
const CONTEXT_WIDTH = 60;

function locationOf({ file, line }: Place): string {
  return `${file}, line ${line}`;
}

function excerpt({ lineText, column }: Place): string {
  const start = Math.max(0, column - 1 - CONTEXT_WIDTH);
  const end = column - 1 + CONTEXT_WIDTH;
  const before = (start > 0 ? "..." : "") + lineText.slice(start, column - 1);
  const after = lineText.slice(column - 1, end) + (end < lineText.length ? "..." : "");
  // The control characters of a file that is not text must not reach the terminal.
  const shown = (before + after).replace(/(?!\t)\p{Cc}/gu, "?");
  return `    ${shown}\n    ${before.replace(/[^\t]/g, " ")}^\n`;
}

/** The cause, the line with a caret, and the macro uses, includes and calls that led there. */
export function formatError({ code, message, place }: LamellaError): string {
  let text = `ERROR ${code}: ${message}\n`;
  if (place) text += `  at ${locationOf(place)}:\n${excerpt(place)}`;
  for (let via = place?.via; via; via = via.place.via) text += `  ${via.reason} at ${locationOf(via.place)}\n`;
  return text;
}

/** One line for a warning, and one for its place if it has one. */
export function formatWarning(code: number, message: string, place: Place | undefined): string {
  return `WARNING ${code}: ${message}\n${place ? `  at ${locationOf(place)}\n` : ""}`;
}
