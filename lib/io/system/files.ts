/** Files on the real machine. */
import { LamellaError } from "../../base/errors.ts";
import type { InputStream, WriteMode } from "../../base/host.ts";
import { type ByteSink, type OutputStream, SinkStream } from "../../base/output_stream.ts";

const BUFFER_LENGTH = 1 << 15;

/** Runs a system call, turning its failure into "Cannot <action>: <the system's reason>." */
export function attempt<Result>(action: string, call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    if (error instanceof LamellaError || !(error instanceof Error)) throw error;
    const reason = error.message.replace(/ \(os error \d+\).*/s, "");
    throw new LamellaError(`Cannot ${action}: ${reason.charAt(0).toLowerCase()}${reason.slice(1)}.`);
  }
}

function statOf(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch {
    return undefined;
  }
}

/** Whether anything has this name, if only a link to nothing. */
export function isTaken(path: string): boolean {
  try {
    Deno.lstatSync(path);
    return true;
  } catch {
    return false;
  }
}

/** Where a sample that comes with Lamella would be, if this is the name of one, with or without "fe/". */
function samplePath(name: string): string[] {
  const sample = /^(?:fe\/)?(\w+\.fe)$/.exec(name)?.[1];
  if (sample === undefined) return [];
  const folder = decodeURIComponent(new URL("../../../fe/", import.meta.url).pathname);
  return [(Deno.build.os === "windows" ? folder.slice(1) : folder) + sample];
}

/**
 * The path of a file in the current folder, along EVOLVERPATH or among the samples. `*` and `?` in its last part match
 * any text.
 */
export function findFile(name: string): string | undefined {
  const searchPath = Deno.env.get("EVOLVERPATH") ?? "";
  const folders = searchPath.split(Deno.build.os === "windows" ? ";" : /[:;]/).filter((folder) => folder !== "");
  const paths = /^([a-z]:)?[\\/]/i.test(name) ? [name] : [name, ...folders.map((folder) => `${folder}/${name}`)];
  const isFile = (path: string): boolean => statOf(path)?.isDirectory === false;
  return paths.find(isFile) ?? (/[*?]/.test(name) ? paths.flatMap(expandWildcards) : samplePath(name)).find(isFile);
}

function expandWildcards(path: string): string[] {
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  if (!statOf(folder || ".")?.isDirectory) return [];
  const quoted = path.slice(folder.length).replace(/[^\w*?]/g, "\\$&");
  const pattern = new RegExp(`^${quoted.replaceAll("*", ".*").replaceAll("?", ".")}$`);
  const names = attempt(`list ${folder}`, () => Array.from(Deno.readDirSync(folder || "."), ({ name }) => name));
  return names.filter((name) => pattern.test(name)).sort().map((name) => folder + name);
}

export function openInput(path: string): InputStream {
  const file = attempt(`open ${path}`, () => Deno.openSync(path));
  return {
    read: (buffer) => attempt(`read ${path}`, () => file.readSync(buffer) ?? 0),
    close: () => file.close(),
  };
}

/** Repeats a write until all of `bytes` is taken. */
export function writeAll(file: { writeSync(bytes: Uint8Array): number }, bytes: Uint8Array): void {
  for (let done = file.writeSync(bytes); done < bytes.length;) done += file.writeSync(bytes.subarray(done));
}

export function openOutput(path: string, mode: WriteMode): OutputStream {
  const existing = mode === "atomic" ? statOf(path) : undefined;
  // A device or a named pipe cannot be replaced by renaming.
  const sink = mode === "atomic" && existing?.isFile !== false
    ? atomicSink(path, existing)
    : fileSink(path, path, mode === "append" ? { append: true } : { truncate: true });
  return new SinkStream(sink, BUFFER_LENGTH);
}

function fileSink(path: string, shownName: string, options: Deno.OpenOptions): Required<ByteSink> {
  const action = `write ${shownName}`;
  const file = attempt(action, () => Deno.openSync(path, { write: true, create: true, ...options }));
  const close = (): void => file[Symbol.dispose]();
  return { write: (bytes) => attempt(action, () => writeAll(file, bytes)), close, abandon: close };
}

function atomicSink(path: string, existing: Deno.FileInfo | undefined): ByteSink {
  const target = existing ? Deno.realPathSync(path) : path;
  const temporary = `${target}.${Deno.pid}.tmp`;
  // Whatever has that name already may be a link, which must not be written through.
  if (isTaken(temporary)) attempt(`write ${path}`, () => Deno.removeSync(temporary));
  const file = fileSink(temporary, path, { createNew: true, mode: existing?.mode ?? undefined });
  const abandon = (): void => {
    file.close();
    if (statOf(temporary)) Deno.removeSync(temporary);
  };
  const close = (): void => {
    file.close();
    try {
      attempt(`write ${path}`, () => Deno.renameSync(temporary, target));
    } catch (error) {
      abandon();
      throw error;
    }
  };
  return { write: file.write, close, abandon };
}
