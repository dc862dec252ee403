/** The candidates for the text before the cursor, and the part of that text which they replace. */
export type Completion = [candidates: string[], typed: string];

/** Completes a path inside an open string or at a prompt for a file, and a word of the language anywhere else. */
export function complete(line: string, prompt: string, words: () => readonly string[]): Completion {
  if (/file/.test(prompt)) return completePath(line);
  const pieces = line.split('"');
  if (pieces.length % 2 === 0) return completePath(pieces.at(-1)!);
  const typed = /\w*$/.exec(line)![0];
  if (typed === "") return [[], typed];
  const matches = words().filter((word) => word.toLowerCase().startsWith(typed.toLowerCase()));
  return [[...new Set(matches.map((word) => typed + word.slice(typed.length)))].sort(), typed];
}

function completePath(path: string): Completion {
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  const typed = path.slice(folder.length);
  try {
    const entries = Array.from(Deno.readDirSync(folder || ".")).filter(({ name }) => name.startsWith(typed));
    return [entries.map(({ name, isDirectory }) => isDirectory ? `${name}/` : name).sort(), typed];
  } catch {
    // A folder that does not exist has nothing to offer.
    return [[], typed];
  }
}
