/**
 * JavaScript's stack holds only a few thousand calls, and a script may recurse once for each element. So a routine has
 * a second form, a generator that yields the calls that it makes, and deep calls wait on the heap in that form.
 */
import { LamellaError } from "../../base/errors.ts";
import { MAX_CALL_DEPTH, MAX_COMMAND_FILE_DEPTH } from "../../base/limits.ts";

/** What a routine takes, and a function gives. */
export type Scalar = number | string;

/** A call that has been started. It is resumed with the result of each call that it yields. */
export type HeapCall = Generator<HeapCall, Scalar | void, Scalar | void>;

/** Calls beyond this depth go on the heap, where each costs several times as much. */
export const MOST_PLAIN_CALLS = 50;
/** In the message of an error. */
export const MOST_CALLERS_SHOWN = 8;

function endlessRecursion(limit: number): LamellaError {
  return new LamellaError(`Calls are nested over ${limit} deep. Does a recursion never end?`);
}

/** Ends every call, and gives what to throw on. Throwing is slow, so only the callers that are shown see the error. */
function unwind(calls: HeapCall[], thrown: unknown): unknown {
  calls.reverse().forEach((call, distance) => {
    try {
      if (distance <= MOST_CALLERS_SHOWN) call.throw(thrown);
      else call.return();
    } catch (error) {
      thrown = error;
    }
  });
  return thrown;
}

function runToEnd(first: HeapCall): Scalar | void {
  const calls = [first];
  let result: Scalar | void = undefined;
  try {
    while (calls.length > 0) {
      if (calls.length + MOST_PLAIN_CALLS > MAX_CALL_DEPTH) throw endlessRecursion(MAX_CALL_DEPTH);
      const call = calls.pop()!;
      const step: IteratorResult<HeapCall, Scalar | void> = call.next(result);
      if (step.done) result = step.value;
      else calls.push(call, step.value);
    }
    return result;
  } catch (thrown) {
    throw unwind(calls, thrown);
  }
}

/** The user's routines that are running. */
export class CallStack {
  depth = 0;
  /** A call through `exec` or `on_assign_call` cannot be yielded, so it starts another run. */
  #runs = 0;

  /** Makes a call, and all the calls that it leads to, without deepening JavaScript's stack. */
  runOnHeap(call: HeapCall): Scalar | void {
    if (this.#runs === MAX_COMMAND_FILE_DEPTH) throw endlessRecursion(MAX_COMMAND_FILE_DEPTH);
    this.#runs++;
    try {
      return runToEnd(call);
    } finally {
      this.#runs--;
    }
  }
}
