import { LamellaError, type Place } from "../base/errors.ts";

const HISTORY_REFERENCE = /^\s*!(!|\d+|[A-Za-z_{]\S*)(.*)$/;
const NOT_IN_HISTORY = 1878;

function recalled(history: readonly string[], key: string): string | undefined {
  if (key === "!") return history.at(-1);
  return /^\d/.test(key) ? history[Number(key) - 1] : history.findLast((command) => command.startsWith(key));
}

/** The command that a line such as `!!`, `!12` or `!pri` asks for again. Undefined for any other line. */
export function expandHistory(history: readonly string[], line: Place): string | undefined {
  const [, key, rest] = HISTORY_REFERENCE.exec(line.lineText) ?? [];
  if (key === undefined) return undefined;
  const command = recalled(history, key);
  if (command !== undefined) return command + rest;
  throw new LamellaError(`No command in the history matches !${key}.`, { place: line, code: NOT_IN_HISTORY });
}
