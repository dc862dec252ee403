/** The internal variables that describe the surface and the program. */
import { facetEdgeCount } from "../../io/reports/tables.ts";
import type { ElementKind } from "../../mesh/element_table.ts";
import type { Surface } from "../../model/surface.ts";
import type { Torus } from "../../model/torus.ts";
import type { ArrayWord, Engine, LanguageWord } from "../engine.ts";
import { command, fieldWords, stringVariable, variable } from "../entries.ts";

const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

function fact(name: string, help: string, valueOf: (surface: Surface) => number | boolean): LanguageWord {
  return variable({ name, help, get: ({ surface }) => Number(valueOf(surface)) });
}

function elementCount(kind: ElementKind): LanguageWord {
  const help = `The number of ${kind} elements.`;
  return fact(
    `${kind}_count`,
    help,
    ({ mesh }) => kind === "facetedge" ? facetEdgeCount(mesh) : mesh.table(kind).count,
  );
}

function wallWords(noun: string, table: "constraints" | "boundaries"): LanguageWord[] {
  return [
    fact(
      `high_${noun}`,
      `The highest number of a ${noun}, or -1.`,
      (surface) => Math.max(-1, ...surface[table].keys()),
    ),
    command({
      name: `valid_${noun}`,
      help: `valid_${noun}(number): 1 if there is such a ${noun}, else 0.`,
      takes: ["number"],
      returns: "number",
      run: ({ surface }, number) => Number(surface[table].has(Math.trunc(number))),
    }),
  ];
}

/** Scripts go on reading the periods after `detorus`, which leaves the torus here. */
export class FormerTorus {
  torus: Torus | undefined;
}

function torusOf(engine: Engine): Torus | undefined {
  return engine.surface.torus ?? engine.stateOf(FormerTorus).torus;
}

function periodMatrix(name: string, help: string, field: "periods" | "inversePeriods"): ArrayWord {
  return {
    kind: "array",
    name,
    help,
    rank: 2,
    sizes: (engine) => new Array<number>(2).fill(torusOf(engine)?.dimension ?? 0),
    get: (engine, _, offset) => torusOf(engine)?.[field][offset] ?? 0,
  };
}

/** The layout of C's `ctime`, without its newline. */
function dateAndTime(now: Date): string {
  const day = `${WEEKDAYS[now.getDay()]} ${MONTHS[now.getMonth()]} ${`${now.getDate()}`.padStart(2)}`;
  return `${day} ${now.toTimeString().slice(0, 8)} ${now.getFullYear()}`;
}

/** Counts, totals, periods, clocks and random numbers. */
export const MEASUREMENT_WORDS: readonly LanguageWord[] = [
  ...(["vertex", "edge", "facet", "body", "facetedge"] as const).map(elementCount),
  fact("total_energy", "The energy at the last recalculation.", (surface) => surface.totalEnergy),
  fact("total_area", "The area of all facets at the last recalculation.", (surface) => surface.totalArea),
  fact(
    "total_length",
    "In the string model, the length of all edges at the last recalculation.",
    (surface) => surface.totalArea,
  ),
  fieldWords(({ surface }) => surface).variable("totalTime", {
    name: "total_time",
    help: "The sum of the scales of all gradient steps.",
    transient: true,
  }),
  fact(
    "estimated_change",
    "Under estimate, the change of energy that the last step's gradient predicted.",
    (surface) => surface.estimatedChange,
  ),
  fact("space_dimension", "The number of coordinates.", ({ mesh }) => mesh.dimension),
  fact(
    "surface_dimension",
    "1 for strings, 2 for soap films, and any number for simplices.",
    ({ mesh }) => mesh.surfaceDimension,
  ),
  fact("simplex_representation", "1 in the simplex model.", ({ mesh }) => mesh.representation === "simplex"),
  fact("linear", "1 in the linear model.", ({ mesh, isLagrange }) => mesh.order === 1 && !isLagrange),
  fact("quadratic", "1 in the quadratic model.", ({ mesh, isLagrange }) => mesh.order === 2 && !isLagrange),
  fact("lagrange", "1 in the Lagrange model.", ({ isLagrange }) => isLagrange),
  fact("lagrange_order", "The degree of the elements: 1 for flat ones.", ({ mesh }) => mesh.order),
  fact("torus", "1 in the torus model.", (surface) => surface.isTorusModel),
  fact(
    "symmetry_group",
    "1 in the torus model or under any other symmetry group.",
    (surface) => surface.symmetry !== undefined,
  ),
  fact("everything_quantities", "1 after convert_to_quantities.", ({ settings }) => settings.everythingQuantities),
  ...wallWords("constraint", "constraints"),
  ...wallWords("boundary", "boundaries"),
  periodMatrix("torus_periods", "torus_periods[i][j]: coordinate j of period i.", "periods"),
  periodMatrix("inverse_periods", "The inverse of torus_periods.", "inversePeriods"),
  fact("random", "A new random number between 0 and 1 each time.", ({ random }) => random.next()),
  fieldWords(({ surface }) => surface.random).variable("seed", {
    name: "random_seed",
    help: "Assigning it restarts the random numbers. It is 1 after a load.",
  }),
  fact("clock", "Seconds since the program started.", () => performance.now() / 1000),
  fact("cpu_counter", "Nanoseconds since the program started.", () => Math.round(performance.now() * 1e6)),
  fact("memory_arena", "The bytes of memory that the program holds.", () => Deno.memoryUsage().rss),
  fact(
    "memory_used",
    "The bytes of memory that hold data.",
    () => Deno.memoryUsage().heapUsed + Deno.memoryUsage().external,
  ),
  stringVariable({ name: "date_and_time", help: "The local date and time.", get: () => dateAndTime(new Date()) }),
  stringVariable({ name: "evolver_version", help: "The version of Evolver that Lamella follows.", get: () => "2.70a" }),
];
