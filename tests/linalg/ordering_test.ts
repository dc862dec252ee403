import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { identityOrder } from "../../lib/linalg/index_arrays.ts";
import { eliminationTree } from "../../lib/linalg/ordering/elimination_tree.ts";
import { graphOfPattern } from "../../lib/linalg/ordering/graph.ts";
import { minimumDegreeOrder } from "../../lib/linalg/ordering/minimum_degree.ts";
import { nestedDissectionOrder } from "../../lib/linalg/ordering/nested_dissection.ts";
import { partitionGraph } from "../../lib/linalg/ordering/partition.ts";
import { findSeparator, SEPARATOR } from "../../lib/linalg/ordering/separator.ts";
import { patternOfGroups, patternOfPairs } from "../../lib/linalg/symmetric_pattern.ts";
import { gridLaplacian, randomNumbers } from "./matrices.ts";

const grid = graphOfPattern(gridLaplacian(64, 0).build().pattern);
const links = (graph: typeof grid) =>
  [...identityOrder(graph.size)].flatMap((node) =>
    [...graph.neighbours.subarray(graph.start[node], graph.start[node + 1])].map((other) => [node, other])
  );

describe("patterns", () => {
  it("couple the members of each group once, skipping negative members", () => {
    const pattern = patternOfGroups(4, Int32Array.of(0, 3, 6), Int32Array.of(3, 0, 1, 1, -1, 3));
    assertEquals([...pattern.rowStart], [0, 3, 5, 6, 7]);
    assertEquals([...pattern.columns], [0, 1, 3, 1, 3, 2, 3]);
  });
});

describe("orderings", () => {
  it("count the fill of a star eliminated from its centre", () => {
    const star = graphOfPattern(patternOfPairs(5, [0, 0, 0, 0], [1, 2, 3, 4]));
    assertEquals([...eliminationTree(star, identityOrder(5)).height], [4, 3, 2, 1, 0]);
  });

  it("eliminate a tree without fill by minimum degree", () => {
    const random = randomNumbers(3);
    const children = identityOrder(500);
    const tree = graphOfPattern(patternOfPairs(500, children, children.map((child) => random() * child)));
    assertEquals(eliminationTree(tree, minimumDegreeOrder(tree)).operations, 499);
  });

  for (const findOrder of [minimumDegreeOrder, nestedDissectionOrder]) {
    it(`${findOrder.name} gives a permutation far cheaper than a grid's own`, () => {
      const order = findOrder(grid);
      assertEquals(order.toSorted(), identityOrder(grid.size));
      assert(eliminationTree(grid, order).operations < eliminationTree(grid, identityOrder(grid.size)).operations / 5);
    });
  }

  it("dissect a graph with no edges", () => {
    assertEquals(nestedDissectionOrder(graphOfPattern(patternOfPairs(2000, [], []))).toSorted(), identityOrder(2000));
  });
});

describe("partitions", () => {
  it("separate a periodic grid with about two rings of nodes", () => {
    const labels = findSeparator(grid);
    assert(links(grid).every(([node, other]) => labels[node] + labels[other] !== 1));
    assert(labels.filter((label) => label === SEPARATOR).length <= 2.2 * 64);
  });

  it("share nodes evenly among parts with short borders", () => {
    const parts = partitionGraph(grid, 5);
    for (let part = 0; part < 5; part++) {
      assert(Math.abs(parts.filter((each) => each === part).length - grid.size / 5) < 0.03 * grid.size / 5);
    }
    assert(links(grid).filter(([node, other]) => parts[node] < parts[other]).length < 7 * 64);
  });
});
