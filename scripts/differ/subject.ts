/** What a script must know of its datafile in order to be valid. */
import { resolve } from "@std/path";
import { LamellaError } from "../../lib/base/errors.ts";
import { ScriptEngine } from "../../lib/commands/script_engine.ts";
import { ScriptHost } from "./runners.ts";

export type Kind = "vertex" | "edge" | "facet" | "body";

export interface Subject {
  readonly path: string;
  /** The top section, as `list topinfo` gives it. */
  readonly top: string;
  readonly isString: boolean;
  readonly isTorus: boolean;
  /** No edge has more than two facets. */
  readonly isOneSheet: boolean;
  readonly isClosed: boolean;
  readonly dimension: number;
  readonly counts: Readonly<Record<Kind, number>>;
  readonly meanLength: number;
  readonly constraints: readonly number[];
  /** The names of the datafile's parameters and quantities. */
  readonly parameters: readonly string[];
  readonly quantities: readonly string[];
}

/** Larger surfaces find nothing that small ones miss, and are slow in Evolver. */
const MOST_EDGES = 1500;

function namesAfter(keyword: string, text: string): string[] {
  return Array.from(text.matchAll(new RegExp(`^${keyword} +(\\w+)`, "gim")), ([, name]) => name);
}

/** Undefined for a datafile that does not load, is large, or is in the simplex model. */
export function subjectOf(path: string): Subject | undefined {
  const host = new ScriptHost(path, []);
  const engine = new ScriptEngine(host, { threads: 1 });
  const value = (expression: string): number => engine.evaluateText(expression);
  try {
    engine.execute(`load "${host.datafile}"`);
    if (value("simplex_representation") || value("edge_count") > MOST_EDGES) return undefined;
    host.takeOutput();
    engine.execute("list topinfo");
    const top = host.takeOutput();
    const [vertex, edge, facet, body] = ["vertex", "edge", "facet", "body"].map((kind) => value(`${kind}_count`));
    const numbers = Array.from({ length: value("high_constraint") }, (_, index) => index + 1);
    return {
      path,
      top,
      isString: value("surface_dimension") === 1,
      isTorus: value("torus") === 1,
      isOneSheet: value("max(edge, valence)") <= 2,
      isClosed: value("min(edge, valence)") >= 2,
      dimension: value("space_dimension"),
      counts: { vertex, edge, facet, body },
      meanLength: value("avg(edge, length)"),
      constraints: numbers.filter((number) => value(`valid_constraint(${number})`)),
      parameters: namesAfter("parameter", top).filter((name) => new RegExp(`\\b${name} = +[-\\d]`).test(top)),
      // Evolver gives a conserved quantity no value.
      quantities: namesAfter("quantity", top).filter((name) => !new RegExp(`${name} +conserved`, "i").test(top)),
    };
  } catch (error) {
    if (error instanceof LamellaError) return undefined;
    throw error;
  } finally {
    engine.close();
  }
}

/** The usable datafiles of a folder, in order of name. */
export function subjectsIn(folder: string): Subject[] {
  const names = Array.from(Deno.readDirSync(folder), ({ name }) => name).filter((name) => name.endsWith(".fe"));
  return names.sort().flatMap((name) => subjectOf(resolve(folder, name)) ?? []);
}
