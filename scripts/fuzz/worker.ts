/** Runs trials for a `Watchdog`: a line of JSON comes in for each, and one goes out. */
import { LineReader } from "../../lib/base/line_reader.ts";
import { writeAll } from "../../lib/io/system/files.ts";
import { runTrial } from "./trial.ts";

const reader = new LineReader({ read: (buffer) => Deno.stdin.readSync(buffer) ?? 0, close(): void {} });
for (let line = reader.readLine(); line !== undefined; line = reader.readLine()) {
  writeAll(Deno.stdout, new TextEncoder().encode(`${JSON.stringify(runTrial(JSON.parse(line)) ?? null)}\n`));
}
