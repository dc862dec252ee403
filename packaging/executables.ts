/** The two ways to make one file of a bundle. */
import { createHash } from "node:crypto";
import { join, resolve } from "@std/path";
import { VERSION } from "../lib/base/version.ts";
import { writeBundle } from "./bundle.ts";
import { runDeno, runProgram, withTemporaryFolder } from "./tools.ts";

const EXECUTABLE_MODE = 0o755;
const HASH_LENGTH = 12;

/** With `deno compile`, which downloads a base binary for the target. */
export function compileExecutable(output: string, target: string | undefined): void {
  withTemporaryFolder((folder) => {
    const { entries: [main, ...entries], assets } = writeBundle(folder);
    const included = [...entries, ...assets].flatMap((name) => ["--include", name]);
    const options = ["-A", "--no-check", "--no-config", "--no-lock", ...(target ? ["--target", target] : [])];
    runDeno(["compile", ...options, ...included, "--output", resolve(output), main], folder);
  });
}

/** The script that goes before an archive. Each build unpacks into a folder of its own. */
function headerFor(archive: Uint8Array): string {
  const template = Deno.readTextFileSync(new URL("./self_extracting.sh", import.meta.url));
  const hash = createHash("sha256").update(archive).digest("hex").slice(0, HASH_LENGTH);
  return template.replace("@BUILD@", `${VERSION}-${hash}`).replace("@ARCHIVE_LINE@", `${template.split("\n").length}`);
}

/** A shell script followed by an archive of the bundle and the running Deno, for machines like this one. */
export function writeSelfExtracting(output: string): void {
  withTemporaryFolder((folder) => {
    const [contents, archivePath] = [join(folder, "contents"), join(folder, "archive.tar.gz")];
    writeBundle(contents);
    Deno.copyFileSync(Deno.execPath(), join(contents, "deno"));
    runProgram("tar", ["-czf", archivePath, "-C", contents, "."]);
    const archive = Deno.readFileSync(archivePath);
    Deno.writeTextFileSync(output, headerFor(archive), { mode: EXECUTABLE_MODE });
    Deno.writeFileSync(output, archive, { append: true });
  });
}
