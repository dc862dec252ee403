/** The sound inputs that mutations start from. */
import { ScriptEngine } from "../../lib/commands/script_engine.ts";
import { dumpToResume } from "../../lib/io/dump/dump.ts";
import { MESH_WRITERS } from "../../lib/io/exchange/mesh_writers.ts";
import { READABLE_FORMATS } from "../../lib/io/exchange/readable_formats.ts";
import { MemoryHost } from "../../lib/io/system/memory_host.ts";
import { MemorySystem } from "../../lib/io/system/memory_system.ts";
import { filesUnder } from "../../packaging/tools.ts";
import { type Target, TARGETS, textOfBytes } from "./input.ts";

/** A script has the datafile that came before it in its file, if one did. */
export interface Seed {
  readonly text: string;
  readonly datafile?: string;
}

export type Corpus = Readonly<Record<Target, Seed[]>>;

const LONGEST_SEED = 30_000;
const VERTEX_LIST = /^\s*vertices\b/im;
const PLAIN_CODE_BLOCK = /^```(\w*).*\n([^]*?)^```/gm;
/** In a text file of many cases, a line that starts with dashes or equals signs parts one piece from the next. */
const DIVIDER = /^(---|===) *(.*)\n/m;
const OTHER_MODELS = ["", "quadratic", "lagrange 3", "convert_to_quantities"];

/** Mesh formats, and forms of them, that Lamella reads and does not write. */
const OTHER_MESHES: readonly (readonly [Target, string])[] = [
  [
    "stl",
    "solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\nendsolid a\n",
  ],
  ["obj", "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 0.5 0.5 1\nvn 0 0 1\nf 1//1 2//1 3//1 4//1\nf -1 1 \\\n2\nl 1 3 5\n"],
  ["off", "COFF\n5 2 0\n0 0 0 1 1 1 1\n1 0 0\n1 1 0\n0 1 0\n2 2 2\n4 0 1 2 3 255 0 0\n3 0 1 4\n"],
  [
    "ply",
    "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\nelement face 2\n" +
    "property list uchar int vertex_indices\nend_header\n0 0 0\n1 0 0\n1 1 0\n0 1 1\n3 0 1 2\n4 0 2 3 1\n",
  ],
];

function addPieces(corpus: Corpus, pieces: readonly string[]): void {
  let datafile: string | undefined;
  for (const text of pieces.filter((piece) => piece.length < LONGEST_SEED && /[a-z]/i.test(piece))) {
    if (VERTEX_LIST.test(text)) corpus.datafile.push({ text: datafile = text });
    else corpus.commands.push({ text, datafile });
  }
}

/** Pieces that are headed as the expected output of a case are no input. */
function piecesOfCases(text: string): string[] {
  const parts = text.split(DIVIDER);
  return parts.filter((_, place) => place % 3 === 0 && parts[place - 2] === "---" && parts[place - 1] !== "expect");
}

function addFile(corpus: Corpus, path: string): void {
  const extension = path.slice(path.lastIndexOf(".") + 1).toLowerCase();
  const read = (): string => textOfBytes(Deno.readFileSync(path));
  const format = READABLE_FORMATS.find((each) => each === extension);
  if (format) corpus[format].push({ text: read() });
  else if (["fe", "dmp", "cmd"].includes(extension)) addPieces(corpus, [read()]);
  else if (extension === "txt") addPieces(corpus, piecesOfCases(read()));
  else if (extension === "md") {
    addPieces(corpus, [...read().matchAll(PLAIN_CODE_BLOCK)].flatMap(([, language, code]) => language ? [] : code));
  }
}

function addWrittenFiles(corpus: Corpus, sample: string): void {
  const system = new MemorySystem();
  const engine = new ScriptEngine(new MemoryHost([], system));
  const written = (command: string, name: string): Seed => {
    engine.execute(`${command} "${name}"`);
    return { text: textOfBytes(system.bytesOf(name)!) };
  };
  engine.execute(`load "${sample}"`);
  for (const format of READABLE_FORMATS) {
    if (MESH_WRITERS.has(`.${format}`)) corpus[format].push(written("export", `seed.${format}`));
  }
  corpus.off.push(written("binary_off_file", "binary.off"));
  for (const change of OTHER_MODELS) corpus.datafile.push(written(`${change}; dump`, "seed.dmp"));
  engine.execute("linear; conj_grad on; g 2");
  dumpToResume(engine, "seed.dmp");
  corpus.datafile.push({ text: textOfBytes(system.bytesOf("seed.dmp")!) });
  engine.close();
}

/** The project's samples and docs, what Lamella writes from two samples, and the files in some more folders. */
export function gatherCorpus(moreFolders: readonly string[] = []): Corpus {
  const corpus = Object.fromEntries(TARGETS.map((target) => [target, [] as Seed[]])) as Corpus;
  const own = ["fe", "docs"].map((name) => `${import.meta.dirname}/../../${name}`);
  for (const folder of [...own, ...moreFolders]) for (const path of filesUnder(folder)) addFile(corpus, path);
  for (const sample of ["mound", "double_bubble"]) addWrittenFiles(corpus, `${own[0]}/${sample}.fe`);
  for (const [format, text] of OTHER_MESHES) corpus[format].push({ text });
  return corpus;
}
