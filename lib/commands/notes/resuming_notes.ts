/**
 * What a checkpoint notes besides, so that the job goes on to the same bits. An ordinary dump leaves it out: like
 * Evolver's, it starts a fresh run on the same surface.
 */
import type { ElementKind, IdState } from "../../mesh/element_table.ts";
import { Flag } from "../../mesh/flags.ts";
import { type ListOrders, listOrders, reorderLists } from "../../mesh/list_orders.ts";
import { isInPlace } from "../../model/level_sets.ts";
import type { DescentMemory } from "../../solve/descent/descent_memory.ts";
import type { Engine } from "../engine.ts";
import type { Count } from "../runtime/counters.ts";
import { Switches } from "../runtime/switches.ts";
import { NewtonResults } from "../words/newton/reports.ts";
import { RelaxState } from "../words/relax.ts";
import { columnNote, hasBits } from "./column_note.ts";
import { assignFields, fieldsNote, insist, type Note, note } from "./note.ts";

const LISTED_KINDS = ["vertex", "edge", "facet", "body"] as const satisfies ElementKind[];
const MOTION_COLUMNS = { velocity: "velocity", force: "force", old_x: "oldX", raw_velocity: "rawVelocity" } as const;

const IDS = LISTED_KINDS.flatMap((kind) => [
  note<IdState>({
    name: `${kind}_ids`,
    save: ({ surface }) => surface.mesh.table(kind).idState(),
    restore: ({ surface }, state) => insist(surface.mesh.table(kind).adoptIdState(state)),
  }),
  columnNote({
    name: `${kind}_original`,
    kind,
    column: (mesh) => mesh.table(kind as "edge").original,
    isNeeded: () => true,
  }),
]);

const LIST_ORDERS = note<ListOrders>({
  name: "list_orders",
  save: ({ surface }) => listOrders(surface.mesh),
  restore: ({ surface }, orders) => insist(reorderLists(surface.mesh, orders)),
});

/** In the middle of a `g` they are not needed, since the next step writes them all. */
const LAST_MOTION = Object.entries(MOTION_COLUMNS).map(([name, field]) =>
  columnNote({
    name: `vertex_${name}`,
    kind: "vertex",
    column: (mesh) => mesh.vertices[field],
    isNeeded({ solver, surface }): boolean {
      if (solver.iteration.stepsLeft > 0) return false;
      solver.cache.recordMotion();
      return surface.mesh.vertices[field].some((value) => value !== 0);
    },
  })
);

/** Loading projects vertices onto their walls, and converts the points of Bezier patches with some rounding. */
function positionsWouldChange({ surface }: Engine): boolean {
  const { vertices, dimension } = surface.mesh;
  return surface.isBezier ||
    vertices.ids().some((vertex) => !isInPlace(surface, vertex, vertices.x, vertex * dimension));
}

/** A number of each body, except of those that have a flag, whose lines give it. */
function lastOfBodies(field: "target" | "pressure" | "volume" | "volconst", flag: number = 0): Note {
  return columnNote({
    name: `last_${field}`,
    kind: "body",
    column: (mesh) => mesh.bodies[field],
    isNeeded: ({ surface }) => field !== "volconst" || surface.isTorusModel,
    skips: ({ mesh }, body) => mesh.bodies.hasFlag(body, flag),
  });
}

const COLUMNS = [
  ...LAST_MOTION,
  columnNote({ name: "vertex_x", kind: "vertex", column: (mesh) => mesh.vertices.x, isNeeded: positionsWouldChange }),
  columnNote({
    name: "vertex_hits",
    kind: "vertex",
    column: (mesh) => mesh.vertices.hits,
    isNeeded: ({ surface }) => hasBits(surface.mesh.vertices.constraints),
  }),
  ...(["edge", "facet"] as const).map((kind) =>
    columnNote({
      name: `${kind}_has_density`,
      kind,
      mask: Flag.HAS_DENSITY,
      column: (mesh) => mesh.table(kind).flags,
      isNeeded: ({ surface }) => hasBits(surface.mesh.table(kind).flags, Flag.HAS_DENSITY),
    })
  ),
  lastOfBodies("target", Flag.FIXED),
  lastOfBodies("pressure", Flag.PRESCRIBED_PRESSURE),
  lastOfBodies("volume"),
  lastOfBodies("volconst"),
];

/** Totals as they were last measured, which may be before the latest changes. */
const TOTALS = note({
  name: "totals",
  save({ surface }) {
    const { totalEnergy, totalArea, estimatedChange, hasMultipliers, energiesBeforeRefining } = surface;
    const valuesOf = (measures: ReadonlyMap<string, { value: number }>): Record<string, number> =>
      Object.fromEntries([...measures].map(([key, { value }]) => [key, value]));
    return {
      totals: { totalEnergy, totalArea, estimatedChange, hasMultipliers, energiesBeforeRefining },
      values: { ...valuesOf(surface.quantities), ...valuesOf(surface.instances) },
    };
  },
  restore({ surface }, { totals, values }): void {
    const { totalEnergy, totalArea, estimatedChange, hasMultipliers, energiesBeforeRefining } = totals;
    assignFields(surface, { totalEnergy, totalArea, estimatedChange, hasMultipliers, energiesBeforeRefining });
    for (const [key, measure] of [...surface.quantities, ...surface.instances]) {
      assignFields(measure, { value: values[key] });
    }
  },
});

/** A dump declares every variable as a parameter, and every order of integration as chosen. */
const DECLARATIONS = note({
  name: "declarations",
  save: ({ surface: { variables, settings } }) => ({
    variables: Object.fromEntries(
      [...variables].map(([key, { isParameter, force, velocity }]) => [key, { isParameter, force, velocity }]),
    ),
    chosenOrders: Object.keys(settings.chosenOrders),
  }),
  restore({ surface: { variables, settings } }, content): void {
    for (const [key, variable] of variables) {
      const { isParameter, force, velocity } = { ...variable, ...content.variables[key] };
      assignFields(variable, { isParameter, force, velocity });
    }
    for (const order of ["integralOrder1d", "integralOrder2d"] as const) {
      if (content.chosenOrders.includes(order)) settings.chosenOrders[order] = settings[order];
      else delete settings.chosenOrders[order];
    }
  },
});

const COUNTERS = note<{ counts: [string, Count][]; whereCount: number }>({
  name: "counters",
  save: ({ counters }) => ({ counts: counters.entries(), whereCount: counters.whereCount }),
  restore({ counters }, { counts, whereCount }): void {
    counters.reset();
    counters.whereCount = Number(whereCount);
    for (const [name, { value, reported }] of counts) counters[reported ? "setReported" : "add"](name, Number(value));
  },
});

/** Every note before it needs the ids of the file, which is why a checkpoint says `keep_originals`. */
const KEEP_ORIGINALS = note<boolean>({
  name: "keep_originals",
  save: ({ preamble }) => preamble.keepOriginals,
  restore: ({ preamble }, keeps) => void (preamble.keepOriginals = keeps === true),
});

/** It is tied to the solver's plan, which any later change to the mesh would end. */
const DESCENT = note<DescentMemory>({
  name: "descent",
  save: ({ solver }) => solver.cache.descentMemory(),
  restore: ({ solver }, memory) => insist(solver.cache.resumeDescent(memory)),
});

/** Only for a job, since a person who loads the file should see what happens. */
const QUIET = note<boolean>({
  name: "quiet",
  save: ({ options, output }) => options.resumable && output.quiet || undefined,
  restore: ({ output }) => void (output.quiet = true),
});

const PENDING = note<boolean>({
  name: "needs_recalculation",
  save: ({ needsRecalculation }) => needsRecalculation,
  restore: (engine, isDue) => void (engine.needsRecalculation = isDue === true),
});

/** In the order in which they must be restored. */
export const RESUMING_NOTES: readonly Note[] = [
  ...IDS,
  LIST_ORDERS,
  ...COLUMNS,
  DECLARATIONS,
  COUNTERS,
  fieldsNote("newton", (engine) => engine.stateOf(NewtonResults), () => new NewtonResults()),
  fieldsNote("relax", (engine) => engine.stateOf(RelaxState), () => new RelaxState()),
  fieldsNote("switches", (engine) => engine.stateOf(Switches), () => new Switches(), ["lastError", "iterationCounter"]),
  KEEP_ORIGINALS,
  DESCENT,
  TOTALS,
  QUIET,
  PENDING,
];
