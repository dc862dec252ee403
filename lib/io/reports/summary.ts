import { Flag } from "../../mesh/flags.ts";
import type { QuantityRole } from "../../model/declarations.ts";
import type { Surface } from "../../model/surface.ts";

/** The figures of a surface as plain data, fit for JSON. */
export interface Summary {
  readonly counts: Readonly<Record<"vertices" | "edges" | "facets" | "bodies", number>>;
  readonly energy: number;
  /** In the string model, the length. */
  readonly area: number;
  /** The datafile's parameters and the scripts' variables. */
  readonly parameters: Readonly<Record<string, number>>;
  /** A `target` is null unless the volume is fixed. */
  readonly bodies: readonly { id: number; volume: number; target: number | null; pressure: number }[];
  /** A `target` is null unless the quantity is fixed. */
  readonly quantities: Readonly<
    Record<string, { role: QuantityRole; value: number; target: number | null; pressure: number }>
  >;
}

/** The figures as they were last measured. */
export function summaryOf({ mesh, totalEnergy, totalArea, variables, declaredQuantities }: Surface): Summary {
  const { vertices, edges, facets, bodies } = mesh;
  return {
    counts: { vertices: vertices.count, edges: edges.count, facets: facets.count, bodies: bodies.count },
    energy: totalEnergy,
    area: totalArea,
    parameters: Object.fromEntries([...variables.values()].map(({ name, value }) => [name, value])),
    bodies: Array.from(bodies.ids(), (id) => ({
      id,
      volume: bodies.volume[id],
      target: bodies.hasFlag(id, Flag.FIXED) ? bodies.target[id] : null,
      pressure: bodies.pressure[id],
    })),
    quantities: Object.fromEntries(
      declaredQuantities.map(({ name, role, value, target, pressure }) => [
        name,
        { role, value, target: role === "fixed" ? target : null, pressure },
      ]),
    ),
  };
}
