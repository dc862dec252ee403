/** Long lists of numbers, as text and as bytes. */
import type { OutputStream } from "../../../base/output_stream.ts";
import { ByteWriter, EXACT } from "../../dump/byte_writer.ts";

const RECORDS_AT_ONCE = 4096;

/** Writes `width` numbers to a line, with all their digits. `start` and `end` give the text round them. */
export function writeRows(
  out: OutputStream,
  values: ArrayLike<number>,
  width: number,
  start: string | ((row: number) => string) = "",
  end?: (row: number) => string,
): void {
  const writer = new ByteWriter((bytes) => out.writeBytes(bytes));
  for (let row = 0, at = 0; at < values.length; row++) {
    writer.ascii(typeof start === "string" ? start : start(row));
    for (let column = 0; column < width; column++, at++) {
      if (column > 0) writer.ascii(" ");
      if (values[at] === (values[at] | 0)) writer.integer(values[at], 0);
      else writer.real(values[at], 0, EXACT);
    }
    if (end) writer.ascii(end(row));
    writer.ascii("\n");
  }
  writer.flush();
}

/** Writes `count` records of `size` bytes, each filled in at an offset of a view. */
export function writeRecords(
  out: OutputStream,
  count: number,
  size: number,
  fill: (view: DataView, offset: number, record: number) => void,
): void {
  const bytes = new Uint8Array(RECORDS_AT_ONCE * size);
  const view = new DataView(bytes.buffer);
  for (let first = 0; first < count; first += RECORDS_AT_ONCE) {
    const length = Math.min(RECORDS_AT_ONCE, count - first);
    for (let i = 0; i < length; i++) fill(view, i * size, first + i);
    out.writeBytes(bytes.subarray(0, length * size));
  }
}

/** The bytes of a typed array, which are little-endian on every machine that Deno runs on. */
export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}
