/** A user's global number. Scripts, formulas and named methods all hold the same object. */
export class Variable {
  /** Declared at the top of the datafile, so that a change calls for a recalculation. */
  isParameter = false;
  /** Moves with the vertices to lower the energy. */
  optimizing = false;
  /** `pdelta`: the step for finite differences. */
  delta = 1e-4;
  /** `pscale`: a factor on its motion. */
  scale = 1;
  /** Of the last step: the energy's derivative by it, and its rate of change. */
  force = 0;
  velocity = 0;
  /** The name of the procedure to call after each assignment. */
  onAssign: string | undefined;
  noDump = false;
  /** It is never anything but a number, so V8 updates it in place. */
  value = 0;

  constructor(
    /** As first written; look-up ignores case. */
    readonly name: string,
    value = 0,
  ) {
    this.value = value;
  }
}
