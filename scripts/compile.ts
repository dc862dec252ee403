/** `deno task compile`: makes dist/lamella. */
import { parseArgs } from "@std/cli/parse-args";
import { dirname, join } from "@std/path";
import { ROOT } from "../packaging/bundle.ts";
import { compileExecutable, writeSelfExtracting } from "../packaging/executables.ts";
import { BuildError } from "../packaging/tools.ts";

const USAGE = `Usage: deno task compile [--target TRIPLE | --offline] [--output FILE]

  --target TRIPLE   Build for another system, such as aarch64-apple-darwin.
  --offline         Download no base binary: pack the installed Deno into a self-extracting file (Linux and macOS).
  --output FILE     The default is dist/lamella.`;

function build(args: string[]): string {
  const { target, offline, help, output } = parseArgs(args, {
    string: ["target", "output"],
    boolean: ["offline", "help"],
    default: { output: join(ROOT, "dist", "lamella") },
    unknown(argument: string): never {
      throw new BuildError(`There is no option ${argument}.\n${USAGE}`);
    },
  }) as { target?: string; offline?: boolean; help?: boolean; output: string };
  if (help) return USAGE;
  if (offline && target !== undefined) {
    throw new BuildError("--offline packs this machine's Deno, so it has no --target.");
  }
  if (offline && Deno.build.os === "windows") throw new BuildError("--offline is for Linux and macOS.");
  Deno.mkdirSync(dirname(output), { recursive: true });
  if (offline) writeSelfExtracting(output);
  else compileExecutable(output, target);
  return `Made ${output}.`;
}

try {
  console.log(build(Deno.args));
} catch (error) {
  if (!(error instanceof BuildError)) throw error;
  console.error(error.message);
  if (error.message.endsWith("compile failed.")) console.error("If its base binary is out of reach, try --offline.");
  Deno.exit(1);
}
