import { LamellaError } from "../../base/errors.ts";
import type { Arena } from "../../compute/arena.ts";
import type { Backend, Quadrature } from "../../compute/backend.ts";
import { FieldLoops } from "../../compute/field_loops.ts";
import type { PairPass, PairSweep } from "../../compute/pairs/pair_pass.ts";
import type { Stencil } from "../../compute/stencil.ts";
import type { ThreadPool } from "../../compute/thread_pool.ts";
import { inOrder, type Scalar } from "../../formula/graph.ts";
import { compilePointFunction } from "../../formula/point_function.ts";
import { mul } from "../../formula/scalar.ts";
import { Flag } from "../../mesh/flags.ts";
import type { GeometricKind } from "../../mesh/mesh.ts";
import type { CoupledSum, MethodScope } from "../../methods/method.ts";
import { type MethodInstance, Quantity } from "../../model/declarations.ts";
import { type Neighbourhoods, nodesOfElements } from "../../model/element_nodes.ts";
import type { Surface } from "../../model/surface.ts";
import { Account } from "./accounts.ts";
import { BodyGroups } from "./body_groups.ts";
import { areaTerm, energyTerms, type Survey, volumeTerms } from "./built_in_terms.ts";
import { ElementSets } from "./element_sets.ts";
import { Layout } from "./layout.ts";
import { type Term, userTerm } from "./term.ts";
import { Watchlist } from "./watchlist.ts";

/** One patch of a term, laid out for kernels. */
export interface Piece {
  readonly term: Term;
  readonly stencil: Stencil;
  readonly quadrature?: Quadrature;
  /** With the term's weight, and without the instance's modulus. */
  readonly value: Scalar;
  /** What is differentiated: usually `value` itself. */
  readonly potential: Scalar;
  readonly weight: Scalar;
  /** The formula whose Hessian Newton steps take: usually `potential`. */
  readonly curvature: Scalar;
  /** Present if the term is a part of bodies' volumes. */
  readonly groups?: BodyGroups;
}

/** A term that evaluates itself. */
export interface CoupledPiece {
  readonly term: Term;
  readonly sum: CoupledSum;
}

const NO_POINT = new Float64Array(0);

/** Everything that a surface's energy and global constraints are made of. It holds until the watchlist changes. */
export class Plan {
  readonly watchlist = new Watchlist();
  readonly layout: Layout;
  /** For fields over the free slots of the layout. */
  readonly loops: FieldLoops;
  readonly pieces: Piece[] = [];
  readonly coupledPieces: CoupledPiece[] = [];
  readonly stencils: readonly Stencil[];
  /** The user's quantities, and one that holds the built-in energies. */
  readonly accounts: readonly Account[];
  /** The accounts with a modulus other than 0 that make up the energy, and those that are constraints. */
  readonly energyAccounts: readonly Account[];
  readonly constrainedAccounts: readonly Account[];
  /** The instances in either. */
  readonly actingInstances: ReadonlySet<MethodInstance>;
  readonly areaInstance: MethodInstance;
  readonly bodies: Int32Array;
  /** The bodies whose volumes are constraints. They are the first rows of the system; the accounts follow. */
  readonly constrainedBodies: Int32Array;
  /** In a filled torus, the fixed body whose volume follows from the others; else 0. */
  readonly omittedBody: number;
  /** Some formula looks at the mesh's own positions, which then have to be kept current. */
  readsMesh = false;
  /** Passes must run in double precision. A search clears it while single precision can still tell its trials apart. */
  exact = true;
  #scratch: Float64Array | undefined;
  readonly #pairSweeps = new Set<PairSweep>();
  readonly #nodes = new Map<Int32Array, Neighbourhoods>();

  /** Without `hasVolumes` the bodies are not measured, which will do while nothing depends on them. */
  constructor(
    readonly surface: Surface,
    readonly pool: ThreadPool,
    readonly arena: Arena,
    readonly backend: Backend,
    readonly hasVolumes = true,
    vertexOfSlot?: Int32Array,
  ) {
    const { watchlist } = this;
    const { watch } = watchlist;
    const mesh = watchModel(surface, watchlist);
    const survey = { surface, watchlist, sets: new ElementSets(mesh, arena) };
    const optimizing = (): string[] => [...surface.variables].filter(([, one]) => one.optimizing).map(([key]) => key);
    watch(() => optimizing().join());
    this.layout = new Layout(surface, optimizing().map((key) => surface.variables.get(key)!), arena, vertexOfSlot);

    this.loops = new FieldLoops(pool, arena, this.layout.freeCount, mesh.dimension);

    const area = areaTerm(survey);
    const energies = energyTerms(survey);
    const builtIn = new Quantity("The energy", "energy");
    builtIn.instances = energies.map((term) => term.instance);
    this.areaInstance = area.instance;
    this.accounts = [builtIn, ...watchlist.valuesOf(surface.quantities)].map((one) => new Account(one, watchlist));
    const active = this.accounts.filter(({ quantity }) => watch(() => quantity.modulus !== 0));
    const roles = active.map(({ quantity }) => watch(() => quantity.role));
    this.energyAccounts = active.filter((_, i) => roles[i] === "energy");
    this.constrainedAccounts = active.filter((_, i) => roles[i] === "fixed" || roles[i] === "conserved");
    this.actingInstances = new Set(
      [...this.energyAccounts, ...this.constrainedAccounts].flatMap((one) => one.instances),
    );
    this.bodies = hasVolumes ? mesh.bodies.ids() : new Int32Array(0);
    const compressible = watch(() => surface.settings.idealGas);
    const fixed = this.bodies.filter((body) => !compressible && mesh.bodies.hasFlag(body, Flag.FIXED));
    this.omittedBody = watch(() => surface.settings.torusFilled) ? fixed[0] ?? 0 : 0;
    this.constrainedBodies = fixed.subarray(this.omittedBody ? 1 : 0);

    const volumes = hasVolumes ? volumeTerms(survey) : [];
    for (const term of [area, ...energies, ...volumes]) this.#add(term);
    for (const term of this.#userTerms(survey, active)) {
      if (this.actingInstances.has(term.instance)) this.#add(term);
      else this.#addIfPossible(term);
    }
    this.stencils = this.layout.finishStencils();
    this.#nodes.clear();
  }

  get constraintCount(): number {
    return this.constrainedBodies.length + this.constrainedAccounts.length;
  }

  /** Some energy or constraint treats vertices as points of a material, so that sliding them matters. */
  get dependsOnMaterial(): boolean {
    return [...this.pieces, ...this.coupledPieces].some(({ term }) =>
      term.method.isMaterial && this.actingInstances.has(term.instance)
    );
  }

  /** A number for each vertex slot, for whoever needs it last. */
  get scratchByVertex(): Float64Array {
    return this.#scratch ??= this.arena.doubles(this.layout.vertexCount);
  }

  /** The nodes of every edge of a string, or every facet of a film; absent if there are none. */
  get sheetStencil(): Stencil | undefined {
    return this.pieces.find(({ term }) => term.instance === this.areaInstance)?.stencil;
  }

  dispose(): void {
    this.loops.dispose();
    for (const sweep of this.#pairSweeps) sweep.dispose();
  }

  #preparePairs(pass: PairPass): PairSweep {
    const sweep = this.backend.preparePairs(pass);
    this.#pairSweeps.add(sweep);
    return {
      run: (rows, partners, exact) => sweep.run(rows, partners, exact),
      dispose: () => {
        if (this.#pairSweeps.delete(sweep)) sweep.dispose();
      },
    };
  }

  /** An instance is left out if its modulus is 0, or that of every quantity it is in. */
  #userTerms({ surface, sets, watchlist }: Survey, active: readonly Account[]): Term[] {
    const owned = new Set(this.accounts.flatMap((account) => account.instances));
    const wanted = new Set(active.flatMap((account) => account.instances));
    return watchlist.valuesOf(surface.instances).flatMap((instance) => {
      instance.value = 0;
      instance.obstacle = undefined;
      if (watchlist.watch(() => instance.modulus === 0) || (owned.has(instance) && !wanted.has(instance))) return [];
      const kind = watchlist.watch(() => instance.method).element;
      const elements = watchlist.watch(() => instance.global) ? sets.all(kind) : sets.withInstance(kind, instance.id);
      return [userTerm(instance, elements)];
    });
  }

  /** A method that only informs need not suit the model until someone asks for its value. */
  #addIfPossible(term: Term): void {
    try {
      this.#add(term);
    } catch (error) {
      if (!(error instanceof LamellaError)) throw error;
      term.instance.obstacle = error.message;
    }
  }

  #add(term: Term): void {
    const { surface, layout } = this;
    const { instance, method, elements, bodySides } = term;
    if (elements.length === 0) return;
    const nodes = (kind: GeometricKind, ids: Int32Array): Neighbourhoods => {
      if (!this.#nodes.has(ids)) this.#nodes.set(ids, nodesOfElements(surface, kind, ids, this.arena.briefIntegers));
      return this.#nodes.get(ids)!;
    };
    const scope: MethodScope = { surface, instance, dimension: layout.dimension, watch: this.watchlist.watch, nodes };
    const weight = term.weight(scope);
    if (method.coupled) {
      const weigh = compilePointFunction([weight]);
      const sum = method.coupled({
        ...scope,
        weight: (element) => weigh(NO_POINT, 0, element)[0],
        preparePairs: (pass) => this.#preparePairs(pass),
        isExact: () => this.exact,
      }, elements);
      this.coupledPieces.push({ term, sum });
      this.readsMesh = true;
      return;
    }
    for (const patch of method.patches!(scope, elements)) {
      if (patch.neighbourhoods.elements.length === 0) continue;
      const stencil = layout.stencilOf(patch.neighbourhoods);
      const value = mul(weight, patch.value());
      const potential = patch.potential ? mul(weight, patch.potential()) : value;
      const groups = bodySides && new BodyGroups(stencil, bodySides, surface.mesh.bodies.idLimit);
      const form = patch.curvature && mul(weight, patch.curvature());
      const { quadrature } = patch;
      this.pieces.push({ term, stencil, quadrature, value, potential, weight, curvature: form ?? potential, groups });
      this.readsMesh ||= inOrder([value]).some((node) => node.op === "call");
    }
  }
}

/** Watches what every formula depends on, and returns the mesh. */
export function watchModel(surface: Surface, { watch }: Watchlist): Surface["mesh"] {
  watch(() => surface.mesh.version);
  watch(() => surface.mesh.order);
  watch(() => surface.isLagrange);
  watch(() => surface.symmetry);
  watch(() => surface.metric);
  watch(() => surface.settings.everythingQuantities);
  return watch(() => surface.mesh);
}
