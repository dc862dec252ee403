/** The system for a datafile that is not trusted. */
import { basename, dirname, isAbsolute, join, relative, SEPARATOR } from "@std/path";
import { LamellaError } from "../../base/errors.ts";
import type { System } from "../../base/host.ts";
import type { OutputStream } from "../../base/output_stream.ts";
import { attempt } from "./files.ts";
import { withoutPrograms } from "./without_programs.ts";

/** Where a write to `path` would land, once every link is followed. A link to nothing cannot be followed, and fails. */
function destinationOf(path: string): string {
  try {
    Deno.lstatSync(path);
  } catch {
    return join(Deno.realPathSync(dirname(path)), basename(path));
  }
  return Deno.realPathSync(path);
}

/** For `--safe`: no programs, no libraries, and no writing outside the present folder or to hidden names within it. */
export function confined(system: System, home: string = "."): System {
  const folder = Deno.realPathSync(home);
  return {
    ...withoutPrograms(system, "with --safe"),
    openOutput(path, mode): OutputStream {
      const steps = relative(folder, attempt(`write ${path}`, () => destinationOf(path)));
      const names: string[] = steps.split(SEPARATOR);
      if (isAbsolute(steps) || names[0] === "..") {
        throw new LamellaError(`${path} is outside the current folder, so it cannot be written with --safe.`);
      }
      // Other programs run what they find in .git/hooks or .bashrc.
      if (names.some((name) => name.startsWith("."))) {
        throw new LamellaError(`${path} is hidden, so it cannot be written with --safe.`);
      }
      return system.openOutput(path, mode);
    },
  };
}
