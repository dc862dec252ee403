/** Random statements that read and set the attributes of elements. */
import type { Dice } from "../dice.ts";
import { expression } from "./expressions.ts";
import type { Kind, Subject } from "./subject.ts";

const KINDS: readonly Kind[] = ["vertex", "edge", "facet", "body"];
const COMMON = "id oid original valence";

/** Gives each kind of element a number, a whole number and a vector of its own. */
export const ELEMENT_PRELUDE: readonly string[] = KINDS.map((kind) =>
  ["real", "integer", "real[2]"].map((type, i) => `define ${kind} attribute ${kind}_${"abc"[i]} ${type}`).join("; ")
);

/** Writes statements for one datafile. */
export class ElementWriter {
  constructor(private readonly dice: Dice, private readonly subject: Subject) {}

  /** A condition that picks some elements of a kind, and never hangs on rounding. */
  selection(kind: Kind): string {
    const { dice, subject } = this;
    return dice.oneOf(
      () => `id % ${dice.whole(2, 7)} == ${dice.whole(0, 1)}`,
      () => `id ${dice.word("< ==")} ${dice.whole(1, subject.counts[kind])}`,
      () => `original == ${dice.whole(1, 6)}`,
      () => `valence ${dice.word("== > <")} ${dice.whole(1, 5)}`,
      kind !== "body" && (() => dice.pick(["fixed", "not fixed"])),
      kind === "vertex" && (() => `${this.#coordinate()} > ${dice.real(-0.5, 1)}17`),
      kind === "edge" && (() => `length ${dice.word("< >")} ${dice.real(0.3, 1.3) * subject.meanLength}`),
      kind !== "body" && subject.constraints.length > 0 && (() => `on_constraint ${dice.pick(subject.constraints)}`),
    );
  }

  /** A statement that prints. */
  reading(): string {
    const { dice } = this;
    const kind = this.#kind();
    const [all, value] = [`${kind} where ${this.selection(kind)}`, this.#attribute(kind)];
    return dice.oneOf(
      () => `foreach ${kind} where id < 30 do print ${value}`,
      () => `foreach ${all} do print ${value}`,
      () => `print ${this.#single(kind)}.${value}`,
      () => `print ${dice.word("sum avg min max count")}(${all}, ${expression(dice, () => this.#attribute(kind), 1)})`,
      () => this.#nested(kind),
      () => this.#nested(kind),
      !(kind === "body" && this.subject.isTorus) && (() => `list ${all}`),
      () => `${dice.word("histogram loghistogram")}(${kind}, exp(sin(id)) + ${dice.word("0 valence original")})`,
      () => `print ${this.#single(kind)}.${this.#array(kind)}`,
    );
  }

  /** A statement that changes attributes. */
  setting(): string {
    const { dice } = this;
    const kind = this.#kind();
    const where = `where ${this.selection(kind)}`;
    const [name, value] = this.#settable(kind);
    const flag = this.#flag(kind);
    return dice.oneOf(
      () => `set ${kind} ${name} ${value} ${where}`,
      () => `set ${kind} ${name} ${value}`,
      () => `foreach ${kind} one ${where} do one.${name} := ${value}`,
      () => `${dice.word("set unset")} ${kind} ${flag} ${where}`.replace(/^set body/, "unset body"),
      kind !== "body" && (() => `${dice.word("fix unfix")} ${kind} ${where}`),
      () => `${this.#single(kind)}.${kind}_${dice.word("a b c[1]")} ${dice.word(":= += *=")} ${dice.real(0, 5)}`,
    );
  }

  #kind(): Kind {
    return this.dice.pick(KINDS.filter((kind) => this.subject.counts[kind] > 0));
  }

  #coordinate(): string {
    return "xyz"[this.dice.whole(0, Math.min(3, this.subject.dimension) - 1)];
  }

  /** Where there are many normals, the choice of one is arbitrary. */
  #normal(): string {
    const { dimension, isString, isOneSheet } = this.subject;
    return isOneSheet && dimension === (isString ? 2 : 3) ? "vertex_normal[1]" : "";
  }

  #single(kind: Kind): string {
    const sign = (kind === "edge" || kind === "facet") && this.dice.chance(0.3) ? "-" : "";
    return `${kind}[${sign}${this.dice.whole(1, this.subject.counts[kind])}]`;
  }

  #attribute(kind: Kind): string {
    const { dice, subject: { isString, constraints } } = this;
    const walls = constraints.length > 0 && kind === "vertex" && dice.chance(0.15);
    if (walls) return `${dice.word("on_constraint hit_constraint value_of_constraint")} ${dice.pick(constraints)}`;
    const own = {
      vertex: `${this.#coordinate()} x1 x2 __x[2] fixed bare mid_edge mid_facet axial_point triple_point tetra_point ` +
        `${this.#normal()} dihedral ${isString ? "" : "sqcurve mean_curvature"} v_constraint_list[1]`,
      edge: `${this.#coordinate()} length dihedral density tension color fixed bare no_refine noncontent orientation ` +
        `edge_vector[2] show ${this.subject.isTorus ? "wrap" : ""}`,
      facet: "area density color frontcolor backcolor frontbody backbody fixed no_refine no_display noncontent " +
        `orientation ${isString ? "" : "x y facet_normal[1] tension show"}`,
      // In a torus, volconst hides a number of whole cells, which depends on how the volume is summed.
      body: `volume target pressure density volfixed ${this.subject.isTorus ? "" : "volconst"}`,
    }[kind];
    return dice.word(`${own} ${COMMON} ${kind}_a ${kind}_b ${kind}_c[1]`);
  }

  #array(kind: Kind): string {
    const facet = this.subject.isString ? "" : "facet_normal";
    const own = { vertex: `__x ${this.#normal().replace("[1]", "")}`, edge: "edge_vector", facet, body: "" }[kind];
    return this.dice.word(`${own} ${kind}_c`);
  }

  #nested(kind: Kind): string {
    const { dice } = this;
    const parts = { vertex: "edge facet", edge: "vertex facet", facet: "vertex edge body", body: "facet" }[kind];
    const part = dice.word(parts) as Kind;
    const value = dice.chance(0.4) ? "oid" : this.#attribute(part);
    const each = `foreach ${kind} one where id < 30 do`;
    return dice.oneOf(
      () => `${each} print ${dice.word("sum max count")}(one.${part}, ${value})`,
      () => `${each} { foreach one.${part} do printf "%g ", ${value}; printf "\\n" }`,
      () => `${each} if count(one.${part}, 1) > 1 then print one.${part}[2].${value}`,
    );
  }

  #settable(kind: Kind): [name: string, value: string] {
    const { dice, subject } = this;
    const axis = this.#coordinate();
    const color = dice.word("red green 3 clear yellow");
    const volconst: [string, string] = ["volconst", `volconst + ${dice.real(0, 0.05)}*volume`];
    const own: Record<Kind, [string, string][]> = {
      vertex: [[axis, `${axis} + ${dice.real(0.01, 0.05) * subject.meanLength}*sin(id)`]],
      // Evolver leaves a film's line tension out of its Hessian.
      edge: [subject.isString ? [dice.word("tension density"), `${dice.real(0.2, 1.5)}`] : ["color", color]],
      facet: [[dice.word("color frontcolor backcolor"), color], ["tension", `${dice.real(0.5, 1.5)}`]],
      body: [
        ["target", `volume*${dice.real(0.9, 1.1)}`],
        [dice.word("density pressure"), `${dice.real(0, 1)}`],
        ...subject.isString || subject.isTorus ? [] : [volconst],
      ],
    };
    const extra = `${kind}_${dice.word("a b c[1]")}`;
    return dice.pick([...own[kind], [extra, `(id*${dice.real(0, 2)} + valence)`]]);
  }

  #flag(kind: Kind): string {
    const { dice, subject: { constraints } } = this;
    if (kind === "body") return dice.word("target pressure");
    if (constraints.length > 0 && dice.chance(0.15)) return `constraint ${dice.pick(constraints)}`;
    const own = { vertex: "no_hessian_normal", edge: "no_refine noncontent", facet: "no_refine no_display" }[kind];
    return dice.word(`fixed ${own}`);
  }
}
