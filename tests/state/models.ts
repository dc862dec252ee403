/** A small surface in every model. Each has a datafile, and the commands that finish it. */
import { BUBBLE_IN_4D, OCTAHEDRON, PUDDLE, WRAPPED_STRING } from "../model/reference_cases.ts";
import { curve, PLANE_POINTS, trefoilPoints } from "../methods/shapes.ts";
import { open, sample } from "../support.ts";

const LOOP = `${curve(PLANE_POINTS)}faces\n1 ${PLANE_POINTS.map((_, i) => i + 1).join(" ")}\nbodies\n1 1 volume 0.6\n`;

const TURNED_STRING = `string\nsymmetry_group "rotate"\nparameter rotation_order = 6
vertices\n1 0.9 0.2 0.3\n2 0.7 0.55 0.1\nedges\n1 1 2\n2 2 1 wrap 1\n`;

export const MODELS: Record<string, readonly [datafile: string, commands: string]> = {
  film: [OCTAHEDRON, "r"],
  drop: [sample("mound"), "set body density 1; G 2"],
  boundaries: [sample("catenoid"), "unfix vertex where id == 2"],
  bubbles: [sample("double_bubble"), ""],
  torus_film: [sample("kelvin"), "set vertex x x + 0.02*sin(id)"],
  torus_string: [sample("foam_2d"), ""],
  grains: [sample("foam_2d"), "r; unset body target; area_normalization on; m 1e-4; autopop on"],
  arcs: [`length_method_name "circular_arc_length"\narea_method_name "circular_arc_area"\nquadratic\n${LOOP}`, ""],
  string: [PUDDLE, "r"],
  one_sided: [`constraint lid global nonpositive\nformula: x = 0.4\n${LOOP}`, "r"],
  gas: [`pressure 3\n${LOOP}`, ""],
  optimizing: [`optimizing_parameter level = 0.1 pscale = 0.7\n${PUDDLE.replace("y = x/5", "y = level*x")}`, "r"],
  rotation: [TURNED_STRING, "r"],
  conformal: [`conformal_metric 1 + x^2\n${OCTAHEDRON}`, ""],
  riemannian: [`space_dimension 2\nmetric\nexp(x) 0.1\n0.1 2\n${LOOP}`, ""],
  klein: [`klein_metric\n${LOOP.replace("volume 0.6", "")}`, ""],
  bending: [sample("vesicle"), "r"],
  knot: [`quantity charges energy method knot_energy global\n${curve(trefoilPoints(12))}`, ""],
  simplex: [BUBBLE_IN_4D, ""],
  quadratic_film: [sample("mound"), "quadratic"],
  quadratic_string: [WRAPPED_STRING, "quadratic"],
  lagrange_film: [OCTAHEDRON, "lagrange 3"],
  lagrange_string: [PUDDLE, "lagrange 4"],
  lagrange_simplex: [BUBBLE_IN_4D, "lagrange 2"],
  bezier: [OCTAHEDRON, "lagrange 3; bezier_basis on"],
};

export function openModel(name: string, options = {}) {
  const session = open(MODELS[name][0], { threads: 1, ...options });
  session.run(MODELS[name][1]);
  return session;
}

/** For more than the suite's quick runs: SEED=7 RUNS=200 deno test -A --no-check tests/state */
export function seededRuns(usual: number) {
  return { seed: Number(Deno.env.get("SEED") ?? 1), numRuns: Number(Deno.env.get("RUNS") ?? usual) };
}
