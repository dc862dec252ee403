/** Checks what arrives on a socket, so that the engine sees only well-formed requests. */
import { LONGEST_LETTER } from "../mailbox.ts";
import type { PageRequest } from "../protocol.ts";

type Test = (value: unknown) => boolean;

const isText: Test = (value) => typeof value === "string";
const isId: Test = (value) => Number.isInteger(value) && (value as number) >= 0;

function numbers(count: number): Test {
  return (value) => Array.isArray(value) && value.length === count && value.every(Number.isFinite);
}

const FIELDS: Readonly<Record<PageRequest["kind"], Readonly<Record<string, Test>>>> = {
  ready: {},
  stop: {},
  command: { text: isText },
  view: { matrix: numbers(16) },
  plane: { plane: numbers(4) },
  toggle: { name: isText, on: (value) => typeof value === "boolean" },
  color: { element: (value) => ["vertex", "edge", "facet", "body"].includes(value as string), expression: isText },
  pick: { vertex: isId, edge: isId, facet: isId },
};

function isRequest(value: unknown): value is PageRequest {
  const fields = Object(value) as Record<string, unknown>;
  const tests = Object.entries(FIELDS).find(([kind]) => kind === fields.kind)?.[1];
  return tests !== undefined && Object.entries(tests).every(([name, test]) => test(fields[name]));
}

function parseJson(data: unknown): unknown {
  try {
    return JSON.parse(data as string);
  } catch {
    return undefined;
  }
}

/** The request, or a line that says why it is refused. */
export function parseRequest(data: unknown): PageRequest | string {
  const request = parseJson(data);
  if (!isRequest(request)) return "The viewer cannot understand that request.\n";
  const fits = new TextEncoder().encode(JSON.stringify(request)).length <= LONGEST_LETTER;
  return fits ? request : 'That is too long for the viewer. Put it in a file, and use "read".\n';
}
