import { LamellaError, notBuilt } from "../base/errors.ts";
import type { Surface } from "./surface.ts";
import type { Symmetry } from "./symmetry.ts";
import { Torus } from "./torus.ts";

const UNBUILT =
  "rotate flip_rotate cubocta cubelat xyz genus2 dodecahedron central_symmetry screw_symmetry quarter_turn";

/** The group that `symmetry_group "name"` asks for. */
export function createSymmetry(surface: Surface, name: string): Symmetry {
  if (name.toLowerCase() === "torus") return surface.torus ?? new Torus(surface.mesh.dimension);
  if (UNBUILT.split(" ").includes(name.toLowerCase())) throw notBuilt(`The symmetry group ${name}`);
  throw new LamellaError(`There is no symmetry group named "${name}".`);
}
