/** `list`, in all its forms. */
import { sprintf } from "../../base/c_format.ts";
import { LamellaError } from "../../base/errors.ts";
import { didYouMean } from "../../base/suggestions.ts";
import { ByteWriter } from "../../io/dump/byte_writer.ts";
import { boundaryText, constraintText, instanceText, quantityText } from "../../io/dump/declaration_text.ts";
import { ElementWriter } from "../../io/dump/element_writer.ts";
import { readSectionText, routineNamesText, sizesText } from "../../io/dump/script_text.ts";
import { topSectionText } from "../../io/dump/top_text.ts";
import type { ElementKind } from "../../mesh/element_table.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import type { ElementVisitor, Engine, LanguageWord } from "../engine.ts";
import { command, elementCommand } from "../entries.ts";

const PARTS: Readonly<Record<string, (engine: Engine) => string>> = {
  topinfo: (engine) => `${topSectionText(engine, engine.interpreter.snapshot())}\n`,
  bottominfo: (engine) => `\nread\n${readSectionText(engine, engine.interpreter.snapshot())}`,
  procedures: ({ interpreter }) => routineNamesText(interpreter.snapshot()),
  attributes: ({ surface }) => attributesText(surface.mesh),
};

function headingOf({ dimension, representation }: Mesh, kind: ElementKind): string {
  switch (kind) {
    case "vertex":
      return dimension === 2
        ? "// Id               X                Y"
        : "// Id               X                Y               Z";
    case "edge":
      return "// Id    endpoints";
    case "facet":
      return representation === "simplex" ? "// Id      vertices" : "// Id    edges";
    case "body":
      return "// Id    facets";
    case "facetedge":
      return "//    id       edge    facet  prevedge nextedge    prevfacet nextfacet";
  }
}

function listElements(engine: Engine, kind: ElementKind): ElementVisitor {
  const { output, surface: { mesh } } = engine;
  const decoder = new TextDecoder();
  const out = new ByteWriter((bytes) => output.write(decoder.decode(bytes)));
  const lines = new ElementWriter(engine, out, true);
  output.message(`${headingOf(mesh, kind)}\n`);
  return {
    each(id): void {
      if (kind === "facetedge") return output.write(facetEdgeLine(mesh, Math.abs(id)));
      lines[kind](Math.abs(id));
      out.flush();
    },
  };
}

/** A neighbour in the ring is negative if it runs along the edge the other way. */
function facetEdgeLine({ facetEdges }: Mesh, id: number): string {
  const { edge, facet, previous, next, previousOnEdge, nextOnEdge } = facetEdges;
  const signed = (other: number): number => edge[other] === edge[id] ? other : -other;
  const [before, after] = edge[id] > 0 ? [previousOnEdge[id], nextOnEdge[id]] : [nextOnEdge[id], previousOnEdge[id]];
  const format = "%6d %10d %8d %9d %8d %12d %8d\n";
  return sprintf(format, id, edge[id], facet[id], previous[id], next[id], signed(before), signed(after));
}

function attributesText({ tables }: Mesh): string {
  const groups = tables.map(({ kind, attributes }) => {
    const lines = Array.from(
      attributes.values(),
      ({ name, type, sizes }) => `${name.padStart(32)} ${type}${sizesText(sizes)}\n`,
    );
    return `${kind} attributes:\n${lines.join("")}`;
  });
  return `//Element attributes: \n${groups.join("")}`;
}

function declarationText({ surface }: Engine, name: string): string | undefined {
  const constraint = surface.constraints.named(name);
  const boundary = surface.boundaries.named(name);
  const quantity = surface.quantities.get(name);
  const instance = surface.instances.get(name);
  return (constraint && constraintText(constraint)) ?? (boundary && boundaryText(boundary)) ??
    (quantity && quantityText(quantity)) ?? (instance && instanceText(instance));
}

function listNamed(engine: Engine, name: string): void {
  const text = Object.hasOwn(PARTS, name) ? PARTS[name](engine) : declarationText(engine, name);
  if (text !== undefined) return engine.output.write(text);
  const { quantities, instances } = engine.surface;
  const hint = didYouMean(name, [...Object.keys(PARTS), ...quantities.keys(), ...instances.keys()]);
  throw new LamellaError(`${name} is no element type, constraint, boundary, quantity or method instance.${hint}`);
}

function numbered<Item>(items: ReadonlyMap<number, Item>, noun: string, id: number): Item {
  const item = items.get(id);
  if (item === undefined) throw new LamellaError(`There is no ${noun} ${id}.`);
  return item;
}

export const LISTING_WORDS: readonly LanguageWord[] = [
  elementCommand({
    name: "list",
    help: "list generator prints elements as a datafile has them: list edges where length > 1.",
    kinds: ["vertex", "edge", "facet", "body", "facetedge"],
    start: listElements,
  }),
  command({
    name: "list",
    help: "list name prints a declaration, or one of topinfo, bottominfo, procedures and attributes.",
    takes: ["name"],
    run: listNamed,
  }),
  command({
    name: "list constraint",
    help: "Prints the declaration of a constraint, given its number or name.",
    takes: ["number"],
    run: ({ output, surface }, id) => output.write(constraintText(numbered(surface.constraints, "constraint", id))),
  }),
  command({
    name: "list boundary",
    help: "Prints the declaration of a boundary, given its number or name.",
    takes: ["number"],
    run: ({ output, surface }, id) => output.write(boundaryText(numbered(surface.boundaries, "boundary", id))),
  }),
  command({ name: "list quantity", help: "Prints the declaration of a quantity.", takes: ["name"], run: listNamed }),
  command({
    name: "list method_instance",
    help: "Prints the declaration of a method instance.",
    takes: ["name"],
    run: listNamed,
  }),
  { kind: "keyword", name: "topinfo", help: "list topinfo prints the top section of a dump." },
  { kind: "keyword", name: "bottominfo", help: "list bottominfo prints the read section of a dump." },
  { kind: "keyword", name: "procedures", help: "list procedures names your commands, procedures and functions." },
  { kind: "keyword", name: "attributes", help: "list attributes names the extra attributes." },
  command({
    name: "X",
    help: "Lists the extra attributes.",
    run: ({ output, surface }) => output.message(attributesText(surface.mesh)),
  }),
];
