/** What the engine does when elements are picked. */
import { formatGeneral } from "../../base/c_format.ts";
import type { Engine } from "../../commands/engine.ts";
import { setPictureSetting } from "../../commands/words/pictures/settings.ts";
import { colorName, wallName } from "../../io/dump/element_marks.ts";
import { cornersOfFacet, edgesOfFacet } from "../../mesh/adjacency.ts";
import type { ElementReport, Picked } from "../protocol.ts";
import { attempt } from "./picture.ts";

type Kind = keyof Picked;
type Row = [name: string, value: string];

const DIGITS = 7;
const MOST_ENTRIES = 12;

const KINDS: Readonly<Record<Kind, { readonly variable: string; readonly attributes: readonly string[] }>> = {
  vertex: { variable: "pickvnum", attributes: ["__x", "valence", "fixed", "mean_curvature"] },
  edge: { variable: "pickenum", attributes: ["length", "valence", "fixed", "tension", "color"] },
  facet: { variable: "pickfnum", attributes: ["area", "tension", "frontbody", "backbody", "frontcolor", "backcolor"] },
};

function formatEntries(count: number, entry: (offset: number) => number): string {
  const shown = Array.from({ length: Math.min(count, MOST_ENTRIES) }, (_, i) => formatGeneral(entry(i), DIGITS));
  return shown.join(" ") + (count > MOST_ENTRIES ? " ..." : "");
}

function attributeRow(engine: Engine, kind: Kind, id: number, name: string): Row {
  const access = engine.words.find("attribute", name)!.of[kind]!;
  if (name.endsWith("color")) return [name, colorName(access.get(engine, id, 0))];
  const count = access.sizes?.(engine, id)[0] ?? 1;
  return [name === "__x" ? "position" : name, formatEntries(count, (offset) => access.get(engine, id, offset))];
}

function linkRows({ surface: { mesh, constraints, boundaries } }: Engine, kind: Kind, id: number): Row[] {
  const table = mesh.table(kind);
  const hasEdges = kind === "facet" && mesh.representation !== "simplex";
  const boundary = boundaries.get(table.boundary[id]);
  const lists = {
    vertices: kind === "edge" ? [mesh.tail(id), mesh.head(id)] : kind === "facet" ? cornersOfFacet(mesh, id) : [],
    edges: hasEdges ? edgesOfFacet(mesh, id) : [],
    constraints: mesh.constraintLists.get(table.constraints[id]).map((each) => wallName(constraints.get(each)!)),
    boundary: boundary ? [wallName(boundary)] : [],
  };
  return Object.entries(lists).filter(([, list]) => list.length > 0).map(([name, list]) => [name, list.join(" ")]);
}

function reportOn(engine: Engine, kind: Kind, id: number): ElementReport {
  // An attribute that this model lacks is left out.
  const builtIn = KINDS[kind].attributes.flatMap((name) =>
    attempt(() => [attributeRow(engine, kind, id, name)], () => [])
  );
  const extras = Array.from(
    engine.surface.mesh.table(kind).attributes.values(),
    ({ name, values, width }): Row => [name, formatEntries(width, (offset) => values[id * width + offset])],
  );
  return { title: `${kind} ${id}`, attributes: [...linkRows(engine, kind, id), ...builtIn, ...extras] };
}

/** Sets `pickvnum`, `pickenum` and `pickfnum` for the elements that still exist, and describes them. */
export function applyPick(engine: Engine, picked: Picked): ElementReport[] {
  const kinds = (Object.keys(KINDS) as Kind[]).filter((kind) => engine.surface.mesh.table(kind).has(picked[kind]));
  engine.solver.iteration.revealPositions();
  for (const kind of kinds) setPictureSetting(engine, KINDS[kind].variable, picked[kind]);
  return kinds.map((kind) => reportOn(engine, kind, picked[kind]));
}
