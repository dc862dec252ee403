/** Groups with one generator, whose wraps are its powers. */
import { LamellaError } from "../../base/errors.ts";
import { matrixProduct } from "../../linalg/small_matrix.ts";
import type { Surface } from "../surface.ts";
import { type GroupDefinition, type GroupLaw, residue } from "./group.ts";
import { permutation, rotation, scaling, translation } from "./matrices.ts";

const DEFAULT_ROTATION_ORDER = 4;
const DEFAULT_SCREW_HEIGHT = 4;

/** Powers are reduced to the range from −order/2 up to order/2. */
function powersModulo(order: () => number): Pick<GroupLaw, "compose" | "inverse"> {
  const reduced = (power: number): number => {
    const half = Math.floor(order() / 2);
    return residue(power + half, order()) - half;
  };
  return { compose: (first, second) => reduced(first + second), inverse: (wrap) => reduced(-wrap) };
}

/** The generator turns clockwise about the z axis, and if it `flips` also reverses that axis. */
function rotations(surface: Surface, flips: boolean): GroupLaw {
  const { dimension } = surface.mesh;
  const orderVariable = surface.ensureVariable("rotation_order", DEFAULT_ROTATION_ORDER);
  const power = surface.ensureVariable("generator_power", 1);
  const order = (): number => Math.trunc(orderVariable.value);
  return {
    ...powersModulo(order),
    parameters(): number[] {
      if (!(order() >= 1)) throw new LamellaError(`rotation_order must be at least 1, not ${orderVariable.value}.`);
      return [order(), power.value];
    },
    matrix(wrap): Float64Array {
      const turn = rotation(dimension, 1, 0, wrap * Math.trunc(power.value) / order());
      return flips && wrap % 2 !== 0 ? matrixProduct(turn, scaling(dimension, [1, 1, -1])) : turn;
    },
  };
}

function screwMotions(surface: Surface): GroupLaw {
  const { dimension } = surface.mesh;
  const height = surface.ensureVariable("screw_height", DEFAULT_SCREW_HEIGHT);
  const degrees = surface.ensureVariable("screw_angle", 0);
  return {
    compose: (first, second) => first + second,
    inverse: (wrap) => 0 - wrap,
    parameters: () => [height.value, degrees.value],
    matrix: (wrap) =>
      matrixProduct(
        translation(dimension, [0, 0, wrap * height.value]),
        rotation(dimension, 0, 1, wrap * degrees.value / 360),
      ),
  };
}

export const CYCLIC_GROUPS: readonly GroupDefinition[] = [
  { name: "rotate", dimensions: [2], law: (surface) => rotations(surface, false) },
  { name: "flip_rotate", dimensions: [3], law: (surface) => rotations(surface, true) },
  { name: "screw_symmetry", dimensions: [3], law: screwMotions },
  {
    name: "xyz",
    dimensions: [3],
    law: ({ mesh: { dimension } }) => ({
      ...powersModulo(() => 3),
      matrix: (wrap) => permutation(dimension, [0, 1, 2].map((axis) => residue(axis - wrap, 3))),
    }),
  },
  {
    name: "central_symmetry",
    dimensions: [1],
    law: ({ mesh: { dimension } }) => ({
      compose: (first, second) => (first ^ second) & 1,
      inverse: (wrap) => wrap & 1,
      matrix: (wrap) => scaling(dimension, Array(dimension).fill(wrap & 1 ? -1 : 1)),
    }),
  },
];
