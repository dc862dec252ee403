import { type OutputStream, SinkStream } from "../base/output_stream.ts";
import { writeAll } from "../io/system/files.ts";

/** Standard output or error, unbuffered. If its reader goes away the text is dropped, so that the work is not. */
export function standardStream(file: { writeSync(bytes: Uint8Array): number }): OutputStream {
  let broken = false;
  return new SinkStream({
    write(bytes: Uint8Array): void {
      try {
        if (!broken) writeAll(file, bytes);
      } catch {
        broken = true;
      }
    },
  });
}
