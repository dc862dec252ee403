/** Groups that keep a cubic lattice, or the square lattice under a stack of cells. */
import { LamellaError } from "../../base/errors.ts";
import { matrixProduct } from "../../linalg/small_matrix.ts";
import type { Surface } from "../surface.ts";
import { wrapCount, wrapOf } from "../torus.ts";
import { type GroupDefinition, type GroupLaw, residue } from "./group.ts";
import { permutation, rotation, scaling, translation } from "./matrices.ts";

const AXES = [0, 1, 2];
/** A point symmetry takes six bits: three changes of sign, a power of the cycle of the axes, and a swap of x and y. */
const POINT_BITS = 6;
const CYCLE_SHIFT = 3;
const SWAP_BIT = 32;

/** The axis that each coordinate of the image comes from. Signs change first, then come the cycle and the swap. */
function sourcesOf(wrap: number): number[] {
  const [x, y, z] = AXES.map((axis) => residue(axis - (wrap >> CYCLE_SHIFT & 3), 3));
  return wrap & SWAP_BIT ? [y, x, z] : [x, y, z];
}

function signOf(wrap: number, axis: number): number {
  return wrap >> axis & 1 ? -1 : 1;
}

function turned(wrap: number, vector: readonly number[]): number[] {
  return sourcesOf(wrap).map((source) => signOf(wrap, source) * vector[source]);
}

/** The point symmetry that takes (1, 2, 3) to `image`. */
function pointSymmetryTo(image: readonly number[]): number {
  const [x, y, z] = image.map((coordinate) => Math.abs(coordinate) - 1);
  const signs = image.reduce((bits, coordinate) => coordinate < 0 ? bits | 1 << (-coordinate - 1) : bits, 0);
  return signs | (2 - z) << CYCLE_SHIFT | (y === (x + 1) % 3 ? 0 : SWAP_BIT);
}

function composePoints(first: number, second: number): number {
  return pointSymmetryTo(turned(first, turned(second, [1, 2, 3])));
}

function invertPoint(wrap: number): number {
  const sources = sourcesOf(wrap);
  return pointSymmetryTo(AXES.map((axis) => signOf(wrap, axis) * (sources.indexOf(axis) + 1)));
}

function pointMatrix(dimension: number, wrap: number): Float64Array {
  return matrixProduct(
    permutation(dimension, sourcesOf(wrap)),
    scaling(dimension, AXES.map((axis) => signOf(wrap, axis))),
  );
}

function countsOf(wrap: number): number[] {
  return AXES.map((axis) => wrapCount(wrap, axis));
}

function wrapWith(counts: readonly number[]): number {
  return counts.reduce((wrap, count, axis) => wrap | wrapOf(axis, count), 0);
}

/** A point symmetry in the low bits, followed by the translation that a torus wrap in the others gives. */
function latticeSymmetries({ mesh: { dimension } }: Surface): GroupLaw {
  const shiftOf = (wrap: number): number[] => countsOf(wrap >> POINT_BITS);
  return {
    compose(first, second): number {
      const carried = turned(first, shiftOf(second));
      const shift = shiftOf(first).map((count, axis) => count + carried[axis]);
      return wrapWith(shift) << POINT_BITS | composePoints(first, second);
    },
    inverse(wrap): number {
      const back = invertPoint(wrap);
      return wrapWith(turned(back, shiftOf(wrap)).map((count) => -count)) << POINT_BITS | back;
    },
    matrix: (wrap) => matrixProduct(translation(dimension, shiftOf(wrap)), pointMatrix(dimension, wrap)),
  };
}

function quarterTurned(x: number, y: number, quarters: number): [number, number] {
  for (let left = residue(quarters, 4); left > 0; left--) [x, y] = [-y, x];
  return [x, y];
}

/** Unit steps in x and y, followed by rises of one period, each with a quarter turn about the z axis. */
function quarterTurns(surface: Surface): GroupLaw {
  const { dimension } = surface.mesh;
  const period = surface.variable("quarter_turn_period");
  if (!period) throw new LamellaError("The symmetry group quarter_turn needs the parameter quarter_turn_period.");
  return {
    compose(first, second): number {
      const [[x, y, rises], [secondX, secondY, secondRises]] = [countsOf(first), countsOf(second)];
      const [carriedX, carriedY] = quarterTurned(x, y, -secondRises);
      return wrapWith([carriedX + secondX, carriedY + secondY, rises + secondRises]);
    },
    inverse(wrap): number {
      const [x, y, rises] = countsOf(wrap);
      return wrapWith([...quarterTurned(-x, -y, rises), -rises]);
    },
    parameters: () => [period.value],
    matrix(wrap): Float64Array {
      const [x, y, rises] = countsOf(wrap);
      return matrixProduct(rotation(dimension, 0, 1, rises / 4), translation(dimension, [x, y, rises * period.value]));
    },
  };
}

export const CUBIC_GROUPS: readonly GroupDefinition[] = [
  {
    name: "cubocta",
    dimensions: [3],
    law: ({ mesh }) => ({
      compose: composePoints,
      inverse: invertPoint,
      matrix: (wrap) => pointMatrix(mesh.dimension, wrap),
    }),
  },
  { name: "cubelat", dimensions: [3], law: latticeSymmetries },
  { name: "quarter_turn", dimensions: [3], law: quarterTurns },
];
