/** The tables that `v`, `Q`, `c` and `i` print, in Evolver's layout. Other programs read them by position. */
import { sprintf } from "../../base/c_format.ts";
import { when } from "../../base/when.ts";
import { Flag } from "../../mesh/flags.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import type { Quantity } from "../../model/declarations.ts";
import type { Surface } from "../../model/surface.ts";
import type { ConvertedQuantity } from "../../solve/evaluation/converted_quantities.ts";
import type { Workspace } from "../workspace.ts";

const NAME_WIDTH = 20;

type Reported = Quantity | ConvertedQuantity;

/** The target, value and pressure of every body and quantity. */
export function volumeReport(surface: Surface, converted: readonly ConvertedQuantity[]): string {
  const { mesh } = surface;
  const quantities = [...surface.declaredQuantities, ...converted];
  if (mesh.bodies.count + quantities.length === 0 && !surface.settings.everythingQuantities) {
    return "No bodies or quantities.\n";
  }
  const width = quantities.reduce((widest, { name }) => Math.max(widest, name.length), NAME_WIDTH);
  const bodyHeading = "\nBody          target volume           actual volume          pressure\n";
  const nameHeading = "Quantity".padStart(width);
  const quantityHeading = `\n${nameHeading}       target value           actual value                 pressure\n`;
  return when(mesh.bodies.count, bodyHeading) + Array.from(mesh.bodies.ids(), (body) => bodyRow(mesh, body)).join("") +
    when(quantities.length, quantityHeading) +
    quantities.map((quantity) => quantity.name.padStart(width) + quantityColumns(quantity)).join("");
}

function bodyRow({ bodies }: Mesh, body: number): string {
  const [target, volume, pressure] = [bodies.target[body], bodies.volume[body], bodies.pressure[body]];
  if (bodies.hasFlag(body, Flag.FIXED)) {
    return sprintf("%3d  %22.15g  %22.15g %17.15g\n", body, target, volume, pressure);
  }
  const isPrescribed = bodies.hasFlag(body, Flag.PRESCRIBED_PRESSURE);
  return sprintf("%3d            ------------     %22.15g ", body, volume) +
    `${when(isPrescribed, sprintf("%17.15g", pressure))}\n`;
}

function quantityColumns({ role, target, value, pressure }: Reported): string {
  if (role === "fixed") return sprintf("  %22.15g  %22.15g  %17.15g\n", target, value, pressure);
  if (role === "conserved") return sprintf("     (conserved)     ----------------   %17.15g\n", pressure);
  return sprintf("         ---------      %22.15g\n", value);
}

/** Every quantity, with the instances that have names of their own. */
export function quantityReport(surface: Surface, converted: readonly ConvertedQuantity[]): string {
  const detail = (label: string, value: number): string => sprintf("%35s  %#21.15g\n", label, value);
  const entries = [...surface.declaredQuantities, ...converted].map((quantity, position) => {
    const { name, value, role, target, modulus, volconst, instances } = quantity;
    if (role === "conserved") return "";
    const members = instances.filter((instance) => !("implicit" in instance && instance.implicit)).map((instance) =>
      sprintf("    %-31s  %#21.15g  method instance\n", instance.name, instance.value) +
      detail("modulus", instance.modulus)
    );
    return sprintf("%2d. %-31s  %#21.15g  %s quantity\n", position + 1, name, value, role) +
      when(role === "fixed", detail("target", target)) + detail("modulus", modulus) +
      when(volconst !== 0, detail("volconst", volconst)) + members.join("");
  });
  const note = when(converted.length, '(internal quantities are included; "show_all_quantities off" hides them)\n');
  return `Quantities and instances:\n${note}${entries.join("")}`;
}

/** As Evolver counts them: a string's edge has one even if it is on no facet. */
export function facetEdgeCount({ representation, edges, facetEdges }: Mesh): number {
  if (representation !== "string") return facetEdges.count;
  return edges.ids().reduce((count, edge) => count + Number(edges.facetEdge[edge] === 0), facetEdges.count);
}

/** The numbers of elements, and the memory that they take. */
export function countReport(mesh: Mesh): string {
  const { vertices, edges, facets, bodies, tables } = mesh;
  let used = 0;
  let reserved = 0;
  for (const table of tables) {
    table.changeColumns((column, width) => {
      used += table.count * width * column.BYTES_PER_ELEMENT;
      reserved += column.byteLength;
      return column;
    });
  }
  const size = (bytes: number): string => sprintf("%d KB, or %d MB", bytes / 2 ** 10, bytes / 2 ** 20);
  return `Vertices: ${vertices.count}  Edges: ${edges.count}  Facets: ${facets.count}  Bodies: ${bodies.count}  ` +
    `Facetedges: ${facetEdgeCount(mesh)}\nElement memory: ${size(used)}\nTotal data memory: ${size(reserved)}.\n`;
}

/** The totals, and the settings that are in force. */
export function statusReport({ surface, preamble }: Workspace): string {
  const { mesh, settings, totalEnergy, totalArea, totalTime, isLagrange } = surface;
  const line = (shown: unknown, format: string, ...values: (number | string)[]): string =>
    shown ? sprintf(`${format}\n`, ...values) : "";
  const volume = mesh.bodies.ids().reduce((total, body) => total + mesh.bodies.volume[body], 0);
  const hasGaps = [...surface.constraints.values(), ...surface.boundaries.values()].some(({ convex }) => convex);
  return [
    `Datafile: ${preamble.fileName}\n`,
    line(settings.areaNormalization, "Total time: %f", totalTime),
    line(true, "Total energy: %17.15g", totalEnergy),
    line(true, "Total %s:   %17.15g", mesh.representation === "string" ? "length" : "area", totalArea),
    line(true, "Integral order 1D: %d    2D: %d", settings.integralOrder1d, settings.integralOrder2d),
    countReport(mesh),
    line(settings.areaNormalization, "Area normalization ON."),
    `Representation: ${isLagrange ? `LAGRANGE order ${mesh.order}` : mesh.order === 2 ? "QUADRATIC" : "LINEAR"}\n`,
    line(settings.homothety, "Homothety ON, target size %g", settings.homothetyTarget),
    line(settings.conjugateGradient, "Conjugate gradient ON."),
    line(
      settings.optimizeScale,
      "Motion scale factor optimizing at %g; upper bound %f",
      settings.scale,
      settings.scaleLimit,
    ),
    line(!settings.optimizeScale, "Motion scale factor fixed at %g", settings.scale),
    line(settings.diffusion, "Diffusion is ON; diffusion constant: %f", settings.diffusionCoefficient),
    line(settings.gravity, "Gravity is ON; gravitational constant %f.", settings.gravityConstant),
    line(settings.autochop, "Autochopping is ON; cutoff length %g.", settings.autochopLength),
    line(settings.autopop, "Autopopping is ON."),
    line(settings.effectiveArea, "Effective_area is ON."),
    line(settings.jiggle, "Jiggling is ON; temperature is %f.", settings.temperature),
    line(hasGaps, "Convexity gap constant is %f.", settings.gapConstant),
    line(settings.idealGas, "Ambient pressure: %f", settings.ambientPressure),
    line(preamble.meritFactor !== undefined, "Area^3/volume^2 figure of merit: %17.15f", totalArea ** 3 / volume ** 2),
  ].join("");
}
