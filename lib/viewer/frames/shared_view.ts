/** The settings that both the page and commands can change. They live in the engine. */
import type { Engine } from "../../commands/engine.ts";
import { isPictureToggleOn, pictureSetting, PictureSettings } from "../../commands/words/pictures/settings.ts";
import { screenMatrix, setScreenMatrix } from "../../io/pictures/camera.ts";
import { paletteColor } from "../../io/pictures/colors.ts";
import type { Look, ViewToggle } from "../protocol.ts";

export class SharedView {
  /** The matrix as the pages know it, as text. */
  #known = "";
  #version = 0;

  constructor(private readonly engine: Engine) {}

  get look(): Look {
    const { engine } = this;
    const matrix = this.#matrix;
    if (matrix.join() !== this.#known) this.#version++;
    this.#known = matrix.join();
    const background = pictureSetting(engine, "background");
    return {
      matrix,
      matrixVersion: this.#version,
      toggles: Object.fromEntries(this.#toggles.map((name) => [name, isPictureToggleOn(engine, name)])),
      plane: this.#plane,
      isPlanar: this.#dimension < 3,
      isSpaceCurve: this.#dimension >= 3 && engine.surface.mesh.representation === "string",
      captions: [...engine.stateOf(PictureSettings).captions.values()],
      shading: isPictureToggleOn(engine, "shading"),
      backcull: isPictureToggleOn(engine, "backcull"),
      background: background < 0 ? undefined : paletteColor(background),
    };
  }

  /** Shows edges, and a torus as one cell, unless the user has chosen. Exported pictures then match the page. */
  chooseDefaults(): void {
    const settings = this.engine.stateOf(PictureSettings);
    if (!settings.numbers.has("show_all_edges")) settings.numbers.set("show_all_edges", 1);
    if (this.engine.surface.isTorusModel && !settings.isTorusDisplayChosen) settings.torusDisplay = "clipped";
  }

  setMatrix(matrix: readonly number[]): void {
    setScreenMatrix(this.engine.preamble.view, this.#dimension, matrix);
    this.#known = this.#matrix.join();
  }

  /** A page has one plane, so it either clips or slices. */
  setToggle(name: ViewToggle, on: boolean): void {
    if (!this.#toggles.includes(name)) return;
    const set = (word: string, value: boolean): void => this.engine.words.find("toggle", word)!.set(this.engine, value);
    if (on && (name === "clip_view" || name === "slice_view")) {
      set("clip_view", false);
      set("slice_view", false);
    }
    set(name, on);
  }

  /** Moves the slice, or else the first plane of `clip_coeff`. */
  setPlane(plane: readonly number[]): void {
    const { engine } = this;
    const array = engine.words.find("array", isPictureToggleOn(engine, "slice_view") ? "slice_coeff" : "clip_coeff")!;
    for (let axis = 0; axis < this.#dimension; axis++) array.set!(engine, 0, axis, axis < 3 ? plane[axis] : 0);
    array.set!(engine, 0, this.#dimension, plane[3]);
  }

  get #dimension(): number {
    return this.engine.surface.mesh.dimension;
  }

  get #matrix(): number[] {
    return [...screenMatrix(this.engine.preamble.view, this.#dimension)];
  }

  get #plane(): number[] | undefined {
    const { engine } = this;
    const { sliceCoefficients, clipCoefficients } = engine.preamble.view;
    const slices = isPictureToggleOn(engine, "slice_view");
    if (!slices && !isPictureToggleOn(engine, "clip_view")) return undefined;
    const plane = slices || clipCoefficients.length === 0 ? sliceCoefficients : clipCoefficients;
    return [...[0, 1, 2].map((axis) => axis < this.#dimension ? plane[axis] : 0), plane[this.#dimension]];
  }

  /** Those that would change this surface's picture. */
  get #toggles(): ViewToggle[] {
    const { surface: { mesh, isTorusModel }, preamble: { view } } = this.engine;
    const when = (condition: boolean, ...names: ViewToggle[]): ViewToggle[] => condition ? names : [];
    return [
      "show_bounding_box",
      ...when(mesh.representation !== "string", "show_all_edges", "interp_normals"),
      ...when(view.transforms.length > 0, "transforms"),
      ...when(mesh.dimension >= 3, "clip_view", "slice_view"),
      ...when(isTorusModel, "raw_cells", "connected", "clipped"),
    ];
  }
}
