/** Words that change the model of the elements. */
import type { Surface } from "../../model/surface.ts";
import { changeBasis, changeOrder } from "../../topology/element_order.ts";
import type { Engine, LanguageWord } from "../engine.ts";
import { command, toggle } from "../entries.ts";
import { convertToQuantities, convertUnasked, quadraticNeedsQuantities } from "../runtime/conversion.ts";
import { spacedLabel } from "../runtime/toggles.ts";

function modelName(order: number, isLagrange: boolean): string {
  return isLagrange ? "LAGRANGE" : order === 2 ? "QUADRATIC" : "LINEAR";
}

function presentModel({ mesh, isLagrange }: Surface): string {
  return modelName(mesh.order, isLagrange);
}

function changeModel(engine: Engine, order: number, lagrange: boolean): void {
  const { surface } = engine;
  if (order === surface.mesh.order && !lagrange && !surface.isLagrange) return;
  const staysLagrange = lagrange && surface.isLagrange;
  const describe = (): string => presentModel(surface) + (staysLagrange ? ` ${surface.mesh.order}` : "");
  const before = describe();
  changeOrder(surface, order, { lagrange });
  engine.output.message(`Changing to ${describe()} model. (was ${before})\n`);
  if (lagrange || (order === 2 && quadraticNeedsQuantities(surface))) convertUnasked(engine);
  engine.recalculate();
}

function chooseModel(engine: Engine, given?: number): void {
  if (given === undefined) engine.output.message(`Current model type is ${presentModel(engine.surface)}.\n`);
  const order = given ?? engine.askNumber("Pick new model type, 1 LINEAR,  2 QUADRATIC, >2 LAGRANGE: ");
  if (order !== undefined) changeModel(engine, order, order > 2);
}

export const ELEMENT_ORDER_WORDS: readonly LanguageWord[] = [
  command({
    name: "M",
    help: "Chooses the model of the elements: 1 for linear, 2 for quadratic, and more for Lagrange of that order.",
    takes: ["number?"],
    run: chooseModel,
  }),
  command({ name: "linear", help: "Makes every element straight.", run: (engine) => changeModel(engine, 1, false) }),
  command({
    name: "quadratic",
    help: "Gives every edge a midpoint, and interpolates edges and facets by quadratics.",
    run: (engine) => changeModel(engine, 2, false),
  }),
  command({
    name: "lagrange",
    help: "Interpolates every element by polynomials of the given order.",
    takes: ["number"],
    run: (engine, order) => changeModel(engine, Math.floor(order), true),
  }),
  toggle({
    name: "bezier_basis",
    label: spacedLabel("bezier_basis"),
    help: "Lagrange elements take their control points as those of Bezier patches. The points move to keep the shape.",
    get: ({ surface }) => surface.settings.bezierBasis,
    set(engine, on): void {
      changeBasis(engine.surface, on);
      engine.needsRecalculation = true;
    },
  }),
  command({
    name: "convert_to_quantities",
    help:
      "Treats areas and volumes as named quantities. Lamella always computes so; only tolerances and listings change.",
    run: convertToQuantities,
  }),
];
