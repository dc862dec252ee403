/** Laws of motion that no energy gives: `h_inverse_metric`, and the methods that steer. */
import { methodOf } from "../../methods/catalog.ts";
import { SurfaceLaplacian } from "../../methods/surface_laplacian.ts";
import type { MethodInstance } from "../../model/declarations.ts";
import { gatherVectors } from "../evaluation/layout.ts";
import type { Plan } from "../evaluation/plan.ts";

/** The energies that steer, with their whole moduli. */
export function steeringLaws({ energyAccounts }: Plan): { instance: MethodInstance; modulus: number }[] {
  return energyAccounts.flatMap(({ quantity, instances }) =>
    instances.map((instance) => ({ instance, modulus: quantity.modulus * instance.modulus }))
      .filter(({ instance, modulus }) => modulus !== 0 && methodOf(instance).steer)
  );
}

/** Changes a velocity by slot, before the constraints restrict it. */
export function steer(plan: Plan, velocity: Float64Array): void {
  const { surface, layout } = plan;
  const laws = steeringLaws(plan);
  if (laws.length === 0 && !surface.settings.hInverseMetric) return;

  const { vertices, dimension, methodLists } = surface.mesh;
  let byVertex: Float64Array = new Float64Array(vertices.idLimit * dimension);
  layout.store();
  layout.store(velocity, byVertex);
  if (surface.settings.hInverseMetric) {
    const laplacian = new SurfaceLaplacian(surface);
    byVertex = laplacian.velocityOf(laplacian.pressureOf(byVertex));
  }
  for (const { instance, modulus } of laws) {
    const steered = vertices.ids().filter((id) =>
      instance.global || methodLists.has(vertices.methods[id], instance.id)
    );
    methodOf(instance).steer!(surface, steered, modulus, byVertex);
  }
  gatherVectors(byVertex, layout.vertexOfSlot, dimension, velocity);
}
