/** Random commands that move a surface, change its mesh or report on it. */
import type { Dice } from "../dice.ts";
import type { ElementWriter } from "./elements.ts";
import type { Subject } from "./subject.ts";

const MOTION_TOGGLES = `conj_grad conj_grad ribiere area_normalization effective_area normal_motion runge_kutta
  check_increase estimate post_project volgrads_every gravity diffusion hessian_normal hessian_normal_one
  linear_metric interp_bdry_param quietgo autorecalc k_altitude_mode pop_disjoin pop_to_edge pop_to_face
  star_finagling force_deletion old_area`;
const MOTION_VARIABLES = `total_energy total_area total_length total_time scale scale_limit iteration_counter
  facetedge_count gravity_constant lagrange_order integral_order_1d integral_order_2d linear quadratic equi_count
  edge_refine_count facet_refine_count edge_delete_count facet_delete_count notch_count where_count fix_count
  unfix_count edgeswap_count vertex_pop_count edge_pop_count refine_count delete_count eigenneg eigenpos
  last_hessian_scale`;
const STAR_METHODS = "star_sq_mean_curvature star_perp_sq_mean_curvature";
/** No command makes a mesh finer once it has this many edges. */
const ROOM = "if edge_count < 500 then";

/** Writes commands for one datafile. */
export class SurfaceWriter {
  #quantities: string[];

  constructor(private readonly dice: Dice, private readonly subject: Subject, private readonly some: ElementWriter) {
    this.#quantities = [...subject.quantities];
  }

  /** Breaks the ties of a symmetric mesh, which only rounding would decide. */
  shake(): string {
    const { dice, subject } = this;
    const moves = [..."xyz"].slice(0, subject.dimension).map((axis) =>
      `set vertex ${axis} ${axis} + ${this.#length(0.01, 0.04)}*sin(${dice.real(1, 9)}*id) where not fixed`
    );
    return `${moves.join("; ")}; recalc`;
  }

  /** What most real scripts are made of. */
  routine(): string {
    const { dice } = this;
    return dice.oneOf(
      () => `g ${dice.whole(1, 3)}`,
      () => `g ${dice.whole(1, 5)}`,
      () => `${ROOM} r`,
      () => dice.pick(["u", "if lagrange_order < 2 or quadratic then V"]),
    );
  }

  motion(): string {
    const { dice } = this;
    return dice.oneOf(
      () => `${dice.word(MOTION_TOGGLES)} ${dice.word("on on on off")}`,
      () => `${dice.word(MOTION_TOGGLES)} ${dice.word("on on on off")}`,
      () => dice.pick(["U", `m ${dice.real(0.001, 0.02)}`, "optimize 1", `G ${dice.real(0, 2)}`, "recalc"]),
      () => `${dice.word("scale scale_limit scale_scale gap_constant gravity_constant")} := ${dice.real(0.05, 1)}`,
      () => `g 2; ${dice.pick(["hessian", "hessian", "hessian_seek", "eigenprobe 0.0137", "move 0.01"])}`,
      // Which eigenvalue Evolver's ritz finds last depends on its random start, so the spectrum is compared by counts.
      () => dice.pick(["hessian", "hessian_seek", `eigenprobe ${dice.real(0, 3)}137`]),
      () => dice.pick(["quadratic", "linear", "lagrange 2", "lagrange 3", "convert_to_quantities"]),
      this.subject.parameters.length > 0 && (() => `${dice.pick(this.subject.parameters)} *= ${dice.real(0.95, 1.05)}`),
    );
  }

  meshChange(): string {
    const { dice, subject, some } = this;
    const edges = `edge where ${some.selection("edge")}`;
    const few = (kind: string): string => `${kind} where id == ${dice.whole(1, 2 * subject.counts.edge)}`;
    const change = dice.oneOf(
      () => `${dice.word("t edgeweed")} ${this.#length(0.05, 0.5)}`,
      () => `${ROOM} l ${this.#length(0.4, 1.2)}`,
      () => `${ROOM} refine ${edges}`,
      () => `delete ${few("edge")}`,
      () => dice.word("rawv rawestv o O rebody renumber_all"),
      () => `${dice.word("vertex_average raw_vertex_average rawest_vertex_average")} vertex where id % 3 == 1`,
      () => `${ROOM} ${dice.word("n notch")} ${dice.real(0.3, 1.2)}`,
      subject.isString && (() => `t1_edgeswap ${few("edge")}`),
      !subject.isString && (() =>
        dice.oneOf(
          () => `${dice.word("w areaweed")} ${this.#length(0.01, 0.1) * subject.meanLength}`,
          // In a torus, Evolver's K tears the edges that wrap.
          !subject.isTorus && (() => `${ROOM} K ${dice.real(0.2, 0.7)}`),
          () => `${ROOM} refine facet where ${some.selection("facet")}`,
          () => `equiangulate ${edges}`,
          () => `edgeswap ${few("edge")}`,
          () => `${dice.word("delete dissolve reverse_orientation")} ${few("facet")}`,
        )),
    );
    // Evolver adds the count of a pass over the whole mesh to that of the next delete or refine.
    return `${change}; flush_counts; reset_counts`;
  }

  quantity(): string {
    const { dice } = this;
    if (this.#quantities.length === 0 || dice.chance(0.3)) return this.#newQuantity();
    const name = dice.pick(this.#quantities);
    return dice.oneOf(
      () => `print ${name}.${dice.word("value value modulus target pressure")}`,
      () => `${name}.modulus := ${dice.real(0.1, 1)}; recalc`,
      () => `set ${name} ${dice.word("energy info_only")}`,
      () => `recalc; ${name}.target := ${name}.value*${dice.real(0.97, 1.03)}; fix ${name}`,
    );
  }

  report(): string {
    const { dice } = this;
    return dice.oneOf(
      () => `print ${dice.word(MOTION_VARIABLES)}`,
      () => `print ${dice.word(MOTION_VARIABLES)}`,
      () => dice.pick(["v", "v", "foreach body do print pressure"]),
    );
  }

  /** A part of the datafile's mean edge length. */
  #length(least: number, most: number): number {
    return this.dice.real(least * this.subject.meanLength, most * this.subject.meanLength);
  }

  #newQuantity(): string {
    const { dice, subject } = this;
    const name = `made${this.#quantities.length}`;
    const formula = (): string => dice.pick(["x^2 + 1", "2 + sin(x*y)", "y", "exp(x/9)", "x*y + 3"]);
    const vector = (): string =>
      dice.several(subject.dimension, subject.dimension, (i) => `q${i + 1}: ${formula()}`).join(" ");
    const cell = subject.isString ? "edge" : "facet";
    const stars = subject.isOneSheet && subject.isClosed ? STAR_METHODS : "";
    const curvatures = subject.isString ? "sqcurve_string" : `sq_mean_curvature ${stars}`;
    const method = dice.oneOf(
      () => `${dice.word(`vertex edge ${cell}`)}_scalar_integral global scalar_integrand: ${formula()}`,
      subject.dimension <= 3 && (() => `${cell}_vector_integral global vector_integrand: ${vector()}`),
      () => `${subject.isString ? "edge_length" : dice.word("facet_area edge_length")} global`,
      () => `${dice.word(curvatures)} global`,
    );
    this.#quantities.push(name);
    const role = dice.word("energy info_only");
    // Evolver's total energy waits for a recalculation.
    return `define quantity ${name} ${role} modulus ${dice.real(0.01, 0.2)} method ${method}; recalc`;
  }
}
