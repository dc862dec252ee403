const KEPT_LINES = 1000;

/** The lines typed at the prompt, kept between runs. A history that cannot be read or saved stops nothing. */
export class SavedHistory {
  /** The latest first. */
  readonly lines: string[];

  constructor(private readonly path: string | undefined = defaultPath()) {
    const saved = this.#quietly((path) => Deno.readTextFileSync(path))?.split("\n").filter(Boolean) ?? [];
    const kept = saved.slice(-KEPT_LINES);
    if (saved.length > 2 * KEPT_LINES) this.#save(kept, false);
    this.lines = kept.reverse();
  }

  add(line: string): void {
    if (line.trim() === "" || line === this.lines[0]) return;
    this.lines.unshift(line);
    this.#save([line], true);
  }

  #save(lines: readonly string[], append: boolean): void {
    this.#quietly((path) => Deno.writeTextFileSync(path, `${lines.join("\n")}\n`, { append, mode: 0o600 }));
  }

  #quietly<Result>(action: (path: string) => Result): Result | undefined {
    try {
      return this.path ? action(this.path) : undefined;
    } catch {
      return undefined;
    }
  }
}

function defaultPath(): string | undefined {
  const home = Deno.env.get("HOME") ?? Deno.env.get("USERPROFILE");
  return Deno.env.get("LAMELLA_HISTORY") ?? (home && `${home}/.lamella_history`);
}
