/** The `lamella` program. */
import { ForcedGpu, GpuIfWorthwhile } from "./gpu/accelerator.ts";
import { type GpuChoices, main } from "./lib/shell/main.ts";

const gpu: GpuChoices = { forced: () => new ForcedGpu(), ifWorthwhile: () => new GpuIfWorthwhile() };
await main(Deno.args, gpu, new URL("./mod.ts", import.meta.url));
