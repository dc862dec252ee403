/** Commands that between them reach every kind of state. One that does not suit a model is refused there. */
import { LamellaError } from "../../lib/base/errors.ts";
import { BreakRequest } from "../../lib/commands/runtime/signals.ts";
import type { ScriptEngine } from "../../lib/commands/script_engine.ts";
import { WORD_TABLES } from "../../lib/commands/word_tables.ts";

/** These belong to the session, and not to the surface. */
export const SESSION_WORDS = ["quiet", "quietload", "debug", "autodisplay", "breakflag", "last_error", "datafilename"];

const WORDS = WORD_TABLES.flat().filter(({ name }) => !SESSION_WORDS.includes(name));

/** A line after the first answers a question. */
const SETTINGS = WORDS.flatMap((word) => {
  if (word.kind === "toggle") {
    return [`${word.name} on\n0.7`.replace(/^(?!homothety|deturck)(.*)\n.*/, "$1"), `${word.name} off`];
  }
  if (word.kind !== "variable" || !word.set) return [];
  const values = word.type === "string" ? ['"a \\"b\\"\\n"'] : ["1/3", "5", "0"];
  return values.map((value) => `${word.name} := ${value}`);
});

const ATTRIBUTES = WORDS.flatMap((word) =>
  word.kind !== "attribute" ? [] : Object.entries(word.of).flatMap(([kind, access]) => {
    if (!access.set || access.rank || /^[xp]\d+$|^(original|wrap)$|body$/.test(word.name)) return [];
    const values = access.isFlag ? [""] : word.name === "orientation" ? ["(-1)"] : ["(1/3 + id/7)", "0"];
    const sets = values.map((value) => `set ${kind} ${word.name} ${value} where id % 3 == 1`);
    return access.unset ? [...sets, `unset ${kind} ${word.name} where id % 2`] : sets;
  })
);

const SCRIPTS = [
  "third := 1/3; tiny := -1e-310; huge := 1.7e308",
  "endless := exp(1000); unknown := endless - endless; nought := -0",
  "hidden := 2/7; no_dump hidden",
  "lasting ::= 1/7",
  'lasting_text ::= "kept"',
  'title := "a \\"b\\" \\\\ \\t // c\\n /* é"',
  "define sheet real[2][3]; sheet[2][1] := 1/3; sheet[1][3] := -exp(1000)",
  "define tallies integer[3]; tallies[2] := 7; no_dump tallies",
  'define names string[2]; names[2] := "x\\ty"',
  "define nothing real[0]; define hollow integer[2][0]",
  "define whole integer; whole := 7",
  "define letters string",
  "calm := { g 2; if total_area > 3 then V else { u; print -(1 - 2)^-2 } }",
  "again ::= { turns ::= 1; while turns < 3 do turns ::= turns + 1 }",
  "first := {}; second := { first }; first := { if 0 then second }",
  "r :::= { printf \"%d\\n\", 1 + (2 + 3); 'r' }",
  "function real twice(real amount) { local kept; kept := 2*amount; return kept }",
  "procedure lift(integer which, real height) { vertex[which].x += height }",
  "function real ahead(real amount);",
  'speak := { text := sprintf "%g", 1/3; print text; tally := 2 }',
  "suppress_warning 1055; suppress_warning 1793",
];

const DECLARATIONS = [
  "define vertex attribute heat real; set vertex heat id/7",
  "define edge attribute marks integer[2][2]; set edge marks[2][1] id",
  "define facet attribute drift real[2]; set facet drift[2] exp(800*(id == 1))",
  "define body attribute age integer; set body age 4",
  "define facetedge attribute twist real; set facetedge twist 1/3",
  "define vertex attribute reach real function { self.reach := self.x^2 }",
  "define vertex attribute burden real function { self.burden := self.x/30 }\n" +
  "define quantity loaded energy method vertex_scalar_integral global scalar_integrand: burden*y",
  "define constraint 7 formula: x + y/9 = 0.3; set vertex constraint 7 where id == 3",
  "define constraint roof nonpositive formula: y = 0.8\nset vertex constraint roof where id % 2",
  "define constraint 8 nonnegative formula: x = -5\nset constraint 8 global",
  "define constraint 9 global nonnegative formula: y = -5",
  "define constraint 10 nonnegative formula: y = -6\nset constraint 10 global; unset vertex[1] constraint 10",
  "unset vertex constraint 1 where id % 2; set edge constraint 1 where id == 2",
  "define quantity moment energy modulus 1/30 method vertex_scalar_integral scalar_integrand: x^2\n" +
  "set vertex quantity moment where id % 2",
  "define quantity rim info_only method edge_length global\nrim.modulus := 1/3; rim.volconst := 0.1; rim.target := 2/3",
  "define quantity held fixed = 1 method vertex_scalar_integral global scalar_integrand: x + 2\n" +
  "recalc; held.target := held.value; held.tolerance := 1e-7",
  "unfix held",
  "define method_instance part method edge_length\ndefine quantity squared energy modulus 0.01 function part.value^2\n" +
  "set edge method_instance part where id < 3; part.modulus := 1/3",
  "define quantity both info_only method edge_length method vertex_scalar_integral scalar_integrand: x\n" +
  "set edge quantity both where id == 1; set vertex quantity both where id == 3",
  "stiff := 0.01\ndefine quantity tuned energy method vertex_scalar_integral global scalar_integrand: stiff*y^2",
  "unfix stiff; stiff.pdelta := 1e-5; stiff.pscale := 1/3",
  "secret := 0.01; no_dump secret\ndefine quantity masked energy method edge_scalar_integral global scalar_integrand: secret",
  "eternal ::= 0.01\ndefine constraint 11 nonnegative formula: x = -5 - eternal",
  "define weights real[2]; weights[2] := 0.01; no_dump weights\ndefine constraint 12 nonnegative formula: x = weights[2] - 5",
  "convert_to_quantities",
  "m 1/30",
  "optimize 2/3",
  "G 1/3",
  "p 7/3",
  "k 1/3",
  "f 1/30",
  "J 1/300",
  "a\n0.4",
];

const VIEWS = [
  'show_trans "3u2r1.1z>"',
  'show_trans "BwebT"',
  "view_matrix[1][2] := 1e-20/3",
  "clip_coeff[3][2] := 1/3; slice_coeff[2] := 2/3",
  "display_origin[1] := 1/3",
  "view_transforms_unique_point[2] := 1/3",
  'transform_expr "ab"',
  "transform_depth 1",
  "show_expr facets where id % 2 and color != red",
  "show_expr edges ee where ee.length > 1/3",
  'caption := display_text(0.1, 1/3, 0.05, "a \\"b\\"")',
  'spare := display_text(0.2, 0.2, 0.1, "c"); caption := display_text(0.3, 0.3, 0.1, "d"); delete_text(spare)',
];

/** They change the mesh or move it, and print nothing that depends on the time. */
export const EVOLUTIONS = [
  "g 3",
  "U; g 3",
  "hessian_seek",
  "V",
  "u",
  "j 0.01",
  "if edge_count < 100 then 'r'",
  "refine edge where id % 7 == 2",
  "delete edge where id % 13 == 5",
  "t min(edge, length)*1.2",
  "l max(edge, length)*0.9",
  "edgeswap edge where id % 11 == 3",
  "reverse_orientation edge where id % 4 == 1",
  "o",
  "set vertex x x + random/100",
  "move 0.01",
];

const REBUILDINGS = [
  "quadratic",
  "lagrange 3",
  "linear",
  "dissolve body where id == 1",
  "spare_id := new_vertex(0.1, 0.2, 0.3)",
  "spare_id := new_body",
  ["vertex", "edge", "facet", "body", "facetedge"]
    .map((kind) => `define ${kind} attribute ${kind}_order_key real; set ${kind} ${kind}_order_key sin(id);`)
    .join("") + "reorder_storage",
  "renumber_all",
  "if edge_count < 100 then y 1",
  "detorus",
  "wrap_vertex(1, 1)",
  "unset facet frontbody where id == 1",
];

export const CHANGES = { SETTINGS, ATTRIBUTES, SCRIPTS, DECLARATIONS, VIEWS, EVOLUTIONS, REBUILDINGS };

/** Runs commands, and returns the error that refused them, if one did. */
export function attempt(evolver: ScriptEngine, commands: string) {
  try {
    evolver.execute(commands);
  } catch (error) {
    if (error instanceof LamellaError || error instanceof BreakRequest) return error;
    throw new Error(`A fault in: ${commands}`, { cause: error });
  }
}
