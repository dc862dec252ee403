/** Changes to the view matrix, about the middle of the window. */
import type { Surface } from "../../model/surface.ts";
import { View } from "../view/view.ts";
import { screenAxes } from "./camera.ts";

/** A direction on the screen, as an index into `screenAxes`. */
export type ScreenAxis = 0 | 1 | 2;
export const RIGHT = 0;
export const UP = 1;
export const TOWARDS = 2;

/** Turns the picture so that one axis moves towards another. A plane figure turns only in its plane. */
export function turn({ matrix }: View, dimension: number, from: ScreenAxis, to: ScreenAxis, degrees: number): void {
  const [first, second] = [screenAxes(dimension)[from], screenAxes(dimension)[to]];
  if (Math.max(first, second) >= dimension) return;
  const [cosine, sine] = [Math.cos(degrees * Math.PI / 180), Math.sin(degrees * Math.PI / 180)];
  for (let column = 0; column <= dimension; column++) {
    const [a, b] = [first * (dimension + 1) + column, second * (dimension + 1) + column];
    [matrix[a], matrix[b]] = [cosine * matrix[a] - sine * matrix[b], sine * matrix[a] + cosine * matrix[b]];
  }
}

export function zoom({ matrix }: View, dimension: number, factor: number): void {
  for (let entry = 0; entry < dimension * (dimension + 1); entry++) matrix[entry] *= factor;
}

export function shift({ matrix }: View, dimension: number, axis: ScreenAxis, distance: number): void {
  const row = screenAxes(dimension)[axis];
  if (row < dimension) matrix[row * (dimension + 1) + dimension] += distance;
}

/** Goes back to the view that a datafile without one starts with. */
export function resetView(view: View, surface: Surface): void {
  const fresh = new View();
  if (view.transformsShown) fresh.transforms = view.transforms;
  fresh.fit(surface);
  view.matrix = fresh.matrix;
}
