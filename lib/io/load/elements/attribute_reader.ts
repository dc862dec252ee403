/** What follows the defining numbers on an element's line. */
import { edgesOfFacet } from "../../../mesh/adjacency.ts";
import type { Attribute } from "../../../mesh/attribute.ts";
import type { GeometricKind, Mesh } from "../../../mesh/mesh.ts";
import type { MethodInstance } from "../../../model/declarations.ts";
import type { Surface } from "../../../model/surface.ts";
import { Item } from "../../../syntax/element_line.ts";
import type { ElementCursor } from "./element_cursor.ts";
import type { ElementList, ElementReading } from "./element_reading.ts";
import { type LabelAction, LABELS } from "./labels.ts";

const NO_METHOD_APPLIES = 1569;

/** Evolver's numbers for its warnings about a stray item. On a vertex's line it is an error. */
const STRAY_ITEM_WARNINGS = { edge: 2110, facet: 2115, body: 2119 } as const;

/** Whether a word on an element line is a keyword or a declared name, and so not a value. */
export function isLabel(surface: Surface, name: string): boolean {
  if (surface.variable(name)) return false;
  return Object.values(LABELS).some((labels) => Object.hasOwn(labels, name)) ||
    surface.mesh.tables.some((table) => table.attributes.has(name)) ||
    surface.quantities.has(name) || surface.instances.has(name) ||
    surface.constraints.named(name) !== undefined || surface.boundaries.named(name) !== undefined;
}

/** Reads the labels of one kind of element. */
export class AttributeReader {
  readonly #actions: Map<string, LabelAction>;

  constructor(private readonly reading: ElementReading, private readonly list: ElementList) {
    const { surface, mesh } = reading;
    const { kind } = list;
    this.#actions = new Map(Object.entries(LABELS[kind]));
    for (const [name, attribute] of mesh.table(kind).attributes) this.#actions.set(name, setsAttribute(attribute));
    if (kind === "body") return;
    for (const word of ["constraint", "boundary"] as const) {
      for (const { name } of (word === "constraint" ? surface.constraints : surface.boundaries).values()) {
        if (name !== undefined) this.#actions.set(name.toLowerCase(), impliesKeyword(LABELS[kind][word]));
      }
    }
    for (const [name, instance] of surface.instances) this.#actions.set(name, applies(kind, [instance]));
    for (const [name, { instances }] of surface.quantities) {
      const own = instances.filter(({ method }) => method.element === kind);
      this.#actions.set(name, own.length > 0 ? applies(kind, own) : doesNotApply(name, list));
    }
  }

  /** Takes the rest of the line. */
  read(id: number): void {
    const { cursor } = this.reading;
    while (!cursor.atEnd) {
      const { label } = cursor;
      const action = label === undefined ? undefined : this.#actions.get(label);
      cursor.position++;
      if (action) action(this.reading, id);
      else this.#stray(label);
    }
  }

  #stray(label: string | undefined): void {
    const { kind, anyOne } = this.list;
    const problem = `${label ?? "This"} has no meaning here on the line of ${anyOne}`;
    if (kind === "vertex") throw this.reading.cursor.error(`${problem}.`, undefined, 2105);
    this.reading.warn(STRAY_ITEM_WARNINGS[kind], `${problem}, and is ignored.`);
  }
}

/** The name of a constraint or boundary needs no keyword before it. */
function impliesKeyword(action: LabelAction): LabelAction {
  return (reading, id) => {
    reading.cursor.position--;
    action(reading, id);
  };
}

function doesNotApply(name: string, { noun }: ElementList): LabelAction {
  return (reading) => {
    reading.warn(NO_METHOD_APPLIES, `The quantity ${name} has no method for this ${noun}.`);
    reading.cursor.takes(Item.Minus);
  };
}

/** A dash after the name reverses the orientation. */
function applies(kind: GeometricKind, instances: readonly MethodInstance[]): LabelAction {
  return ({ mesh, cursor }, id) => {
    const sign = cursor.takes(Item.Minus) ? -1 : 1;
    for (const instance of instances) {
      if (!instance.global) applyInstance(mesh, kind, id, instance, sign);
    }
  };
}

/** An instance for smaller elements passes to the element's own edges or vertices, and later to its parts. */
function applyInstance(mesh: Mesh, kind: GeometricKind, id: number, instance: MethodInstance, sign: number): void {
  const { methods } = mesh.table(kind);
  methods[id] = mesh.methodLists.with(methods[id], sign * instance.id);
  const target = instance.method.element;
  if (mesh.representation === "simplex" || target === kind || target === "facet") return;
  if (kind === "facet") {
    for (const edge of edgesOfFacet(mesh, id)) {
      applyInstance(mesh, "edge", Math.abs(edge), instance, instance.method.oriented ? sign * Math.sign(edge) : sign);
    }
  } else if (kind === "edge") {
    for (const vertex of [mesh.tail(id), mesh.head(id)]) applyInstance(mesh, "vertex", vertex, instance, sign);
  }
}

function setsAttribute(attribute: Attribute): LabelAction {
  const what = `a value for ${attribute.name}`;
  const round = attribute.type === "real" ? (value: number): number => value : Math.trunc;

  /** Takes the entries of the slice that starts at `offset`: in nested braces, or else one after another. */
  function takeSlice(cursor: ElementCursor, offset: number, width: number, axis: number): void {
    if (!cursor.takes(Item.Open)) {
      const end = offset + width;
      do attribute.values[offset++] = round(cursor.number(what)); while (offset < end && cursor.atNumber);
      return;
    }
    const size = attribute.sizes[axis] ?? 1;
    for (let index = 0; !cursor.takes(Item.Close); index++) {
      if (index === size) throw cursor.error(`${attribute.name} has room for only ${size} here.`, cursor.position);
      takeSlice(cursor, offset + index * width / size, width / size, axis + 1);
    }
  }

  return ({ cursor }, id) => {
    if (attribute.width > 0 || cursor.kind === Item.Open) takeSlice(cursor, id * attribute.width, attribute.width, 0);
  };
}
