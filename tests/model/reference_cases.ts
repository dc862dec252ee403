/**
 * Small runs in each model, whose answers were recorded from Evolver.
 * After a change, record again: deno run -A scripts/record_reference.ts tests/model/reference_cases.ts
 */
import { ball, curve, PLANE_POINTS } from "../methods/shapes.ts";

export const OCTAHEDRON = `${ball()}bodies\n1 1 2 3 4 5 6 7 8 volume 1.5\n`;

export const BUBBLE_IN_4D = `simplex_representation\nspace_dimension 4\nsurface_dimension 3
vertices\n1 0 0 0 0\n2 1 0 0 0\n3 0 1 0 0\n4 0 0 1 0\n5 0 0 0 1
faces\n1 2 3 4 5\n2 3 4 5 1\n3 4 5 1 2\n4 5 1 2 3\n5 1 2 3 4
bodies\n1 1 2 3 4 5 volume 0.05\n`;

export const WRAPPED_STRING = `string\nspace_dimension 2\ntorus\nperiods\n1 0\n0 1
vertices\n1 0.1 0.2\n2 0.5 0.4\n3 0.8 0.1\nedges\n1 1 2 * *\n2 2 3 * *\n3 1 3 - *\n`;

/** A drop on a sloping floor. */
export const PUDDLE = `string\nspace_dimension 2
constraint 1\nformula: y = x/5\nenergy\ne1: x/3\ncontent\nc1: x^2/10
vertices\n1 2 0.4 constraint 1\n2 1.6 1.3\n3 0.3 1.1\n4 0 0 constraint 1
edges\n1 1 2\n2 2 3\n3 3 4\nfaces\n1 1 2 3\nbodies\n1 1 volume 1.6\n`;

const SAIL = `constraint 1 formula: x^2 + y^2 + z^2 = 1
boundary 1 parameters 1\nx1: cos(p1)\nx2: sin(p1)\nx3: 0
vertices\n1 0 boundary 1\n2 1.5 boundary 1\n3 0 0 1 constraint 1 fixed\n4 1 -1 1
edges\n1 1 2 boundary 1\n2 2 3 constraint 1\n3 3 1 fixed\n4 3 4\n5 4 1\nfaces\n1 1 2 3\n2 -3 4 5\n`;

const TURNED_STRING = `string\nsymmetry_group "flip_rotate"\nparameter rotation_order = 8
vertices\n1 0.9 0.2 0.3\n2 0.6 0.55 0.1\nedges\n1 1 2\n2 2 1 wrap 1\n`;

const LOOP = curve(PLANE_POINTS);
const SMALL_LOOP = curve(PLANE_POINTS.map((point) => point.map((x) => x / 2)));
const WARP = "set vertex z z + x*y/3 where not on_boundary 1; recalc";

export const CASES: Record<string, readonly [datafile: string, commands: string]> = {
  "raising the order on walls": [SAIL, `quadratic; ${WARP}; lagrange 3; ${WARP}; lagrange 4`],
  "lowering the order": [OCTAHEDRON, "lagrange 4; g 2; lagrange 3; quadratic; g"],
  "Bezier patches": [OCTAHEDRON, "lagrange 3; g 2; bezier_basis on; g"],
  "the rule of 28 points": [OCTAHEDRON, "lagrange 5; g"],
  "the rule of 37 points": [OCTAHEDRON, "lagrange 6; g"],
  "averaging a quadratic film": [OCTAHEDRON, "r; quadratic; g 2; V"],
  "a Newton step on a quadratic film": [OCTAHEDRON, "r; g 9; quadratic; g 5; hessian"],
  "normal motion of a quadratic string": [LOOP, "quadratic; m 0.02; g 2; normal_motion on; g 2"],
  "a string across wraps": [WRAPPED_STRING, "m 0.01; quadratic; g; lagrange 3; g 2"],
  "a string under a rotation": [TURNED_STRING, "m 0.02; r; g 3"],
  "Lagrange simplices": [BUBBLE_IN_4D, "lagrange 2; m 0.05; g 2"],
  "refining in a conformal metric": [`conformal_metric exp(3*x + y)\n${OCTAHEDRON}`, "r"],
  "refining in a Riemannian metric": [`space_dimension 2\nmetric\nexp(4*x) 0.1\n0.1 2\n${LOOP}`, "r; r"],
  "refining in Klein's metric": [`klein_metric\n${SMALL_LOOP}`, "r; r"],
  "area normalization in a metric": [`conformal_metric 1 + x^2\n${LOOP}`, "area_normalization on; m 0.01; g 2"],
  "area normalization on a quadratic string": [PUDDLE, "quadratic; area_normalization on; m 0.002; g 3"],
  "effective area at a wall": [PUDDLE, "r; g 2; effective_area on; m 0.002; g 3"],
  "normal motion at a wall": [PUDDLE, "r; g 2; normal_motion on; m 0.01; g 3"],
  "Zener drag with a volume": [PUDDLE, "r; g 2; zener_coeff := 0.05; zener_drag on; m 0.01; g 3"],
  "pinning and old_area": [PUDDLE, "r; pinning on; old_area on; area_normalization on; m 0.002; g 3"],
};

export const PROBES = ["total_energy", "sum(body, volume)", "sum(vertex, x + 2*y + x*y)"];
