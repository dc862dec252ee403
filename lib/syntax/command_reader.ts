/** Decides where a command that spans several lines ends. */
import type { Place } from "../base/errors.ts";
import { type Macros, Preprocessor } from "./preprocessor.ts";
import type { SourceText } from "./source_text.ts";

const TRAILING_OPERATOR = /(?:[,*/%^?:!<]|(?<!\+)\+|(?<!-)-|(?<!>)>|(?<![-+*/])=|&&|\|\|)$/;
const TRAILING_WORD = /\b(?:then|else|do|where|and|or|not|mod|imod|idiv|function)$/i;
const TRAILING_HEADING = /\b(?:procedure|function\s+\w+)\s+\w+\s*\([^()]*\)$/i;
const HELP_REQUEST = /^\s*(?:\?$|help\s)/i;

function wantsMore(preprocessor: Preprocessor): boolean {
  if (preprocessor.unfinished || preprocessor.depth > 0) return true;
  const { ending } = preprocessor;
  if (HELP_REQUEST.test(ending)) return false;
  return TRAILING_OPERATOR.test(ending) || TRAILING_WORD.test(ending) || TRAILING_HEADING.test(ending);
}

/**
 * The command that starts with the line `first`. It takes further lines from `more` while brackets, a comment or a
 * string are open, or the text ends in something that cannot end a command.
 */
export function readCommand(first: Place, more: () => Place | undefined, macros: Macros): SourceText {
  const preprocessor = new Preprocessor(macros);
  for (let line: Place | undefined = first; line; line = wantsMore(preprocessor) ? more() : undefined) {
    preprocessor.addLine(line);
  }
  return preprocessor.finish();
}
