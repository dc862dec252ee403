/** Keywords that say what space and what kind of elements the surface has. */
import { MAX_INTEGRAL_ORDER, MAX_LAGRANGE_ORDER } from "../../../base/limits.ts";
import { MAX_SPACE_DIMENSION } from "../../../model/geometry.ts";
import type { UserFormula } from "../../../model/user_formula.ts";
import type { Field } from "../../../syntax/declaration_tree.ts";
import { valuesOf } from "../constants.ts";
import type { TopSection } from "../top_section.ts";
import { bare, type Keyword, keyword, withInteger, withString } from "./keyword.ts";

function setSurfaceDimension(top: TopSection, surfaceDimension: number, field: Field): void {
  const isSimplex = top.workspace.surface.mesh.representation === "simplex";
  const representation = isSimplex ? "simplex" : surfaceDimension === 1 ? "string" : "soapfilm";
  top.reshape(field, { representation, surfaceDimension });
}

function declareTorus({ workspace: { surface } }: TopSection, filled: boolean): void {
  surface.isTorusModel = true;
  surface.settings.torusFilled ||= filled;
}

function metricFormulas(top: TopSection, field: Field, count: number): UserFormula[] {
  const { surface } = top.workspace;
  return top.fieldFormulas(valuesOf(field, count), () => surface.mesh.surfaceDimension === 1 ? "edge" : "facet");
}

export const MODEL_KEYWORDS: readonly Keyword[] = [
  keyword(
    "space_dimension",
    "space_dimension n: gives space n coordinates, in place of 3.",
    withInteger(1, MAX_SPACE_DIMENSION, (top, dimension, field) => top.reshape(field, { dimension })),
  ),
  keyword(
    "surface_dimension",
    "surface_dimension n: 1 for strings, 2 for films, and more for simplices.",
    withInteger(1, MAX_SPACE_DIMENSION, setSurfaceDimension),
  ),
  keyword("string", "The surface is made of curves.", bare((top, field) => setSurfaceDimension(top, 1, field))),
  keyword("soapfilm", "The surface is made of triangles.", bare((top, field) => setSurfaceDimension(top, 2, field))),
  keyword(
    "simplex_representation",
    "Faces are simplices of any dimension, listed by their vertices.",
    bare((top, field) => top.reshape(field, { representation: "simplex" })),
  ),
  keyword("linear", "Edges and facets are flat.", bare((top) => Object.assign(top, { order: 1, isLagrange: false }))),
  keyword(
    "quadratic",
    "Edges are parabolas; an edge's line may give its midpoint as a third vertex.",
    bare((top) => Object.assign(top, { order: 2, isLagrange: false })),
  ),
  keyword("lagrange", "Elements are polynomials; see lagrange_order.", bare((top) => top.isLagrange = true)),
  keyword(
    "lagrange_order",
    "lagrange_order n: elements have degree n, and their lines list every control point.",
    withInteger(1, MAX_LAGRANGE_ORDER, (top, order) => Object.assign(top, { order, isLagrange: true })),
  ),
  keyword(
    "integral_order integration_order",
    "integral_order n: integrates with n points on edges, and to degree n on facets.",
    withInteger(1, MAX_INTEGRAL_ORDER, (top, order) => {
      Object.assign(top.integralOrders, { integralOrder1d: 2 * order - 1, integralOrder2d: order });
    }),
  ),
  keyword(
    "integral_order_1d integration_order_1d",
    "integral_order_1d n: integrals along edges are exact to degree n.",
    withInteger(1, MAX_INTEGRAL_ORDER, (top, order) => top.integralOrders.integralOrder1d = order),
  ),
  keyword(
    "integral_order_2d integration_order_2d",
    "integral_order_2d n: integrals over facets are exact to degree n.",
    withInteger(1, MAX_INTEGRAL_ORDER, (top, order) => top.integralOrders.integralOrder2d = order),
  ),
  keyword("torus", "Space repeats along the periods.", bare((top) => declareTorus(top, false))),
  keyword(
    "torus_filled",
    "As torus, with bodies filling the cell, so that one volume follows from the rest.",
    bare((top) => declareTorus(top, true)),
  ),
  keyword("periods torus_periods", "periods, then a row of formulas for each period of a torus.", (top, field) => {
    top.periods = top.formulas(valuesOf(field, top.dimensionFor(field) ** 2), () => ({}));
    // Later declarations may read the periods.
    if (top.workspace.surface.isTorusModel) top.makeTorus();
  }),
  keyword(
    "symmetry_group",
    'symmetry_group "name": space is divided by that group, whose elements edges carry as wraps.',
    withString((top, name, keyword) => top.symmetryGroup = { name, keyword }),
  ),
  keyword("metric", "metric, then the rows of the tensor that lengths and areas are measured in.", (top, field) => {
    const { surface } = top.workspace;
    surface.metric = { kind: "riemannian", components: metricFormulas(top, field, top.dimensionFor(field) ** 2) };
  }),
  keyword("conformal_metric", "conformal_metric formula: multiplies squared lengths by the formula.", (top, field) => {
    top.workspace.surface.metric = { kind: "conformal", factor: metricFormulas(top, field, 1)[0] };
  }),
  keyword(
    "klein_metric",
    "The unit ball is Klein's model of hyperbolic space.",
    bare(({ workspace }) => workspace.surface.metric = { kind: "klein" }),
  ),
];
