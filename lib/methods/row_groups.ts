/** Gathers neighbourhoods that reach beyond one element, and sorts them into a patch for each shape. */
import { IntegerList } from "../base/integer_list.ts";
import type { Scalar } from "../formula/graph.ts";
import type { Vector } from "../formula/vector.ts";
import type { Neighbourhoods } from "../model/element_nodes.ts";
import { wrapOfEdge } from "../model/geometry.ts";
import type { Surface } from "../model/surface.ts";
import { inputVectors } from "./cell_method.ts";
import type { Patch } from "./method.ts";

/** What a formula must know of a row beside its width. Shapes with equal keys are the same. */
export interface Shape {
  readonly key: string;
}

/** For methods whose rows differ in nothing. */
export const ONLY_SHAPE: Shape = { key: "" };

class Group<RowShape> {
  readonly elements = new IntegerList();
  readonly vertices = new IntegerList();
  readonly wraps = new IntegerList();

  constructor(readonly shape: RowShape, readonly width: number) {}
}

/** A row is made by `begin`, some calls of `follow`, and `finish`. One that is not finished is dropped. */
export class RowGroups<RowShape extends Shape = Shape> {
  readonly #byKeyAndWidth = new Map<string, Group<RowShape>[]>();
  readonly #vertices = new IntegerList();
  readonly #wraps = new IntegerList();

  constructor(readonly surface: Surface) {}

  /** Starts a row at the vertex from which all the others are seen. */
  begin(vertex: number): void {
    this.#vertices.length = this.#wraps.length = 0;
    this.#vertices.push(vertex);
    this.#wraps.push(0);
  }

  /** Adds the head of a signed edge whose tail has the place `from` in the row. */
  follow(edge: number, from = 0): void {
    const { surface } = this;
    this.#vertices.push(surface.mesh.head(edge));
    if (!surface.symmetry) return;
    this.#wraps.push(surface.symmetry.compose(this.#wraps.items[from], wrapOfEdge(surface, edge)));
  }

  finish(element: number, shape: RowShape): void {
    const width = this.#vertices.length;
    let byWidth = this.#byKeyAndWidth.get(shape.key);
    if (!byWidth) this.#byKeyAndWidth.set(shape.key, byWidth = []);
    const group = byWidth[width] ??= new Group(shape, width);
    group.elements.push(element);
    group.vertices.append(this.#vertices);
    if (this.surface.symmetry) group.wraps.append(this.#wraps);
  }

  /** The formula is given the positions of a row's vertices. */
  patches(formula: (points: readonly Vector[], shape: RowShape) => Scalar): Patch[] {
    const { symmetry, mesh } = this.surface;
    return [...this.#byKeyAndWidth.values()].flat().map(({ shape, width, elements, vertices, wraps }) => {
      const neighbourhoods: Neighbourhoods = {
        elements: elements.contents,
        width,
        vertices: vertices.contents,
        wraps: symmetry && wraps.contents,
      };
      return { neighbourhoods, variant: shape.key, value: () => formula(inputVectors(width, mesh.dimension), shape) };
    });
  }
}
