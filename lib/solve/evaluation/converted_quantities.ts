/** The built-in energies and volumes, under the names that `convert_to_quantities` gives them. */
import { Flag } from "../../mesh/flags.ts";
import type { GeometricKind } from "../../mesh/mesh.ts";
import { endSlot } from "../../mesh/tables.ts";
import type { QuantityRole } from "../../model/declarations.ts";
import type { Surface } from "../../model/surface.ts";
import type { ElementValues } from "./element_values.ts";
import type { Term } from "./term.ts";

const CONVERTED_NAME =
  /^(default_(area|length)(_inst)?|(gravity|gap)_(quant|inst)|(constraint|boundary)_\w+_energy|body_(\d+)_(vol|\w+_meth))$/;

/** A view of one built-in energy or volume, or of a part of one. Its value includes its modulus. */
export interface ConvertedQuantity {
  readonly name: string;
  readonly role: QuantityRole;
  readonly value: number;
  readonly modulus: number;
  readonly target: number;
  readonly pressure: number;
  readonly volconst: number;
  /** The body whose volume it is, or 0. */
  readonly body: number;
  /** The parts that have names of their own. */
  readonly instances: readonly ConvertedQuantity[];
  /** What one signed element adds to it. */
  valueOn(kind: GeometricKind, element: number): number;
}

const PLAIN = { role: "energy", modulus: 1, target: 0, pressure: 0, volconst: 0, body: 0, instances: [] } as const;

/** Whether a lower-case name has the form of a converted quantity's, on a surface that has been converted. */
export function isConvertedName({ settings }: Surface, name: string): boolean {
  return settings.everythingQuantities && CONVERTED_NAME.test(name);
}

function total<Item>(items: Iterable<Item>, valueOf: (item: Item) => number): number {
  let sum = 0;
  for (const item of items) sum += valueOf(item);
  return sum;
}

/** The converted quantities of one plan's terms. */
export class ConvertedQuantities {
  readonly #terms = new Map<string, Term[]>();
  readonly #members = new Map<Int32Array, ReadonlySet<number>>();

  constructor(readonly surface: Surface, terms: Iterable<Term>, readonly elementValues: ElementValues) {
    for (const term of new Set(terms)) {
      if (term.label) this.#terms.set(term.label, [...this.#terms.get(term.label) ?? [], term]);
    }
  }

  /** In Evolver's order. */
  all(): ConvertedQuantity[] {
    const { representation, bodies } = this.surface.mesh;
    const onWalls = [...this.#terms.keys()].filter((label) => label.endsWith("_energy"));
    return [
      ...["default_length", ...representation === "string" ? [] : ["default_area"], ...onWalls].map((name) =>
        this.#energy(name)
      ),
      ...Array.from(bodies.ids(), (body) => this.#volume(body)),
      ...["gravity_quant", ...this.#terms.has("gap_quant") ? ["gap_quant"] : []].map((name) => this.#energy(name)),
    ];
  }

  /** By lower-case name. An energy's one method instance is the energy itself. */
  find(name: string): ConvertedQuantity | undefined {
    const body = Number(/^body_(\d+)_/.exec(name)?.[1] ?? 0);
    if (body === 0) {
      const label = name.replace(/^(default_\w+)_inst$/, "$1").replace(/_inst$/, "_quant");
      return label.endsWith("_energy") && !this.#terms.has(label) ? undefined : this.#energy(label);
    }
    if (!this.surface.mesh.bodies.has(body)) return undefined;
    const volume = this.#volume(body);
    return [volume, ...volume.instances].find((candidate) => candidate.name === name);
  }

  #energy(name: string): ConvertedQuantity {
    const { mesh, settings } = this.surface;
    if (name === "default_length" && mesh.representation !== "string") return this.#lengthOfEdges(name);
    const terms = this.#terms.get(name) ?? [];
    return {
      ...PLAIN,
      name,
      value: total(terms, ({ instance }) => instance.value),
      modulus: name !== "gravity_quant" ? 1 : settings.gravity ? settings.gravityConstant : 0,
      valueOn: (kind, element) => total(terms, (term) => this.#termOn(term, kind, element)),
    };
  }

  #lengthOfEdges(name: string): ConvertedQuantity {
    const { elementValues, surface: { mesh } } = this;
    return {
      ...PLAIN,
      name,
      role: "info_only",
      get value(): number {
        return total(mesh.edges.ids(), (edge) => elementValues.edgeLength(edge));
      },
      valueOn: (kind, element) => kind === "edge" ? elementValues.edgeLength(Math.abs(element)) : 0,
    };
  }

  #volume(body: number): ConvertedQuantity {
    const { bodies } = this.surface.mesh;
    const parts = [...this.#terms].filter(([, [term]]) => term.bodySides)
      .map(([label, terms]) => this.#partOfVolume(body, label, terms));
    return {
      name: `body_${body}_vol`,
      role: bodies.hasFlag(body, Flag.FIXED) ? "fixed" : "info_only",
      value: bodies.volume[body],
      modulus: 1,
      target: bodies.target[body],
      pressure: bodies.pressure[body],
      volconst: bodies.volconst[body],
      body,
      instances: parts,
      valueOn: (kind, element) => total(parts, (part) => part.valueOn(kind, element)),
    };
  }

  #partOfVolume(body: number, label: string, terms: readonly Term[]): ConvertedQuantity {
    const share = (term: Term, kind: GeometricKind, element: number): number => {
      const id = Math.abs(element);
      if (!this.#applies(term, kind, id)) return 0;
      const sides = Number(term.bodySides![endSlot(id)] === body) - Number(term.bodySides![endSlot(-id)] === body);
      return sides && sides * this.#termOn(term, kind, element);
    };
    return {
      ...PLAIN,
      name: `body_${body}_${label}_meth`,
      get value(): number {
        return total(terms, (term) => total(term.elements, (element) => share(term, term.method.element, element)));
      },
      valueOn: (kind, element) => total(terms, (term) => share(term, kind, element)),
    };
  }

  #applies({ method, elements }: Term, kind: GeometricKind, id: number): boolean {
    if (!this.#members.has(elements)) this.#members.set(elements, new Set(elements));
    return method.element === kind && this.#members.get(elements)!.has(id);
  }

  #termOn(term: Term, kind: GeometricKind, element: number): number {
    if (!this.#applies(term, kind, Math.abs(element))) return 0;
    return (term.method.oriented ? Math.sign(element) : 1) * this.elementValues.ofTerm(term, element);
  }
}
