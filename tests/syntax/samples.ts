import { readCommand } from "../../lib/syntax/command_reader.ts";
import { linesOfText } from "../../lib/syntax/line_source.ts";
import { parseCommands } from "../../lib/syntax/parse.ts";
import { NO_MACROS } from "../../lib/syntax/preprocessor.ts";
import type { Vocabulary, WordClass } from "../../lib/syntax/vocabulary.ts";

export const WORDS: Record<WordClass, string[]> = {
  variable: ["aa", "grid", "scale"],
  attribute: ["x", "z", "color", "fixed", "constraint", "length", "vertex", "edge", "edges", "facet", "target"],
  elementCommand: ["refine", "list", "fix"],
  setting: ["periods", "scale", "torus", "view_transforms"],
  label: ["fixed", "mass", "flow", "constraint"],
};

export const vocabulary: Vocabulary = (wordClass, name) => WORDS[wordClass].includes(name);

/** The first command of the text, preprocessed. */
export function firstCommand(text: string) {
  const lines = linesOfText("test", text);
  return readCommand(lines.nextLine("")!, () => lines.nextLine(""), NO_MACROS);
}

export function parse(text: string) {
  return parseCommands(firstCommand(text), vocabulary);
}

export const COMMANDS = [
  "g 5; r; { g; u } 3; 'r' 2; ?",
  "aa := -2^3^-1*(aa + 1) % 4 - 0x1f + 101b + 1.5e-3; aa++; --aa; aa /= 2",
  'if aa > 1 and not aa = 2 then print "a\\n" "b" else { print aa ? 1 : 0 ? 2 : 3 }',
  "while aa < 3 do aa += 1; do { break 2; continue } while 0; for ({ aa := 1 }; aa; aa--) return",
  "foreach facet[-1].edge ee where ee.vertex[2] x > 0 and on_constraint 1 + 2 do refine ee",
  "set vertex vv x vv.x*2 where fixed; set facet color (1 + aa); unset body[1].target; set edge constraint 1",
  'print sum(ff.edge where length > 1, eprint length) >>> sprintf "%d.txt", aa; list edges | "more"',
  "job := { local bb, cc; define bb real[2][aa]; grid := {{1, 2}, {aa}} }; grid := {1}; short := refine edges",
  "function real half(real value, integer other) { return value/2 } procedure later();",
  "ritz(0, 3); eigenprobe (aa + 1)*2; conj_grad off; zoom 1 0.5; aa.no_dump on; list constraint 1; help a+b",
  "define vertex attribute top real function { self.top := max(self.edge, z) }; r :::= { 'r' }",
  "define constraint wall nonpositive formula: x^2 = 1 energy: e1: 0 e2: -x e3: 0; histogram(edge, length)",
];

export const DECLARATIONS = [
  "optimizing_parameter lift = 2 pdelta = 1e-3 pscale 4",
  "boundary ring parameters 1 convex x1: cos(p1) x2: sin (p1) x3: 0 content c1: 0 c2: x c3: 0",
  "quantity rim fixed = 1/2 modulus 2 method part global_method edge_length scalar_integrand: bb := x*x, bb + 1",
  "method_instance part method edge_vector_integral global vector_integrand: q1: 1; q2: x -y; q3: 0",
  "periods 1 -aa 0, 2 - 1 -(aa) torus",
  "view_transforms 1 swap_colors 1 0 color red 2",
  'define tags string[2] = {"up", "down"}',
  "quantity later;",
];

export const ELEMENT_LINES = [
  "1 5 -2 -aa 3-1 fixed",
  "2: 1, 2 + * - flow- mass .5",
  "3 1 mass {{1,2},{3}} constraint 1",
];
