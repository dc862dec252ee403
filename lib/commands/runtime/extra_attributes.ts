import { LamellaError } from "../../base/errors.ts";
import type { Attribute } from "../../mesh/attribute.ts";
import type { ElementKind } from "../../mesh/element_table.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import type { Access, Engine } from "../engine.ts";
import type { AttributeFunction } from "./symbols.ts";

/** The key of an attribute in `Symbols.attributeFunctions`. */
export function attributeKey(kind: ElementKind, name: string): string {
  return `${kind} ${name.toLowerCase()}`;
}

function calculate(code: AttributeFunction, id: number): void {
  if (code.running) return;
  code.running = true;
  try {
    code.run(id);
  } finally {
    code.running = false;
  }
}

/** The way to a user's attribute. It finds the attribute again if a load replaces the mesh. */
export function extraAttributeAccess(engine: Engine, kind: ElementKind, found: Attribute): Access {
  let attribute = found;
  let mesh = engine.surface.mesh;
  const findAgain = (now: Mesh): Attribute => {
    const again = now.table(kind).attribute(found.name);
    if (!again) throw new LamellaError(`This surface has no ${kind} attribute ${found.name}.`);
    mesh = now;
    return attribute = again;
  };
  const current = ({ surface }: Engine): Attribute => surface.mesh === mesh ? attribute : findAgain(surface.mesh);
  const code = engine.symbols.attributeFunctions.get(attributeKey(kind, found.name));
  const isInteger = found.type !== "real";
  return {
    rank: found.sizes.length,
    isUsers: true,
    type: isInteger ? "integer" : "real",
    sizes: (engine) => current(engine).sizes,
    get(engine, id, offset): number {
      if (code) calculate(code, id);
      const { values, width } = current(engine);
      return values[Math.abs(id) * width + offset];
    },
    set(engine, id, offset, value): void {
      const { values, width } = current(engine);
      values[Math.abs(id) * width + offset] = isInteger ? Math.trunc(value) + 0 : value;
      engine.hasStaleValues = true;
    },
  };
}
