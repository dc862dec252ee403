import type { OutputStream } from "../../base/output_stream.ts";
import type { Image } from "./raster.ts";

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
/** Eight bits a channel, RGB, and the only methods of compression and filtering, without interlacing. */
const PIXEL_FORMAT = [8, 2, 0, 0, 0];
const DIFFERENCE_FROM_ABOVE = 2;

function bigEndian(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => value >>> shift & 0xff);
}

function filteredRows({ width, height, rgb }: Image): Uint8Array {
  const length = 3 * width;
  const rows = new Uint8Array((length + 1) * height);
  for (let row = 0, from = 0, to = 0; row < height; row++) {
    rows[to++] = DIFFERENCE_FROM_ABOVE;
    for (let i = 0; i < length; i++, from++) rows[to++] = rgb[from] - (row > 0 ? rgb[from - length] : 0);
  }
  return rows;
}

/** Writes an image as Portable Network Graphics. */
export function writePng(out: OutputStream, image: Image): void {
  // Loaded here, since an import would slow the start of every run.
  const { crc32, deflateSync } = process.getBuiltinModule("node:zlib");
  const chunk = (type: string, data: Uint8Array): void => {
    const name = new TextEncoder().encode(type);
    out.writeBytes(Uint8Array.of(...bigEndian(data.length), ...name));
    out.writeBytes(data);
    out.writeBytes(Uint8Array.from(bigEndian(data.length > 0 ? crc32(data, crc32(name)) : crc32(name))));
  };
  out.writeBytes(Uint8Array.from(SIGNATURE));
  chunk("IHDR", Uint8Array.of(...bigEndian(image.width), ...bigEndian(image.height), ...PIXEL_FORMAT));
  chunk("IDAT", deflateSync(filteredRows(image)));
  chunk("IEND", new Uint8Array(0));
}
