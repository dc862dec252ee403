/** The attributes of bodies. */
import { LamellaError } from "../../../base/errors.ts";
import type { Column } from "../../../mesh/columns.ts";
import { Flag } from "../../../mesh/flags.ts";
import type { Mesh } from "../../../mesh/mesh.ts";
import { applyPhaseTensions } from "../../../model/phases.ts";
import type { Access, Engine, LanguageWord } from "../../engine.ts";
import { attribute, flag, readOnlyColumn } from "./makers.ts";

const VOLUME_IS_READ_ONLY = 1491;

/** A body has a target, a pressure or neither. `bit` is the flag of the one that it is to have. */
function prescribe(engine: Engine, body: number, bit: number): void {
  const { bodies } = engine.surface.mesh;
  for (const each of [Flag.FIXED, Flag.PRESCRIBED_PRESSURE]) {
    if (bodies.hasFlag(body, each) !== (each === bit)) bodies.setFlag(body, each, each === bit);
  }
  engine.needsRecalculation = true;
}

function prescribed(name: "target" | "pressure", bit: number): Access & Required<Pick<Access, "set">> {
  return {
    ...readOnlyColumn((mesh) => mesh.bodies[name]),
    set(engine, body, _, value): void {
      engine.surface.mesh.bodies[name][Math.abs(body)] = value;
      prescribe(engine, body, bit);
    },
    unset(engine, body): void {
      const { bodies } = engine.surface.mesh;
      if (!bodies.hasFlag(body, bit)) return;
      bodies.pressure[Math.abs(body)] = 0;
      prescribe(engine, body, 0);
    },
  };
}

/** Setting it fixes the volume. */
export const BODY_TARGET: ReturnType<typeof prescribed> = prescribed("target", Flag.FIXED);
/** Setting it frees the volume. */
export const BODY_PRESSURE: ReturnType<typeof prescribed> = prescribed("pressure", Flag.PRESCRIBED_PRESSURE);

const VOLUME: Access = {
  ...readOnlyColumn((mesh) => mesh.bodies.volume),
  set(engine, body, _, value): void {
    engine.reporter.warn(VOLUME_IS_READ_ONLY, "A body's volume cannot be set, so its target is set.");
    BODY_TARGET.set(engine, body, 0, value);
  },
  unset: BODY_TARGET.unset,
};

const VOLUME_CONSTANT: Access = {
  ...readOnlyColumn((mesh) => mesh.bodies.volconst),
  set(engine, body, _, value): void {
    const { volume, volconst } = engine.surface.mesh.bodies;
    const id = Math.abs(body);
    volume[id] += value - volconst[id];
    volconst[id] = value;
    engine.needsRecalculation = true;
  },
};

/** As in Evolver, setting a phase does nothing unless there is a phase file. */
function phaseIn(columnOf: (mesh: Mesh) => Column): Access {
  return {
    ...readOnlyColumn(columnOf),
    set(engine, id, _, value): void {
      const { mesh, phases } = engine.surface;
      if (!phases) return;
      if (!phases.tensions[Math.trunc(value)]) {
        throw new LamellaError(`${phases.fileName} has only ${phases.tensions.length - 1} phases.`);
      }
      columnOf(mesh)[Math.abs(id)] = value;
      applyPhaseTensions(engine.surface);
      engine.needsRecalculation = true;
    },
  };
}

/** Volumes, pressures and phases. */
export const BODY_ATTRIBUTES: readonly LanguageWord[] = [
  attribute("volume", "A body's volume at the last recalculation.", { body: VOLUME }),
  attribute("target", "The volume at which a body is held. Setting it fixes the volume.", { body: BODY_TARGET }),
  attribute("pressure", "The pressure that holds a body's volume. Setting it prescribes the pressure instead.", {
    body: BODY_PRESSURE,
  }),
  attribute("volconst", "A constant that is added to a body's volume.", { body: VOLUME_CONSTANT }),
  attribute("volfixed", "1 if a body's volume is held at its target.", { body: { get: flag("body", Flag.FIXED).get } }),
  attribute("centerofmass", "Pictures of a torus keep the body near where it was last drawn.", {
    body: flag("body", Flag.CENTER_OF_MASS),
  }),
  attribute("phase", "The phase of a body, or of a string facet, which sets tensions from the phase file.", {
    facet: phaseIn((mesh) => mesh.facets.phase),
    body: phaseIn((mesh) => mesh.bodies.phase),
  }),
];
