/** The way in to the viewer, and the only part of it that a run loads until a viewer is wanted. */
import type { Engine } from "../commands/engine.ts";
import type { Viewer } from "./viewer.ts";

/** How often `Viewer.whileWaiting` should be called. */
export const WAITING_POLL_MILLISECONDS = 15;

/** Starts a viewer. The engine cannot await an import, so the code is loaded with `require`. */
export function openViewer(engine: Engine, onAbandoned?: () => void): Viewer {
  const { createRequire } = process.getBuiltinModule("node:module");
  const path = process.getBuiltinModule("node:url").fileURLToPath(new URL("./viewer.ts", import.meta.url));
  const loaded: { Viewer: typeof Viewer } = createRequire(path)(path);
  return new loaded.Viewer(engine, onAbandoned);
}
