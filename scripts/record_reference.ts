/**
 * Records Evolver 2.70's answers for a table of test cases, into recorded.json beside it.
 *
 *     deno run -A scripts/record_reference.ts tests/solve/reference_cases.ts
 */
import { dirname, join, resolve, toFileUrl } from "@std/path";

interface CaseTable {
  CASES: Record<string, readonly [datafile: string, commands: string]>;
  PROBES: readonly string[];
}

function answers(name: string, datafile: string, commands: string, probes: readonly string[]): number[] {
  const cwd = Deno.makeTempDirSync();
  try {
    const printing = probes.map((probe) => `printf "@ %.15g\\n", ${probe}`);
    Deno.writeTextFileSync(join(cwd, "case.fe"), datafile);
    Deno.writeTextFileSync(join(cwd, "case.cmd"), [commands, ...printing, "quit 0", ""].join("\n"));
    const args = ["30", "evolver-nox-d", "-x", "-f", "case.cmd", "case.fe"];
    const { success, stdout, stderr } = new Deno.Command("timeout", { args, cwd, env: { HOME: cwd } }).outputSync();
    if (!success) throw new Error(`Evolver failed on "${name}": ${new TextDecoder().decode(stderr)}`);
    return [...new TextDecoder().decode(stdout).matchAll(/^@ (\S+)$/gm)].map(([, value]) => Number(value));
  } finally {
    Deno.removeSync(cwd, { recursive: true });
  }
}

const path = resolve(Deno.args[0]);
const { CASES, PROBES }: CaseTable = await import(toFileUrl(path).href);
const lines = Object.entries(CASES).map(([name, [datafile, commands]]) =>
  `  ${JSON.stringify(name)}: [${answers(name, datafile, commands, PROBES).join(", ")}]`
);
Deno.writeTextFileSync(join(dirname(path), "recorded.json"), `{\n${lines.join(",\n")}\n}\n`);
