/** npm's `prepare` step. Deno runs no TypeScript from node_modules, so the package holds a bundle and its types. */
import { join } from "@std/path";
import { ROOT, writeBundle } from "./bundle.ts";
import { runDeno } from "./tools.ts";

/** `deno bundle --declaration` leaves imports that lead nowhere. */
const COMPILER = "npm:typescript@5.9.3/tsc";
const COMPILER_OPTIONS = "--declaration --emitDeclarationOnly --noCheck --strict --target esnext --module preserve";

const folder = join(ROOT, "dist", "bundle");
writeBundle(folder);
const compile = [COMPILER, "mod.ts", ...COMPILER_OPTIONS.split(" "), "--outDir", join(folder, "types")];
runDeno(["run", "-A", "--quiet", "--no-config", "--no-lock", ...compile], ROOT);
