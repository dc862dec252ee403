/** Ways back to an earlier state of a surface. All restore in place, because compiled commands hold these objects. */
import type { Mesh } from "../mesh/mesh.ts";
import type { Surface } from "./surface.ts";

/** Puts back what was there when it was made, any number of times. */
export type Rollback = () => void;

function together(rollbacks: readonly Rollback[]): Rollback {
  return () => rollbacks.forEach((rollback) => rollback());
}

function ofFields(object: object): Rollback {
  const fields = { ...object };
  return () => void Object.assign(object, fields);
}

function ofItems(map: ReadonlyMap<unknown, object>): Rollback {
  return together(Array.from(map.values(), ofFields));
}

function ofMap<Key>(map: Map<Key, object>): Rollback {
  const entries = [...map];
  const items = ofItems(map);
  return () => {
    map.clear();
    for (const [key, item] of entries) map.set(key, item);
    items();
  };
}

function ofSize<Key>(map: Map<Key, object>): Rollback {
  const { size } = map;
  return () => [...map.keys()].slice(size).forEach((key) => map.delete(key));
}

/**
 * Covers the settings, variables, constraints, boundaries, quantities and method instances. For a change that
 * `onlyAdds` to them, it takes no longer however many there are.
 */
export function rollbackOfDeclarations(surface: Surface, onlyAdds: boolean = false): Rollback {
  const { settings, variables, constraints, boundaries, quantities, instances } = surface;
  const tables: Map<unknown, object>[] = [variables, constraints, boundaries, quantities, instances];
  const touch = (): void => surface.mesh.touch();
  return together([ofFields(surface), ofFields(settings), ...tables.map(onlyAdds ? ofSize : ofMap), touch]);
}

export function rollbackOfElements({ tables }: Mesh): Rollback {
  return together(tables.map((table) => table.checkpoint()));
}

/** Covers all, to the last bit. Variables and method instances that were made since stay defined, on no element. */
export function rollbackOfSurface(surface: Surface): Rollback {
  const { mesh, settings, variables, quantities, instances, constraints, boundaries, energiesBeforeRefining } = surface;
  const energies = [...energiesBeforeRefining];
  const members = [...quantities.values()].map((quantity) => [quantity, [...quantity.instances]] as const);
  const parts = together([
    ...[surface, mesh, settings].map(ofFields),
    ...[variables, instances].map(ofItems),
    ofMap(quantities),
    ofMap(constraints),
    ofMap(boundaries),
    rollbackOfElements(mesh),
    surface.random.checkpoint(),
  ]);
  return () => {
    parts();
    for (const [quantity, list] of members) quantity.instances = [...list];
    energiesBeforeRefining.splice(0, Infinity, ...energies);
    // The volumes that were put back belong to the periods that were put back, and must not be rescaled.
    surface.symmetry?.refresh();
  };
}
