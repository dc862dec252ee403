import type { Surface } from "../../model/surface.ts";
import type { UserFormula } from "../../model/user_formula.ts";

const WORD = /[A-Za-z_]\w*/g;

function energyFormulas(surface: Surface): UserFormula[] {
  const { constraints, boundaries, quantities, metric, mobility, torus } = surface;
  const energies = [...quantities.values()].filter(({ role }) => role === "energy");
  return [
    ...[...constraints.values()].flatMap(({ energy, formula, content }) =>
      energy ? [energy, formula, content ?? []] : []
    )
      .flat(),
    ...[...boundaries.values()].flatMap(({ energy, coordinates, content }) =>
      energy ? [energy, coordinates, content ?? []] : []
    ).flat(),
    ...energies.flatMap(({ formula, instances }) => [formula ?? [], ...instances.map((each) => each.integrand)].flat()),
    ...metric?.kind === "riemannian" ? metric.components : metric?.kind === "conformal" ? [metric.factor] : [],
    ...mobility ?? [],
    ...torus?.formulas ?? [],
  ];
}

/**
 * The variables whose assignment calls for a recalculation. In Evolver they are those in the formulas of an energy, a
 * metric, a mobility, the periods, or a wall with an energy, and those that methods provide. Any other wall
 * waits for `recalc` or the next step.
 */
export class EnergyVariables {
  #names: ReadonlySet<string> = new Set();
  #declarationCount = -1;

  includes(surface: Surface, name: string): boolean {
    const count = surface.constraints.size + surface.boundaries.size + surface.quantities.size;
    if (count !== this.#declarationCount) {
      this.#declarationCount = count;
      this.#names = new Set(energyFormulas(surface).flatMap(({ text }) => text.toLowerCase().match(WORD) ?? []));
    }
    return this.#names.has(name.toLowerCase()) || surface.methodParameters.has(name.toLowerCase());
  }
}
