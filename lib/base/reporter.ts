import type { Place } from "./errors.ts";

/** How the numerical layers speak to whoever runs them, and learn that they should stop. */
export interface Reporter {
  /** Ordinary output, newline included. `quiet` and redirection apply to it. */
  print(text: string): void;
  /** One sentence, no newline. `code` is Evolver's number, which `suppress_warning` takes, or `UNNUMBERED`. */
  warn(code: number, message: string, place?: Place): void;
  /** One sentence, no newline, shown only under `verbose`. */
  explain(message: string): void;
  /** Throws if the user has asked to stop. Call it only where the surface is consistent. */
  checkInterrupt(): void;
}

/** Discards everything and never interrupts. */
export const SILENT_REPORTER: Reporter = {
  print(): void {},
  warn(): void {},
  explain(): void {},
  checkInterrupt(): void {},
};
