/** What is thrown to unwind running commands without an error. */

/** Returns to the main prompt, which loads a datafile. */
export class LoadRequest extends Error {
  override name = "LoadRequest";

  constructor(readonly datafile: string) {
    super(`Load ${datafile}.`);
  }
}

/** Leaves the innermost `subcommand` or debugging prompt. */
export class LeavePrompt extends Error {
  override name = "LeavePrompt";
}

/** Returns to the prompt and abandons the open command files, as `breakflag` and `break_on_warning` ask. */
export class BreakRequest extends Error {
  override name = "BreakRequest";
}
