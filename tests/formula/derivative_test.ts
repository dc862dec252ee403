import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { gradient, hessian } from "../../lib/formula/derivative.ts";
import { ellipticE, ellipticK, incompleteEllipticE, incompleteEllipticF } from "../../lib/formula/elliptic.ts";
import { apply, call, inOrder, inputs, perElement, readingFrom, share, uniform } from "../../lib/formula/graph.ts";
import { OPERATIONS } from "../../lib/formula/operations.ts";
import { compilePointFunction } from "../../lib/formula/point_function.ts";
import { add, frozen, less, log, mul, pow, select, sqrt } from "../../lib/formula/scalar.ts";
import { determinant, norm, normalTo } from "../../lib/formula/vector.ts";

const evaluate = (
  formulas,
  point,
  element = 0,
) => [...compilePointFunction(formulas)(Float64Array.from(point), 0, element)];

function differences(formula, point) {
  const step = 1e-6;
  const at = (i, change) => evaluate([formula], point.with(i, point[i] + change))[0];
  return point.map((_, i) => (at(i, step) - at(i, -step)) / (2 * step));
}

function assertClose(actual, expected, tolerance) {
  assertEquals(actual.length, expected.length);
  actual.forEach((value, i) => assertAlmostEquals(value, expected[i], tolerance));
}

describe("derivatives", () => {
  for (const [name, operation] of Object.entries(OPERATIONS)) {
    if (name === "frozen") continue;
    it(`of ${name} match finite differences to second order`, () => {
      const point = [name === "acosh" ? 1.37 : 0.37, 0.61, 0.83].slice(0, operation.length);
      const formula = apply(name, ...inputs(point.length));
      const slopes = gradient(formula, point.length);
      assertAlmostEquals(evaluate([formula], point)[0], operation(...point), 1e-15);
      assertClose(evaluate(slopes, point), differences(formula, point), 1e-8);
      hessian(formula, point.length).forEach((row, i) =>
        assertClose(evaluate(row, point), differences(slopes[i], point), 1e-7)
      );
    });
  }

  it("ignore a branch that is not taken, even where it is not a number", () => {
    const [x] = inputs(1);
    const formula = select(less(x, 0), mul(x, x, x), mul(log(x), pow(x, 1.3)));
    assertEquals(evaluate([formula, ...gradient(formula, 1), ...hessian(formula, 1)[0]], [-2]), [-8, 12, -12]);
  });

  it("of a length are zero where the length is", () => {
    assertEquals(evaluate(gradient(norm(inputs(2)), 2), [0, 0]), [0, 0]);
  });

  it("do not see through a frozen factor", () => {
    const [x] = inputs(1);
    assertEquals(evaluate(gradient(mul(frozen(x), x), 1), [3]), [3]);
  });

  it("of an external function come from differences", () => {
    const formula = call({ name: "wave", evaluate: ([a, b]) => Math.sin(a) * b }, inputs(2));
    assertClose(evaluate(gradient(formula, 2), [0.5, 2]), [2 * Math.cos(0.5), Math.sin(0.5)], 1e-11);
  });

  it("of a graph a hundred thousand nodes deep do not overflow the stack", () => {
    const [x] = inputs(1);
    let formula = x;
    for (let i = 0; i < 100_000; i++) formula = add(formula, 1);
    assertEquals(gradient(formula, 1), [1]);
  });
});

describe("graphs", () => {
  it("share equal subexpressions", () => {
    const twice = [0, 1].map(() => sqrt(add(...inputs(2))));
    assertEquals(inOrder(share(twice)).length, 4);
  });

  it("turn small powers into products and roots", () => {
    const formula = pow(inputs(1)[0], -2.5);
    assert(inOrder([formula]).every((node) => node.op !== "pow"));
    assertEquals(evaluate([formula], [4]), [1 / 32]);
  });

  it("read their data afresh on each call", () => {
    let level = 1;
    const formula = compilePointFunction([add(uniform("level", () => level), perElement("id", (id) => 10 * id))]);
    assertEquals(formula(new Float64Array(), 0, 2)[0], 21);
    level = 5;
    assertEquals(formula(new Float64Array(), 0, 3)[0], 35);
  });

  it("can read their data from a neighbouring element", () => {
    assertEquals(evaluate([readingFrom(mul(2, perElement("id", (id) => id)), "next", (id) => id + 1)], [], 4), [10]);
  });

  it("give determinants and normals in four dimensions", () => {
    const tangents = [[1, 2, 0, 1], [0, 1, 3, 1], [2, 0, 1, 5]];
    const normal = normalTo(tangents);
    assertEquals(normal[2], determinant([[0, 0, 1, 0], ...tangents]));
    for (const tangent of tangents) assertEquals(tangent.reduce((sum, t, i) => sum + t * normal[i], 0), 0);
  });
});

describe("elliptic integrals", () => {
  it("obey Legendre's relation", () => {
    const [k, e, kc, ec] = [ellipticK(0.3), ellipticE(0.3), ellipticK(0.7), ellipticE(0.7)];
    assertAlmostEquals(e * kc + ec * k - k * kc, Math.PI / 2, 1e-14);
  });

  it("are complete at a right angle, and grow by two complete ones each half turn", () => {
    assertAlmostEquals(incompleteEllipticF(1.5 * Math.PI, 0.5), 3 * 1.8540746773013719, 1e-14);
    assertAlmostEquals(incompleteEllipticE(Math.PI / 2, 0.5), 1.3506438810476755, 1e-14);
  });
});
