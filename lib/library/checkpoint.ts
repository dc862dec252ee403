import type { Surface } from "../model/surface.ts";

/** Puts back what was there when it was made, any number of times. */
export type Rollback = () => void;

function ofFields(object: object): Rollback {
  const fields = { ...object };
  return () => Object.assign(object, fields);
}

function ofMap<Key, Value>(map: Map<Key, Value>): Rollback {
  const entries = [...map];
  return () => {
    map.clear();
    for (const [key, value] of entries) map.set(key, value);
  };
}

/**
 * Everything is restored in place, because compiled commands hold these objects. Variables and method instances that
 * were made since stay defined for the same reason; the instances are on no element and in no quantity.
 */
export function checkpoint(surface: Surface): Rollback {
  const { mesh, settings, variables, quantities, instances, constraints, boundaries, energiesBeforeRefining } = surface;
  const energies = [...energiesBeforeRefining];
  const members = [...quantities.values()].map((quantity) => [quantity, [...quantity.instances]] as const);
  const rollbacks = [
    ...[surface, mesh, settings, ...variables.values(), ...quantities.values(), ...instances.values()].map(ofFields),
    ofMap(quantities),
    ofMap(constraints),
    ofMap(boundaries),
    ...mesh.tables.map((table) => table.checkpoint()),
    surface.random.checkpoint(),
  ];
  return () => {
    for (const rollback of rollbacks) rollback();
    for (const [quantity, list] of members) quantity.instances = [...list];
    energiesBeforeRefining.splice(0, Infinity, ...energies);
    // The volumes that were put back belong to the periods that were put back, and must not be rescaled.
    surface.symmetry?.refresh();
  };
}
