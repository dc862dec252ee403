/** The top section of a dump, in Evolver's order and layout. */
import { when } from "../../base/when.ts";
import type { MethodInstance, Wall } from "../../model/declarations.ts";
import type { Surface } from "../../model/surface.ts";
import { quoteString } from "../../syntax/print_expression.ts";
import { printHeading, printProcedure } from "../../syntax/print_statement.ts";
import type { ScriptSnapshot } from "../interpreter.ts";
import { OPACITY } from "../load/elements/labels.ts";
import type { Workspace } from "../workspace.ts";
import { boundaryText, componentLines, constraintText, instanceText, quantityText } from "./declaration_text.ts";
import {
  energyText,
  mobilityText,
  settingsText,
  shapeText,
  symmetryText,
  transformsText,
  viewText,
} from "./model_text.ts";
import { arrayText, attributeText, earlyProcedures, parameterText, valueText } from "./script_text.ts";

export function topSectionText(workspace: Workspace, script: ScriptSnapshot, keepsIds = false): string {
  const { surface } = workspace;
  const prototypes = script.procedures.map((procedure) => `${printHeading(procedure)};\n`);
  const formulas = formulasText(workspace, script);
  const isUsed = mentionedBy(formulas);
  const values = [...script.permanents, ...Array.from(script.strings, ([name, value]) => ({ name, value }))];
  return [
    headText(workspace, script, keepsIds),
    shapeText(surface),
    when(prototypes.length, `\n// Function and procedure prototypes\n${prototypes.join("")}// End prototypes\n\n`),
    ...[...surface.variables.values()].filter(({ name, noDump }) => !noDump || isUsed(name)).map(parameterText),
    ...values.filter(({ name }) => isUsed(name)).map(({ name, value }) => `PARAMETER ${name} = ${valueText(value)}\n`),
    ...script.arrays.filter(({ name, noDump }) => !noDump || isUsed(name)).map(arrayText),
    formulas,
  ].join("");
}

/** Leaves out the permanent variables that the top section has to declare. */
export function forReadSection(workspace: Workspace, script: ScriptSnapshot): ScriptSnapshot {
  if (script.permanents.length === 0) return script;
  const isUsed = mentionedBy(formulasText(workspace, script));
  return { ...script, permanents: script.permanents.filter(({ name }) => !isUsed(name)) };
}

function mentionedBy(text: string): (name: string) => boolean {
  let words: Set<string> | undefined;
  return (name) => (words ??= new Set(text.toLowerCase().split(/\W+/))).has(name.toLowerCase());
}

/** All that follows the variables, and may use them. */
function formulasText(workspace: Workspace, script: ScriptSnapshot): string {
  const { surface, preamble } = workspace;
  const { dimension } = surface.mesh;
  const bodies = earlyProcedures(workspace, script).map((procedure) => `${printProcedure(procedure)}\n\n`).join("");
  const declarations = declarationsText(surface);
  // Evolver takes an attribute's function only in the `read` section, so it is here only if a formula needs it.
  const isUsed = mentionedBy(bodies + declarations + settingsText(workspace));
  const needsFunctions = script.attributeFunctions.some(({ name }) => isUsed(name));
  const attributes = attributesText(surface, needsFunctions ? script.attributeFunctions : []);
  return [
    forwardText(surface),
    // A function may use the extra attributes, so if there are any it waits for them.
    when(!attributes, bodies),
    symmetryText(workspace),
    "\n",
    transformsText(preamble.view, dimension),
    settingsText(workspace),
    attributes,
    viewText(preamble.view, dimension),
    when(attributes, bodies),
    declarations,
  ].join("");
}

function declarationsText(surface: Surface): string {
  return [
    mobilityText(surface),
    quantitiesText(surface),
    when(
      surface.hessianSpecialNormal,
      `\nhessian_special_normal_vector\n${componentLines("c", surface.hessianSpecialNormal ?? [])}\n`,
    ),
    ...byNumber(surface.boundaries).map(boundaryText),
    ...byNumber(surface.constraints).map(constraintText),
  ].join("");
}

function byNumber<Kind extends Wall>(walls: ReadonlyMap<number, Kind>): Kind[] {
  return [...walls.values()].sort((first, second) => first.id - second.id);
}

function headText({ surface, preamble }: Workspace, script: ScriptSnapshot, keepsIds: boolean): string {
  const { mesh, methodNames } = surface;
  const count = (keyword: string, width: number, value: number): string =>
    `${keyword}_predicted${String(value).padStart(width - keyword.length)}\n`;
  const macros = Array.from(preamble.macros, ([name, { text }]) => `#define ${name} ${text}\n`);
  return [
    `// datafilename: ${onOneLine(preamble.fileName)}\n`,
    when(preamble.version, `\nEvolver_version ${quoteString(preamble.version ?? "")}  // minimal version needed\n\n`),
    when(
      script.suppressedWarnings.length,
      `\n${script.suppressedWarnings.map((code) => `suppress_warning ${code}\n`).join("")}\n`,
    ),
    when(preamble.keepMacros, `keep_macros\n\n${macros.join("")}\n`),
    when(preamble.keepOriginals || keepsIds, "keep_originals\n"),
    count("vertices", 18, mesh.vertices.idLimit),
    count("edges", 18, mesh.edges.idLimit),
    count("facets", 18, mesh.facets.idLimit),
    count("facetedges", 18, mesh.facetEdges.idLimit),
    count("bodies", 18, mesh.bodies.idLimit),
    // Evolver overruns its memory if these two are positive and below its own counts.
    count("quantities", 23, 0),
    count("method_instances", 23, 0),
    energyText(surface),
    ...Array.from(preamble.libraries.keys(), (name) => `LOAD_LIBRARY ${quoteString(name)}\n`),
    ...(["length", "area", "volume"] as const).map((use) =>
      when(methodNames[use], `${use}_method_name ${quoteString(methodNames[use] ?? "")}\n`)
    ),
  ].join("");
}

/** The instances with names of their own, leaving out those that an older keyword stands for. */
function namedInstances({ instances, quantities }: Surface): MethodInstance[] {
  const builtIn = new Set([...quantities.values()].flatMap((quantity) => quantity.builtIn ? quantity.instances : []));
  return [...instances.values()].filter((instance) => !instance.implicit && !builtIn.has(instance));
}

/** Lets each formula use any name, whatever the order of the declarations. */
function forwardText(surface: Surface): string {
  const lines = [
    ...byNumber(surface.constraints).map(({ name }) => when(name, `constraint ${name};\n`)),
    ...byNumber(surface.boundaries).map(({ name }) => when(name, `boundary ${name};\n`)),
    ...surface.declaredQuantities.map(({ name }) => `quantity ${name};\n`),
    ...namedInstances(surface).map(({ name }) => `method_instance ${name};\n`),
  ].join("");
  return when(lines, `\n// Forward declarations\n${lines}// End forward declarations\n\n`);
}

function attributesText({ mesh }: Surface, attributeFunctions: ScriptSnapshot["attributeFunctions"]): string {
  const lines = mesh.tables.flatMap(({ kind, attributes }) =>
    Array.from(attributes, ([key, attribute]) => {
      const body = attributeFunctions.find((each) => each.elementType === kind && each.name === key)?.body;
      return when(key !== OPACITY, `${attributeText(kind, attribute, body)}\n\n`);
    })
  ).join("");
  return when(lines, `\n//Extra attributes for elements\n\n${lines}`);
}

/** The instances that belong to no quantity, then each quantity after the instances that it is the first to use. */
function quantitiesText(surface: Surface): string {
  const quantities = surface.declaredQuantities;
  const used = new Set(quantities.flatMap(({ instances }) => instances));
  const waiting = new Set(namedInstances(surface));
  const declare = (instances: readonly MethodInstance[]): string =>
    instances.filter((instance) => waiting.delete(instance)).map(instanceText).join("");
  return declare([...waiting].filter((instance) => !used.has(instance))) +
    quantities.map((quantity) => quantityText(quantity, declare(quantity.instances))).join("");
}

/** A name for a comment, in which a line break would make the rest of it a part of the datafile. */
export function onOneLine(name: string): string {
  return name.replace(/[\r\n]/g, "?");
}
