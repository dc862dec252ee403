import { assertAlmostEquals, assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { vertexField } from "../../lib/model/user_formula.ts";
import { failureOf, open, TRIANGLE } from "../support.ts";

const HAS_COMPILER = Deno.build.os !== "windows" &&
  new Deno.Command("sh", { args: ["-c", "command -v cc"] }).outputSync().success;

/** The value and gradient of a formula at (1, 2, 3), on vertex 2. */
function fieldOf(formula: string, top = "") {
  const session = open(`${top}\nconstraint 1 formula ${formula}\n${TRIANGLE}`);
  const field = vertexField(session.evolver.surface.constraints.get(1)!.formula, 3);
  return { session, evaluate: () => Array.from(field(Float64Array.of(1, 2, 3), 0, 2)) };
}

function assertClose(actual: number[], expected: number[], tolerance = 1e-14) {
  expected.forEach((value, i) => assertAlmostEquals(actual[i], value, tolerance));
}

function withLibrary(name: string, build: (path: string) => void, use: (declaration: string) => void) {
  const folder = Deno.makeTempDirSync();
  try {
    build(`${folder}/${name}`);
    use(`load_library "${folder}/${name}"`);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

describe("a user's formula", () => {
  it("is differentiated exactly", () => {
    assertClose(fieldOf("x1*y^2 = sqr(Z) + (x > 0 ? sin(x) : 0)").evaluate(), [
      -5 - Math.sin(1),
      4 - Math.cos(1),
      4,
      -6,
    ]);
  });

  it("gives every operator the value that commands give it", () => {
    for (const operator of ["%", "imod", "idiv", "<", ">=", "==", "!=", "&&", "||"]) {
      const { session, evaluate } = fieldOf(`(-7.5*x) ${operator} (y + 0.1)`);
      assertAlmostEquals(evaluate()[0], session.value(`(-7.5) ${operator} 2.1`), 1e-14, operator);
    }
  });

  it("follows parameters, arrays and the vertex's attributes", () => {
    const top = "parameter lift = 1\ndefine table real[2] = {5, 6}\ndefine vertex attribute shelf real";
    const { session, evaluate } = fieldOf("lift*z + table[2] + shelf", top);
    session.run("lift := 2; table[2] := 10; vertex[2].shelf := 100");
    assertEquals(evaluate(), [116, 0, 0, 2]);
  });

  it("indexes an array by the position", () => {
    assertEquals(fieldOf("table[floor(y)]*x", "define table real[2] = {5, 6}").evaluate(), [6, 6, 0, 0]);
  });

  it("calls the user's functions", () => {
    const top = "function real cubed(real value) { return value^3 }";
    assertClose(fieldOf("cubed(y) + x", top).evaluate(), [9, 1, 12, 0], 1e-7);
  });

  it("keeps an assigned name for the later components", () => {
    const integrand = "vector_integrand: q1: twice := 2*x, 0 q2: twice q3: 0";
    const session = open(`quantity loop info_only method edge_vector_integral global ${integrand}\n${TRIANGLE}`);
    assertAlmostEquals(session.value("loop.value"), 12, 1e-13);
  });

  it("leaves nothing behind when a define fails", () => {
    const session = open(TRIANGLE);
    failureOf(() => session.run("define constraint 3 formula x + unknown"));
    assertEquals(session.value("valid_constraint(3)"), 0);
  });
});

describe("load_library", () => {
  it("takes a module's derivatives, and finds those that it leaves out", () => {
    const source = `
      export const bowl = (x: number, y: number) => ({ value: x * x + y, gradient: [2 * x, 1, 0] });
      export const wave = (_x: number, _y: number, z: number) => z ** 3;
      export const wrong = () => "no";`;
    withLibrary("walls.ts", (path) => Deno.writeTextFileSync(path, source), (top) => {
      assertEquals(fieldOf("2*bowl", top).evaluate(), [6, 4, 2, 0]);
      assertClose(fieldOf("wave", top).evaluate(), [27, 0, 0, 27], 1e-7);
      assertStringIncludes(failureOf(fieldOf("wrong", top).evaluate).message, "must return a number");
    });
  });

  it("calls a shared library through the C interface", { skip: !HAS_COMPILER }, () => {
    const source = `struct dstack { double value, deriv[12], second[12][12]; };
      void twist(int mode, double *x, struct dstack *s) {
        s->value = x[0] * x[2];
        if (mode > 1) { s->deriv[0] = x[2]; s->deriv[2] = x[0]; }
        if (mode > 2) s->second[0][2] = s->second[2][0] = 1;
      }`;
    const compile = (path: string) => {
      Deno.writeTextFileSync(`${path}.c`, source);
      new Deno.Command("cc", { args: ["-shared", "-fPIC", "-o", path, `${path}.c`] }).outputSync();
    };
    withLibrary("walls.so", compile, (top) => {
      const { session, evaluate } = fieldOf("twist", top);
      assertEquals(evaluate(), [3, 3, 0, 1]);
      const [library] = session.evolver.preamble.libraries.values();
      const hessian = new Float64Array(9);
      library("twist")!(Float64Array.of(1, 2, 3), 2, new Float64Array(3), hessian);
      assertEquals(Array.from(hessian), [0, 0, 1, 0, 0, 0, 1, 0, 0]);
      assertEquals(library("absent"), undefined);
    });
  });
});
