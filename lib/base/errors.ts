/** A place in something that a person wrote. */
export interface Place {
  /** A file's name, or a description such as "standard input". */
  readonly file: string;
  /** Counted from 1. */
  readonly line: number;
  /** Counted from 1. */
  readonly column: number;
  /** The whole line, as written. */
  readonly lineText: string;
  /** How the reader got here: the macro use, the `#include` or the call. */
  readonly via?: { readonly reason: string; readonly place: Place };
}

/** Details that an error may carry beside its cause. */
export interface ErrorDetails {
  place?: Place;
  /** Evolver's number for the same error, where it has one. `-x` exits with it, modulo 256. */
  code?: number;
  /** The fault of ours that it reports, if it is one. */
  fault?: Error;
}

/** The code of an error or a warning that Evolver has no number for. */
export const UNNUMBERED = 1;

/** Every failure that a user can cause. Anything else that is thrown is a fault of ours. */
export class LamellaError extends Error {
  override name = "LamellaError";
  /** Filled in by the nearest layer that knows it. */
  place: Place | undefined;
  readonly code: number;

  constructor(cause: string, details: ErrorDetails = {}) {
    super(cause, details.fault && { cause: details.fault });
    this.place = details.place;
    this.code = details.code ?? UNNUMBERED;
  }
}
