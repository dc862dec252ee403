/** The toggles and internal variables that the numerical layers obey. Each starts at Evolver's default. */
export class Settings {
  // Energies.
  /** Giving a body a density, or gravity a constant, turns it on. */
  gravity = false;
  gravityConstant = 1;
  gapConstant = 1;
  symmetricContent = false;
  /** The ideal gas model: bodies with a target are compressible. */
  idealGas = false;
  ambientPressure = 0;
  /** `convert_to_quantities` has been asked for, which changes tolerances and what is printed. */
  everythingQuantities = false;
  quantitiesOnly = false;
  integralOrder1d = 3;
  integralOrder2d = 6;
  /** The orders that the user has asked for, which a change of model does not lower. */
  readonly chosenOrders: { integralOrder1d?: number; integralOrder2d?: number } = {};
  bezierBasis = false;

  // The older ways to ask for curvature energies.
  effectiveArea = false;
  normalCurvature = false;
  boundaryCurvature = false;
  assumeOriented = false;
  calculateIn3d = false;
  kusner = false;
  confEdge = false;
  selfSimilar = false;
  divNormalCurvature = false;
  /** The opening angle of the tree for inverse-power pair energies; 0 for exact sums. */
  pairTheta = 0;

  // Constraints.
  constraintTolerance = 1e-12;
  targetTolerance = 1e-4;
  torusFilled = false;
  postProject = false;
  volgradsEvery = false;
  interpolateBoundaryParameters = false;

  // The gradient step.
  scale = 0.1;
  optimizeScale = true;
  scaleLimit = 1;
  scaleScale = 1;
  conjugateGradient = false;
  ribiere = true;
  rungeKutta = false;
  checkIncrease = false;
  estimate = false;
  quietGo = false;
  itdebug = false;

  // Motion.
  areaNormalization = false;
  /** Under area normalization, the most that a step may change a facet's normal, relatively; 0 for no limit. */
  normalChangeLimit = 0;
  oldArea = false;
  approximateCurvature = false;
  normalMotion = false;
  hInverseMetric = false;
  deturck = false;
  deturckWeight = 1;
  metricConvert = false;
  pinning = false;
  zenerDrag = false;
  homothety = false;
  homothetyTarget = 1;
  jiggle = false;
  temperature = 0.05;
  diffusion = false;
  diffusionCoefficient = 0;

  // Changes to the mesh.
  autopop = false;
  immediateAutopop = false;
  autopopQuartic = false;
  autochop = false;
  autochopLength = 0;
  forceDeletion = false;
  starFinagling = false;
  forceEdgeswap = false;
  kAltitudeMode = false;
  popDisjoin = false;
  popEnjoin = false;
  popToEdge = false;
  popToFace = false;
  /** Unset, a neck gets a dividing film unless one body lies on both its sides. */
  septum: boolean | undefined = undefined;
  kraynikPopEdge = false;
  kraynikPopVertex = true;
  detorusSticky = true;
  detorusEpsilon = 1e-6;

  // Newton steps.
  hessianNormal = true;
  hessianNormalOne = false;
  hessianNormalPerp = false;
  hessianDoubleNormal = false;
  hessianSpecialNormal = false;
  hessianQuiet = true;
  hessianEpsilon = 1e-10;
  hessianSlantCutoff = 0;
  linearMetric = false;
  linearMetricMix = 0.5;
  quadraticMetricMix = 1;
  dirichletMode = false;
  sobolevMode = false;
  squaredGradient = false;
  forcePositiveDefinite = false;
}
