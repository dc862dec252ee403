import type { MethodDefinition } from "./own_methods.ts";

/** How to load a surface. */
export interface LoadOptions {
  /** Values that replace those of the datafile's parameters as it loads. */
  readonly parameters?: Readonly<Record<string, number>>;
  /** Methods of your own, which the datafile and commands can then name. */
  readonly methods?: readonly MethodDefinition[];
  /** By default, every core once the mesh is large. */
  readonly threads?: number;
  /** True forces the GPU and false forbids it. By default a hardware one is used for large meshes. */
  readonly gpu?: boolean;
  /** Lets scripts use `system`, pipes, `load_library` and `chdir`. */
  readonly allowPrograms?: boolean;
}

/** Where a surface stands after a step. */
export interface Progress {
  /** Counted from 1 within the call. */
  readonly step: number;
  readonly energy: number;
  /** In the string model, the length. */
  readonly area: number;
}

/** How to follow a long call, and stop it. Calls are synchronous, so abort the signal from `onStep`. */
export interface Control {
  readonly onStep?: (progress: Progress) => void;
  readonly signal?: AbortSignal;
}

export interface RelaxSettings extends Control {
  /** For the residual, which has no units. The default is 10⁻⁶. */
  readonly tolerance?: number;
  readonly maxSteps?: number;
  /** Whether the mesh may be changed; it may by default. */
  readonly groom?: boolean;
}

export interface NewtonReport extends Progress {
  /** Of the Hessian before the last step. Any means that the surface is near a saddle, or far from equilibrium. */
  readonly negativeEigenvalues: number;
}

/** The kinds of element that have attributes. */
export type ElementKind = "vertex" | "edge" | "facet" | "body";
