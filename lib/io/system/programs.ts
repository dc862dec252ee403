/** Other programs, run without the event loop. */
import { type ByteSink, type OutputStream, SinkStream } from "../../base/output_stream.ts";
import { attempt, writeAll } from "./files.ts";

const IS_WINDOWS = Deno.build.os === "windows";

/** Starts `$3` in the background, reading the named pipe `$1`, and holds the named pipe `$2` open until it ends. */
const PIPE_SCRIPT = 'mkfifo "$1" "$2" && { { sh -c "$3" 9>&-; :; } <"$1" 9>"$2" & }';

function run(program: string, args: string[]): number {
  const command = new Deno.Command(program, { args, stdin: "inherit", stdout: "inherit", stderr: "inherit" });
  return attempt(`run ${program}`, () => command.outputSync().code);
}

/** Runs a shell command, or an interactive shell if there is none, and returns its exit status. */
export function runProgram(command?: string): number {
  if (IS_WINDOWS) return run("cmd", command === undefined ? [] : ["/c", command]);
  return command === undefined ? run(Deno.env.get("SHELL") ?? "sh", []) : run("sh", ["-c", command]);
}

/** Starts a shell command that reads what is written. Closing the stream waits for it to end. */
export function openPipe(command: string): OutputStream {
  return attempt(`start "${command}"`, () => {
    const folder = Deno.makeTempDirSync({ prefix: "lamella-" });
    return new SinkStream(IS_WINDOWS ? spooledSink(command, folder) : namedPipeSink(command, folder));
  });
}

/** Deno's own pipes need the event loop, so the text and the news of the command's end go through named pipes. */
function namedPipeSink(command: string, folder: string): ByteSink {
  let input: Deno.FsFile;
  let lifeline: Deno.FsFile;
  try {
    run("sh", ["-c", PIPE_SCRIPT, "sh", `${folder}/input`, `${folder}/lifeline`, command]);
    input = Deno.openSync(`${folder}/input`, { write: true });
    lifeline = Deno.openSync(`${folder}/lifeline`);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
  return {
    write(bytes: Uint8Array): void {
      try {
        writeAll(input, bytes);
      } catch (error) {
        // A command such as `head` may stop reading early.
        if (!(error instanceof Deno.errors.BrokenPipe)) throw error;
      }
    },
    close(): void {
      input.close();
      lifeline.readSync(new Uint8Array(1));
      lifeline.close();
    },
  };
}

/** Windows has no `mkfifo`, so there the command starts once its input is complete. */
function spooledSink(command: string, folder: string): ByteSink {
  const path = `${folder}\\input`;
  const file = Deno.createSync(path);
  return {
    write: (bytes: Uint8Array): void => writeAll(file, bytes),
    close(): void {
      file.close();
      run("cmd", ["/c", "type", path, "|", command]);
      Deno.removeSync(folder, { recursive: true });
    },
  };
}
