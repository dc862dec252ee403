/** `lamella script.ts`: runs a user's module, in which "lamella" is this program's own library. */
import { toFileUrl } from "@std/path";
import { LamellaError } from "../base/errors.ts";
import { formatError } from "../commands/messages.ts";
import { attempt } from "../io/system/files.ts";
import { ExitStatus } from "./exit_status.ts";
import { standardStream } from "./standard_streams.ts";

/** A module that is imported is never the main one, so it is told that it is. Its line numbers stay the same. */
function asMainModule(source: string): string {
  return `import.meta.main = true; ${source.replace(/^#!/, "//")}`;
}

/** The script sees the arguments after its name as `Deno.args`. The process ends when its work does. */
export async function runUserScript(path: string, args: readonly string[], library: URL): Promise<void> {
  try {
    const script: string = toFileUrl(attempt(`run ${path}`, () => Deno.realPathSync(path))).href;
    process.getBuiltinModule("node:module").registerHooks({
      resolve: (specifier, context, next) =>
        specifier === "lamella" ? { url: library.href, shortCircuit: true } : next(specifier, context),
      load(url, context, next) {
        const loaded = next(url, context);
        return url === script && typeof loaded.source === "string"
          ? { ...loaded, source: asMainModule(loaded.source) }
          : loaded;
      },
    });
    Object.defineProperty(Deno, "args", { value: args });
    await import(script);
  } catch (error) {
    if (!(error instanceof LamellaError)) throw error;
    standardStream(Deno.stderr).write(formatError(error));
    Deno.exit(ExitStatus.FAILURE);
  }
}
