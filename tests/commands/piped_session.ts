import type { EngineOptions } from "../../lib/commands/options.ts";
import { ScriptEngine } from "../../lib/commands/script_engine.ts";
import { ExitRequest, MemoryHost } from "../../lib/io/system/memory_host.ts";
import { MemorySystem } from "../../lib/io/system/memory_system.ts";

/** A tetrahedron with legs 2, 3 and 4 along the axes, and so a volume of 4. */
export const TETRAHEDRON = `vertices
1 0 0 0
2 2 0 0
3 0 3 0
4 0 0 4
edges
1 1 2
2 2 3
3 3 1
4 1 4
5 2 4
6 3 4
faces
1 -3 -2 -1
2 1 5 -4
3 2 6 -5
4 3 4 -6
bodies
1 1 2 3 4 volume 4
`;

interface Setup {
  /** What comes before the tetrahedron in the datafile. */
  top?: string;
  datafile?: string;
  files?: Record<string, string>;
  options?: EngineOptions;
  commandFile?: string;
}

/** Pipes lines to the program, and gives back all that it did. */
export function runSession(
  input: string,
  { top = "", datafile = TETRAHEDRON, files, options, commandFile }: Setup = {},
) {
  const system = new MemorySystem({ "test.fe": `${top}\n${datafile}`, ...files });
  const host = new MemoryHost(input.split("\n"), system);
  let status: number | undefined;
  try {
    new ScriptEngine(host, { quietLoad: true, ...options }).run({ datafile: "test.fe", commandFile });
  } catch (thrown) {
    if (!(thrown instanceof ExitRequest)) throw thrown;
    status = thrown.status;
  }
  const output = host.takeOutput();
  return { output, words: output.trim().split(/\s+/).join(" "), errors: host.takeErrors(), status, system };
}

/** What the commands print, with single spaces between the words. They must give no error. */
export function printed(input: string, setup?: Setup) {
  const { words, errors } = runSession(input, setup);
  if (errors !== "") throw new Error(errors);
  return words;
}
