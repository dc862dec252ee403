import { assertAlmostEquals, assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { open, SAMPLES, TRIANGLE } from "../support.ts";

const REFERENCE = "evolver-nox-d";
const HAS_REFERENCE = Deno.build.os !== "windows" &&
  new Deno.Command("sh", { args: ["-c", `command -v ${REFERENCE}`] }).outputSync().success;

/** Something of nearly everything that a dump must carry. */
const DECORATED = `keep_macros
#define HALF 0.5
parameter lift = 1/3
parameter tilt = 2 pdelta = 0.001
function real twice(real amount) { return 2*amount }
define table real[2][2] = {{1, 2.5}, {4, 1/7}}
define vertex attribute grid integer[2][2]
define edge attribute weight real
gap_constant 2
view_transform_generators 1
-1 0 0 (-lift)  0 1 0 0  0 0 1 0  0 0 0 1
constraint deck nonnegative formula z = -1
energy e1: 0 e2: twice(x) e3: 0
constraint 5 convex formula x^2 + y^2 = 4
boundary sheet parameters 2 x1: p1 x2: p2 x3: lift*p1
method_instance part method edge_length modulus 2 element_modulus weight
quantity whole info_only method part
quantity flow fixed = 3 method edge_vector_integral vector_integrand: q1: 1 q2: 10 q3: 0
vertices
1 0 0 0 constraint deck
2 2 0 0 grid {{1,2},{3}} fixed original 9
3 0 3 boundary sheet
4 0 0 4
edges
1 1 2 flow constraint deck color red tension 2 fixed no_refine original 4
2 2 3 part weight 0.5
3 3 1 flow- part
4 1 4
5 2 4
6 3 4
faces
1 -3 -2 -1 frontcolor red backcolor green tension 3 fixed nodisplay
2 1 5 -4 color blue
3 2 6 -5
4 3 4 -6
bodies
1 1 2 3 4 volume 4 volconst 2 density 3
read
title := "thin \\"film\\""
settle := { g 2; print HALF }
conj_grad on
transform_expr "a"
`;

/** Recorded from Evolver 2.70. */
const DECORATED_LISTS = [
  "vertices        /*  coordinates  */    ",
  "  1                  0                 0                 0  constraints deck  grid {{0,0},{0,0}} ",
  "  2                  2                 0                 0 fixed  original 9 grid {{1,2},{3,0}} ",
  "  3                  0                  3  boundary sheet  /* (                 0                 3                 0) */ grid {{0,0},{0,0}} ",
  "  4                  0                 0                 4 grid {{0,0},{0,0}} ",
  "",
  "edges  ",
  "  1       1    2      density 2   constraints deck fixed  no_refine  color red flow   original 4 weight  0",
  "  2       2    3    part   weight 0.5",
  "  3       3    1    flow- part   weight  0",
  "  4       1    4     weight  0",
  "  5       2    4     weight  0",
  "  6       3    4     weight  0",
  "",
  "faces    /* edge loop */      ",
  "  1   -3 -2 -1  density 3  fixed  nodisplay color red  backcolor green  /*area 3*/",
  "  2   1 5 -4 color blue  /*area 4*/",
  "  3   2 6 -5 /*area 7.81025*/",
  "  4   3 4 -6 /*area 6*/",
  "",
  "bodies  /* facets */",
  "  1       1 2 3 4  volume 4  /*actual: 6*/ lagrange_multiplier 0  centerofmass   volconst 2   density 3 ",
  "",
  "read",
].join("\n");

function sample(name: string, commands: string) {
  const session = open(Deno.readTextFileSync(`${SAMPLES}${name}.fe`));
  session.run(commands);
  return session;
}

const SURFACES: Record<string, () => Session> = {
  "every declaration": () => open(DECORATED),
  "a body of many lines": () => sample("cube", "g 3; r 3; g"),
  "a drop on a constraint": () => sample("mound", "g 5; r; g 5"),
  "a film on boundaries": () => sample("catenoid", "r; g 5"),
  "a foam in a torus": () => sample("kelvin", "r; g 5"),
  "a flat foam": () => sample("foam_2d", "r; g 5"),
  "quadratic elements": () => sample("double_bubble", "quadratic; g 2"),
  "Lagrange elements": () => sample("cube", "lagrange 4; g 2"),
};

function withoutComments(dump: string) {
  return dump.replace(/^(\/\/|\w+_predicted).*\n/gm, "").replace(/\/\*actual.*?\*\//g, "");
}

/** Has the reference load a dump and make its own, and returns that with the energy. */
function throughReference(dump: string) {
  const folder = Deno.makeTempDirSync();
  try {
    Deno.writeTextFileSync(`${folder}/ours.dmp`, dump);
    const args = ["-x", "-r", 'printf "energy=%.15g\\n", total_energy; dump "theirs.dmp"; quit 0', "ours.dmp"];
    const { stdout } = new Deno.Command(REFERENCE, { args, cwd: folder, env: { HOME: folder } }).outputSync();
    const energy = Number(/energy=([-\d]\S*)/.exec(new TextDecoder().decode(stdout))?.[1]);
    return { energy, dump: Deno.readTextFileSync(`${folder}/theirs.dmp`) };
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

describe("a dump", () => {
  it("keeps a datafile's name in its comment, even if the name has a line break", () => {
    const session = open(TRIANGLE, {}, { "a\nstring.fe": TRIANGLE });
    session.run('load "a\\nstring.fe"');
    assertEquals(open(session.dump()).value("total_area"), 6);
  });

  it("has Evolver's layout", () => {
    assertStringIncludes(open(DECORATED).dump(), DECORATED_LISTS);
  });

  it("keeps every double exactly", () => {
    const session = sample("cube", "r; g 3; set vertex[1] x 1e-200/3; third := 1/3");
    const again = open(session.dump());
    const positions = ({ evolver }: ReturnType<typeof open>) => evolver.surface.mesh.vertices.x.slice(0, 3 * 51);
    assertEquals(positions(again), positions(session));
    assertEquals(again.value("third"), 1 / 3);
  });

  it("keeps gravity off, although a density turns it on at loading", () => {
    const again = open(sample("mound", "G 5; gravity off").dump());
    assertEquals(again.values("gravity", "gravity_constant"), [0, 5]);
  });

  it("keeps a wrap that signs cannot write", () => {
    const session = open("torus\nstring\nvertices\n1 0 0 0\n2 0.5 0 0\nedges\n1 1 2 * * * wrap 2\n");
    assertEquals(open(session.dump()).value("total_length"), 2.5);
  });

  it("loads again when a formula calls a function that was defined at the prompt", () => {
    const session = open(TRIANGLE);
    session.run("function real twice(real amount) { return 2*amount }");
    session.run("define quantity heavy energy method facet_scalar_integral global scalar_integrand: twice(x)");
    assertAlmostEquals(open(session.dump()).value("heavy.value"), 16, 1e-12);
  });

  for (const [name, make] of Object.entries(SURFACES)) {
    it(`of ${name} loads, and dumps the same again`, () => {
      const dump = make().dump();
      assertEquals(withoutComments(open(dump).dump()), withoutComments(dump));
    });

    it(`of ${name} passes through Evolver and back with its energy`, { skip: !HAS_REFERENCE }, () => {
      const session = make();
      const theirs = throughReference(session.dump());
      assertAlmostEquals(theirs.energy, session.value("total_energy"), 1e-10);
      assertAlmostEquals(open(theirs.dump).value("total_energy"), theirs.energy, 1e-10);
    });
  }
});

describe("list", () => {
  it("prints elements to 15 digits, with the lengths of edges", () => {
    const session = open(TRIANGLE);
    assertEquals(
      session.run("vertex[2].y := 1/3; list vertex[2]; list edge[-3]"),
      "// Id               X                Y               Z\n" +
        "  2                  4 0.333333333333333                 0\n" +
        "// Id    endpoints\n  3       3    1     /*length 3*/ \n",
    );
  });

  it("prints one declaration, by number or by name", () => {
    const session = open(DECORATED);
    assertEquals(session.run("list constraint 5"), "\nCONSTRAINT 5     CONVEX \nFUNCTION:  x^2 + y^2 = 4\n");
    assertEquals(
      session.run("list part"),
      "METHOD_INSTANCE part METHOD edge_length element_modulus weight modulus   2 \n",
    );
    assertEquals(session.run("list sheet"), session.run("list boundary 1"));
  });
});
