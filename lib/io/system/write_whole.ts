import type { System } from "../../base/host.ts";
import type { OutputStream } from "../../base/output_stream.ts";

/** Writes a file. An earlier one of that name is replaced only once the new one is complete. */
export function writeWhole(system: System, path: string, write: (file: OutputStream) => void): void {
  const file = system.openOutput(path, "atomic");
  try {
    write(file);
  } catch (error) {
    file.abandon();
    throw error;
  }
  file.close();
}
