/** The `lamella` program. */
import { ForcedGpu, GpuIfWorthwhile } from "./gpu/accelerator.ts";
import { main } from "./lib/shell/main.ts";

await main(Deno.args, { forced: () => new ForcedGpu(), ifWorthwhile: () => new GpuIfWorthwhile() });
