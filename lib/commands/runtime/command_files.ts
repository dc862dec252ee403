import { LamellaError } from "../../base/errors.ts";
import type { System } from "../../base/host.ts";
import { LineReader } from "../../base/line_reader.ts";
import { FileLines, type LineSource } from "../../syntax/line_source.ts";

const CANNOT_OPEN = 1337;

/** Opens a file of commands, which is looked for in the current folder and then along EVOLVERPATH. */
export function openCommandFile(system: System, name: string): LineSource {
  const path = system.findFile(name);
  if (path !== undefined) return new FileLines(name, new LineReader(system.openInput(path)));
  throw new LamellaError(`There is no command file ${name}, here or along EVOLVERPATH.`, { code: CANNOT_OPEN });
}
