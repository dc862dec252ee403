/** The toggles and variables that the command language itself obeys. Each surface starts with these values. */
export class Switches {
  autorecalc = true;
  verbose = false;
  debug = false;
  memdebug = false;
  breakAfterWarning = false;
  breakOnWarning = false;
  showAllQuantities = false;
  /** With neither chosen, `binary_printf` writes little-endian. */
  byteOrder: "big" | "little" | undefined = "little";
  lastError = 0;
  /** The turns that the last repeated command had left, counting the one that it was on. */
  iterationCounter = 1;
  /** The numbers given to `suppress_warning`. */
  readonly suppressedWarnings = new Set<number>();
  /** For `print warning_messages`. */
  warningMessages = "";
}
