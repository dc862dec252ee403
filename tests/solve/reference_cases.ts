/** Small jobs whose answers scripts/record_reference.ts has recorded from Evolver 2.70, in recorded.json. */
import { sample } from "../support.ts";

const TENT = `vertices
1 1.2 0 0.1 fixed
2 0.3 1.1 -0.2 fixed
3 -0.9 0.6 0.3 fixed
4 -0.7 -0.9 0 fixed
5 0.5 -1 0.2 fixed
edges
1 1 2 fixed
2 2 3 fixed
3 3 4 fixed
4 4 5 fixed
5 5 1 fixed
faces
1 1 2 3 4 5
`;

const LOOP = `string
space_dimension 2
vertices
1 1.3 0.2
2 0.4 1
3 -0.8 0.9
4 -1 -0.4
5 0.3 -0.8
edges
1 1 2
2 2 3
3 3 4
4 4 5
5 5 1
faces
1 1 2 3 4 5
bodies
1 1 volume 2.5
`;

const ARCH = (ends: string) =>
  `vertices
1 ${ends}
2 0.7 1.1
3 -0.3 1.2
4 -1 0.1 constraint 1
edges
1 1 2
2 2 3
3 3 4
faces
1 1 2 3
bodies
1 1 volume 1.4
`;

const SLOPE = `string
space_dimension 2
constraint 1
formula: y = 0.2 + 0.1*x
energy
e1: 0.3*x
content
c1: 0.2*x + 0.05*x^2
`;

const DISC = (wall: string, vertex: (angle: number) => string) =>
  `vertices
${[0.2, 1.5, 2.6, 3.9, 5.3].map((angle, i) => `${i + 1} ${vertex(angle)} ${wall}`).join("\n")}
edges
${[1, 2, 3, 4, 5].map((i) => `${i} ${i} ${i % 5 + 1} ${wall}`).join("\n")}
faces
1 1 2 3 4 5
`;

const RING = "x1: cos(p1)\nx2: 1.2*sin(p1)\nx3: 0.2*sin(2*p1) + 0.4\n";
const withoutCommands = (name: string) => sample(name).replace(/^read\b[^]*/m, "");
const CUBE = withoutCommands("cube");

export const CASES: Record<string, readonly [datafile: string, commands: string]> = {
  "the scale search on a cube": [CUBE, "g 2; r; g 5"],
  "a drop with a contact angle and weight": [withoutCommands("mound"), "set body density 1; G 3; r; g 8"],
  "a film between rings": [withoutCommands("catenoid"), "r; g 6"],
  "a double bubble": [withoutCommands("double_bubble"), "g 3; r; g 4"],
  "Kelvin's foam": [withoutCommands("kelvin"), "set vertex x x + 0.03*sin(id); g 3; r; g 3"],
  "a flat foam": [withoutCommands("foam_2d"), "g 3; r; g 4"],
  "Polak and Ribiere's conjugate gradient": [CUBE, "g 2; r; U; g 6"],
  "Fletcher and Reeves's conjugate gradient": [CUBE, "g 2; r; U; ribiere off; g 6"],
  "a fixed scale with Runge-Kutta": [TENT, "r; m 0.1; runge_kutta on; g 3"],
  "a prescribed pressure": [LOOP.replace("volume 2.5", "pressure 0.7"), "m 0.1; g 4"],
  "an ideal gas": [`pressure 3\n${LOOP}`, "m 0.05; g 4"],
  "symmetric content in a string": [`symmetric_content\n${SLOPE}${ARCH("1 0.3 fixed")}`, "m 0.1; g 3"],
  "integrals at a string's ends": [SLOPE + ARCH("1 0.3 constraint 1"), "g 4"],
  "a convex constraint": [
    `constraint 1 convex\nformula: x^2 + y^2 = 1\n${
      DISC("constraint 1", (t) => `cos(${t}) sin(${t}) 0.2*sin(2*${t})`)
    }`,
    "m 0.1; g 3",
  ],
  "a convex boundary": [`boundary 1 parameters 1 convex\n${RING}${DISC("boundary 1", String)}`, "m 0.05; g 3"],
  "a boundary's content": [
    `boundary 1 parameters 1\n${RING}content\nc1: 0.3*y\nc2: 0\nc3: 0\n${
      DISC("boundary 1 fixed", String)
    }bodies\n1 1 volume 3\n`,
    "r; g 3",
  ],
  "a one-sided constraint": [`constraint 1 global nonpositive\nformula: x = 0.9\n${LOOP}`, "r; g 2"],
  "a fixed quantity": [
    `quantity moment fixed = 0.4 method facet_scalar_integral global\nscalar_integrand: z + x^2/9\n${TENT}`,
    "r; g 4",
  ],
  "an optimizing parameter": [
    `optimizing_parameter level = 0.3 pscale = 0.7\n${SLOPE.replace("y = 0.2", "y = level")}${ARCH("1 0.3 fixed")}`,
    "m 0.05; g 3",
  ],
  "area normalization": [CUBE, "r; area_normalization on; m 0.004; g 3"],
  "effective area on a film": [TENT, "r; area_normalization on; effective_area on; m 0.01; g 3"],
  "effective area in a foam": [withoutCommands("foam_2d"), "r; area_normalization on; effective_area on; m 1e-4; g 3"],
  "approximate curvature": [TENT, "r; approx_curv on; m 0.003; g 3"],
  "a mobility tensor": [`space_dimension 2\nmobility_tensor\n1+x^2 0.2\n0.2 2\n${LOOP}`, "m 0.05; g 3"],
  "normal motion": [CUBE, "g; r; normal_motion on; m 0.1; g 3"],
  "diffusion": [`diffusion 0.3\n${withoutCommands("double_bubble")}`, "m 0.1; g 5"],
};

export const PROBES = [
  "total_energy",
  "sum(body, volume*id)",
  "sum(body, pressure*id)",
  "sum(vertex, x + 2*y + x*y + x^2)",
];
