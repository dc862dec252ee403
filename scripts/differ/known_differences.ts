/** Recognises the differences that docs/compatibility.md explains, in findings that have been shrunk. */
import { runLamella } from "./runners.ts";
import type { Subject } from "./subject.ts";

/** A shrunken disagreement. */
export interface Evidence {
  readonly subject: Subject;
  readonly script: readonly string[];
  /** What Evolver and Lamella said. */
  readonly lines: readonly [string, string];
  /** Whether the programs agree on another script for the same datafile. */
  agreeOn(script: readonly string[]): boolean;
}

const NEWTON = /\b(hessian|hessian_seek|eigenprobe|ritz)\b/;
const MOTION = /\b(g|move|hessian|hessian_seek|eigenprobe|ritz)\b/;
const CURVING = /^(quadratic|lagrange \d)/im;
const DELETION = /\b(t|w|edgeweed|areaweed|delete) /;

const ends = ({ script }: Evidence, pattern: RegExp): boolean => pattern.test(script.at(-1) ?? "");
const runs = ({ script }: Evidence, pattern: RegExp): boolean => script.some((statement) => pattern.test(statement));
const declares = ({ subject }: Evidence, pattern: RegExp): boolean => pattern.test(subject.top);
const has = (found: Evidence, pattern: RegExp): boolean => runs(found, pattern) || declares(found, pattern);
const isSymmetric = (found: Evidence): boolean => declares(found, /^(torus|symmetry_group)/im);

/** Whether the lines agree but for the parts that match. */
function differOnlyIn({ lines }: Evidence, pattern: RegExp): boolean {
  const [theirs, ours] = lines.map((line) => line.replace(pattern, "").replaceAll(" ", ""));
  return theirs === ours;
}

/** What Lamella prints for a statement at the end of the script. */
function answerTo({ subject, script }: Evidence, statement: string): string {
  const { printed = "", errors = "" } = runLamella(subject.path, [...script, statement]).outcomes[script.length + 1] ??
    {};
  return printed + errors;
}

const isConverted = (found: Evidence): boolean => answerTo(found, "print everything_quantities").trim() === "1";
const hasEdgeWith = (found: Evidence, condition: string): boolean =>
  /[1-9]/.test(answerTo(found, `print sum(edge, ${condition})`));

const KNOWN: Record<string, (found: Evidence) => boolean> = {
  "a method needs straight elements": ({ lines }) => /needs the linear model/.test(lines[1]),
  "a zero modulus": ({ lines }) => /modulus is zero|divisor is zero/.test(lines[1]),
  "Evolver's values are stale": (found) =>
    ends(found, /^(v|list|print|foreach)\b/) && found.agreeOn(found.script.toSpliced(-1, 0, "recalc")),
  "Evolver's default factoring": (found) =>
    runs(found, NEWTON) && found.agreeOn(["ysmp on; augmented_hessian on", ...found.script]),
  "Evolver's routines before it converts": (found) =>
    (ends(found, NEWTON) || runs(found, /^(fix edge|set edge fixed)/) ||
      (found.subject.isString && ends(found, /^quadratic/))) &&
    found.agreeOn(["convert_to_quantities", ...found.script]),
  "local_hooke_energy after conversion": (found) => declares(found, /local_hooke_energy/) && isConverted(found),
  "renumber_all with bare edges": (found) => runs(found, /^renumber_all/) && hasEdgeWith(found, "valence == 0"),
  "a determinant after && or ||": (found) => runs(found, /(&&|\|\||\band|\bor) matrix_determinant/),
  "circular arcs": (found) => declares(found, /circular_arc/) && (ends(found, MOTION) || ends(found, /\bV$/)),
  "rebody on a string body of several cells": (found) =>
    found.subject.isString && ends(found, /^rebody/) && differOnlyIn(found, /facets \d+/),
  "the order of quantities in v": (found) => ends(found, /^v$/) && /^\s*default_/.test(found.lines[0]),
  "the valence of a reversed open facet": (found) => found.subject.isString && ends(found, /one\.facet.*valence/),
  "Evolver loses a converted body's volume": (found) =>
    (runs(found, /^(unset body pressure|ambient_pressure on)/) ||
      (declares(found, /^boundary[^]*^content/im) && runs(found, DELETION))) &&
    differOnlyIn(found, /volumes \S+/),
  "restoring with fresh gradients at one-sided constraints": (found) =>
    declares(found, /^optimizing_parameter/im) && declares(found, /nonnegative|nonpositive/i) && runs(found, /^g /),
  "a body's density 0": (found) => differOnlyIn(found, /density 0\b|\/\*actual.*\*\//g),
  "the area of a string's facet": (found) =>
    found.subject.isString && (differOnlyIn(found, /\/\*area.*\*\//g) || ends(found, /facet.*(print |\.)area$/)),
  "the first facet of a body": (found) => ends(found, /body one .*one\.facet|^list body/) && found.script.length > 1,
  "lengths in a metric": (found) =>
    declares(found, /^(conformal_|klein_)?metric/im) && isConverted(found) &&
    (differOnlyIn(found, /(area|length):? +\S+|shape \S+/g) || runs(found, /\br$/)),
  "gap energy in a curved model": (found) => declares(found, /\bconvex\b/i) && has(found, CURVING),
  "gravity on a string in a torus": (found) =>
    found.subject.isString && found.subject.isTorus && runs(found, /body.*density/),
  "wraps after a change to the mesh": (found) =>
    isSymmetric(found) && (ends(found, /\bK /) || (runs(found, DELETION) && ends(found, /^list|wrap|\.?x/))),
  "r in the Lagrange model with no_refine": (found) =>
    has(found, /^lagrange/im) && ends(found, /\br$/) && hasEdgeWith(found, "no_refine"),
  "r in the Lagrange model with a global constraint": (found) =>
    has(found, /^lagrange/im) && runs(found, /\br$/) && declares(found, /^constraint.*\bglobal\b/im),
  "the order of Lagrange control points": (found) =>
    has(found, /^lagrange/im) && runs(found, /\br$/) && runs(found, /vertex/),
  "normal_motion in the Lagrange model": (found) => has(found, /^lagrange/im) && runs(found, /^normal_motion on/),
  "normal_motion outside g": (found) =>
    runs(found, /^normal_motion on/) && ends(found, /\b(hessian|hessian_seek|move)\b/),
  "volumes after quadratic in a torus": (found) =>
    isSymmetric(found) && ends(found, /^quadratic/) && differOnlyIn(found, /volumes \S+/),
  "diffusion in the Lagrange model": (found) => has(found, /^lagrange/im) && runs(found, /^diffusion on/),
  "hessian_normal_one in a curved model": (found) => has(found, CURVING) && runs(found, /^hessian_normal_one on/),
  "area_normalization in a curved model": (found) =>
    has(found, CURVING) && runs(found, /^(area_normalization|effective_area) on/),
  "effective_area where films meet": (found) => !found.subject.isOneSheet && runs(found, /^effective_area on/),
  "curvature where films meet": (found) => !found.subject.isOneSheet && ends(found, /[ (]mean_curvature\b/),
  "Evolver's gradient of a squared mean curvature": (found) =>
    ends(found, MOTION) && has(found, /sq_mean_curvature/) &&
    (runs(found, /\bfix (made|hsquare)/) || found.subject.dimension > 3 || has(found, CURVING) ||
      declares(found, /^function:.*(\^|sin|cos)/im)),
  "normals beyond three dimensions": (found) => found.subject.dimension > 3 && runs(found, NEWTON),
  "an elastic facet with no unstrained area": (found) =>
    declares(found, /elastic/i) && /energy nan/.test(found.lines[1]),
  "the curvature of a string at a junction": (found) =>
    found.subject.isString && ends(found, /sqcurve_string/) && declares(found, /^autopop/im),
  "ids and places after popping": (found) => runs(found, /^[oO];/) && differOnlyIn(found, /shape \S+/),
  "a deletion has left a loop or twin edges": (found) =>
    runs(found, DELETION) && /is loop|same ends|same corners/.test(answerTo(found, "check")),
};

/** The name of the first known difference that would explain a disagreement. */
export function knownDifference(found: Evidence): string | undefined {
  return Object.keys(KNOWN).find((name) => KNOWN[name](found));
}
