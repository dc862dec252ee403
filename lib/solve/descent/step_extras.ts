/** The toggles that add something to a step which only `GradientStepper` does. */
export const STEP_EXTRAS = [
  "checkIncrease",
  "deturck",
  "estimate",
  "hInverseMetric",
  "homothety",
  "itdebug",
  "jiggle",
  "normalMotion",
  "rungeKutta",
  "volgradsEvery",
  "zenerDrag",
] as const;
