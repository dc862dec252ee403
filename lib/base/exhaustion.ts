/** Running out of stack or memory, which JavaScript reports as it does a fault of ours. */
import { LamellaError, type Place } from "./errors.ts";

/** No regular expression can be used on these, since compiling one needs the stack that has just run out. */
const OUT_OF_STACK = "call stack";
const OUT_OF_MEMORY = [
  "allocation failed",
  "Invalid string length",
  "array length",
  "buffer length",
  "ould not allocate",
];

function isOutOfStack(thrown: unknown): boolean {
  return thrown instanceof Error && !(thrown instanceof LamellaError) && thrown.message.includes(OUT_OF_STACK);
}

/** A `LamellaError` if the stack or the memory has run out, and otherwise what was thrown. */
export function namingExhaustion(thrown: unknown): unknown {
  if (isOutOfStack(thrown)) return new LamellaError("This is nested too deeply.");
  const isOutOfMemory = thrown instanceof RangeError && OUT_OF_MEMORY.some((words) => thrown.message.includes(words));
  return isOutOfMemory ? new LamellaError("There is not enough memory for this.") : thrown;
}

/** What to throw on: the same, with exhaustion named, and with this place if it has none. */
export function placed(thrown: unknown, place: Place): unknown {
  const error = namingExhaustion(thrown);
  if (error instanceof LamellaError) error.place ??= place;
  return error;
}
