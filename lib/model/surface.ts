import type { Reporter } from "../base/reporter.ts";
import type { Mesh } from "../mesh/mesh.ts";
import {
  type Boundary,
  type Constraint,
  MethodInstance,
  type MethodSignature,
  type Metric,
  type PhaseTable,
  type Quantity,
  type WulffShape,
} from "./declarations.ts";
import { Random } from "./random.ts";
import { Settings } from "./settings.ts";
import type { Symmetry } from "./symmetry.ts";
import { Torus } from "./torus.ts";
import type { UserFormula } from "./user_formula.ts";
import { Variable } from "./variable.ts";
import { WallTable } from "./wall_table.ts";

/** A mesh with everything that gives it an energy. It is plain state: lib/solve evaluates and moves it. */
export class Surface {
  readonly settings = new Settings();
  readonly random = new Random();
  /** Users' numbers by lower-case name, in order of definition. */
  readonly variables = new Map<string, Variable>();
  readonly constraints = new WallTable<Constraint>();
  readonly boundaries = new WallTable<Boundary>();
  /** By lower-case name, in order of definition. */
  readonly quantities = new Map<string, Quantity>();
  /** By lower-case name, in order of id, counted from 1. */
  readonly instances = new Map<string, MethodInstance>();
  /** Methods that a program has added to the catalog for this surface, by lower-case name. */
  readonly ownMethods = new Map<string, MethodSignature>();
  /** The variables that the methods in use provide for themselves, such as `knot_power`. */
  readonly methodParameters: Set<string> = new Set();
  readonly #instancesById: MethodInstance[] = [];

  symmetry: Symmetry | undefined;
  /** The symmetry is a torus that was declared as one, and not as a `symmetry_group`. */
  isTorusModel = false;
  /** Elements of order `mesh.order` are those of the Lagrange model, and not of the linear or quadratic one. */
  isLagrange = false;
  metric: Metric | undefined;
  /** One formula for a scalar mobility, else the matrix by rows. */
  mobility: readonly UserFormula[] | undefined;
  hessianSpecialNormal: readonly UserFormula[] | undefined;
  wulff: WulffShape | undefined;
  phases: PhaseTable | undefined;
  /** `length_method_name`, `area_method_name` and `volume_method_name`. */
  readonly methodNames: { length?: string; area?: string; volume?: string } = {};

  /** As of the last recalculation. In the string model the area is the length. */
  totalEnergy = 0;
  totalArea = 0;
  /** The sum of the scales of all gradient steps. */
  totalTime = 0;
  estimatedChange = 0;
  /** The energy just before each `r`. */
  readonly energiesBeforeRefining: number[] = [];
  /** The pressures of bodies and quantities are those of a recent step, as a Newton step needs. */
  hasMultipliers = false;

  constructor(
    /** A loader may replace it until the first element is made. */
    public mesh: Mesh,
    public reporter: Reporter,
  ) {}

  /** Control points are those of Bezier patches. The quadratic model ignores `bezier_basis`. */
  get isBezier(): boolean {
    return this.isLagrange && this.settings.bezierBasis;
  }

  get torus(): Torus | undefined {
    return this.symmetry instanceof Torus ? this.symmetry : undefined;
  }

  /** The torus, if volumes take account of it, which they do not under `symmetry_group "torus"`. */
  get volumeTorus(): Torus | undefined {
    return this.isTorusModel ? this.torus : undefined;
  }

  /** Those that listings show: all but the ones that an older keyword stands for. */
  get declaredQuantities(): Quantity[] {
    return [...this.quantities.values()].filter(({ builtIn }) => !builtIn);
  }

  /** Takes up changes to the variables that the symmetry depends on. Whole torus cells in `volconst` stay whole. */
  refreshSymmetry(): void {
    const before = this.volumeTorus?.determinant ?? 1;
    this.symmetry?.refresh();
    const growth = Math.abs((this.volumeTorus?.determinant ?? 1) / before);
    if (growth === 1) return;
    const { volconst, volume } = this.mesh.bodies;
    for (let body = 0; body < volconst.length; body++) {
      volconst[body] *= growth;
      volume[body] *= growth;
    }
  }

  variable(name: string): Variable | undefined {
    return this.variables.get(name.toLowerCase());
  }

  /** The variable of that name, made with this value if there is none. */
  ensureVariable(name: string, value = 0): Variable {
    const variable = this.variable(name) ?? new Variable(name, value);
    this.variables.set(name.toLowerCase(), variable);
    return variable;
  }

  /** By id, of either sign. */
  instance(id: number): MethodInstance {
    return this.#instancesById[Math.abs(id) - 1];
  }

  /** Declares an instance. One that had the name before is replaced, and its elements pass to the new one. */
  addInstance(name: string, method: MethodSignature): MethodInstance {
    const key = name.toLowerCase();
    const earlier = this.instances.get(key);
    const instance = new MethodInstance(earlier?.id ?? this.instances.size + 1, name, method);
    this.instances.set(key, instance);
    this.#instancesById[instance.id - 1] = instance;
    if (earlier) {
      for (const quantity of this.quantities.values()) {
        quantity.instances = quantity.instances.map((member) => member === earlier ? instance : member);
      }
    }
    return instance;
  }
}
