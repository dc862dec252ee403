/** Loading a datafile: its top section, then its element lists. */
import { LamellaError } from "../../base/errors.ts";
import { namingExhaustion } from "../../base/exhaustion.ts";
import type { System } from "../../base/host.ts";
import { LineReader } from "../../base/line_reader.ts";
import { didYouMean } from "../../base/suggestions.ts";
import { rollbackOfDeclarations, rollbackOfElements } from "../../model/rollback.ts";
import { DatafileReader, type Section } from "../../syntax/datafile_reader.ts";
import type { Expression, Word } from "../../syntax/expression_tree.ts";
import type { LineSource } from "../../syntax/line_source.ts";
import { errorAt, type Located, placeOf } from "../../syntax/source_text.ts";
import type { Declaration } from "../../syntax/statement_tree.ts";
import type { Vocabulary } from "../../syntax/vocabulary.ts";
import { openAsDatafile } from "../exchange/mesh_files.ts";
import type { Workspace } from "../workspace.ts";
import { numberOf } from "./constants.ts";
import { declare } from "./declare.ts";
import { blaming } from "./declaring.ts";
import { isLabel } from "./elements/attribute_reader.ts";
import { ElementCursor } from "./elements/element_cursor.ts";
import { readBodies, readEdges, readFaces, readVertices } from "./elements/element_lists.ts";
import { ElementReading } from "./elements/element_reading.ts";
import { finishSurface } from "./finish_surface.ts";
import { TOP_KEYWORDS } from "./keywords/top_keywords.ts";
import { requireFile } from "./side_files.ts";
import { TopSection } from "./top_section.ts";

const LIST_READERS = { vertices: readVertices, edges: readEdges, faces: readFaces, bodies: readBodies } as const;
const MARKERS = ["fixed", "color", "swap_colors"];
const DECLARING_WORDS = ["parameter", "constraint", "boundary", "quantity", "method_instance", "define"];

/** The path of a datafile, whose name may leave off ".fe". */
function findDatafile(system: System, name: string): string | undefined {
  return system.findFile(name) ?? system.findFile(`${name}.fe`);
}

/** As `findDatafile`, for one that must exist. */
export function requireDatafile(system: System, name: string): string {
  const path = findDatafile(system, name);
  if (path !== undefined) return path;
  throw new LamellaError(`Cannot open datafile ${name}: it is not here or along EVOLVERPATH.`);
}

/**
 * Loads a datafile into a workspace whose surface is empty, and returns the lines of its `read` section, if it has
 * one. After a failure the workspace is to be dropped.
 */
export function loadDatafile(
  workspace: Workspace,
  name: string,
  options: { keepOriginals?: boolean; parameters?: Readonly<Record<string, number>> } = {},
): LineSource | undefined {
  workspace.preamble.keepOriginals = options.keepOriginals ?? false;
  const { overrides } = workspace.preamble;
  for (const [parameter, value] of Object.entries(options.parameters ?? {})) {
    overrides.set(parameter.toLowerCase(), value);
  }
  const commands = readDatafile(workspace, name, false);
  for (const unknown of overrides.keys()) {
    throw new LamellaError(
      `${name} has no parameter ${unknown}.${didYouMean(unknown, [...workspace.surface.variables.keys()])}`,
    );
  }
  return commands;
}

/**
 * Adds a datafile's declarations and elements to a surface, after removing the earlier elements if `replacing`.
 * Its `read` section is not run. A failure leaves the surface as it was.
 */
export function addDatafile(workspace: Workspace, name: string, replacing: boolean): void {
  const { surface } = workspace;
  const restorers = [rollbackOfElements(surface.mesh), rollbackOfDeclarations(surface)];
  try {
    if (replacing) surface.mesh.tables.forEach((table) => table.clear());
    readDatafile(workspace, name, true)?.close();
  } catch (error) {
    restorers.forEach((restore) => restore());
    throw error;
  }
}

function readDatafile(workspace: Workspace, name: string, adding: boolean): LineSource | undefined {
  const { preamble, system } = workspace;
  const path = requireDatafile(system, name);
  if (!adding) preamble.fileName = /[*?]/.test(name) ? path : name;
  const { text, addElements } = openAsDatafile(system, path, workspace.surface.reporter);
  const reader = readerOf(workspace, path, text);
  try {
    readTopSection(new TopSection(workspace, adding), reader);
    const hasCommands = readLists(workspace, reader, preamble.keepOriginals && !adding, addElements);
    if (preamble.keepMacros) preamble.macros = new Map([...preamble.macros, ...reader.macros]);
    return hasCommands ? reader.rest() : undefined;
  } catch (thrown) {
    reader.rest().close();
    const error = namingExhaustion(thrown);
    // No one line is at fault for what goes wrong with the surface as a whole.
    if (error instanceof LamellaError && !error.place) error.message = `${path}: ${error.message}`;
    throw error;
  }
}

function readerOf(workspace: Workspace, path: string, text: LineReader): DatafileReader {
  const { surface, interpreter, system } = workspace;
  const vocabulary: Vocabulary = (wordClass, name) => {
    if (wordClass === "setting") return TOP_KEYWORDS.has(name) && !surface.variable(name)?.isParameter;
    return wordClass === "label" ? isLabel(surface, name) : interpreter.vocabulary(wordClass, name);
  };
  return new DatafileReader(path, text, {
    vocabulary,
    evaluate: (expression) => expression.kind === "number" ? expression.value : numberOf(interpreter, expression),
    include(name: string): { file: string; reader: LineReader } {
      const beside = path.replace(/[^\\/]*$/, () => name);
      const file = system.findFile(name) ?? system.findFile(beside) ?? requireFile(system, name, "included file");
      return { file, reader: new LineReader(system.openInput(file)) };
    },
  });
}

function readTopSection(top: TopSection, reader: DatafileReader): void {
  for (let declaration = reader.nextDeclaration(); declaration; declaration = reader.nextDeclaration()) {
    blaming(declaration, () => obey(top, declaration));
  }
  top.finish();
}

function obey(top: TopSection, declaration: Declaration): void {
  if (declaration.kind === "procedure") {
    if (declaration.body) top.workspace.preamble.topProcedures.add(declaration.name);
    return top.workspace.interpreter.defineProcedure(declaration);
  }
  if (declaration.kind !== "setting") return declare(top, declaration);
  const keyword = TOP_KEYWORDS.get(declaration.name);
  if (!keyword) throw unknownKeyword(declaration);
  // A misspelt keyword reads as one more value of the keyword before it.
  const stray = declaration.values.find((value) => startsLine(value) && isUnknownName(top.workspace, value));
  if (stray?.kind === "name") throw unknownKeyword(stray);
  keyword.apply(top, declaration);
}

function startsLine(node: Located): boolean {
  const { lineText, column } = placeOf(node);
  return lineText.slice(0, column - 1).trim() === "";
}

function isUnknownName({ interpreter: { vocabulary }, preamble }: Workspace, value: Expression): boolean {
  if (value.kind !== "name" || value.name.length <= 2 || preamble.libraries.size > 0) return false;
  return !MARKERS.includes(value.name) && !vocabulary("variable", value.name) && !vocabulary("attribute", value.name);
}

function unknownKeyword(word: Word): LamellaError {
  const hint = didYouMean(word.name, [...TOP_KEYWORDS.keys(), ...Object.keys(LIST_READERS), ...DECLARING_WORDS]);
  return errorAt(word, `${word.written} is not a keyword of a datafile's top section.${hint}`, 1106);
}

/** Returns whether a `read` section follows. */
function readLists(
  workspace: Workspace,
  reader: DatafileReader,
  keepOriginals: boolean,
  addElements?: (reading: ElementReading) => void,
): boolean {
  const { surface } = workspace;
  const cursor = new ElementCursor(reader, (name) => isLabel(surface, name));
  const reading = new ElementReading(surface, cursor, keepOriginals);
  addElements?.(reading);
  let section: Section | undefined;
  while ((section = reader.nextSection()) && section !== "read") LIST_READERS[section](reading);
  finishSurface(workspace, reading);
  return section === "read";
}
