/**
 * Scripts on which Lamella once disagreed with Evolver 2.70. scripts/record_reference.ts has recorded its answers in
 * recorded.json. A script may leave a number of its own in `result`.
 */
import { sample } from "../support.ts";

const CUBE = sample("cube");
const MOUND = sample("mound");
const FOAM = sample("foam_2d");
const KELVIN = sample("kelvin");

const SHAKE = "set vertex x x + 0.02*sin(3*id) where not fixed; set vertex y y + 0.03*sin(5*id) where not fixed\n";
const SHAKE_Z = `${SHAKE}set vertex z z + 0.02*sin(7*id) where not fixed\n`;

/** A drop whose contact line is on the given constraints. */
const pyramid = (top: string, walls: string, volume: number) =>
  `${top}
vertices
1 0.6 0.1 0 constraint ${walls}
2 0.1 0.7 0 constraint ${walls}
3 -0.6 0 0 constraint ${walls}
4 0 -0.5 0 constraint ${walls}
5 0.05 0.1 0.7
edges
1 1 2 constraint ${walls}
2 2 3 constraint ${walls}
3 3 4 constraint ${walls}
4 4 1 constraint ${walls}
5 1 5
6 2 5
7 3 5
8 4 5
faces
1 1 6 -5
2 2 7 -6
3 3 8 -7
4 4 5 -8
bodies
1 1 2 3 4 volume ${volume}
`;

const WETTING = "energy\ne1: 0.5*y\ne2: 0\ne3: 0";
const FENCED_DROP = pyramid(
  `constraint 1 formula: z = 0\n${WETTING}\nconstraint 2 nonpositive formula: x^2 - 0.36`,
  "1 2",
  0.3,
);
const DROP_ON_DOME = pyramid(
  "constraint 1 formula: z = -0.4*(x^2 + y^2)\ncontent\nc1: 0.4*(x^2*y + y^3/3)\nc2: 0\nc3: 0",
  "1",
  0.3,
);
const RAISED_DROP = pyramid(`parameter level = 0\nconstraint 1 formula: z = level\n${WETTING}`, "1", 0.2);

const FILMS_AT_100_DEGREES = `constraint 1 formula: z = 0
vertices
1 0 0 0 constraint 1
2 0 1 0 constraint 1
3 0 2 0 constraint 1
4 1 1 0.84
5 -1 1 0.84
edges
1 1 2 constraint 1
2 2 3 constraint 1
3 1 4
4 2 4
5 3 4
6 1 5
7 2 5
8 3 5
faces
1 1 4 -3
2 2 5 -4
3 1 7 -6
4 2 8 -7
`;

const TRIPLE_LINE = `vertices
1 0 0 0 fixed
2 0.3 0.1 1
3 0.1 -0.2 2.2 fixed
4 1.5 0 1 fixed
5 -0.7 1.2 0.8 fixed
6 -0.6 -1.3 1.1 fixed
edges
1 1 2
2 2 3
3 1 4 fixed
4 4 3 fixed
5 1 5 fixed
6 5 3 fixed
7 1 6 fixed
8 6 3 fixed
9 2 4
10 2 5
11 2 6
faces
1 1 9 -3
2 2 -4 -9
3 1 10 -5
4 2 -6 -10
5 1 11 -7
6 2 -8 -11
`;

const FOUR_FILMS = `vertices
1 0 0 0 fixed
2 0 0 2 fixed
3 1 0.1 1 fixed
4 0.3 1 1 fixed
5 -1 0.2 1 fixed
6 -0.1 -1 1 fixed
edges
1 1 2
${[3, 4, 5, 6].map((tip) => `${2 * tip - 4} 2 ${tip} fixed\n${2 * tip - 3} ${tip} 1 fixed`).join("\n")}
faces
${[1, 2, 3, 4].map((film) => `${film} 1 ${2 * film} ${2 * film + 1}`).join("\n")}
`;

const tent = (top: string, points: string[]) =>
  `${top}
vertices
${points.map((point, i) => `${i + 1} ${point}${i < 4 ? " fixed" : ""}`).join("\n")}
edges
1 1 2
2 2 3
3 3 4
4 4 1
5 1 5
6 2 5
7 3 5
8 4 5
faces
1 1 6 -5
2 2 7 -6
3 3 8 -7
4 4 5 -8
`;
const TENT = tent("", ["1 0 1", "0 1.3 -1", "-1 0 0.7", "0 -1 -1", "0.3 0.2 0.1"]);
const TENT_IN_4D = tent("space_dimension 4", [
  "1 0 1 0.2",
  "0 1.3 -1 0",
  "-1 0 0.7 0.5",
  "0 -1 -1 0",
  "0.3 0.2 0.1 0.4",
]);

const FIXED_FORK = `string
space_dimension 2
vertices
1 0 0 fixed
2 1 0.1 fixed
3 0.8 0.6 fixed
4 -1 0.3 fixed
edges
1 1 2
2 1 3
3 1 4
`;

/** A plane drop on a slope, whose content integral makes up the area beneath the slope. */
const DROP_ON_SLOPE = `string
space_dimension 2
constraint 1 formula: y = 0.3*x
content
c1: -0.15*x^2
vertices
1 1.2 0.36 constraint 1
2 0.8 0.9
3 0.1 0.8
4 -0.4 -0.12 constraint 1
edges
1 1 2
2 2 3
3 3 4
faces
1 1 2 3
bodies
1 1
`;

const WIRE = `quantity pull energy method edge_length global
vertices
1 0 0 0 fixed
2 1 0.1 0.2
3 2 0.3 0 fixed
edges
1 1 2 bare
2 2 3 bare
`;

const RING_WITH_ENERGY = `parameter size = 1
boundary 1 parameters 1
x1: size*cos(p1)
x2: size*sin(p1)
x3: 0
energy
e1: 0
e2: 0.1*x
e3: 0
vertices
1 0 boundary 1 fixed
2 2 boundary 1 fixed
3 4 boundary 1 fixed
edges
1 1 2 boundary 1 fixed
2 2 3 boundary 1 fixed
3 3 1 boundary 1 fixed
faces
1 1 2 3
`;

const AREA = "define quantity spread info_only method facet_scalar_integral global scalar_integrand: 1 + x^2\n";

/** A cell that swells against a floor and a ceiling. */
const BETWEEN_WALLS = `string
space_dimension 2
constraint 1 nonnegative formula: y + 0.03 - 0.02*x
constraint 2 nonpositive formula: y - 1.05
vertices
1 0 0 constraint 1 2
2 1.3 0.02 constraint 1 2
3 1.2 1 constraint 1 2
4 0.1 0.9 constraint 1 2
5 -0.2 0.4 constraint 1 2
edges
1 1 2 constraint 1 2
2 2 3 constraint 1 2
3 3 4 constraint 1 2
4 4 5 constraint 1 2
5 5 1 constraint 1 2
faces
1 1 2 3 4 5
bodies
1 1 volume 1.5`;

const ON_PARABOLA = `string
space_dimension 2
constraint 1 formula: y = x^2
vertices
1 -2 4 constraint 1
2 -0.5 0.25 constraint 1
3 0.5 0.25 constraint 1
4 2 4 constraint 1
edges
1 2 3 constraint 1
2 1 2 constraint 1
3 3 4 constraint 1`;

/** Four strings that leave a point on a dome at uneven angles. */
const onDome = (sense: string, edgesHeld: string) =>
  `string
constraint 1 ${sense} formula: x^2 + y^2 + z^2 = 4
vertices
1 0 0 2 constraint 1
2 1 0.1 1.7 constraint 1 fixed
3 0.2 1 1.7 constraint 1 fixed
4 -1 0.3 1.7 constraint 1 fixed
5 0.6 -0.8 1.7 constraint 1 fixed
edges
${[2, 3, 4, 5].map((end) => `${end - 1} 1 ${end} ${edgesHeld}`).join("\n")}`;

const ONE_CELL_TORUS = `string
space_dimension 2
torus
periods
1 0
0 1
vertices
1 0.2 0.2
2 0.6 0.7
edges
1 1 2 * *
2 1 2 - *
3 1 2 * -
faces
1 1 -3 2 -1 3 -2`;

const SCRIPTS: Record<string, readonly [datafile: string, commands: string]> = {
  "a modulus after a product": [CUBE, "result := 7 mod 4*2 + 100*(17 % 6/2) + 1000*(7 imod 4*2)"],
  "a fraction taken from an integer entry": [CUBE, "define na integer[2]; na[1] -= 1.8; result := na[1]"],
  "the kind of a constraint": [
    FENCED_DROP,
    "result := is_constraint[1].fixed + 2*is_constraint[2].nonnegative + 4*is_constraint[1 + 1].nonpositive",
  ],
  "where_count on a later line of a file": [CUBE, "foreach edge where id < 6 do result := 1\nresult := where_count"],
  "the plain integral_order": [CUBE, "result := integral_order"],
  "last_hessian_scale": [TENT, "result := last_hessian_scale; hessian; result += 2*last_hessian_scale"],
  "an info_only value in the middle of a line": [CUBE, `${AREA}recalc\nset vertex x 2*x; result := spread.value`],
  "an info_only value after an extra attribute is set": [
    CUBE,
    "define vertex attribute mass real\n" +
    "define quantity weight info_only method vertex_scalar_integral global scalar_integrand: mass\n" +
    "recalc\nset vertex mass id\nresult := weight.value",
  ],
  "an info_only method that does not suit the model": [
    CUBE,
    "define quantity bend info_only method star_sq_mean_curvature global\nquadratic; g 2",
  ],
  "a new energy before a recalculation": [
    CUBE,
    "define quantity more energy method facet_area global; result := more.value\nu",
  ],
  "a parameter in the formula of a constraint with an energy": [RAISED_DROP, "level := 0.2"],
  "a new knot_power": [sample("trefoil").replace("edge_knot_energy", "knot_energy"), "knot_power := 1.5"],
  "check_increase while a volume is restored": [CUBE, "body[1].target := 2; check_increase on; g"],
  "gravity on noncontent facets": [MOUND, "set body density 1; G 2; set facet noncontent where id % 3 == 1"],
  "curvatures on a constraint": [MOUND, `${SHAKE_Z}result := vertex[1].mean_curvature + 10*vertex[2].sqcurve`],
  "the valence of a string's body": [FOAM, "result := body[1].valence"],
  "the edge of a midpoint": [CUBE, "quadratic; result := sum(vertex vv where mid_edge, valence + vv.edge[1].id)"],
  "the facet-edges of a bare string": [FIXED_FORK, "result := facetedge_count"],
  "the show attribute of strings": [FOAM, "result := sum(edge, show)"],
  "scale_scale": [CUBE, "scale_scale := 0.5; g 2; result := scale; m 0.1; g"],
  "restoring in a filled torus": [KELVIN, `${SHAKE_Z}r; g 3`],
  "restoring that lifts vertices off a one-sided constraint": [FENCED_DROP, "g 6; r; g 10"],
  "restoring that fails": [CUBE, "body[1].target := -5; g 2"],
  "restoring after a Newton step on a curved constraint": [DROP_ON_DOME, "g 2; hessian"],
  "a gradient step after a Newton step on a new mesh": [MOUND, "g 2; r; hessian; g 2"],
  "normal_motion with a content integral": [
    DROP_ON_DOME,
    "body[1].target := body[1].volume; normal_motion on; m 0.01; g 3; result := body[1].pressure",
  ],
  "normal_motion on a triple line": [TRIPLE_LINE, "r; normal_motion on; m 0.05; g 3"],
  "the first normal to a triple line": [TRIPLE_LINE, "result := abs(vertex[2].vertex_normal[1])"],
  "a noncontent string that ends on a content integral": [
    DROP_ON_SLOPE,
    "set edge[1] noncontent; recalc; result := body[1].volume + 10*facet[1].area",
  ],
  "normal_motion with conjugate gradients": [MOUND, "r; g 2; conj_grad on; normal_motion on; g 4"],
  "hessian_seek that lifts vertices off a one-sided constraint": [FENCED_DROP, "g 6; r; g 3; hessian_seek"],
  "V on a film under hessian_normal_one": [CUBE, `r\n${SHAKE_Z}hessian_normal_one on; V`],
  "a Newton step under hessian_normal_one": [MOUND, `r\n${SHAKE_Z}g 5; hessian_normal_one on; hessian`],
  "the normal of a triple point under hessian_normal_one": [
    FOAM,
    "hessian_normal_one on; result := vertex[6].vertex_normal[1]",
  ],
  "the freedom of a vertex on a wire": [WIRE, "g 2; eigenprobe 100; result := eigenneg"],
  "V where a triple line ends at a border": [TRIPLE_LINE, "unfix vertex[1]; unfix vertex[3]; rawv"],
  "a parameter in a boundary with an energy": [RING_WITH_ENERGY, "size := 1.5"],
  "a fractional constraint's number": [FENCED_DROP, "result := sum(vertex, hit_constraint 1.5)"],
  "the show attribute of a clear edge": [MOUND, "set edge color clear where id < 3; result := sum(edge, id*show)"],
  "deleting beside a star within a star": [CUBE, "refine facet[13]; refine facet[13]; delete edge[1]"],
  "deleting an edge that both ends can slide along": [
    FENCED_DROP,
    "unset vertex[1] constraint 2; delete edge[1]; result := vertex[1].x",
  ],
  "deleting between two fixed edges": [CUBE, "fix edge[21]; fix edge[22]; delete edge[1]; result := edge_count"],
  "deleting beside an edge that is held as its facet is": [
    FENCED_DROP,
    "set facet constraint 2; set edge constraint 2; set vertex constraint 2\n" +
    "unset edge[1] constraint 2; unset edge[4] constraint 2; delete edge[5]; result := edge_count",
  ],
  "the first facet where two triple edges merge": [
    sample("double_bubble"),
    `r\n${SHAKE_Z}edgeweed 0.95*avg(edge, length); result := sum(edge ee, ee.id*ee.facet[1].id)`,
  ],
  "Lagrange control points on a boundary": [sample("catenoid"), "lagrange 3; result := sum(vertex, id*x)"],
  "the conversion that a Newton step brings": [MOUND, "G 1; g 2; hessian; result := everything_quantities"],
  "the conversion that quadratic brings in a torus": [KELVIN, "quadratic; result := everything_quantities"],
  "a Newton step on a quadratic triple line": [TRIPLE_LINE, "quadratic; g 2; hessian"],
  "quadratic_metric_mix": [
    TENT,
    "quadratic; g 3; linear_metric on; quadratic_metric_mix := 0.3; ritz(0, 1); result := last_eigenvalue",
  ],
  "V under hessian_normal_one": [FOAM, "r; r; g 3; hessian_normal_one on; vertex_average vertex where valence == 2"],
  "V in four dimensions": [TENT_IN_4D, "V"],
  "rebody with nothing to divide": [CUBE, "body[1].target := 2; rebody; result := body[1].target"],
  "notching a string foam": [FOAM, "notch 0.3; result := edge_count"],
  "deleting a facet with two shortest sides": [CUBE, "r; delete facet[7]"],
  "deleting an edge along a constraint into a fixed end": [
    MOUND,
    "unset vertex[1] constraint 1; fix vertex[1]; delete edge[1]; result := edge_count",
  ],
  "a change of model under interp_bdry_param": [sample("catenoid"), "interp_bdry_param on; lagrange 2"],
  "the curvature of a closed star on a constraint": [
    `constraint 1 formula: z = 0\nquantity bend energy method star_perp_sq_mean_curvature global\n${CUBE}`,
    "set vertex constraint 1 where z == 0; recalc",
  ],
  "popping a line of four films": [FOUR_FILMS, "O"],
  "popping two films that meet a wall at 100 degrees": [FILMS_AT_100_DEGREES, "O; result := edge_pop_count"],
  "raw_cells off": [FOAM, "clipped on; raw_cells off; result := (raw_cells)"],
  "popping a fixed triple point": [FIXED_FORK, "o; result := edge_count"],
  "the energy after autopop has popped a vertex": [
    FOAM,
    "unset body target; area_normalization on; m 0.002; autopop on; g; result := total_energy",
  ],
  "conjugate gradients after a trial that missed its constraints": [sample("trefoil"), "r; U; g 4"],
  "conjugate gradients after an unset that matches nothing": [CUBE, "r; U; g 3\nunset vertex fixed where id < 0\ng 3"],
  "restoring that pushes a vertex into a wall": [
    BETWEEN_WALLS,
    `${SHAKE}recalc; g; result := sum(vertex, hit_constraint 1); g`,
  ],
  "restoring that lifts vertices and is undone": [
    BETWEEN_WALLS,
    "set vertex x x + 0.0125*sin(3*id); set vertex y y + 0.0222*sin(3.45*id); recalc; g 3",
  ],
  "trials after one that needed fresh gradients": [BETWEEN_WALLS, "g; r; g"],
  "notching a string on a curved wall": [ON_PARABOLA, "n 0.9; result := edge_count"],
  "the facets at a vertex that one cell meets three times": [ONE_CELL_TORUS, "result := count(vertex[1].facet, 1)"],
  "rival ways to pop": [
    CUBE,
    "pop_to_edge on; pop_to_face on; pop_disjoin on; pop_enjoin on; result := (pop_to_edge) + 2*(pop_disjoin)",
  ],
  "popping strings that lie in a sphere": [onDome("", "constraint 1"), "o; result := edge_count"],
  "popping strings at a one-sided wall": [onDome("nonpositive", ""), "o; result := edge_count"],
  "the colour of a reversed facet": [CUBE, "set facet backcolor red; result := facet[-1].color"],
  "K on a triangle with two longest sides": [
    "vertices\n1 0 0 0\n2 1 0 0\n3 0.5 4 0\nedges\n1 1 2\n2 2 3\n3 3 1\nfaces\n1 1 2 3",
    "K 0.5; result := vertex[4].x",
  ],
  "a trial that meets its constraints in the last round": [sample("trefoil"), "r; U; scale := 0.038; g 2"],
  "little_endian off": [CUBE, "little_endian off; result := (big_endian)"],
};

export const CASES = Object.fromEntries(
  Object.entries(SCRIPTS).map((
    [name, [datafile, commands]],
  ) => [name, [datafile, `result := 0\n${commands}`] as const]),
);

export const PROBES = ["result", "total_energy", "total_area", "sum(edge, length^2)"];
