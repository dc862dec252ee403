import { compilePointFunction, type PointFunction } from "../../formula/point_function.ts";
import { mul } from "../../formula/scalar.ts";
import { edgesOfFacet } from "../../mesh/adjacency.ts";
import { Flag } from "../../mesh/flags.ts";
import { methodOf } from "../../methods/catalog.ts";
import type { Method, MethodScope, Patch } from "../../methods/method.ts";
import { MethodInstance } from "../../model/declarations.ts";
import { nodesOfElements } from "../../model/element_nodes.ts";
import { chordLength, triangleArea, wrappedPosition } from "../../model/geometry.ts";
import type { Surface } from "../../model/surface.ts";
import { vertexField } from "../../model/user_formula.ts";
import { measureMethod, volumeMethod } from "./built_in_terms.ts";
import { watchModel } from "./plan.ts";
import { instanceWeight, type Term } from "./term.ts";
import { Watchlist } from "./watchlist.ts";

/** One row of a patch, at the mesh's positions. */
function evaluateRow(surface: Surface, patch: Patch, row: number, formula: PointFunction): number {
  const { dimension } = surface.mesh;
  const { neighbourhoods: { elements, width, vertices, wraps }, quadrature } = patch;
  const nodes = new Float64Array(width * dimension);
  for (let node = 0, at = row * width; node < width; node++, at++) {
    wrappedPosition(surface, vertices[at], wraps?.[at] ?? 0, nodes, node * dimension);
  }
  if (!quadrature) return formula(nodes, 0, elements[row])[0];
  const { rank, weights, shapes } = quadrature;
  const frame = new Float64Array((rank + 1) * dimension);
  let total = 0;
  for (let point = 0, shape = 0; point < weights.length; point++) {
    frame.fill(0);
    for (let vector = 0; vector < frame.length; vector += dimension) {
      for (let node = 0; node < nodes.length; node += dimension, shape++) {
        for (let axis = 0; axis < dimension; axis++) frame[vector + axis] += shapes[shape] * nodes[node + axis];
      }
    }
    total += weights[point] * formula(frame, 0, elements[row])[0];
  }
  return total;
}

/** What the constraints at the end of a string add to the area behind it. */
function contentAt({ mesh: { dimension, vertices, constraintLists }, constraints }: Surface, vertex: number): number {
  return constraintLists.get(vertices.constraints[vertex]).reduce((total, id) => {
    const formula = constraints.get(id)!.content?.[0];
    return total + (formula ? vertexField(formula, dimension)(vertices.x, vertex * dimension, vertex)[0] : 0);
  }, 0);
}

/** An instance's compiled formulas, which hold until its watchlist changes. */
interface Compiled {
  readonly watchlist: Watchlist;
  readonly formulas: Map<string, PointFunction>;
}

/** Evaluates methods on single elements, for scripts. It always reads the mesh's present positions. */
export class ElementValues {
  readonly #compiled = new WeakMap<MethodInstance, Compiled>();
  readonly #standIns = new Map<Method, MethodInstance>();

  constructor(readonly surface: Surface) {}

  edgeLength(edge: number): number {
    const { surface } = this;
    if (this.#isPlain && !surface.methodNames.length) return chordLength(surface, edge);
    return this.#ofMethod(measureMethod(surface, "edge"), edge);
  }

  /** In the string model it is the signed area inside the facet's edges, up to whole torus cells. */
  facetArea(facet: number): number {
    const { surface } = this;
    const { mesh } = surface;
    if (mesh.representation !== "string") {
      if (this.#isPlain && !surface.methodNames.area) return triangleArea(surface, facet);
      return this.#ofMethod(measureMethod(surface, "facet"), facet);
    }
    const method = volumeMethod(surface);
    const edges = edgesOfFacet(mesh, Math.abs(facet));
    const onWalls = (edge: number): number => contentAt(surface, mesh.head(edge)) - contentAt(surface, mesh.tail(edge));
    const area = edges
      .filter((edge) => !mesh.edges.hasFlag(edge, Flag.NONCONTENT))
      .reduce((total, edge) => total + Math.sign(edge) * this.#ofMethod(method, edge) + onWalls(edge), 0);
    const cell = Math.abs(surface.volumeTorus?.determinant ?? 0);
    return cell > 0 ? area - cell * Math.floor(area / cell) : area;
  }

  isCoupled(instance: MethodInstance): boolean {
    return methodOf(instance).coupled !== undefined;
  }

  /** The value of a patch method on one element, with its weight and without the instance's modulus. */
  ofInstance(instance: MethodInstance, element: number): number {
    return this.ofTerm({ instance, method: methodOf(instance), weight: instanceWeight }, element);
  }

  /** Likewise for a term, whether or not the element is one of its own. */
  ofTerm({ instance, method, weight }: Omit<Term, "elements">, element: number): number {
    const { surface } = this;
    const { watchlist, formulas } = this.#compiledFor(instance);
    const scope = (watch: MethodScope["watch"]): MethodScope => ({
      surface,
      instance,
      dimension: surface.mesh.dimension,
      watch,
      nodes: (kind, ids) => nodesOfElements(surface, kind, ids),
    });
    const elements = Int32Array.of(Math.abs(element));
    let total = 0;
    method.patches!(scope((read) => read()), elements).forEach((patch, index) => {
      const { elements: rows, width } = patch.neighbourhoods;
      if (rows.length === 0) return;
      const key = `${width} ${patch.variant} ${patch.quadrature !== undefined}`;
      if (!formulas.has(key)) {
        const watched = scope(watchlist.watch);
        const value = method.patches!(watched, elements)[index].value();
        formulas.set(key, compilePointFunction([mul(weight(watched), value)]));
      }
      for (let row = 0; row < rows.length; row++) total += evaluateRow(surface, patch, row, formulas.get(key)!);
    });
    return total;
  }

  get #isPlain(): boolean {
    const { mesh, metric } = this.surface;
    return mesh.order === 1 && !metric && mesh.representation !== "simplex";
  }

  #ofMethod(method: Method, element: number): number {
    if (!this.#standIns.has(method)) this.#standIns.set(method, new MethodInstance(0, "The surface", method));
    return this.ofTerm({ instance: this.#standIns.get(method)!, method, weight: () => 1 }, element);
  }

  #compiledFor(instance: MethodInstance): Compiled {
    let compiled = this.#compiled.get(instance);
    if (!compiled || compiled.watchlist.hasChanged) {
      this.#compiled.set(instance, compiled = { watchlist: new Watchlist(), formulas: new Map() });
      watchModel(this.surface, compiled.watchlist);
    }
    return compiled;
  }
}
