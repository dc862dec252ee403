/** Edges as springs. */
import type { Scalar } from "../formula/graph.ts";
import { abs, add, div, log, max, mul, neg, pow, square, sub } from "../formula/scalar.ts";
import { norm } from "../formula/vector.ts";
import { vertexValence } from "../mesh/adjacency.ts";
import { chordLength } from "../model/geometry.ts";
import { cellMethod } from "./cell_method.ts";
import { type Bend, bendPatches } from "./chains.ts";
import { attributeOf, provideParameter, variableOf, watchedVariable } from "./element_data.ts";
import { flatMeasure } from "./measures.ts";
import type { Method, MethodScope, Patch } from "./method.ts";

/** |stretch| to the power in a variable, where the power 0 stands for −log. */
function springEnergy(stretch: Scalar, scope: MethodScope, powerName: string): Scalar {
  const power = watchedVariable(scope, powerName, 2);
  if (power === 0) return neg(log(abs(stretch)));
  // An even power needs no absolute value, which would hide the stiffness of a spring at rest.
  return pow(power % 2 === 0 ? stretch : abs(stretch), power);
}

/** The attribute `hooke_size`. If the user has defined none, edges are at rest as the method first finds them. */
function restLength(scope: MethodScope): Scalar {
  const { surface } = scope;
  const { edges } = surface.mesh;
  if (!edges.attribute("hooke_size")) {
    const { values } = edges.defineAttribute({ name: "hooke_size", type: "real", sizes: [] });
    for (const edge of edges.ids()) values[edge] = chordLength(surface, edge);
  }
  return attributeOf(scope, "edge", "hooke_size");
}

function unevenness({ first, second }: Bend): Scalar {
  return square(div(sub(norm(first), norm(second)), add(norm(first), norm(second))));
}

export const HOOKE_METHODS: readonly Method[] = [
  cellMethod({
    name: "hooke_energy",
    help: "|length - hooke_length|^hooke_power for an edge.",
    element: "edge",
    isMaterial: true,
    prepare(surface): void {
      provideParameter(surface, "hooke_length", 0);
      provideParameter(surface, "hooke_power", 2);
    },
    flat: (ends, scope) =>
      springEnergy(sub(flatMeasure(ends), variableOf(scope.surface, "hooke_length", 0)), scope, "hooke_power"),
  }),
  cellMethod({
    name: "hooke2_energy",
    help: "|length - hooke_size|^hooke2_power, where hooke_size is an attribute of the edge.",
    element: "edge",
    isMaterial: true,
    prepare: (surface) => provideParameter(surface, "hooke2_power", 2),
    flat: (ends, scope) => springEnergy(sub(flatMeasure(ends), restLength(scope)), scope, "hooke2_power"),
  }),
  cellMethod({
    name: "hooke3_energy",
    help: "|length - hooke_size|^hooke3_power / (2 hooke_size). With frickenhaus_flag, a slack edge has none.",
    element: "edge",
    isMaterial: true,
    prepare: (surface) => provideParameter(surface, "hooke3_power", 2),
    flat(ends, scope): Scalar {
      const rest = restLength(scope);
      const stretch = sub(flatMeasure(ends), rest);
      const felt = watchedVariable(scope, "frickenhaus_flag", 0) ? max(stretch, 0) : stretch;
      const energy = springEnergy(felt, scope, "hooke3_power");
      return watchedVariable(scope, "hooke3_power", 2) === 0 ? energy : div(energy, mul(2, rest));
    },
  }),
  {
    name: "local_hooke_energy",
    help:
      "((L1 - L2)/(L1 + L2))^2 at a vertex with edges of lengths L1 and L2; at junctions too with local_hooke_flag.",
    element: "vertex",
    isMaterial: true,
    prepare: (surface) => provideParameter(surface, "local_hooke_flag", 0),
    patches(scope: MethodScope, vertices: Int32Array): Patch[] {
      const { mesh } = scope.surface;
      const atJunctions = watchedVariable(scope, "local_hooke_flag", 0) !== 0;
      return bendPatches(scope, vertices.filter((id) => atJunctions || vertexValence(mesh, id) === 2), unevenness);
    },
  },
];
