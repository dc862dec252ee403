/** Primitives of WebAssembly's binary format. */

export type Bytes = readonly number[];

/** The LEB128 encoding of a non-negative integer. */
export function unsigned(value: number): Bytes {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

/** The LEB128 encoding of a signed 32-bit integer. */
export function signed(value: number): Bytes {
  return value >= -0x40 && value < 0x40 ? [value & 0x7f] : [(value & 0x7f) | 0x80, ...signed(value >> 7)];
}

/** A double, least significant byte first. */
export function double(value: number): Bytes {
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, value, true);
  return [...new Uint8Array(view.buffer)];
}

/** Bytes preceded by their length. */
export function sized(bytes: Bytes): Bytes {
  return unsigned(bytes.length).concat(bytes);
}

/** Items preceded by their count. */
export function vector(items: readonly Bytes[]): Bytes {
  return unsigned(items.length).concat(...items);
}

/** The name of an import or export. */
export function identifier(name: string): Bytes {
  return sized([...new TextEncoder().encode(name)]);
}
