/** The controls that change what the engine puts in a frame. They show the engine's state, which commands change too. */
// @ts-types="@types/three"
import { Plane, Vector3 } from "three";
import type { ColoredKind, Frame, ViewToggle } from "../protocol.ts";
import type { Send } from "./connection.ts";
import { byId, element } from "./dom.ts";
import type { Viewpoint } from "./viewpoint.ts";

const SUGGESTIONS: Readonly<Record<ColoredKind, readonly string[]>> = {
  vertex: ["mean_curvature", "sqcurve", "v_velocity * vertex_normal", "valence", "z"],
  edge: ["length", "dihedral", "tension"],
  facet: ["area", "tension", "original"],
  body: ["pressure", "volume", "id"],
};

export class Controls {
  readonly #toggles = document.querySelectorAll<HTMLInputElement>("[data-toggle]");
  readonly #offset = byId<HTMLInputElement>("plane-offset");
  readonly #kind = byId<HTMLSelectElement>("color-element");
  readonly #expression = byId<HTMLInputElement>("color-expression");
  #plane: Plane | undefined;
  #isFirstFrame = true;

  constructor(private readonly send: Send, private readonly viewpoint: Viewpoint) {
    for (const input of this.#toggles) {
      input.onchange = () => send({ kind: "toggle", name: input.dataset.toggle as ViewToggle, on: input.checked });
    }
    this.#offset.oninput = () => this.#movePlane(this.#planeOnScreen().normal);
    byId("plane-facing").onclick = () => this.#movePlane(new Vector3(0, 0, 1));
    byId("coloring").onsubmit = (event) => event.preventDefault();
    this.#expression.onchange = this.#kind.onchange = () => {
      this.#suggest();
      send({ kind: "color", element: this.#kind.value as ColoredKind, expression: this.#expression.value });
    };
    this.#suggest();
  }

  show({ look: { toggles, plane }, legend }: Frame): void {
    for (const input of this.#toggles) {
      const on = toggles[input.dataset.toggle as ViewToggle];
      Object.assign(input, { hidden: on === undefined, checked: on ?? false });
    }
    byId("plane").hidden = !plane;
    this.#plane = plane && new Plane(new Vector3().fromArray(plane), -plane[3]).normalize();
    if (plane && !this.#offset.matches(":active")) this.#offset.valueAsNumber = -this.#planeOnScreen().constant || 0;
    if (legend && this.#isFirstFrame) [this.#kind.value, this.#expression.value] = [legend.element, legend.expression];
    this.#isFirstFrame = false;
  }

  #planeOnScreen(): Plane {
    return (this.#plane?.clone() ?? new Plane()).applyMatrix4(this.viewpoint.matrix);
  }

  /** The slider gives the plane's distance from the middle of the window. */
  #movePlane(normalOnScreen: Vector3): void {
    const { normal, constant } = new Plane(normalOnScreen, -this.#offset.valueAsNumber)
      .applyMatrix4(this.viewpoint.matrix.clone().invert());
    this.send({ kind: "plane", plane: [...normal.toArray(), -constant] });
  }

  #suggest(): void {
    const texts = SUGGESTIONS[this.#kind.value as ColoredKind];
    byId("suggestions").replaceChildren(...texts.map((text) => element("option", text)));
  }
}
