import { assertAlmostEquals, assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { printed, runSession } from "./piped_session.ts";

const SQUARE = `string space_dimension 2
vertices
1 0 0
2 4 0
3 4 2
4 0 2
edges
1 1 2
2 2 3
3 3 4
4 4 1
faces
1 1 2 3 4
bodies
1 1`;

describe("generators", () => {
  it("follow the orientation of their owner", () => {
    assertEquals(
      printed("foreach facet[-3].edge do print oid; print edge[-5].vertex[1].id; print facet[-3].vertex[1].id"),
      "-2 5 -6 4 3",
    );
    assertEquals(printed("foreach facet[-1].edge do print oid", { datafile: SQUARE }), "-4 -3 -2 -1");
  });

  it("give a quadratic facet's corners and then its midpoints", () => {
    assertEquals(printed("quiet; quadratic; foreach facet[2].vertex do print mid_edge"), "0 0 0 1 1 1");
  });

  it("skip what the loop makes", () => {
    assertEquals(
      printed("quiet; seen := 0; foreach edge ee do { seen++; refine ee }; print seen; print vertex_count"),
      "6 10",
    );
  });

  it("aggregate, with Evolver's values for no elements", () => {
    assertEquals(
      printed("print sum(facet ff, max(ff.vertex, z)); print avg(edge where 0, 1); print max(edge where 0, 1)"),
      "12 0 -1e+38",
    );
  });

  it("read the same lengths and areas whether or not the loop can change the mesh", () => {
    const term = "area*ff.vertex[2].x + ff.edge[1].length";
    const text = `quiet; r; function real same(real aa) { return aa }
      print sum(facet ff, ${term}); print sum(facet ff, same(${term}))
      refine edge[3]; print sum(facet ff, ${term}); print sum(facet ff, same(${term}))`;
    const [quick, general, quickAfter, generalAfter] = printed(text).split(" ");
    assertEquals([quick, quickAfter], [general, generalAfter]);
  });

  it("name a missing element", () => {
    assertStringIncludes(runSession("print vertex[99].x").errors, "There is no vertex 99.");
    assertStringIncludes(runSession("print edge[1].vertex[3].x").errors, "no vertex[3] of edge 1, which has 2");
    assertEquals(printed("print valid_element(edge[7]); print valid_element(facet[1].edge[3])"), "0 1");
  });
});

describe("attributes", () => {
  it("give vectors, angles and curvatures as Evolver does", () => {
    assertEquals(printed("print facet[3].facet_normal; print edge[-2].x[2]"), "{ 6, 4, 3} -3");
    const values = printed("print edge[2].dihedral; print vertex[1].mean_curvature; print vertex[1].sqcurve").split(
      " ",
    );
    [1.96504070186, 0.995902, 0.366124].forEach((value, i) => assertAlmostEquals(Number(values[i]), value, 1e-6));
    assertEquals(
      printed("print vertex[1].mean_curvature; print vertex[1].dihedral/pi", { datafile: SQUARE }),
      "0.6 0.5",
    );
  });

  it("are set one element after another", () => {
    assertEquals(printed("set vertex x max(vertex, x) + 1; foreach vertex do print x"), "3 4 5 6");
  });

  it("are suggested when set is given a misspelt one", () => {
    assertStringIncludes(runSession("set facet colr red").errors, "colr is not defined. Did you mean color?");
  });

  it("colour the side that the orientation picks", () => {
    assertEquals(printed("set facet[-1] frontcolor red; print facet[1].backcolor; print facet[1].color"), "4 15");
  });

  it("swap a body's target for a pressure", () => {
    assertEquals(
      printed("set body pressure 2; print body[1].volfixed; body[1].target := 5; print body[1].volfixed"),
      "0 1",
    );
  });

  it("move an edge out of a string facet and back", () => {
    const text =
      "unset edge[2] frontbody; print facet[1].valence; print facet[1].edge[1].id\nset edge[2] frontbody 1\nprint body[1].volume";
    assertEquals(printed(text, { datafile: SQUARE }), "3 3 8");
  });

  it("can be the user's own, arrays or calculated", () => {
    const text = `define vertex attribute saved real[3]; set vertex saved 2*__x; print vertex[3].saved
      define edge attribute top real function { self.top := max(self.vertex, z) }
      vertex[4].z := 6; print sum(edge, top)`;
    assertEquals(printed(text), "{ 0, 6, 0} 18");
  });

  it("of another type fail only when they are read", () => {
    const { words, errors } = runSession("define facet attribute tag real\njob := { print edge[1].tag }; print 1; job");
    assertEquals(words, "1");
    assertStringIncludes(errors, "tag is not an attribute of an edge");
  });
});

describe("walls and quantities", () => {
  const top = `parameter height = 1 parameter pull = 1
    constraint deck formula z = height
    quantity flow energy modulus 2 method edge_vector_integral vector_integrand q1: pull q2: 0 q3: 0`;

  it("project a vertex as soon as it joins a constraint", () => {
    assertEquals(
      printed("set vertex[4] constraint deck; print vertex[4].z; print sum(vertex, on_constraint deck)", { top }),
      "1 1",
    );
  });

  it("apply a quantity with the element's orientation", () => {
    assertEquals(
      printed("set edge[-1] flow; recalc; print flow.value; print edge[-1].flow; print total flow", { top }),
      "-4 4 -4",
    );
  });

  it("recalculate for a parameter of an energy, but not for one of a wall", () => {
    const text =
      "set edge[1] flow; set vertex[4] constraint deck\nheight := 2\nprint vertex[4].z\npull := 3\nprint flow.value";
    assertEquals(printed(text, { top }), "1 12");
  });
});

describe("totals", () => {
  it("wait for the end of the line, or of the named command that changed them", () => {
    const text =
      "grow := { vertex[4].z *= 2 }\nvertex[4].z := 8; print body[1].volume\nprint body[1].volume; grow; print body[1].volume";
    assertEquals(printed(text), "4 8 16");
  });

  it("stay stale with autorecalc off", () => {
    assertEquals(printed("quiet; autorecalc off\nvertex[4].z := 8\nprint body[1].volume"), "4");
  });

  it("are reported once for each counter, at the end of the line", () => {
    assertEquals(printed("fix vertex[1]; fix vertex where id < 4; print 0\nprint fix_count"), "0 Fixed: 3 3");
  });

  it("fill a histogram's 21 bins, one of them for what a logarithm cannot take", () => {
    const lines = runSession("loghistogram(edge, id - 1)").output.trimEnd().split("\n");
    assertEquals([lines.length, lines[0], lines[20]], [
      21,
      "          <= 0.0           1",
      "    4.6134 -          5     1",
    ]);
  });
});
