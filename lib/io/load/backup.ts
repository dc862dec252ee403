/** Ways back for the loads that change a surface in place. Each function returns the one that undoes. */
import type { Column } from "../../mesh/columns.ts";
import type { ElementTable } from "../../mesh/element_table.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import type { Surface } from "../../model/surface.ts";

type Restore = () => void;

function backUpObject(object: object): Restore {
  const fields = { ...object };
  return () => void Object.assign(object, fields);
}

function backUpMap<Key, Item extends object>(map: Map<Key, Item>): Restore {
  const entries = [...map];
  const items = entries.map(([, item]) => backUpObject(item));
  return () => {
    map.clear();
    for (const [key, item] of entries) map.set(key, item);
    items.forEach((restore) => restore());
  };
}

function backUpSize<Key>(map: Map<Key, object>): Restore {
  const { size } = map;
  return () => [...map.keys()].slice(size).forEach((key) => map.delete(key));
}

/**
 * Covers the settings, variables, constraints, boundaries, quantities and method instances. For a change that
 * `onlyAdds` to them, it takes no longer however many there are.
 */
export function backUpDeclarations(surface: Surface, onlyAdds: boolean = false): Restore {
  const { settings, variables, constraints, boundaries, quantities, instances } = surface;
  const tables: Map<unknown, object>[] = [variables, constraints, boundaries, quantities, instances];
  const parts = [backUpObject(surface), backUpObject(settings), ...tables.map(onlyAdds ? backUpSize : backUpMap)];
  return () => {
    parts.forEach((restore) => restore());
    surface.mesh.touch();
  };
}

/** Covers every element. */
export function backUpElements(mesh: Mesh): Restore {
  const tables = mesh.tables.map(backUpTable);
  return () => tables.forEach((restore) => restore());
}

function backUpTable(table: ElementTable): Restore {
  const { count, idLimit, orderLength } = table;
  const order = table.order.slice(0, orderLength);
  const columns: Column[] = [];
  table.changeColumns((column, width) => {
    columns.push(column.slice(0, idLimit * width));
    return column;
  });
  return () => {
    clearTable(table);
    table.changeColumns((column) => {
      column.set(columns.shift()?.subarray(0, column.length) ?? []);
      return column;
    });
    table.order.set(order);
    Object.assign(table, { count, idLimit, orderLength });
    table.freeUnusedIds();
  };
}

/** Removes every element, so that ids start from 1 again. Extra attributes stay defined. */
export function clearTable(table: ElementTable): void {
  table.changeColumns((column) => {
    column.fill(0);
    return column;
  });
  Object.assign(table, { count: 0, idLimit: 1, orderLength: 0 });
  table.freeUnusedIds();
  table.version++;
}
