/** The `lamella` program. */
import { main } from "./lib/shell/main.ts";

await main(Deno.args);
