/**
 * At least one row for every named method. The tests of derivatives, of shaders and of Evolver's values all read it.
 * After a change, record again: deno run -A scripts/record_reference.ts tests/methods/method_cases.ts
 */
import {
  ball,
  curve,
  dome,
  onSphere,
  PLANE_POINTS,
  roughened,
  SPACE_POINTS,
  TORUS_SHEET,
  TWO_BALLS,
} from "./shapes.ts";

export interface Row {
  readonly method: string;
  /** Tells apart the rows of one method. */
  readonly label?: string;
  /** A whole datafile but for the quantity, which goes just before its vertices. */
  readonly surface: string;
  /** What follows the method's name in the quantity. */
  readonly options?: string;
  /** Commands to run after loading. */
  readonly setup?: string;
  /** Where the derivatives are by design not those of the value: only the Hessian, or the force too. */
  readonly inexact?: "hessian" | "force";
  /** Evolver has no such value, or one that docs/compatibility.md says we do not follow. */
  readonly unrecorded?: boolean;
}

/** The same row for each of some methods, whose names are parted by spaces. */
const rows = (methods: string, row: Omit<Row, "method">): Row[] =>
  methods.trim().split(/\s+/).map((method) => ({ method, ...row }));

const facetAttributes = (values: Record<string, number>) => ({
  top: Object.keys(values).map((name) => `define facet attribute ${name} real\n`).join(""),
  setup: Object.entries(values).map(([name, value]) => `set facet ${name} ${value} * (1 + id/40);`).join(" "),
});

/** A sheet that has some facets stretched, some squeezed, and some both. */
function elasticSheet(values: Record<string, number>): Omit<Row, "method"> {
  const { top, setup } = facetAttributes(values);
  return {
    surface: `define facet attribute form_factors real[3]\n${top}${ball()}`,
    setup: `${setup} foreach facet ff do { ff.form_factors[1] := 1 + id/4; ff.form_factors[2] := 0.5 + id/8; ` +
      "ff.form_factors[3] := 1.2 + id/5 }",
  };
}

const BALL = ball();
const BALL_IN_4D = `space_dimension 4\n${ball((point) => [...point, point[0] * point[1] + point[2] / 3])}`;
const HELD_DOME = dome(() => "fixed");
const MIRRORED_DOME = `constraint 1\nformula: x = 0\n${dome((vertex) => vertex < 4 ? "constraint 1" : "fixed")}`;
const LOOP = curve(SPACE_POINTS);
const PLANE_LOOP = curve(PLANE_POINTS);
const RING = curve(PLANE_POINTS.map(([x, y]) => [x, y + 1.5]));
const H_ZERO = "parameter h_zero = 0.3\n";
const BULGE = "quadratic; set vertex x x*1.1 + 0.02 where mid_edge; set vertex y y*1.05 where mid_edge";
const SCALAR = "\nscalar_integrand: 1 + x*y + sin(z)";
const VECTOR = "\nvector_integrand:\nq1: y*z\nq2: x^2\nq3: x + z^2";
const FORM = "\nform_integrand:\nq1: x3\nq2: x2*x4\nq3: 1\nq4: x1\nq5: x1*x3\nq6: x2^2";
const METRIC = "metric\n2 + x^2 0 y/3\n0 1 0\ny/3 0 3\n";
const WEIGHT = "bodies\n1 1 2 3 4 5 6 7 8 density 2\n";
const INNER_CURVATURES = "sq_mean_curvature eff_area_sq_mean_curvature normal_sq_mean_curvature";
const STAR_CURVATURES =
  "star_sq_mean_curvature star_eff_area_sq_mean_curvature star_normal_sq_mean_curvature star_perp_sq_mean_curvature";
const MEAN_CURVATURES = `${INNER_CURVATURES} ${STAR_CURVATURES}`;
const HINGES = "mean_curvature_integral mean_curvature_integral_a dihedral_hooke";
const SPRINGS = "hooke_energy hooke2_energy hooke3_energy";
const WEIGHTED_SHEET = facetAttributes({ poisson_ratio: 0.3, LEBweight: 2 });

const MEASURES_AND_INTEGRALS = [
  ...rows("edge_length density_edge_length null_length", { surface: LOOP, setup: "set edge tension id" }),
  ...rows("facet_area density_facet_area area_square null_area facet_volume", {
    surface: BALL,
    setup: "set facet tension id",
  }),
  ...rows("facet_area facet_area_u density_facet_area_u", { label: "quadratic", surface: BALL, setup: BULGE }),
  ...rows("dirichlet_area sobolev_area pos_area_hess", { surface: BALL, inexact: "hessian" }),
  ...rows("metric_edge_length", { surface: METRIC + LOOP, unrecorded: true }),
  ...rows("metric_facet_area", { surface: METRIC + BALL }),
  ...rows("edge_area", { surface: PLANE_LOOP }),
  ...rows("string_gravity", { surface: `${RING}faces\n1 1 2 3 4 5 6 7\nbodies\n1 1 density 2\n` }),
  ...rows("gravity_method", { surface: BALL + WEIGHT }),
  ...rows("full_gravity_method", { surface: `gravity_constant 3\n${BALL}${WEIGHT}`, unrecorded: true }),
  ...rows("vertex_scalar_integral edge_scalar_integral facet_scalar_integral", { surface: BALL, options: SCALAR }),
  ...rows("edge_vector_integral facet_vector_integral", { surface: BALL, options: VECTOR }),
  ...rows("edge_general_integral facet_general_integral facet_general_hi_d_integral", {
    surface: BALL,
    options: "\nscalar_integrand: (2 + x1)*sqrt(x4^2 + 2*x5^2 + 3*x6^2)",
  }),
  ...rows("facet_2form_integral facet_2form_sq_integral", { surface: BALL_IN_4D, options: FORM }),
  ...[10, 13, 22].flatMap((entry) =>
    rows("stress_integral", { label: `${entry}`, surface: BALL, options: `\nscalar_integrand: ${entry}` })
  ),
  ...["lens", "hemisphere"].flatMap((label) => rows("wulff_energy", { label, surface: `wulff "${label}"\n${BALL}` })),
  ...rows("gap_energy", {
    surface: `constraint 1 convex\nformula: x^2 + y^2 + z^2 = 1\n${curve(SPACE_POINTS, { edgeMarks: "constraint 1" })}`,
    unrecorded: true,
  }),
];

const GEODESICS = [
  ...rows("circular_arc_length circular_arc_area", { surface: PLANE_LOOP, setup: BULGE }),
  ...rows("circular_arc_length circular_arc_area", { label: "straight", surface: PLANE_LOOP, setup: "quadratic" }),
  ...rows("spherical_arc_length spherical_arc_area_n spherical_arc_area_s", {
    surface: curve(SPACE_POINTS.map(onSphere(2))),
  }),
  ...rows("spherical_area", { surface: ball(onSphere(1)) }),
  ...rows("klein_length", { surface: PLANE_LOOP }),
  ...rows("klein_area", { surface: ball((point) => point.map((x) => 0.6 * x)) }),
];

const SURFACE_CURVATURES = [
  ...rows(`${MEAN_CURVATURES} ${HINGES} circle_willmore star_gauss_curvature sq_gauss_curvature`, { surface: BALL }),
  ...rows(`${MEAN_CURVATURES} ${HINGES} sq_gauss_curvature`, { label: "in a torus", surface: TORUS_SHEET }),
  ...rows(MEAN_CURVATURES, { label: "with h_zero, at a mirror", surface: H_ZERO + MIRRORED_DOME })
    .filter(({ method }) => method !== "star_normal_sq_mean_curvature"),
  ...rows("sq_mean_curvature star_normal_sq_mean_curvature", {
    label: "with h_zero at each vertex",
    surface: `define vertex attribute h_zero real\n${BALL}`,
    setup: "set vertex h_zero id/10",
  }),
  ...rows("sq_mean_curvature", {
    label: "ignoring",
    surface: MIRRORED_DOME,
    options: "ignore_fixed ignore_constraints",
  }),
  ...rows("sq_mean_curvature", { label: "with the border's area", surface: HELD_DOME, setup: "boundary_curvature on" }),
  ...rows("sq_mean_curvature star_perp_sq_mean_curvature dihedral_hooke", { label: "in 4D", surface: BALL_IN_4D }),
  ...rows(`${HINGES} gauss_curvature_integral star_gauss_curvature`, { label: "open", surface: HELD_DOME }),
  ...rows("stokes2d stokes2d_laplacian", {
    surface: `define vertex attribute stokes_type integer\n${HELD_DOME}`,
    setup: "set vertex stokes_type id imod 3 where fixed",
  }),
];

const CURVES = [
  ...rows("sqcurve_string sqcurve3_string local_hooke_energy knot_local_thickness twist ddd_gamma_sq", {
    surface: LOOP,
  }),
  ...rows("sqcurve_string", {
    label: "open and cubed",
    surface: curve(SPACE_POINTS, { edgeCount: 6 }),
    options: "parameter_1 3",
  }),
  ...rows("sqcurve_string_marked", {
    surface: `define edge attribute sqcurve_string_mark integer\n${BALL}`,
    setup: "set edge sqcurve_string_mark 1 where abs(z) < 0.5",
  }),
  ...rows("sq_torsion", {
    surface: `define edge attribute sq_torsion_mark integer\n${
      curve(SPACE_POINTS, { edgeMarks: "sq_torsion_mark 1" })
    }`,
    unrecorded: true,
  }),
  ...rows("sqcurve2_string sq_mean_curv_cyl", { surface: H_ZERO + RING }),
  ...rows("sq_gaussian_curv_cyl", { surface: RING, unrecorded: true }),
  ...rows(SPRINGS, { surface: `parameter hooke_length = 0.9\n${LOOP}`, setup: "set vertex x 1.2*x" }),
  ...rows(SPRINGS, {
    label: "cubed",
    surface: `parameter hooke_power = 3\nparameter hooke2_power = 3\nparameter hooke3_power = 3\n${LOOP}`,
    setup: "set vertex x 1.2*x; set vertex y 0.9*y",
  }),
];

const ELASTIC_SHEETS = [
  ...rows(
    "linear_elastic relaxed_elastic_A relaxed_elastic1_A relaxed_elastic2_A dirichlet_elastic",
    elasticSheet({ poisson_ratio: 0.3 }),
  ),
  ...rows("SVK_elastic", elasticSheet({ SVK_lambda: 1.3, SVK_mu: 0.7, SVK_alpha: 0.1, SVK_theta: 0.2 })),
  ...rows("neo_hookean", elasticSheet({ neo_lambda: 1.3, neo_mu: 0.7 })),
  ...rows("linear_elastic_B relaxed_elastic relaxed_elastic1 relaxed_elastic2", {
    surface: `space_dimension 5\n${WEIGHTED_SHEET.top}${
      dome(undefined, ([x, y, z]) => [x, y, z, x, 0.7 * y + y * y / 4])
    }`,
    setup: WEIGHTED_SHEET.setup,
  }),
  ...rows("general_linear_elastic", {
    surface: `define facet attribute elastic_basis real[2][2]\ndefine facet attribute elastic_coeff real[6]\n${BALL}`,
    setup: "foreach facet ff do { ff.elastic_basis := {{1.2,0.1},{0.5,1.1}}; ff.elastic_coeff := {3,2,0.4,0.2,0.1,1} }",
  }),
];

const FLOWS = [
  ...rows("curvature_binormal ackerman", { surface: LOOP, inexact: "force" }),
  ...rows("curvature_function laplacian_mean_curvature", { surface: BALL, inexact: "force" }),
];

const KNOT_POWERS = `knot_energy uniform_knot_energy uniform_knot_energy_normalizer uniform_knot_normalizer2
  edge_knot_energy edge_knot_energy_normalizer simon_knot_energy_normalizer buck_knot_energy proj_knot_energy
  charge_gradient knot_thickness_0 knot_thickness_p knot_thickness_p2`;
const OTHER_KNOTS = `circle_knot_energy sin_knot_energy edge_min_knot_energy writhe true_writhe
  true_average_crossings knot_thickness knot_thickness2`;
const KNOTTED_SHEETS = "facet_knot_energy facet_knot_energy_fix sphere_knot_energy";
const KNOT = curve(roughened(SPACE_POINTS, 0.2));
const withModuli = (element: string) => ({
  label: "element moduli",
  surface: `define ${element} attribute share real\n${KNOT}`,
  options: "element_modulus share",
  setup: `set ${element} share id % 3`,
});

const PAIR_SUMS = [
  ...rows(`${KNOT_POWERS} ${OTHER_KNOTS}`, { surface: KNOT }),
  ...rows(KNOT_POWERS, { label: "power 2.6", surface: `parameter knot_power = 2.6\n${KNOT}` }),
  ...rows("knot_energy uniform_knot_energy knot_thickness_p", withModuli("vertex")),
  ...rows("edge_knot_energy proj_knot_energy circle_knot_energy", withModuli("edge")),
  ...rows("simon_knot_energy_normalizer knot_thickness buck_knot_energy", {
    label: "open",
    surface: curve(SPACE_POINTS, { edgeCount: 6 }),
  }),
  ...rows("uniform_knot_energy_normalizer uniform_knot_normalizer2 edge_knot_energy_normalizer knot_thickness_p2", {
    label: "open",
    surface: curve(SPACE_POINTS, { edgeCount: 6 }),
    unrecorded: true,
  }),
  ...rows("knot_energy", {
    label: "charges",
    surface: `define vertex attribute node_charge real\n${PLANE_LOOP}`,
    setup: "set vertex node_charge id - 2.5",
  }),
  ...rows("average_crossings", { surface: KNOT, unrecorded: true }),
  ...rows("johndust", { surface: curve(SPACE_POINTS.map(onSphere(0.9))) }),
  ...rows(KNOTTED_SHEETS, { surface: BALL }),
  ...rows(KNOTTED_SHEETS, {
    label: "4D",
    surface: `parameter surface_knot_power = 3\nparameter surface_cos_power = 2\n${BALL_IN_4D}`,
  }),
  ...rows("carter_energy", { surface: TWO_BALLS }),
  ...rows("bi_surface", { surface: BALL, options: SCALAR }),
  ...rows("bi_surface", {
    label: "groups",
    surface: `define vertex attribute bi_surface_attr integer\n${KNOT}`,
    options: "\nscalar_integrand: bi_surface_attr + x*y + z",
    setup: "set vertex bi_surface_attr id % 3",
  }),
];

const TETRAHEDRON = "simplex_representation\nspace_dimension 4\nsurface_dimension 3\nvertices\n" +
  "1 0.1 0 0.2 0.1\n2 1 0.1 0 0.3\n3 0 1 0.3 -0.2\n4 0.2 0 1 0.7\nedges\n1 1 2 3\nfaces\n1 1 2 3 4\n";
const FIELD_IN_4D = "\nvector_integrand:\nq1: x2*x3\nq2: x1^2\nq3: 1 + x4\nq4: x1 - x3";

const SIMPLICES = [
  ...rows("simplex_vector_integral", { surface: TETRAHEDRON, options: FIELD_IN_4D, unrecorded: true }),
  ...rows("simplex_k_vector_integral", {
    surface: TETRAHEDRON.replace("edges\n1 1 2 3\n", ""),
    options: `k_vector_order 3${FIELD_IN_4D}`,
    setup: "lagrange 2",
  }),
  ...rows("edge_k_vector_integral", {
    surface: TETRAHEDRON,
    options: `k_vector_order 2${FIELD_IN_4D}\nq5: 1\nq6: x3\nq7: x2\nq8: 2`,
    unrecorded: true,
  }),
];

export const ROWS: readonly Row[] = [
  ...MEASURES_AND_INTEGRALS,
  ...GEODESICS,
  ...SURFACE_CURVATURES,
  ...CURVES,
  ...ELASTIC_SHEETS,
  ...FLOWS,
  ...SIMPLICES,
  ...PAIR_SUMS,
];

export const nameOf = ({ method, label }: Row) => label ? `${method} (${label})` : method;

/** The row's surface with the quantity `subject`. */
export const datafileOf = ({ method, surface, options = "" }: Row, role: "energy" | "info_only") =>
  surface.replace(/^vertices$/m, `quantity subject ${role} method ${method} global ${options}\nvertices`);

export const commandsOf = ({ setup }: Row) => setup ? `${setup}\nrecalc` : "recalc";

/** For scripts/record_reference.ts. */
export const CASES = Object.fromEntries(
  ROWS.filter(({ unrecorded, inexact }) => !unrecorded && inexact !== "force")
    .map((row) => [nameOf(row), [datafileOf(row, "info_only"), commandsOf(row)] as const]),
);
export const PROBES = ["subject.value"];
