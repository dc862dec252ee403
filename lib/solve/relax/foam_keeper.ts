/** Keeps a foam's topology in step with its shape. Transitions set off others, so cheap steps run between them. */
import type { Surface } from "../../model/surface.ts";
import { type Border, borderFrom, borderLength, bordersOf, isJunction } from "../../topology/foam/network.ts";
import { centreHubs, hasOnlyFans } from "../../topology/foam/polygons.ts";
import { cellsInTransition, makeTransition } from "../../topology/foam/transitions.ts";
import { removeCell } from "../../topology/foam/vanish.ts";
import { popAllEdges, popAllVertices } from "../../topology/pop/pop.ts";
import { descendFans } from "../foam/fan_descent.ts";
import { plateauViolations } from "../foam/statistics.ts";
import type { Solver } from "../solver.ts";
import { Groomer, type MeshKeeper } from "./grooming.ts";

/** A shrinking border makes its transition at this share of the size of its smallest cell. */
const CRITICAL_LENGTH = 0.03;
/** At this share of the critical length, a border need not be seen to shrink. */
const COLLAPSED = 0.1;
/** What a transition makes starts at this multiple of the critical length. */
const NEW_SIZE = 2;
/** A transition that keeps being undone waits for half the length each time, down to this many halvings. */
const MOST_HALVINGS = 5;
/** Under `diffusion`, a cell with this share of the mean volume has vanished. */
const VANISHED = 0.02;
const GRADIENT_STEPS = 8;
const FAN_STEPS = 16;
const QUIET_ROUNDS = 4;
const MAX_ROUNDS = 400;
const CHEAP_STEP_SETTINGS = {
  conjugateGradient: true,
  ribiere: true,
  optimizeScale: true,
  diffusion: false,
  scale: 0.01,
};

/** Conjugate gradient steps that leave the user's settings and the clock as they were. */
function takeGradientSteps(solver: Solver): void {
  const { surface } = solver;
  const { settings, totalTime } = surface;
  const { conjugateGradient, ribiere, optimizeScale, diffusion, scale } = settings;
  solver.forgetHistory();
  const stepper = solver.startMotion();
  Object.assign(settings, CHEAP_STEP_SETTINGS);
  try {
    for (let step = 0; step < GRADIENT_STEPS; step++) stepper.step(step === 0);
  } finally {
    Object.assign(settings, { conjugateGradient, ribiere, optimizeScale, diffusion, scale });
    surface.totalTime = totalTime;
    solver.finishMotion(stepper);
  }
}

/** Whether nothing but tension and the cells' volumes acts on the films. */
function hasOnlyTension({ quantities, metric, wulff, methodNames, settings }: Surface): boolean {
  return quantities.size === 0 && !metric && !wulff && !methodNames.area && !settings.gravity && !settings.idealGas;
}

export class FoamKeeper implements MeshKeeper {
  readonly #surface: Surface;
  /** Absent for a soap film whose borders are single edges: its films are kept as fans. */
  readonly #groomer: Groomer | undefined;
  /** By body. Present if the descent for fans applies. */
  readonly #pressures: Float64Array | undefined;
  /** How often each set of cells has made a transition. */
  readonly #repeats = new Map<string, number>();
  /** Of the borders at the last look, by their first edges. */
  #lengths = new Map<number, number>();

  constructor(readonly solver: Solver) {
    const { mesh } = this.#surface = solver.surface;
    const borders = bordersOf(mesh);
    const isCoarse = borders.filter((border) => border.length === 1).length > borders.length / 2;
    this.#groomer = mesh.representation === "soapfilm" && isCoarse ? undefined : new Groomer(solver.surface);
    if (!this.#groomer && hasOnlyTension(solver.surface) && hasOnlyFans(mesh)) {
      this.#pressures = mesh.bodies.pressure.slice(0, mesh.bodies.idLimit);
    }
  }

  /** Removes what has vanished, pops what Plateau's rules forbid, and settles. */
  prepare(): void {
    const surface = this.#surface;
    const { bodies } = surface.mesh;
    if (surface.settings.diffusion) {
      const least = VANISHED * Math.abs(surface.torus!.determinant) / bodies.count;
      for (const body of bodies.ids()) if (bodies.target[body] < least) removeCell(surface, body);
    }
    const { edges, junctions } = plateauViolations(surface.mesh);
    if (edges > 0) popAllEdges(surface);
    if (edges + junctions > 0) popAllVertices(surface);
    this.#settle();
  }

  swapEdges(): void {
    this.#groomer?.swapEdges();
  }

  groomIfWorse(): boolean {
    if (this.#makeTransitions() === 0) return this.#groomer?.groomIfWorse() ?? false;
    this.#settle();
    return true;
  }

  groom(): boolean {
    if (this.#groomer) this.#groomer.groom();
    else centreHubs(this.#surface);
    return true;
  }

  /** Descends and makes transitions, until none has been needed for a while. */
  #settle(): void {
    const { solver } = this;
    const surface = this.#surface;
    for (let round = 0, quiet = 0; round < MAX_ROUNDS && quiet < QUIET_ROUNDS; round++) {
      surface.reporter.checkInterrupt();
      if (this.#pressures) {
        solver.evaluate();
        descendFans(surface, this.#pressures, FAN_STEPS);
      } else takeGradientSteps(solver);
      const made = this.#makeTransitions();
      quiet = made > 0 ? 0 : quiet + 1;
      if (this.#groomer) this.#groomer.groomIfWorse();
      else if (!this.#pressures) centreHubs(surface);
    }
    solver.recalculate();
  }

  /** Of the borders that are short and still shrinking, shortest first, and not two in one place. Returns how many. */
  #makeTransitions(): number {
    const surface = this.#surface;
    const { mesh } = surface;
    const before = this.#lengths;
    const lengths = this.#lengths = new Map(bordersOf(mesh).map((each) => [each[0], borderLength(surface, each)]));
    const bound = this.#criticalLength(Math.abs(surface.torus!.determinant) / mesh.bodies.count);
    const shrinking = [...lengths].filter(([edge, length]) =>
      length < Math.min(bound, Math.max(before.get(edge) ?? 0, bound * COLLAPSED))
    );
    const busy = new Set<number>();
    let count = 0;
    for (const [edge, length] of shrinking.sort((first, second) => first[1] - second[1])) {
      if (!mesh.edges.has(edge) || !isJunction(mesh, mesh.tail(edge))) continue;
      const border = borderFrom(mesh, edge);
      const cells = cellsInTransition(mesh, border);
      if (cells.filter((cell) => busy.has(cell)).length > 2 || !this.#attempt(border, length, cells)) continue;
      for (const cell of cells) busy.add(cell);
      count++;
    }
    return count;
  }

  #attempt(border: Border, length: number, cells: readonly number[]): boolean {
    const { target } = this.#surface.mesh.bodies;
    const key = cells.join();
    const repeats = this.#repeats.get(key) ?? 0;
    const critical = this.#criticalLength(Math.min(...cells.map((cell) => target[cell])));
    if (length >= critical / 2 ** Math.min(repeats, MOST_HALVINGS)) return false;
    if (!makeTransition(this.#surface, border, NEW_SIZE * critical)) return false;
    this.#repeats.set(key, repeats + 1);
    return true;
  }

  #criticalLength(volume: number): number {
    return CRITICAL_LENGTH * Math.max(0, volume) ** (1 / this.#surface.mesh.dimension);
  }
}
