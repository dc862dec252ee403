import { ForcedGpu, GpuIfWorthwhile } from "../../gpu/accelerator.ts";
import { LamellaError } from "../base/errors.ts";
import { coordinate } from "../base/finite.ts";
import { ScriptEngine } from "../commands/script_engine.ts";
import { exportBodies, exportFile } from "../commands/words/pictures/export.ts";
import { closePipe } from "../commands/words/pictures/geomview.ts";
import type { Accelerator } from "../compute/accelerator.ts";
import { dumpToFile } from "../io/dump/dump.ts";
import { foamDatafile } from "../io/foam/foam_datafile.ts";
import type { FoamOptions } from "../io/foam/foam_options.ts";
import { type Summary, summaryOf } from "../io/reports/summary.ts";
import { ExitRequest } from "../io/system/memory_host.ts";
import { type Rollback, rollbackOfSurface } from "../model/rollback.ts";
import { type FoamStats, foamStats } from "../solve/foam/statistics.ts";
import { NewtonSession } from "../solve/newton/newton_session.ts";
import { eigenpairsNear } from "../solve/newton/spectrum.ts";
import { relax, type RelaxOptions, type RelaxReport } from "../solve/relax/relax.ts";
import { type RefinementReport, relaxTo } from "../solve/relax/relax_to.ts";
import { quoteString } from "../syntax/print_expression.ts";
import { LibraryHost } from "./library_host.ts";
import { LibraryView, type View } from "./library_view.ts";
import { arraysOf, type MeshArrays, positionsOf } from "./mesh_arrays.ts";
import type { Control, ElementKind, LoadOptions, NewtonReport, Progress, RelaxSettings } from "./options.ts";
import { type MethodDefinition, methodFrom } from "./own_methods.ts";
import { type Body, bodyOf, parametersOf, quantitiesOf, type Quantity } from "./properties.ts";
import { datafileOf, type Shape } from "./shape.ts";

/** A state of one `Evolver`'s surface, for `restore`. It has nothing to read. */
export interface Snapshot {
  readonly [Symbol.toStringTag]: "Snapshot";
}

const TEXT_NAME = "text.fe";
/** The extra attribute through which arrays reach the command language. It exists only during a call. */
const CARRIER = "lamella_carrier";

function acceleratorFor(gpu: boolean | undefined): Accelerator | undefined {
  if (gpu === undefined) return new GpuIfWorthwhile();
  return gpu ? new ForcedGpu() : undefined;
}

function wholeNumber(count: number, what: string): number {
  if (Number.isInteger(count) && count >= 0) return count;
  throw new LamellaError(`The number of ${what} must be a whole number, and is ${count}.`);
}

/**
 * One surface, with its commands and settings. Instances share nothing, print nothing, and never end the process.
 * Every failure is a `LamellaError`. Declare one with `using`, or call `close`, to stop its threads.
 *
 * ```ts
 * import { Evolver } from "lamella";
 *
 * using ev = Evolver.load("fe/mound.fe");
 * ev.parameters.angle = 45;
 * ev.refine(2);
 * console.assert(ev.relax().converged);
 * ```
 */
export class Evolver implements Disposable {
  readonly #host: LibraryHost;
  readonly #engine: ScriptEngine;
  readonly #accelerator: Accelerator | undefined;
  readonly #snapshots = new WeakMap<Snapshot, { surface: object; rollback: Rollback }>();
  #view: LibraryView | undefined;
  #closed = false;

  private constructor(name: string, text: string | undefined, options: LoadOptions) {
    const { threads, gpu, parameters, allowPrograms = false } = options;
    const methods = options.methods?.map(methodFrom);
    this.#host = new LibraryHost(new Map(text === undefined ? [] : [[name, text]]), allowPrograms);
    const accelerator = this.#accelerator = acceleratorFor(gpu);
    this.#engine = new ScriptEngine(this.#host, { threads, accelerator, methods, parameters, quietLoad: true });
    try {
      this.run(`load ${quoteString(name)}`);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Loads a datafile or a dump, and runs its `read` section. */
  static load(path: string, options: LoadOptions = {}): Evolver {
    return new Evolver(path, undefined, options);
  }

  /** As `load`, from a datafile's text. */
  static fromText(datafile: string, options: LoadOptions = {}): Evolver {
    return new Evolver(TEXT_NAME, datafile, options);
  }

  /** Builds a surface from arrays of vertices and faces. */
  static fromShape(shape: Shape, options: LoadOptions = {}): Evolver {
    return Evolver.fromText(datafileOf(shape), options);
  }

  /** Builds a periodic foam: a random one, the cells of given points, or a lattice. Its parameter `shear` strains it. */
  static foam(foam: FoamOptions, options: LoadOptions = {}): Evolver {
    return Evolver.fromText(foamDatafile(foam), options);
  }

  /** Runs commands of Evolver's language, and returns what they print. A `quit` among them only ends the call. */
  run(commands: string, { signal }: Pick<Control, "signal"> = {}): string {
    this.#host.takeOutput();
    try {
      this.#guarded(signal, () => this.#engine.execute(commands));
    } catch (error) {
      if (!(error instanceof ExitRequest)) throw error;
    }
    return this.#host.takeOutput();
  }

  /** The value of an expression of Evolver's language. */
  evaluate(expression: string): number {
    return this.#guarded(undefined, () => this.#engine.evaluateText(expression));
  }

  /** The warnings since the last call of this. */
  takeWarnings(): string {
    return this.#host.takeErrors();
  }

  /** The total energy. */
  get energy(): number {
    return this.#engine.surface.totalEnergy;
  }

  /** The total area, or in the string model the total length. */
  get area(): number {
    return this.#engine.surface.totalArea;
  }

  /** The datafile's parameters and the scripts' variables, to read and assign. */
  get parameters(): Record<string, number> {
    return parametersOf(this.#engine.surface, this.#change);
  }

  /** The bodies, in the order of `values`. */
  get bodies(): Body[] {
    const { surface } = this.#engine;
    return Array.from(surface.mesh.bodies.ids(), (id) => bodyOf(surface, id, this.#change));
  }

  /** The named quantities. */
  get quantities(): Record<string, Quantity> {
    return quantitiesOf(this.#engine.surface, this.#change);
  }

  /** The counts, energy, parameters, bodies and quantities as plain data, as `--json` writes them. */
  summary(): Summary {
    return summaryOf(this.#engine.surface);
  }

  /** Takes steps of gradient descent, as `g` does. */
  iterate(steps = 1, { onStep, signal }: Control = {}): Progress {
    wholeNumber(steps, "steps");
    const batch = onStep ? 1 : steps;
    let done = 0;
    this.#guarded(signal, () => {
      for (let going = true; going && done < steps; onStep?.(this.#progress(done))) {
        going = this.#engine.solver.iterate(batch);
        done += batch;
      }
    });
    return this.#progress(done);
  }

  /** Divides every edge in two, and every facet in four. */
  refine(times = 1): void {
    if (wholeNumber(times, "refinements") > 0) this.run(`{ 'r' } ${times}`);
  }

  /** Takes full Newton steps, as `hessian` does. They are safe only near an equilibrium; `relax` is safe anywhere. */
  newton(steps = 1, { onStep, signal }: Control = {}): NewtonReport {
    let negativeEigenvalues = 0;
    for (let step = 1; step <= wholeNumber(steps, "steps"); step++) {
      this.#guarded(signal, () => {
        const session = new NewtonSession(this.#engine.solver);
        negativeEigenvalues = session.solve().negative;
        session.move(1);
      });
      onStep?.(this.#progress(step));
    }
    return { ...this.#progress(steps), negativeEigenvalues };
  }

  /** The Hessian's eigenvalues nearest a number, in rising order. `linear_metric on` makes them the smooth surface's. */
  eigenvalues(count: number, { near = 0, signal }: { near?: number; signal?: AbortSignal } = {}): Float64Array {
    return this.#guarded(signal, () => {
      const { model } = new NewtonSession(this.#engine.solver);
      const { pairs } = eigenpairsNear(model, model.factorShifted(near), near, wholeNumber(count, "eigenvalues"));
      return Float64Array.from(pairs, ({ value }) => value).sort();
    });
  }

  /** Takes the surface to a local minimum. If it cannot, the report says why, and the best surface is kept. */
  relax(settings: RelaxSettings = {}): RelaxReport {
    return this.#guarded(settings.signal, () => relax(this.#engine.solver, this.#relaxOptions(settings)));
  }

  /** Relaxes and refines until the energy of the smooth surface is known to within `error`. */
  relaxTo(error: number, settings: Omit<RelaxSettings, "tolerance"> = {}): RefinementReport {
    return this.#guarded(settings.signal, () => relaxTo(this.#engine.solver, error, this.#relaxOptions(settings)));
  }

  /** The measures of a periodic foam, as `foam_stats` prints them. */
  foamStats(): FoamStats {
    return this.#guarded(undefined, () => foamStats(this.#engine.surface));
  }

  /** Adds a method of your own to the energy, on every element of its kind, as the quantity `quantityName`. */
  addEnergy(quantityName: string, method: MethodDefinition): Quantity {
    this.#engine.surface.ownMethods.set(method.name.toLowerCase(), methodFrom(method));
    this.#change(`define quantity ${quantityName} energy method ${method.name} global`);
    return this.quantities[quantityName];
  }

  /** A copy of the mesh as typed arrays. */
  mesh(): MeshArrays {
    return arraysOf(this.#engine.surface.mesh);
  }

  /** A copy of the vertices' coordinates. Assign an array of the same length to move them; walls still hold them. */
  get positions(): Float64Array {
    return positionsOf(this.#engine.surface.mesh);
  }

  set positions(positions: ArrayLike<number>) {
    const { vertices, dimension } = this.#engine.surface.mesh;
    this.#insistOnLength(positions, vertices.count * dimension);
    Array.prototype.forEach.call(positions, (value: number) => coordinate(value));
    vertices.ids().forEach((id, place) => {
      for (let axis = 0; axis < dimension; axis++) {
        vertices.x[id * dimension + axis] = positions[place * dimension + axis];
      }
    });
    this.#change("");
  }

  /** An expression's value on every element of a kind, such as `values("facet", "area")`. */
  values(kind: ElementKind, expression: string): Float64Array {
    return this.#withCarrier(kind, (ids, column) => {
      this.run(`set ${kind} ${CARRIER} (${expression})`);
      return Float64Array.from(ids, (id) => column[id]);
    });
  }

  /** Sets an attribute of every element of a kind, such as `setValues("facet", "tension", tensions)`. */
  setValues(kind: ElementKind, attribute: string, values: ArrayLike<number>): void {
    this.#withCarrier(kind, (ids, column) => {
      this.#insistOnLength(values, ids.length);
      ids.forEach((id, place) => column[id] = values[place]);
      this.#change(`set ${kind} ${attribute} (${CARRIER})`);
    });
  }

  /** Remembers the mesh, its attributes, the variables, the quantities and the settings, to the last bit. */
  snapshot(): Snapshot {
    const { surface, solver } = this.#engine;
    const snapshot: Snapshot = { [Symbol.toStringTag]: "Snapshot" };
    // Both runs from here must start alike, and conjugate gradient's history is not kept.
    solver.startAfresh();
    this.#snapshots.set(snapshot, { surface, rollback: rollbackOfSurface(surface) });
    return snapshot;
  }

  /** Goes back to a snapshot. What follows repeats exactly what followed it before. */
  restore(snapshot: Snapshot): void {
    const saved = this.#snapshots.get(snapshot);
    if (saved?.surface !== this.#engine.surface) throw new LamellaError("The snapshot is of another surface.");
    this.#engine.solver.startAfresh();
    saved.rollback();
  }

  /** Writes a datafile that loads to this state, in Lamella or in Evolver. */
  dump(path: string): void {
    this.#guarded(undefined, () => dumpToFile(this.#engine, path));
  }

  /**
   * Shows the surface in a page that follows it, and opens that in a browser unless `browser` is false. The page's
   * commands run while your program awaits, and its stop button makes a running call throw `CancelledError`.
   */
  view({ browser = true }: { browser?: boolean } = {}): View {
    return this.#guarded(undefined, () => {
      if (!this.#view?.isOpen) this.#view = new LibraryView(this.#engine, this.#host, (text) => void this.run(text));
      if (browser) this.#view.launch();
      return this.#view;
    });
  }

  /**
   * Writes what is shown as a picture (.png, .svg) or a mesh (.stl, .obj, .ply, .off, .glb, .vtu). `pixels` is the
   * longer side of a PNG picture.
   */
  export(path: string, { pixels }: { pixels?: number } = {}): void {
    this.#guarded(undefined, () => exportFile(this.#engine, path, pixels));
  }

  /** Writes each body as a mesh in one piece, with its id added to the name. Returns the files' names. */
  exportBodies(path: string): string[] {
    return this.#guarded(undefined, () => exportBodies(this.#engine, path));
  }

  /** Stops the threads and lets go of the GPU. Later calls fail. */
  close(): void {
    this.#closed = true;
    closePipe(this.#engine);
    this.#view?.close();
    this.#engine.close();
    this.#accelerator?.close();
  }

  /** Closes it at the end of a `using` block. */
  [Symbol.dispose](): void {
    this.close();
  }

  readonly #change = (commands: string): void => void this.run(`${commands}\nrecalc`);

  #guarded<Result>(signal: AbortSignal | undefined, work: () => Result): Result {
    if (this.#closed) throw new LamellaError("This Evolver has been closed.");
    const outer = this.#host.signal;
    this.#host.signal = signal ?? outer;
    try {
      this.#host.checkInterrupt();
      return work();
    } finally {
      this.#host.signal = outer;
    }
  }

  #progress(step: number): Progress {
    return { step, energy: this.energy, area: this.area };
  }

  #relaxOptions({ onStep, tolerance, maxSteps, groom }: RelaxSettings): RelaxOptions {
    return { tolerance, maxSteps, groom, onStep: (step) => onStep?.(this.#progress(step)) };
  }

  #insistOnLength(values: ArrayLike<number>, length: number): void {
    if (values.length !== length) {
      throw new LamellaError(`${length} numbers are needed, and ${values.length} were given.`);
    }
    const bad = Array.prototype.findIndex.call(values, (value: number) => !Number.isFinite(value));
    if (bad >= 0) throw new LamellaError(`Number ${bad} is ${values[bad]}, and must be finite.`);
  }

  #withCarrier<Result>(kind: ElementKind, work: (ids: Int32Array, column: Float64Array) => Result): Result {
    const table = this.#engine.surface.mesh.table(kind);
    try {
      return work(table.ids(), table.defineAttribute({ name: CARRIER, type: "real", sizes: [] }).values);
    } finally {
      table.attributes.delete(CARRIER);
    }
  }
}
