import { LamellaError } from "../base/errors.ts";
import { didYouMean } from "../base/suggestions.ts";
import { CUBIC_GROUPS } from "./groups/cubic.ts";
import { CYCLIC_GROUPS } from "./groups/cyclic.ts";
import { DODECAHEDRON } from "./groups/dodecahedron.ts";
import { GENUS_TWO } from "./groups/genus_two.ts";
import { Group } from "./groups/group.ts";
import type { Surface } from "./surface.ts";
import type { Symmetry } from "./symmetry.ts";
import { Torus } from "./torus.ts";

const GROUPS = [...CYCLIC_GROUPS, ...CUBIC_GROUPS, GENUS_TWO, DODECAHEDRON];

/** The group that `symmetry_group "name"` asks for. */
export function createSymmetry(surface: Surface, name: string): Symmetry {
  const { dimension, representation } = surface.mesh;
  if (representation === "simplex") throw new LamellaError("The simplex model has no edges to carry a symmetry.");
  if (name.toLowerCase() === "torus") return surface.torus ?? new Torus(dimension);
  const group = GROUPS.find((candidate) => candidate.name === name.toLowerCase());
  if (!group) {
    const suggestion = didYouMean(name, ["torus", ...GROUPS.map((candidate) => candidate.name)]);
    throw new LamellaError(`There is no symmetry group named "${name}".${suggestion}`);
  }
  const [least, most = Infinity] = group.dimensions;
  if (dimension < least || dimension > most) {
    const needed = least === most ? least : `at least ${least}`;
    throw new LamellaError(`The symmetry group ${name} needs a space of ${needed} dimensions, not ${dimension}.`);
  }
  return new Group(group.name, group.law(surface));
}
