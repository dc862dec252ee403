/** Ways to spoil a surface, commands that move it, and what must hold afterwards. */
import { areCoordinates } from "../../lib/base/finite.ts";
import { checkMesh } from "../../lib/topology/check.ts";
import { attempt } from "./changes.ts";
import { openModel } from "./models.ts";

const scaled = (factor: string) => `foreach vertex vv do vv.__x := ${factor}*vv.__x`;
const onConstraint = (formula: string, number = 20) =>
  `define constraint ${number} formula: ${formula}\nset vertex constraint ${number} where id % 2 and not on_boundary 1 and not on_boundary 2`;
const quantity = (name: string, role: string, integrand: string) =>
  `define quantity ${name} ${role} method vertex_scalar_integral global scalar_integrand: ${integrand}`;

export const SPOILERS: Record<string, string> = {
  "an edge of no length": "vertex[2].__x := vertex[1].__x; vertex[vertex_count].__x := vertex[1].__x",
  "all vertices at one point": scaled("0"),
  "all vertices on a line": "set vertex y 0; if space_dimension > 2 then set vertex z 0",
  "a flat body": "if space_dimension > 2 then set vertex z 0 else set vertex x 0",
  "a huge size": scaled("1e100"),
  "a size near the largest allowed": scaled("1e149"),
  "a size whose square underflows": scaled("1e-170"),
  "a size whose fourth power underflows": scaled("1e-80"),
  "contradictory constraints": `${onConstraint("x = 0.1")}\n${onConstraint("x = 0.9", 21)}`,
  "a constraint that nothing meets": onConstraint("x^2 + y^2 = -1"),
  "a constraint without a gradient": `set vertex x 0 where id % 2\n${onConstraint("x^2 = 1")}`,
  "a constraint with an infinite gradient": `set vertex x 0 where id % 2\n${onConstraint("sqrt(abs(x)) = y")}`,
  "a constraint that is infinite": onConstraint("exp(1000*(x + 1)) = 2"),
  "a constraint that is nearly constant": onConstraint("1e-160*x = 1e150"),
  "a constraint that is not a number": onConstraint("y = log(x - 0.2)"),
  "a constraint that ends": `set vertex x 1e-3 where id % 2\n${onConstraint("y = log(x)/1000")}`,
  "a boundary that ends": "define boundary 9 parameters 1 x1: sqrt(p1) x2: log(p1)/9 x3: 0 x4: 0\n" +
    "vertex[2].p1 := 1e-3; set vertex[2] boundary 9",
  "a boundary that is a point": "define boundary 9 parameters 1 x1: 0 x2: 0.3 x3: 0 x4: 0\nset vertex[2] boundary 9",
  "a negative volume": "set body target -1",
  "a volume of nothing": "set body target 0",
  "a huge volume": "set body target 1e300",
  "a volume that nothing can change": "fix vertex; set body target 2*volume + 1",
  "dependent quantities": `${quantity("once", "fixed = 1", "x")}\n${quantity("twice", "fixed = 5", "2*x")}`,
  "a quantity that cannot be met": quantity("never", "fixed = -1", "x^2"),
  "a fixed quantity that is not a number": quantity("never", "fixed = 1", "log(x - 0.2)"),
  "an energy that is not a number": quantity("root", "energy", "log(x - 0.2)"),
  "an energy with no floor": quantity("cliff", "energy", "-exp(300*x)"),
  "an infinite force": `set vertex x 0 where id % 2\n${quantity("cusp", "energy", "sqrt(abs(x))")}`,
  "no tension": "set edge tension 0; set facet tension 0",
  "a huge tension": "set edge tension 1e308; set facet tension 1e308",
  "a huge step": "m 1e308",
};

export const MOVERS = [
  "g 3",
  "U; g 3",
  "m 10; g 3",
  "m 0.1; runge_kutta on; g 2",
  "area_normalization on; g 2",
  "effective_area on; g 2",
  "approx_curv on; g 2",
  "normal_motion on; g 2",
  "h_inverse_metric on; g 2",
  "deturck on\n0.5\ng 2",
  "metric_conversion on; g 2",
  "zener_coeff := 0.1; zener_drag on; g 2",
  "homothety on\n1\ng 2",
  "f 0.1; g 2",
  "p 1; g 2",
  "J 0.1; g 2",
  "m 0.01; autopop on; autochop_length := 1e300; autochop on; g 2",
  "g; move 1e308",
  "hessian",
  "hessian_normal off; hessian",
  "hessian_seek",
  "saddle",
  "linear_metric on; ritz(0, 2); move 1",
  "force_pos_def on; hessian",
  "dirichlet",
  "sobolev_seek",
  "relax_max_steps := 8; relax",
  "V",
  "rawv",
  "rawestv",
  "u",
  "r",
  "refine edge; refine facet",
  "j 1e308",
  "longj\nr\nr\nr",
  "t 0.1",
  "w 0.01",
  "K 0.5",
  "n 0.5",
  "delete edge where id % 5 == 1",
  "edgeswap edge where id % 5 == 1",
  "t1_edgeswap edge where id % 5 == 1",
  "o",
  "O",
  "pop_tri_to_edge facet; pop_edge_to_tri edge; pop_quad_to_quad facet",
  "set vertex x x*1e10",
  "set vertex p1 (-1)",
  "quadratic",
  "lagrange 3",
  "bezier_basis on; lagrange 4; bezier_basis off",
  "linear",
  "y 1",
  "detorus",
  "wrap_vertex(1, 1)",
  "zoom 1 0.6",
];

/** What is wrong after a spoiler and a mover, if anything. */
export function faultAfter(model: string, spoiler: string, mover: string) {
  using session = openModel(model);
  const { evolver, host } = session;
  const errors = [SPOILERS[spoiler], mover].map((commands) => attempt(evolver, commands));
  const { mesh: { vertices, dimension }, variables, totalEnergy } = evolver.surface;
  for (const column of [vertices.x, vertices.parameters]) {
    const isSpoilt = (id: number) => !areCoordinates(column, id * dimension, dimension);
    if (vertices.ids().some(isSpoilt)) return "a vertex is not at a finite place";
  }
  if (checkMesh(evolver.surface).some(({ kind }) => kind === "broken link")) return "the mesh is broken";
  if (!variables.values().every(({ value }) => Number.isFinite(value))) return "a parameter is not finite";
  const hasSpoken = errors.some(Boolean) || /WARNING/.test(host.takeErrors());
  if (!Number.isFinite(totalEnergy) && !hasSpoken) return "the energy is not finite, and nothing said so";
}
