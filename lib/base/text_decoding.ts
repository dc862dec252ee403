/** Text as people save and paste it, turned into the plain form that the grammar expects. */
import type { InputStream } from "./host.ts";

const STRICT_UTF8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const STRING_OR_LOOK_ALIKE = /"(?:[^"\\]|\\.)*"?|“[^“”"]*”|[^ -~\t]/g;
const SPACES = /[\s\u200b]/;
const DASHES = /[\u2010-\u2013\u2212]/;
const CONTROL_Z = "\x1a";
const CHUNK_LENGTH = 1 << 16;

/** Decodes one line as UTF-8, or as Windows' superset of Latin-1 if it is not valid UTF-8. */
export function decodeLine(bytes: Uint8Array): string {
  try {
    return STRICT_UTF8.decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** Outside strings, replaces typographic spaces, minus signs and quotation marks, and Ctrl-Z, by their plain forms. */
export function plainTypography(line: string): string {
  if (!/[^ -~\t]/.test(line)) return line;
  return line.replace(STRING_OR_LOOK_ALIKE, (text) => {
    if (text.length > 1) return text.startsWith("“") ? `"${text.slice(1, -1)}"` : text;
    return SPACES.test(text) || text === CONTROL_Z ? " " : DASHES.test(text) ? "-" : text;
  });
}

/** A stream over bytes in memory. */
export function streamOfBytes(bytes: Uint8Array): InputStream {
  let position = 0;
  return {
    read(buffer: Uint8Array): number {
      const piece = bytes.subarray(position, position + buffer.length);
      buffer.set(piece);
      position += piece.length;
      return piece.length;
    },
    close(): void {},
  };
}

/** Drops a stream's byte-order mark, and recodes it as UTF-8 if it is UTF-16. */
export function withoutWideEncoding(source: InputStream): InputStream {
  const chunk = new Uint8Array(CHUNK_LENGTH);
  const start = chunk.subarray(0, source.read(chunk));
  const encoding = wideEncodingOf(start);
  const decoder = encoding && new TextDecoder(encoding);
  const recode = (bytes: Uint8Array, decoder: TextDecoder): Uint8Array =>
    new TextEncoder().encode(decoder.decode(bytes, { stream: true }));
  const hasMark = start[0] === 0xef && start[1] === 0xbb && start[2] === 0xbf;
  let pending = streamOfBytes(decoder ? recode(start, decoder) : start.subarray(hasMark ? 3 : 0));
  return {
    read(buffer: Uint8Array): number {
      for (;;) {
        const count = pending.read(buffer);
        if (count > 0) return count;
        if (!decoder) return source.read(buffer);
        const wideCount = source.read(chunk);
        if (wideCount === 0) return 0;
        pending = streamOfBytes(recode(chunk.subarray(0, wideCount), decoder));
      }
    },
    close: (): void => source.close(),
  };
}

/** By the byte-order mark or, without one, by the zero half of a first ASCII character. */
function wideEncodingOf([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return undefined;
}
