import { assertAlmostEquals, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { failureOf, open, SAMPLES, TRIANGLE } from "../support.ts";

describe("reports", () => {
  const top =
    "quantity skin energy modulus 2 method facet_area global\nquantity rim fixed = 7 method edge_length global\n";
  const text = `${top}${TRIANGLE}bodies\n1 1 volume 4\n2 -1 pressure 3\n`;

  it("v prints Evolver's columns", () => {
    assertEquals(open(text).run("v").split("\n"), [
      "",
      "Body          target volume           actual volume          pressure",
      "  1                       4                       0                 0",
      "  2            ------------                          0                 3",
      "",
      "            Quantity       target value           actual value                 pressure",
      "                skin         ---------                          12",
      "                 rim                       7                      12                  0",
      "",
    ]);
  });

  it("Q, c and i give the values and the counts", () => {
    const session = open(text);
    assertStringIncludes(
      session.run("Q"),
      " 1. skin                                  12.0000000000000  energy quantity\n",
    );
    assertMatch(session.run("c"), /^Vertices: 3 {2}Edges: 3 {2}Facets: 1 {2}Bodies: 2 {2}Facetedges: 3\n/);
    assertStringIncludes(session.run("i"), "Total energy:                18\n");
  });
});

describe("help", () => {
  it("explains words, methods, datafile keywords and the user's own names", () => {
    const session = open(`parameter lift = 1\n${TRIANGLE}`);
    assertMatch(session.run("help dump"), /^dump \(command\)\n {2}dump \["file"\] saves/);
    assertStringIncludes(session.run("help facet_area"), "(method on each facet)");
    assertStringIncludes(session.run('help "torus_filled"'), "(in a datafile's top section)");
    assertStringIncludes(session.run("help lift"), "lift: user-defined variable.");
    assertStringIncludes(session.run("help toggles"), "conj_grad");
    assertStringIncludes(session.run("help hesian"), "Did you mean hessian?");
  });
});

describe("logs", () => {
  it("logfile copies output until it is turned off, and keylogfile copies replies", () => {
    const session = open(TRIANGLE);
    session.host.inputLines.push("answer.dmp");
    session.run('logfile "all.log"; printf "in\\n"; logfile off; printf "out\\n"; keylogfile "keys.log"; d');
    assertEquals(session.system.textOf("all.log"), "Logfile ON.\nin\n");
    assertEquals(session.system.textOf("keys.log"), "answer.dmp\n");
    assertStringIncludes(session.system.textOf("answer.dmp"), "SOAPFILM");
  });
});

describe("transform_expr", () => {
  const shift = "1 0 0 1  0 1 0 0  0 0 1 0  0 0 0 1";
  const mirror = "swap_colors -1 0 0 0  0 1 0 0  0 0 1 0  0 0 0 1";
  const text = `view_transform_generators 2\n${shift}\n${mirror}\n${TRIANGLE}`;

  it("makes the distinct products, in Evolver's order", () => {
    const session = open(text);
    for (const [expression, count] of Object.entries({ "a|b": 3, "3b": 2, "!ab": 2, "2(a|b)": 6, "": 1, ab: 4 })) {
      session.run(`transform_expr "${expression}"`);
      assertEquals(session.value("transform_count"), count, expression);
    }
    assertEquals(session.run("print view_transform_swap_colors"), "{0,1,1,0}\n");
    assertEquals(session.values("view_transforms[3][1][1]", "view_transforms[3][1][4]"), [-1, 1]);
  });

  it("names what is wrong with an expression", () => {
    const session = open(text);
    assertStringIncludes(failureOf(() => session.run('transform_expr "ac"')).message, "there are 2 generators");
    assertStringIncludes(failureOf(() => session.run('transform_expr "(a"')).message, 'lacks a ")"');
  });
});

describe("each sample's gogo", () => {
  /** Recorded from Evolver 2.70. */
  const energies = {
    cube: 4.85349694432117,
    mound: 2.60927170472663,
    catenoid: 5.99153825047016,
    double_bubble: 10.598302468829,
    kelvin: 3.3431526279776,
    weaire_phelan: 21.1539611063662,
    foam_2d: 7.53547615501717,
  };
  for (const [name, energy] of Object.entries(energies)) {
    it(`takes ${name} to Evolver's energy`, () => {
      const session = open(Deno.readTextFileSync(`${SAMPLES}${name}.fe`));
      session.run("gogo");
      assertAlmostEquals(session.value("total_energy"), energy, 1e-6);
      assertEquals(session.host.takeErrors(), "");
    });
  }
});
