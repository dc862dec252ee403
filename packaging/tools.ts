/** What the steps of packaging share. */
import { dirname, join } from "@std/path";

/** A step that failed, and has said why. */
export class BuildError extends Error {
  override name = "BuildError";
}

export function runProgram(program: string, args: readonly string[], cwd?: string): void {
  const { success } = new Deno.Command(program, { args: [...args], cwd, stdout: "inherit", stderr: "inherit" })
    .outputSync();
  if (!success) throw new BuildError(`${program} ${args[0]} failed.`);
}

/** Runs the Deno that is running this. */
export function runDeno(args: readonly string[], cwd?: string): void {
  runProgram(Deno.execPath(), args, cwd);
}

/** A file itself, or every file below a folder, in the order of their names. */
export function filesUnder(path: string): string[] {
  if (!Deno.statSync(path).isDirectory) return [path];
  const names = Array.from(Deno.readDirSync(path), ({ name }) => name).sort();
  return names.flatMap((name) => filesUnder(join(path, name)));
}

export function copyTree(from: string, to: string): void {
  for (const file of filesUnder(from)) {
    const target = join(to, file.slice(from.length));
    Deno.mkdirSync(dirname(target), { recursive: true });
    Deno.copyFileSync(file, target);
  }
}

export function makeEmptyFolder(folder: string): void {
  Deno.mkdirSync(folder, { recursive: true });
  for (const { name } of [...Deno.readDirSync(folder)]) Deno.removeSync(join(folder, name), { recursive: true });
}

export function withTemporaryFolder<Result>(work: (folder: string) => Result): Result {
  const folder = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "lamella-" }));
  try {
    return work(folder);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}
