/** Turns the mouse and fingers into moves of the view, and clicks. */
// @ts-types="@types/three"
import type { Vector2 } from "three";
import type { Viewpoint } from "./viewpoint.ts";

export interface GestureTarget {
  /** The depth to rotate about; undefined for a flat picture, which is only panned. */
  pivotDepth(): number | undefined;
  click(at: Vector2): void;
}

/** A press that moves by fewer pixels is a click. */
const CLICK_SLACK = 4;
const ZOOM_FOR_EACH_PIXEL = 0.0015;
const PIXELS_IN_A_LINE = 30;
const LEFT_BUTTON = 1;

export function followGestures(canvas: HTMLElement, viewpoint: Viewpoint, target: GestureTarget): void {
  const pointers = new Map<number, Vector2>();
  let isDragging = false;

  const move = (event: PointerEvent, from: Vector2, to: Vector2): void => {
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    const drag = to.clone().sub(from);
    const depth = target.pivotDepth();
    if (other) {
      viewpoint.zoom(to.distanceTo(other) / from.distanceTo(other), other);
    } else if (depth === undefined || event.shiftKey || event.buttons !== LEFT_BUTTON) viewpoint.pan(drag);
    else viewpoint.rotate(drag, depth);
  };

  canvas.onpointerdown = (event) => {
    canvas.setPointerCapture(event.pointerId);
    isDragging = pointers.set(event.pointerId, viewpoint.locate(event)).size > 1;
  };
  canvas.onpointermove = (event) => {
    const [from, to] = [pointers.get(event.pointerId), viewpoint.locate(event)];
    if (!from || !(isDragging ||= from.distanceTo(to) > CLICK_SLACK * viewpoint.pixel)) return;
    pointers.set(event.pointerId, to);
    move(event, from, to);
  };
  canvas.onpointerup = (event) => {
    if (pointers.delete(event.pointerId) && !isDragging) target.click(viewpoint.locate(event));
  };
  canvas.onpointercancel = (event) => pointers.delete(event.pointerId);
  canvas.oncontextmenu = (event) => event.preventDefault();
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_IN_A_LINE);
    viewpoint.zoom(Math.exp(-ZOOM_FOR_EACH_PIXEL * pixels), viewpoint.locate(event));
  }, { passive: false });
}
