/** Area with a Hessian that cannot be indefinite: after Pinkall and Polthier, and after Renka and Neuberger. */
import type { Scalar } from "../formula/graph.ts";
import { add, frozen, mul, safeInverse, square, sum } from "../formula/scalar.ts";
import { determinant, dot, spannedMeasure, type Vector } from "../formula/vector.ts";
import { rankOf } from "../model/element_nodes.ts";
import { factorial } from "../model/shape_functions.ts";
import { cellPatch, inputVectors, sidesOf } from "./cell_method.ts";
import { variableOf } from "./element_data.ts";
import { flatMeasure } from "./measures.ts";
import type { Method, MethodScope } from "./method.ts";

type Matrix = readonly Vector[];

/** The weights of the terms of area's Hessian that Dirichlet's lacks. With B = GFᵀA⁻¹ they are as named. */
export interface AreaTerms {
  /** Tr(FGᵀA⁻¹B), Tr(B)², Tr(BB) and Tr(BBᵀ). */
  readonly fgagfa: Scalar;
  readonly gfa2: Scalar;
  readonly gfagfa: Scalar;
  readonly gfaafg: Scalar;
}

export const DIRICHLET: AreaTerms = { fgagfa: 0, gfa2: 0, gfagfa: 0, gfaafg: 0 };
export const SOBOLEV: AreaTerms = { fgagfa: -1, gfa2: 1, gfagfa: 0, gfaafg: 0 };

function transposed(matrix: Matrix): Matrix {
  return matrix[0].map((_, column) => matrix.map((row) => row[column]));
}

/** a bᵀ. */
function rowProducts(a: Matrix, b: Matrix): Matrix {
  return a.map((first) => b.map((second) => dot(first, second)));
}

/** Tr(a bᵀ). */
function contraction(a: Matrix, b: Matrix): Scalar {
  return sum(a.map((row, i) => dot(row, b[i])));
}

function symmetricInverse(matrix: Matrix): Matrix {
  const scale = safeInverse(determinant(matrix));
  const minor = (i: number, j: number): Scalar => determinant(matrix.toSpliced(i, 1).map((row) => row.toSpliced(j, 1)));
  return matrix.map((row, i) => row.map((_, j) => mul((i + j) % 2 === 0 ? 1 : -1, minor(i, j), scale)));
}

/** A quadratic form in the tangents G, about their frozen values F with A = FFᵀ, for the parallelepiped on them. */
export function areaForm(tangents: Matrix, terms: AreaTerms): Scalar {
  const held = tangents.map((tangent) => tangent.map(frozen));
  const inverse = symmetricInverse(rowProducts(held, held));
  const across = rowProducts(tangents, held);
  const b = rowProducts(across, inverse);
  return mul(
    0.5,
    spannedMeasure(held),
    add(
      contraction(rowProducts(tangents, tangents), inverse),
      mul(terms.fgagfa, contraction(rowProducts(inverse, transposed(across)), b)),
      mul(terms.gfa2, square(sum(b.map((row, i) => row[i])))),
      mul(terms.gfagfa, contraction(b, transposed(b))),
      mul(terms.gfaafg, contraction(b, b)),
    ),
  );
}

/** `areaForm` for the straight simplex whose corners are the inputs. */
export function flatAreaForm(rank: number, dimension: number, terms: AreaTerms): Scalar {
  return mul(1 / factorial(rank), areaForm(sidesOf(inputVectors(rank + 1, dimension)), terms));
}

function areaWith(name: string, help: string, termsOf: (scope: MethodScope) => AreaTerms): Method {
  return {
    name,
    help,
    element: "facet",
    patches: (scope, elements) => [{
      ...cellPatch({ flat: flatMeasure }, scope, elements),
      curvature: () => flatAreaForm(rankOf(scope.surface, "facet"), scope.dimension, termsOf(scope)),
    }],
  };
}

const COEFFICIENTS = { fgagfa_coeff: -1, gfa_2_coeff: 1, gfagfa_coeff: -1, gfaafg_coeff: 0 };

export const AREA_HESSIAN_METHODS: readonly Method[] = [
  areaWith("dirichlet_area", "A facet's area, with the Hessian of the Dirichlet integral.", () => DIRICHLET),
  areaWith("sobolev_area", "A facet's area, with the indefinite part of its Hessian left out.", () => SOBOLEV),
  {
    ...areaWith(
      "pos_area_hess",
      "A facet's area, with the terms of its Hessian weighted by fgagfa_coeff, gfa_2_coeff, gfagfa_coeff and gfaafg_coeff.",
      ({ surface }) => {
        const [fgagfa, gfa2, gfagfa, gfaafg] = Object.entries(COEFFICIENTS)
          .map(([name, usual]) => variableOf(surface, name, usual));
        return { fgagfa, gfa2, gfagfa, gfaafg };
      },
    ),
    prepare: (surface) => Object.entries(COEFFICIENTS).forEach(([name, usual]) => surface.ensureVariable(name, usual)),
  },
];
