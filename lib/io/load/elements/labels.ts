/** The keywords of element lines. */
import { Flag } from "../../../mesh/flags.ts";
import type { GeometricKind } from "../../../mesh/mesh.ts";
import type { Wall } from "../../../model/declarations.ts";
import type { WallTable } from "../../../model/wall_table.ts";
import type { ElementReading, ListedKind } from "./element_reading.ts";

/** Takes whatever follows a label, and applies it to the element. */
export type LabelAction = (reading: ElementReading, id: number) => void;

type Labels = Record<string, LabelAction>;

/** Opacity is stored as an extra attribute, made when it is first needed. */
export const OPACITY = "opacity";

function flags(kind: ListedKind, names: Record<string, number>): Labels {
  return Object.fromEntries(
    Object.entries(names).map(([name, flag]) => [name, ({ mesh }, id) => mesh.table(kind).setFlag(id, flag, true)]),
  );
}

/** Takes a wall's number or name. The number keeps its sign. */
function takeWall({ cursor }: ElementReading, walls: WallTable<Wall>, noun: string): number {
  const { label } = cursor;
  const named = label === undefined ? undefined : walls.named(label);
  if (named) {
    cursor.position++;
    return named.id;
  }
  const id = cursor.integer(`a ${noun}'s number or name`);
  if (!walls.has(Math.abs(id))) throw cursor.error(`There is no ${noun} ${Math.abs(id)}.`);
  return id;
}

function geometricLabels(kind: GeometricKind): Labels {
  const constraints: LabelAction = (reading, id) => {
    const { cursor, mesh, surface } = reading;
    const table = mesh.table(kind);
    while (cursor.atNumber || (cursor.label !== undefined && surface.constraints.named(cursor.label))) {
      const constraint = takeWall(reading, surface.constraints, "constraint");
      table.constraints[id] = mesh.constraintLists.with(table.constraints[id], Math.abs(constraint));
      if (constraint < 0) table.flags[id] |= Flag.REVERSED;
    }
  };
  return {
    ...flags(kind, { fixed: Flag.FIXED }),
    constraint: constraints,
    constraints,
    boundary(reading: ElementReading, id: number): void {
      const table = reading.mesh.table(kind);
      const boundary = takeWall(reading, reading.surface.boundaries, "boundary");
      table.boundary[id] = Math.abs(boundary);
      if (boundary < 0) table.flags[id] |= Flag.REVERSED;
    },
    original: ({ mesh, cursor }, id) => mesh.table(kind).original[id] = cursor.integer("the original number"),
    // The name that follows either of these says all that is needed.
    quantity(): void {},
    method(): void {},
  };
}

function spanningLabels(kind: "edge" | "facet"): Labels {
  const tension: LabelAction = ({ mesh, cursor }, id) => {
    const table = kind === "edge" ? mesh.edges : mesh.facets;
    table.tension[id] = cursor.number("a tension");
    table.flags[id] |= Flag.HAS_DENSITY;
  };
  return {
    ...geometricLabels(kind),
    ...flags(kind, { no_refine: Flag.NO_REFINE, no_transform: Flag.NO_TRANSFORM, noncontent: Flag.NONCONTENT }),
    tension,
    density: tension,
    orientation: ({ mesh, cursor }, id) => mesh.table(kind).setFlag(id, Flag.REVERSED, cursor.number("1 or -1") < 0),
  };
}

const VERTEX_LABELS: Labels = {
  ...geometricLabels("vertex"),
  ...flags("vertex", {
    bare: Flag.BARE,
    axial_point: Flag.AXIAL_POINT,
    triple_point: Flag.TRIPLE_POINT,
    tetra_point: Flag.TETRA_POINT,
    no_hessian_normal: Flag.NO_HESSIAN_NORMAL,
  }),
};

const EDGE_LABELS: Labels = {
  ...spanningLabels("edge"),
  ...flags("edge", { bare: Flag.BARE, efixed: Flag.FIXED }),
  color: ({ mesh, cursor }, id) => mesh.edges.color[id] = cursor.integer("a color"),
  wrap({ mesh, cursor, surface }: ElementReading, id: number): void {
    if (!surface.symmetry) throw cursor.error("A wrap needs a torus or a symmetry_group.");
    mesh.edges.wrap[id] = cursor.number("a wrap") | 0;
  },
};

const FACET_LABELS: Labels = {
  ...spanningLabels("facet"),
  ...flags("facet", { nodisplay: Flag.NO_DISPLAY, no_display: Flag.NO_DISPLAY }),
  color: ({ mesh: { facets }, cursor }, id) => facets.frontColor[id] = facets.backColor[id] = cursor.integer("a color"),
  frontcolor: ({ mesh, cursor }, id) => mesh.facets.frontColor[id] = cursor.integer("a color"),
  backcolor: ({ mesh, cursor }, id) => mesh.facets.backColor[id] = cursor.integer("a color"),
  phase: (reading, id) => reading.mesh.facets.phase[id] = takePhase(reading),
  opacity({ mesh: { facets }, cursor }: ElementReading, id: number): void {
    if (!facets.attribute(OPACITY)) facets.defineAttribute({ name: OPACITY, type: "real", sizes: [] }).values.fill(1);
    facets.attribute(OPACITY)!.values[id] = cursor.number("an opacity");
  },
  vertices: takeControlPoints,
};

/** A Lagrange triangle lists all its points in rows; those on its edges are known already. */
function takeControlPoints(reading: ElementReading, facet: number): void {
  const { order, facets, vertices } = reading.mesh;
  let slot = facet * facets.nodeCount;
  for (let row = 0; row <= order; row++) {
    for (let column = 0; row + column <= order; column++) {
      const vertex = reading.vertexId();
      if (row === 0 || column === 0 || row + column === order) continue;
      facets.nodes[slot++] = vertex;
      vertices.flags[vertex] |= Flag.MID_FACET;
    }
  }
}

function takePhase({ cursor, surface: { phases } }: ElementReading): number {
  if (!phases) throw cursor.error("A phase needs a phasefile in the top section.");
  const phase = cursor.integer("a phase");
  if (phases.tensions[phase]) return phase;
  throw cursor.error(`${phases.fileName} has only ${phases.tensions.length - 1} phases.`);
}

const BODY_LABELS: Labels = {
  ...flags("body", { centerofmass: Flag.CENTER_OF_MASS }),
  original: ({ mesh, cursor }, id) => mesh.bodies.original[id] = cursor.integer("the original number"),
  volconst: ({ mesh, cursor }, id) => mesh.bodies.volconst[id] = cursor.number("a volume"),
  actual_volume: ({ actualVolumes, cursor }, id) => actualVolumes.set(id, cursor.number("a volume")),
  phase: (reading, id) => reading.mesh.bodies.phase[id] = takePhase(reading),
  volume({ mesh: { bodies }, cursor }: ElementReading, id: number): void {
    bodies.target[id] = cursor.number("a volume");
    bodies.flags[id] |= Flag.FIXED;
  },
  pressure({ mesh: { bodies }, cursor }: ElementReading, id: number): void {
    bodies.pressure[id] = cursor.number("a pressure");
    bodies.flags[id] |= Flag.PRESCRIBED_PRESSURE;
  },
  lagrange_multiplier({ mesh, cursor, surface }: ElementReading, id: number): void {
    mesh.bodies.pressure[id] = cursor.number("a pressure");
    surface.hasMultipliers = true;
  },
  density({ mesh: { bodies }, cursor, surface }: ElementReading, id: number): void {
    bodies.density[id] = cursor.number("a density");
    bodies.flags[id] |= Flag.HAS_DENSITY;
    surface.settings.gravity = true;
  },
};

/** By kind of element. */
export const LABELS: Readonly<Record<ListedKind, Labels>> = {
  vertex: VERTEX_LABELS,
  edge: EDGE_LABELS,
  facet: FACET_LABELS,
  body: BODY_LABELS,
};
