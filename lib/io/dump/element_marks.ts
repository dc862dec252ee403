/** The parts of an element's line that several kinds of element have. */
import { nestedBraces } from "../../base/nested_braces.ts";
import type { Attribute } from "../../mesh/attribute.ts";
import type { ElementTable } from "../../mesh/element_table.ts";
import type { GeometricKind } from "../../mesh/mesh.ts";
import type { MethodInstance, Quantity, Wall } from "../../model/declarations.ts";
import type { Surface } from "../../model/surface.ts";
import { COLOR_NAMES } from "../../syntax/vocabulary.ts";
import { OPACITY } from "../load/elements/labels.ts";
import { formatFinite, formatReal } from "./number_text.ts";

export function colorName(color: number): string {
  return color === -1 ? "clear" : COLOR_NAMES[color] ?? String(color);
}

/** A constraint's or boundary's name, or else its number. */
export function wallName(wall: Wall): string {
  return wall.name ?? String(wall.id);
}

/** The text for each combination of flags, made when it is first met. */
export class FlagWords {
  readonly #texts = new Map<number, string>();
  readonly mask: number;

  constructor(private readonly words: readonly (readonly [flag: number, text: string])[]) {
    this.mask = words.reduce((mask, [flag]) => mask | flag, 0);
  }

  of(flags: number): string {
    let text = this.#texts.get(flags & this.mask);
    if (text === undefined) {
      text = this.words.map(([flag, word]) => flags & flag ? word : "").join("");
      this.#texts.set(flags & this.mask, text);
    }
    return text;
  }
}

/** The names of the constraints, boundaries, quantities and attributes that one surface's elements carry. */
export class ElementMarks {
  readonly #constraints: string[] = [];
  readonly #methods = new Map<string, string[]>();
  #owners: ReadonlyMap<MethodInstance, Quantity> | undefined;

  constructor(private readonly surface: Surface, private readonly precision: number) {}

  /** Global constraints go without saying, unless loading would not give them to the element. */
  constraints(handle: number, withGlobal: boolean = false): string {
    const { constraints, mesh } = this.surface;
    return this.#constraints[2 * handle + Number(withGlobal)] ??= "  constraints " + mesh.constraintLists.get(handle)
      .map((id) => constraints.get(id)!)
      .filter(({ global }) => withGlobal || !global)
      .map((constraint) => `${wallName(constraint)} `)
      .join("");
  }

  boundary(id: number): string {
    return ` boundary ${wallName(this.surface.boundaries.get(id)!)} `;
  }

  /** Each name ends in a dash if it is reversed, else in a space. An instance without a name goes by its quantity's. */
  methods(kind: GeometricKind, handle: number): string[] {
    const key = `${kind} ${handle}`;
    if (!this.#methods.has(key)) {
      const { surface } = this;
      const names = surface.mesh.methodLists.get(handle).flatMap((id) => {
        const instance = surface.instance(id);
        const owner = instance.implicit ? this.#ownerOf(instance) : instance;
        const applies = owner && (!instance.implicit || instance.method.element === kind);
        return applies ? [owner.name + (id < 0 ? "-" : " ")] : [];
      });
      this.#methods.set(key, [...new Set(names)]);
    }
    return this.#methods.get(key)!;
  }

  /** The values of an element's extra attributes. */
  attributes(table: ElementTable, id: number): string {
    let text = "";
    for (const attribute of table.attributes.values()) {
      if (attribute.name !== OPACITY && attribute.width > 0) text += this.#attribute(attribute, id);
    }
    return text;
  }

  #ownerOf(instance: MethodInstance): Quantity | undefined {
    this.#owners ??= new Map(
      [...this.surface.quantities.values()].reverse()
        .flatMap((quantity) => quantity.instances.map((member) => [member, quantity] as const)),
    );
    return this.#owners.get(instance);
  }

  #attribute({ name, type, sizes, width, values }: Attribute, id: number): string {
    const entry = (offset: number): string => {
      const value = values[id * width + offset];
      return type === "real" ? formatReal(value, this.precision) : formatFinite(value || 0);
    };
    return sizes.length === 0 ? ` ${name} ${entry(0)}` : ` ${name} ${nestedBraces(sizes, entry)} `;
  }
}
