/** The system for a datafile that is not trusted. */
import { basename, dirname, isAbsolute, join, relative, resolve, SEPARATOR } from "@std/path";
import { LamellaError } from "../../base/errors.ts";
import type { System } from "../../base/host.ts";
import type { OutputStream } from "../../base/output_stream.ts";
import { attempt, isTaken } from "./files.ts";
import { withoutPrograms } from "./without_programs.ts";

/** What Deno would run or obey, were the folder Lamella's own. It loads some of its modules only when they are needed. */
const PROGRAM_NAME = /\.[cm]?[jt]sx?$|^(?:deno|package)\.jsonc?$/i;

/** Where a write to `path` would land, once every link is followed. A link to nothing cannot be followed, and fails. */
function destinationOf(path: string): string {
  return attempt(
    `write ${path}`,
    () => isTaken(path) ? Deno.realPathSync(path) : join(Deno.realPathSync(dirname(path)), basename(path)),
  );
}

/** The names on the way down from a folder to a path. Undefined if the path is not below it. */
function namesBelow(folder: string, path: string): string[] | undefined {
  const steps = relative(folder, path);
  const names: string[] = steps.split(SEPARATOR);
  return isAbsolute(steps) || names[0] === ".." ? undefined : names;
}

function requireWritable(folder: string, path: string): void {
  const refusal = (reason: string): LamellaError =>
    new LamellaError(`${path} is ${reason}, so it cannot be written with --safe.`);
  const names = namesBelow(folder, destinationOf(path));
  if (!names) throw refusal("outside the current folder");
  // Other programs run what they find in .git/hooks or .bashrc.
  if (names.some((name) => name.startsWith("."))) throw refusal("hidden");
  if (PROGRAM_NAME.test(names.at(-1)!)) throw refusal("named like a part of a program");
}

/** For a file that an option names. It may lie elsewhere, but a link in the current folder must not lead it there. */
export function requireNoDiversion(path: string): void {
  const [folder, written] = [Deno.realPathSync("."), resolve(path)];
  if (namesBelow(folder, written) && destinationOf(path) !== written) requireWritable(folder, path);
}

/** For `--safe`: no programs, no libraries, and no writing outside the present folder or to hidden names within it. */
export function confined(system: System, home: string = "."): System {
  const folder = Deno.realPathSync(home);
  return {
    ...withoutPrograms(system, "with --safe"),
    openOutput(path, mode): OutputStream {
      requireWritable(folder, path);
      return system.openOutput(path, mode);
    },
  };
}
