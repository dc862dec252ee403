/** Draws frames with three.js, when something has changed and never otherwise. */
// @ts-types="@types/three"
import {
  BufferAttribute,
  type BufferGeometry,
  LineSegments,
  Mesh,
  OrthographicCamera,
  Scene,
  Sphere,
  WebGLRenderer,
} from "three";
import type { Frame } from "../protocol.ts";
import { type ColorScale, scaleFor } from "./color_scale.ts";
import { boldGeometry, facetGeometry, gridGeometry, type LineSet, linesOf } from "./geometry.ts";
import { boldMaterial, facetMaterial, gridMaterial, rampTexture } from "./materials.ts";
import { boundsOf, project, sortByDepth, typicalLength } from "./projection.ts";
import type { Viewpoint } from "./viewpoint.ts";

/** In pixels. */
const WIDTHS = { tube: 9, bold: 1.8, highlight: 4 };
/** More strings than this are drawn thin. */
const MOST_TUBES = 20_000;
/** The grid fades between these lengths of its lines in pixels, so that a fine mesh is not drawn black. */
const GRID = { invisibleAt: 2, fullAt: 24, opacity: 0.55 };
const HIGHLIGHT_COLOR = 0xff1a7aff;

function hasTranslucency(colors: Uint32Array): boolean {
  return colors.some((color) => color >>> 24 > 0 && color >>> 24 < 255);
}

function replaceGeometry(object: Mesh | LineSegments, geometry: BufferGeometry): void {
  object.geometry.dispose();
  object.geometry = geometry;
}

export class Stage {
  frame: Frame | undefined;
  /** Multiplies that of every facet. */
  opacity = 1;
  readonly #renderer: WebGLRenderer;
  readonly #scene = new Scene();
  readonly #facets = new Mesh(undefined, facetMaterial());
  readonly #grid = new LineSegments(undefined, gridMaterial());
  readonly #bold = new Mesh(undefined, boldMaterial());
  readonly #highlight = new Mesh(undefined, boldMaterial());
  readonly #bounds = new Sphere();
  #gridLength = 0;
  #isTranslucent = false;
  #drawing: Promise<void> | undefined;

  /** Throws if the browser has no WebGL. */
  constructor(private readonly canvas: HTMLCanvasElement, private readonly viewpoint: Viewpoint) {
    this.#renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.#renderer.sortObjects = false;
    this.#scene.matrixAutoUpdate = false;
    Object.assign(this.#highlight.material, { depthTest: false, transparent: true });
    for (const object of [this.#facets, this.#grid, this.#bold, this.#highlight]) {
      this.#scene.add(Object.assign(object, { frustumCulled: false }));
    }
    new ResizeObserver(() => this.redraw()).observe(canvas);
    canvas.addEventListener("webglcontextrestored", () => this.redraw());
  }

  /** The sphere round the scene, in screen coordinates. */
  get bounds(): Sphere {
    return this.#bounds.clone().applyMatrix4(this.viewpoint.matrix);
  }

  show(frame: Frame): void {
    const { arrays, look, legend } = this.frame = frame;
    const scale = legend && !legend.problem ? scaleFor(legend) : undefined;
    const grid = linesOf(frame, scale, false);
    replaceGeometry(this.#facets, facetGeometry(frame, scale));
    replaceGeometry(this.#grid, gridGeometry(arrays.positions, grid));
    replaceGeometry(this.#bold, boldGeometry(arrays.positions, linesOf(frame, scale, true)));
    if (scale) this.#useScale(scale);
    boundsOf(arrays.positions, arrays).getBoundingSphere(this.#bounds);
    this.#gridLength = typicalLength(arrays.positions, grid.ends);
    this.#isTranslucent = hasTranslucency(arrays.frontColors) || hasTranslucency(arrays.backColors);
    this.#facets.material.uniforms.shading.value = look.shading && !look.isPlanar;
    this.#facets.material.uniforms.backcull.value = look.backcull;
  }

  /** Marks some lines, given as pairs of the frame's points. */
  highlight(ends: Int32Array): void {
    const colors = new Uint32Array(ends.length / 2).fill(HIGHLIGHT_COLOR);
    const lines: LineSet = { ends, colors, levels: new Float32Array(ends.length).fill(-1) };
    if (this.frame) replaceGeometry(this.#highlight, boldGeometry(this.frame.arrays.positions, lines));
  }

  /** Resolves after the next drawing, which in a hidden tab waits until it is seen. */
  redraw(): Promise<void> {
    return this.#drawing ??= new Promise(requestAnimationFrame).then(() => {
      this.#drawing = undefined;
      if (this.frame) this.#draw(this.frame);
    });
  }

  #useScale(scale: ColorScale): void {
    const ramp = rampTexture(scale);
    this.#facets.material.uniforms.ramp.value?.dispose();
    for (const { material } of [this.#facets, this.#grid, this.#bold]) material.uniforms.ramp.value = ramp;
  }

  #draw(frame: Frame): void {
    const { canvas, viewpoint: { corner, matrix, pixel }, bounds: { center, radius } } = this;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((size) =>
      Math.floor(size * devicePixelRatio)
    );
    if (canvas.width !== width || canvas.height !== height) this.#renderer.setSize(width, height, false);
    const reach = 1.1 * radius + 2 * WIDTHS.tube * pixel;
    const [far, near] = [center.z - reach, center.z + reach];
    this.#scene.matrix.copy(matrix);
    this.#scene.matrixWorldNeedsUpdate = true;
    this.#styleFacets(frame, far, near);
    this.#styleLines(frame);
    this.#renderer.render(this.#scene, new OrthographicCamera(-corner.x, corner.x, corner.y, -corner.y, -near, -far));
  }

  /** Translucent facets are blended from the back, over the bold lines. */
  #styleFacets({ arrays: { positions, corners } }: Frame, far: number, near: number): void {
    const { material, geometry } = this.#facets;
    const blends = this.#isTranslucent || this.opacity < 1;
    material.uniforms.opacity.value = this.opacity;
    if (material.transparent !== blends) Object.assign(material, { transparent: blends, needsUpdate: true });
    if (!blends) return;
    const order = geometry.index ?? new BufferAttribute(new Uint32Array(corners.length), 1);
    sortByDepth(project(positions, this.viewpoint.matrix), corners, far, near, order.array as Uint32Array);
    order.needsUpdate = true;
    geometry.setIndex(order);
  }

  #styleLines({ arrays, legend, look }: Frame): void {
    const { corner, matrix, pixel } = this.viewpoint;
    const pixels = this.#gridLength * matrix.getMaxScaleOnAxis() / pixel;
    const strength = Math.min(1, (pixels - GRID.invisibleAt) / (GRID.fullAt - GRID.invisibleAt));
    const showsValues = legend?.element === "edge";
    this.#grid.visible = showsValues || strength > 0;
    this.#grid.material.uniforms.opacity.value = showsValues ? 1 : GRID.opacity * Math.sqrt(Math.max(0, strength));
    const isTube = look.isSpaceCurve && arrays.edges.length <= MOST_TUBES;
    const boldWidth = isTube ? WIDTHS.tube : WIDTHS.bold;
    this.#bold.material.uniforms.isTube.value = isTube;
    for (const [{ material }, width] of [[this.#bold, boldWidth], [this.#highlight, WIDTHS.highlight]] as const) {
      material.uniforms.halfWidth.value.setScalar(width * pixel / 2).divide(corner);
      material.uniforms.lift.value = width * pixel;
    }
  }
}
