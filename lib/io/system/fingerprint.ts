import type { System } from "../../base/host.ts";

const BUFFER_LENGTH = 1 << 16;
const [FNV_START, FNV_PRIME] = [0x811c9dc5, 0x01000193];

function absorb(hash: number, bytes: Uint8Array): number {
  for (let place = 0; place < bytes.length; place++) hash = Math.imul(hash ^ bytes[place], FNV_PRIME);
  return hash;
}

/** Eight hexadecimal digits (FNV-1a) that tell one job from another, by its files' contents and its settings. */
export function fingerprint(system: System, paths: readonly string[], settings: unknown): string {
  let hash = absorb(FNV_START, new TextEncoder().encode(JSON.stringify(settings)));
  const buffer = new Uint8Array(BUFFER_LENGTH);
  for (const path of paths) {
    const file = system.openInput(path);
    try {
      for (let length; (length = file.read(buffer)) > 0;) hash = absorb(hash, buffer.subarray(0, length));
    } finally {
      file.close();
    }
  }
  return (hash >>> 0).toString(16).padStart(8, "0");
}
