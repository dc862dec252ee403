import { LamellaError } from "../base/errors.ts";

/** A region that some faces bound. */
export interface ShapeBody {
  /** Indices of the faces whose corners run anticlockwise as seen from outside the body. */
  readonly faces: readonly number[];
  /** Indices of those whose corners run the other way. */
  readonly reversedFaces?: readonly number[];
  /** A volume to keep, or else a pressure to apply. */
  readonly volume?: number;
  readonly pressure?: number;
  readonly density?: number;
}

/** A level set that some vertices must stay on. Formulas are in the datafile's language, in x, y and z. */
export interface ShapeConstraint {
  readonly formula: string;
  readonly vertices: readonly number[];
  /** For a wall that the vertices may leave on one side. */
  readonly side?: "nonnegative" | "nonpositive";
  /** A vector field to integrate along the border on the wall, such as for a contact angle. */
  readonly energy?: readonly string[];
  /** Likewise, for the part of a volume that the missing faces would give. */
  readonly content?: readonly string[];
}

/** A surface as arrays. Indices count from 0, so vertex i gets the id i + 1. */
export interface Shape {
  readonly vertices: readonly ArrayLike<number>[];
  /** The corners of each polygon. In the string model a face is a cell, and its sides are the strings. */
  readonly faces?: readonly ArrayLike<number>[];
  /** Edges beside those that the faces have. */
  readonly edges?: readonly (readonly [tail: number, head: number])[];
  /** "soapfilm" if it is left out. */
  readonly model?: "soapfilm" | "string";
  /** Vertices that never move. A border edge between two of them stays fixed under refinement. */
  readonly fixed?: readonly number[];
  readonly bodies?: readonly ShapeBody[];
  /** A border edge with both ends on a constraint stays on it under refinement. */
  readonly constraints?: readonly ShapeConstraint[];
  /** Variables for the formulas. */
  readonly parameters?: Readonly<Record<string, number>>;
}

interface Edge {
  readonly id: number;
  readonly tail: number;
  readonly head: number;
  faces: number;
}

function checkedIndex(index: number, count: number, what: string): number {
  if (Number.isInteger(index) && index >= 0 && index < count) return index;
  throw new LamellaError(`There is no ${what} ${index}: the shape has ${count}, counted from 0.`);
}

function finite(value: number, what: string): number {
  if (Number.isFinite(value)) return value;
  throw new LamellaError(`${what} is ${value}, and must be a finite number.`);
}

function oneLine(formula: string): string {
  return `(${formula.replace(/\s+/g, " ")})`;
}

function constraintLines({ formula, side, energy, content }: ShapeConstraint, index: number): string[] {
  const field = (title: string, components?: readonly string[]): string[] =>
    components ? [title, ...components.map((text, i) => `${title[0]}${i + 1}: ${oneLine(text)}`)] : [];
  return [
    `constraint ${index + 1} ${side ?? ""}`,
    `formula: ${oneLine(formula)}`,
    ...field("energy", energy),
    ...field("content", content),
  ];
}

function bodyLine(body: ShapeBody, index: number, faceCount: number): string {
  const id = (face: number): number => checkedIndex(face, faceCount, "face") + 1;
  const numbers = (["volume", "pressure", "density"] as const).filter((name) => body[name] !== undefined)
    .map((name) => `${name} ${finite(body[name]!, `The ${name} of body ${index}`)}`);
  const faces = [...body.faces.map(id), ...(body.reversedFaces ?? []).map((face) => -id(face))];
  return [index + 1, ...faces, ...numbers].join(" ");
}

/** Each edge once, and each face as a loop of signed edge ids. */
function edgesOf({ vertices, faces = [], edges: loose = [] }: Shape): { edges: Edge[]; loops: number[][] } {
  const vertexIndex = (index: number): number => checkedIndex(index, vertices.length, "vertex");
  const edges = new Map<number, Edge>();
  const signedEdge = (tail: number, head: number, uses: number): number => {
    const key = Math.min(vertexIndex(tail), vertexIndex(head)) * vertices.length + Math.max(tail, head);
    if (!edges.has(key)) edges.set(key, { id: edges.size + 1, tail, head, faces: 0 });
    const edge = edges.get(key)!;
    edge.faces += uses;
    return edge.tail === tail ? edge.id : -edge.id;
  };
  const loops = faces.map((face) =>
    Array.from(face, (corner, i) => signedEdge(corner, face[(i + 1) % face.length], 1))
  );
  for (const [tail, head] of loose) signedEdge(tail, head, 0);
  return { edges: [...edges.values()], loops };
}

/** The datafile that describes a shape. */
export function datafileOf(shape: Shape): string {
  const { vertices, faces = [], bodies = [], constraints = [], model = "soapfilm" } = shape;
  const dimension = vertices[0]?.length ?? 3;
  const vertexIndex = (index: number): number => checkedIndex(index, vertices.length, "vertex");
  const { edges, loops } = edgesOf(shape);

  const marks = [
    { text: "fixed", members: new Set(shape.fixed?.map(vertexIndex)) },
    ...constraints.map((wall, i) => ({
      text: `constraint ${i + 1}`,
      members: new Set(wall.vertices.map(vertexIndex)),
    })),
  ];
  const marksOn = (...ends: number[]): string =>
    marks.filter(({ members }) => ends.every((end) => members.has(end))).map(({ text }) => text).join(" ");
  const vertexLine = (position: ArrayLike<number>, i: number): string => {
    if (position.length !== dimension) {
      throw new LamellaError(`Vertex ${i} has ${position.length} coordinates, not ${dimension}.`);
    }
    return `${i + 1} ${Array.from(position, (x) => finite(x, `A coordinate of vertex ${i}`)).join(" ")} ${marksOn(i)}`;
  };
  const edgeLine = ({ id, tail, head, faces }: Edge): string =>
    `${id} ${tail + 1} ${head + 1} ${model === "soapfilm" && faces < 2 ? marksOn(tail, head) : ""}`;
  return [
    model,
    `space_dimension ${dimension}`,
    ...Object.entries(shape.parameters ?? {}).map(([name, value]) => `parameter ${name} = ${finite(value, name)}`),
    ...constraints.flatMap(constraintLines),
    "vertices",
    ...vertices.map(vertexLine),
    "edges",
    ...edges.map(edgeLine),
    "faces",
    ...loops.map((loop, i) => `${i + 1} ${loop.join(" ")}`),
    "bodies",
    ...bodies.map((body, i) => bodyLine(body, i, faces.length)),
    "",
  ].join("\n");
}
