/** Datafiles that grow in one respect each, for scripts/scaling.ts. */

/** `size` is the smaller of the two sizes that are timed. */
export interface Workload {
  readonly name: string;
  readonly size: number;
  datafile(size: number): string;
}

type Line = (number: number) => string;

function each(count: number, line: Line, separator: string = "\n"): string {
  return Array.from({ length: count }, (_, index) => line(index + 1)).join(separator) + "\n";
}

/** Separate tetrahedra. `marks` gives what follows the first vertex, the first face and the body of each. */
function tetrahedra(count: number, marks: { vertex?: Line; face?: Line; body?: Line } = {}): string {
  const rows = (width: number, step: number, table: number[][], mark?: Line): string =>
    each(count, (n) =>
      table.map((row, i) => {
        const entries = step ? row.map((id) => id + Math.sign(id) * step * (n - 1)) : [row[0] + 2 * n, row[1], row[2]];
        return `${width * (n - 1) + i + 1} ${entries.join(" ")} ${i === 0 && mark ? mark(n) : ""}`;
      }).join("\n"));
  return `vertices\n${rows(4, 0, [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]], marks.vertex)}` +
    `edges\n${rows(6, 4, [[1, 2], [2, 3], [3, 1], [1, 4], [2, 4], [3, 4]])}` +
    `faces\n${rows(4, 6, [[-3, -2, -1], [1, 5, -4], [2, 6, -5], [3, 4, -6]], marks.face)}` +
    (marks.body ? `bodies\n${rows(1, 4, [[1, 2, 3, 4]], marks.body)}` : "");
}

function polygon(sides: number): string {
  const corner: Line = (n) => `${n} ${Math.cos(2 * Math.PI * n / sides)} ${Math.sin(2 * Math.PI * n / sides)} 0`;
  return `vertices\n${each(sides, corner)}edges\n${each(sides, (n) => `${n} ${n} ${n % sides + 1}`)}` +
    `faces\n1 ${each(sides, String, " ")}`;
}

/** Each tetrahedron has a declaration of its own. */
function declaring(name: string, declaration: Line, marks: Parameters<typeof tetrahedra>[1]): Workload {
  return { name, size: 300, datafile: (size) => each(size, declaration) + tetrahedra(size, marks) };
}

function topSection(name: string, size: number, text: (size: number) => string): Workload {
  return { name, size, datafile: (size) => text(size) + tetrahedra(1) };
}

function script(name: string, size: number, text: (size: number) => string): Workload {
  return { name, size, datafile: (size) => `${tetrahedra(1)}read\nsum_so_far := 0\n${text(size)}` };
}

const addition: Line = (n) => `sum_so_far += ${n};`;

export const WORKLOADS: readonly Workload[] = [
  { name: "elements", size: 3000, datafile: (size) => tetrahedra(size) },
  { name: "bodies", size: 2000, datafile: (size) => tetrahedra(size, { body: () => "volume 0.16" }) },
  { name: "sides of a face", size: 2000, datafile: polygon },
  {
    name: "lines with formulas",
    size: 1000,
    datafile: (size) => `parameter pull = 2\n${tetrahedra(size, { face: (n) => `tension pull*(1+1/${n})` })}`,
  },
  declaring("quantities", (n) => `quantity qq${n} energy method facet_area`, { face: (n) => `qq${n}` }),
  declaring("fixed quantities", (n) => `quantity qq${n} fixed = 0.49 method facet_area`, { face: (n) => `qq${n}` }),
  declaring(
    "integrands",
    (n) => `quantity qq${n} energy method facet_scalar_integral scalar_integrand: x/${n + 0.5}`,
    { face: (n) => `qq${n}` },
  ),
  {
    name: "method instances",
    size: 300,
    datafile: (size) =>
      each(size, (n) => `method_instance mm${n} method facet_area`) +
      `quantity whole energy ${each(size, (n) => `method mm${n}`)}${tetrahedra(size, { face: (n) => `mm${n}` })}`,
  },
  declaring("constraints", (n) => `constraint ${n} formula: x = ${2 * n}`, { vertex: (n) => `constraint ${n}` }),
  declaring("named constraints", (n) => `constraint wall${n} formula: x = ${2 * n}`, {
    vertex: (n) => `constraint wall${n}`,
  }),
  topSection("parameters", 2000, (size) => each(size, (n) => `parameter pp${n} = ${n}`)),
  topSection("attributes", 500, (size) => each(size, (n) => `define vertex attribute aa${n} real`)),
  topSection("macros", 2000, (size) => each(size, (n) => `#define M${n} ${n}\nparameter pp${n} = M${n}`)),
  topSection("one long comment", 10_000, (size) => `/*\n${each(size, (n) => `remark ${n}`)}*/\n`),
  script("procedures", 500, (size) => each(size, (n) => `procedure pp${n}(real step) { sum_so_far += step * ${n}; }`)),
  script("variables", 1000, (size) => each(size, (n) => `vv${n} := ${n}`)),
  script(
    "defined quantities",
    500,
    (size) => `{\n${each(size, (n) => `define quantity qq${n} info_only method facet_area;`)}}\n`,
  ),
  script("script lines", 2000, (size) => each(size, addition)),
  script("one long line", 2000, (size) => each(size, addition, " ")),
  script("one long block", 2000, (size) => `work := {\n${each(size, addition)}}\nwork\n`),
  script("one long array", 5000, (size) => `define table real[${size}]\ntable := {${each(size, String, ",\n")}}\n`),
];
