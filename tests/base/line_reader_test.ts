import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { LineReader } from "../../lib/base/line_reader.ts";
import { streamOfBytes } from "../../lib/base/text_decoding.ts";

const utf8 = (text: string) => new TextEncoder().encode(text);

function utf16(text: string, littleEndian: boolean) {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), littleEndian);
  return new Uint8Array(view.buffer);
}

function linesOf(bytes: Uint8Array, bufferLength?: number) {
  const reader = new LineReader(streamOfBytes(bytes), bufferLength);
  const lines = [];
  for (let line = reader.readLine(); line !== undefined; line = reader.readLine()) lines.push(line);
  assertEquals(reader.lineNumber, lines.length);
  return lines;
}

describe("LineReader", () => {
  it("takes LF, CRLF and CR, wherever the buffer ends", () => {
    for (const length of [1, 2, 3, 5, 64]) {
      assertEquals(linesOf(utf8("one\r\n\r\ntwo\rthree\nlast"), length), ["one", "", "two", "three", "last"]);
    }
  });

  it("drops a byte-order mark", () => {
    assertEquals(linesOf(utf8("\ufeffvertices\n")), ["vertices"]);
  });

  it("reads UTF-16 of either order, with or without its mark", () => {
    for (const mark of ["", "\ufeff"]) {
      for (const littleEndian of [true, false]) {
        assertEquals(linesOf(utf16(`${mark}a "é"\r\nb`, littleEndian), 3), ['a "é"', "b"]);
      }
    }
  });

  it("reads a line that is not UTF-8 as Latin-1", () => {
    assertEquals(linesOf(Uint8Array.of(34, 0xb5, 109, 34, 10, 49, 0xa0, 50)), ['"µm"', "1 2"]);
  });

  it("makes pasted spaces, minus signs and quotes plain, except inside strings", () => {
    assertEquals(linesOf(utf8('1\u00a0\u22122 "a\u00a0\u2212" “b”\x1a')), ['1 -2 "a\u00a0\u2212" "b" ']);
  });

  it("goes on after a read that throws", () => {
    const reads = [utf8("one\n"), undefined, utf8("two\n"), utf8("")];
    const reader = new LineReader({
      read(buffer) {
        const bytes = reads.shift();
        if (!bytes) throw new Error("interrupted");
        buffer.set(bytes);
        return bytes.length;
      },
      close() {},
    });
    assertEquals(reader.readLine(), "one");
    assertThrows(() => reader.readLine());
    assertEquals([reader.readLine(), reader.readLine()], ["two", undefined]);
  });

  it("finds no line in an empty file", () => {
    assertEquals(linesOf(utf8("")), []);
  });
});
