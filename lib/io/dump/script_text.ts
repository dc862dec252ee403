/** Variables, arrays and commands, as a dump and `list` print them. */
import { LamellaError } from "../../base/errors.ts";
import { MAX_TEXT_ENTRIES } from "../../base/limits.ts";
import { indentedBraces } from "../../base/nested_braces.ts";
import { when } from "../../base/when.ts";
import type { AttributeShape } from "../../mesh/attribute.ts";
import type { ElementKind } from "../../mesh/element_table.ts";
import { Flag } from "../../mesh/flags.ts";
import type { Surface } from "../../model/surface.ts";
import { Variable } from "../../model/variable.ts";
import { quoteString } from "../../syntax/print_expression.ts";
import { printHeading, printProcedure, printStatement } from "../../syntax/print_statement.ts";
import type { ProcedureDefinition, Statement } from "../../syntax/statement_tree.ts";
import type { ArraySnapshot, ScriptSnapshot } from "../interpreter.ts";
import type { View } from "../view/view.ts";
import type { Workspace } from "../workspace.ts";
import { formatFinite, formatReal } from "./number_text.ts";

type Command = ScriptSnapshot["commands"][number];

export function valueText(value: number | string): string {
  return typeof value === "string" ? quoteString(value) : formatFinite(value);
}

export function parameterText(variable: Variable): string {
  const { name, value, optimizing, delta, scale, onAssign } = variable;
  const usual = new Variable(name);
  return `${when(optimizing, "OPTIMIZING_")}PARAMETER ${name} = ${formatReal(value)} ` +
    when(delta !== usual.delta, `pdelta = ${formatReal(delta)} `) +
    when(scale !== usual.scale, `pscale = ${formatReal(scale)} `) +
    when(onAssign, `on_assign_call ${onAssign} `) + "\n";
}

/** `[2][3]` */
export function sizesText(sizes: readonly number[]): string {
  return sizes.map((size) => `[${size}]`).join("");
}

export function attributeText(kind: ElementKind, { name, type, sizes }: AttributeShape, body?: Statement): string {
  const calculation = body ? ` function ${printStatement(body)}` : "";
  return `define ${kind} attribute ${name} ${type}${sizesText(sizes)}${calculation}`;
}

function entriesText({ name, type, sizes, values }: ArraySnapshot): string {
  if (values.length > MAX_TEXT_ENTRIES) {
    throw new LamellaError(`The array ${name} has over ${MAX_TEXT_ENTRIES} entries to write. Define it smaller first.`);
  }
  const entry = (offset: number): string => {
    const value = values[offset];
    if (typeof value === "string") return quoteString(value);
    return type === "real" ? formatReal(value) : formatFinite(value || 0);
  };
  return indentedBraces(sizes, entry);
}

function definitionText({ name, type, sizes }: ArraySnapshot): string {
  return `define ${name} ${type}${sizesText(sizes)}`;
}

/** An array's declaration in the top section. */
export function arrayText(array: ArraySnapshot): string {
  return `${definitionText(array)}${when(array.values.length, ` =\n${entriesText(array)}`)}\n\n`;
}

/** Lines under a comment, or nothing if there are none. */
function group(comment: string, lines: readonly string[]): string {
  return when(lines.length, `${comment}\n${lines.map((line) => `${line}\n`).join("")}`);
}

function commandsOf({ commands }: ScriptSnapshot, ...operators: Command["operator"][]): Command[] {
  return commands.filter(({ operator }) => operators.includes(operator));
}

/** The procedures and functions that are needed before the `read` section runs, with those that they call. */
export function earlyProcedures({ preamble }: Workspace, { procedures }: ScriptSnapshot): ProcedureDefinition[] {
  const early = new Set(procedures.filter(({ name }) => preamble.topProcedures.has(name)));
  for (const caller of early) {
    const words = printProcedure(caller).toLowerCase().split(/\W+/);
    for (const callee of procedures) {
      if (words.includes(callee.name)) early.add(callee);
    }
  }
  return procedures.filter((procedure) => procedure.body && early.has(procedure));
}

/** The `read` section of a dump, without that word: what the top section cannot say. */
export function readSectionText(workspace: Workspace, script: ScriptSnapshot): string {
  const { surface, preamble: { view } } = workspace;
  const hidden = [...surface.variables.values()].filter(({ noDump }) => noDump);
  // A selection may call the functions, so it comes after them.
  const isSelection = (line: string): boolean => line.startsWith("show_expr");
  const lines = [
    ...Array.from(script.strings, ([name, value]) => `${name} := ${quoteString(value)}`),
    ...script.arrays.filter(({ noDump }) => noDump).map((array) =>
      definitionText(array) + when(array.values.length, `\n${array.name} := ${entriesText(array)}`)
    ),
    ...hidden.map(({ name, value }) => `${name} := ${formatReal(value)}; `),
    "",
    ...surface.settings.everythingQuantities ? ["convert_to_quantities"] : [],
    ...gravityCommands(surface),
    ...script.permanents.map(({ name, value }) => `${name} ::= ${valueText(value)}`),
    ...script.settings.filter((line) => !isSelection(line)),
    ...viewCommands(view),
    ...missesRecalculation(surface) ? ["recalc"] : [],
    "",
    "",
  ];
  return `${lines.join("\n")}\n${routinesText(workspace, script)}` +
    script.settings.filter(isSelection).map((line) => `${line}\n`).join("");
}

function viewCommands({ uniquePoint, transformExpression, transformsShown }: View): string[] {
  return [
    ...Array.from(uniquePoint).flatMap((value, axis) =>
      value === 0 ? [] : [`view_transforms_unique_point[${axis + 1}] := ${formatFinite(value)}`]
    ),
    ...transformExpression ? [`transform_expr ${quoteString(transformExpression)}`] : [],
    ...transformsShown ? [] : ["transforms off"],
  ];
}

/** These toggles change the energy, but as in Evolver they ask for no recalculation. */
function missesRecalculation({ settings }: Surface): boolean {
  return settings.quantitiesOnly || settings.assumeOriented || settings.divNormalCurvature || settings.selfSimilar;
}

/** Loading turns gravity on for a density or a nonzero constant, which may have to be undone. */
function gravityCommands({ settings: { gravity, gravityConstant }, mesh: { bodies } }: Surface): string[] {
  const isDeclared = gravityConstant !== 0 && (gravity || gravityConstant !== 1);
  const loadsOn = isDeclared || bodies.ids().some((body) => bodies.hasFlag(body, Flag.HAS_DENSITY));
  return loadsOn === gravity ? [] : [`gravity ${gravity ? "on" : "off"}`];
}

function routinesText(workspace: Workspace, script: ScriptSnapshot): string {
  const early = earlyProcedures(workspace, script);
  const attributes = script.attributeFunctions.map(({ elementType, name, body }) =>
    attributeText(elementType, workspace.surface.mesh.table(elementType).attribute(name)!, body)
  );
  const stub = ({ name, operator }: Command): string => `${name} ${operator} {}`;
  const definition = ({ name, operator, body }: Command): string => `${name} ${operator} ${body}`;
  const letters = commandsOf(script, ":::=");
  const procedures = script.procedures.filter((procedure) => procedure.body && !early.includes(procedure));
  return group("// Redefined single letter commands forward declarations: ", letters.map((each) => `${stub(each)} `)) +
    group("//Procedures and functions forward declarations:", commandsOf(script, ":=").map(stub)) +
    group("// Permanent procedures and functions:", commandsOf(script, "::=").map(stub)) +
    group("// Attributes with functions:", attributes) +
    group("// Procedures without arguments:", commandsOf(script, ":=", "::=").map(definition)) +
    group("// Procedures and functions with argument lists:", procedures.map((each) => `${printProcedure(each)}\n`)) +
    group("// Redefined single letter commands: ", letters.map(definition));
}

/** What `list procedures` prints. */
export function routineNamesText(script: ScriptSnapshot): string {
  const named = ({ name }: Command): string => `procedure ${name}`;
  const headings = script.procedures.map((procedure) => `${printHeading(procedure)};`);
  return group("// Procedures without arguments:", commandsOf(script, ":=").map(named)) +
    group("// Permanent procedures and functions:", commandsOf(script, "::=").map(named)) +
    group("// Procedures and functions with argument lists:", headings) +
    group("// Redefined single letter commands: ", commandsOf(script, ":::=").map(({ name }) => name));
}
