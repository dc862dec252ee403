/** A thread that runs one point of a sweep after another. */
import { runPoint } from "./point.ts";

addEventListener("message", (event: Event) => {
  const { recipe, point } = (event as MessageEvent).data;
  (self as unknown as Worker).postMessage(runPoint(recipe, point));
});
