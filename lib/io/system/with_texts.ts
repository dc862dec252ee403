import type { System } from "../../base/host.ts";
import { streamOfBytes } from "../../base/text_decoding.ts";

/** A system in which some texts stand in as further files. */
export function withTexts(system: System, texts: ReadonlyMap<string, string>): System {
  return {
    ...system,
    findFile: (name) => texts.has(name) ? name : system.findFile(name),
    openInput: (path) =>
      texts.has(path) ? streamOfBytes(new TextEncoder().encode(texts.get(path))) : system.openInput(path),
  };
}
