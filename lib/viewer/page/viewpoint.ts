/** The view matrix, and the moves that change it. Screen coordinates run right, up and towards the eye. */
// @ts-types="@types/three"
import { type Box3, Euler, Matrix4, Vector2, Vector3 } from "three";

/** The shorter side of the window runs from minus this to plus this. */
const HALF_WINDOW = 1.5;
const FILLED_PART = 0.78;

/** With z up, as turns about the screen's x and z axes from the view down the z axis. */
const DIRECTIONS: Readonly<Record<string, readonly [number, number]>> = {
  x: [-Math.PI / 2, -Math.PI / 2],
  y: [-Math.PI / 2, 0],
  z: [0, 0],
  oblique: [-1.15, -2.1],
};

export class Viewpoint {
  readonly matrix = new Matrix4();

  /** `onMove` hears of every change but those of `adopt`. */
  constructor(private readonly canvas: HTMLElement, private readonly onMove: () => void) {}

  /** The matrix by rows. */
  get entries(): number[] {
    return this.matrix.clone().transpose().toArray();
  }

  /** The width of a pixel, in screen coordinates. */
  get pixel(): number {
    return 2 * HALF_WINDOW / Math.max(1, Math.min(this.canvas.clientWidth, this.canvas.clientHeight));
  }

  /** The screen coordinates of the window's top right corner. */
  get corner(): Vector2 {
    return new Vector2(this.canvas.clientWidth, this.canvas.clientHeight).multiplyScalar(this.pixel / 2);
  }

  adopt(entries: readonly number[]): void {
    this.matrix.fromArray(entries).transpose();
  }

  /** Where the pointer is on the screen. */
  locate({ clientX, clientY }: MouseEvent): Vector2 {
    const { left, top, width, height } = this.canvas.getBoundingClientRect();
    return new Vector2(clientX - left - width / 2, top + height / 2 - clientY).multiplyScalar(this.pixel);
  }

  pan({ x, y }: Vector2): void {
    this.#move(new Matrix4().makeTranslation(x, y, 0));
  }

  zoom(factor: number, { x, y }: Vector2): void {
    this.#move(new Matrix4().makeScale(factor, factor, factor), new Vector3(x, y, 0));
  }

  /** Rolls the surface as if it were a ball under the pointer, about the middle of the window at some depth. */
  rotate(drag: Vector2, depth: number): void {
    if (drag.length() === 0) return;
    const axis = new Vector3(-drag.y, drag.x, 0).normalize();
    this.#move(new Matrix4().makeRotationAxis(axis, drag.length()), new Vector3(0, 0, depth));
  }

  /** Looks along an axis, or obliquely. It leaves the scale to `fit`. */
  lookFrom(direction: string): void {
    const [tilt, turn] = DIRECTIONS[direction];
    this.matrix.makeRotationFromEuler(new Euler(tilt, 0, turn));
  }

  /** Makes a box on the screen fill the window. */
  fit(box: Box3): void {
    const size = box.getSize(new Vector3());
    const factor = 2 * FILLED_PART * Math.min(this.corner.x / size.x, this.corner.y / size.y);
    const centring = new Matrix4().makeTranslation(box.getCenter(new Vector3()).negate());
    this.#move(Number.isFinite(factor) ? new Matrix4().makeScale(factor, factor, factor).multiply(centring) : centring);
  }

  #move(change: Matrix4, pivot: Vector3 = new Vector3()): void {
    this.matrix.premultiply(new Matrix4().makeTranslation(pivot.clone().negate()))
      .premultiply(change)
      .premultiply(new Matrix4().makeTranslation(pivot));
    this.onMove();
  }
}
