/** The `lamella` program. */
// `deno install` fetches only the packages that this file leads to, and the viewer's worker cannot fetch its own while
// the engine waits for it. A run loads nothing for this line.
import type {} from "three";
import { ForcedGpu, GpuIfWorthwhile } from "./gpu/accelerator.ts";
import { type GpuChoices, main } from "./lib/shell/main.ts";

const gpu: GpuChoices = { forced: () => new ForcedGpu(), ifWorthwhile: () => new GpuIfWorthwhile() };
await main(Deno.args, gpu, new URL("./mod.ts", import.meta.url));
