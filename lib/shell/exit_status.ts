/** The statuses with which the program ends of its own accord. `quit n` and `-x` give others. */
export const ExitStatus = {
  SUCCESS: 0,
  FAILURE: 1,
  /** Evolver's, after SIGTERM or SIGHUP. */
  TERMINATED: 1,
  /** That of the `timeout` program. */
  TIMED_OUT: 124,
} as const;
