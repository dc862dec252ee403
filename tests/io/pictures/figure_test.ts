import { assert, assertEquals, assertMatch, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { hasProgram, open, sample } from "../../support.ts";
import { decodePng } from "./measures.ts";

const CUBE = sample("cube");
const AWKWARD_TEXT = 'note := display_text(0.1, 0.9, 0.05, "a) <b> & \\\\ 5% é")';
/** A small red triangle just in front of a large blue one, whose middle is the nearer of the two. */
const SMALL_ON_LARGE = `vertices
1 0 0 0\n2 9 4 0\n3 9 0 4\n4 1.5 0.1 0.1\n5 1.5 0.4 0.1\n6 1.5 0.1 0.4
edges\n1 1 2\n2 2 3\n3 3 1\n4 4 5\n5 5 6\n6 6 4\nfaces\n1 1 2 3 color blue\n2 4 5 6 color red\n`;
const CROSSING = "string\nvertices\n1 1 -1 0\n2 1 1 0\n3 -1 0 -1\n4 -1 0 1\nedges\n1 1 2\n2 3 4 color red\n";

function fileAfter(datafile: string, commands: string, name: string) {
  using session = open(datafile);
  session.run(commands);
  return session.system.bytesOf(name)!;
}

function pngOf(datafile: string, commands: string) {
  return decodePng(fileAfter(datafile, `${commands}\nexport "a.png", 100`, "a.png"));
}

function svgOf(datafile: string, commands: string) {
  return new TextDecoder().decode(fileAfter(datafile, `${commands}\nexport "a.svg"`, "a.svg"));
}

function postScriptOf(datafile: string, commands: string) {
  return new TextDecoder().decode(fileAfter(datafile, `${commands}\npostscript "a"`, "a.ps"));
}

describe("a PNG picture", () => {
  it("shows the nearest side on the background, at the size asked for", () => {
    const { width, height, at } = pngOf(CUBE, "shading off; set facet frontcolor red; background := blue");
    assertEquals([width, height, at(0.4, 0.5), at(0, 0)], [100, 100, [255, 0, 0], [0, 0, 255]]);
  });

  it("shows the inside through a clear front, unless backcull is on", () => {
    const commands = "shading off; set facet frontcolor clear; set facet backcolor green";
    assertEquals(pngOf(CUBE, commands).at(0.4, 0.5), [0, 255, 0]);
    assertEquals(pngOf(CUBE, `${commands}; backcull`).at(0.4, 0.5), [255, 255, 255]);
  });

  it("blends translucent facets", () => {
    const [red, green] = pngOf(CUBE, "shading off; set facet color red; set facet opacity 0.5").at(0.4, 0.5);
    assert(red >= 254 && Math.abs(green - 64) <= 1, `${red} ${green}`);
  });

  it("is lit from above", () => {
    const { at } = pngOf(CUBE, "r; g 10; interp_normals");
    assert(at(0.5, 0.3)[0] > at(0.5, 0.8)[0] + 30);
  });

  it("has text where it was put", () => {
    const commands = 'show_trans "4s"; note := display_text(0.1, 0.8, 0.2, "H")';
    assert(pngOf(CUBE, commands).at(0.1, 0.15)[0] < 128);
    assertEquals(pngOf(CUBE, `${commands}; delete_text(note); full_bounding_box`).at(0.1, 0.15), [255, 255, 255]);
  });

  it("refuses an absurd size", () => {
    assertThrows(() => fileAfter(CUBE, 'export "a.png", 1e6', "a.png"), Error, "from 16 to 8000 pixels");
  });
});

describe("an SVG picture", () => {
  it("leaves out hidden facets and edges", () => {
    const svg = svgOf(CUBE, 'show_trans "20.0l20.0d"; show_expr edges where original > 0');
    assertEquals([svg.match(/z" fill/g)!.length, svg.match(/<path d="[^z"]*"\/>/g)!.length], [12, 9]);
  });

  it("paints a small facet after a large one that it covers", () => {
    assertMatch(svgOf(SMALL_ON_LARGE, "shading off"), /fill="#0000ff"[^]*fill="#ff0000"/);
  });

  it("breaks the farther string at a crossing", () => {
    const redPieces = (svg: string) => /stroke="#ff0000"[^]*?<\/g>/.exec(svg)![0].match(/<path/g)!.length;
    assertEquals([redPieces(svgOf(CROSSING, "")), redPieces(svgOf(CROSSING, "ps_crossingflag off"))], [2, 1]);
  });

  it("keeps a user's text as text", () => {
    assertStringIncludes(svgOf(CUBE, AWKWARD_TEXT), ">a) &#60;b&#62; &#38; \\ 5% é</text>");
  });

  it("labels what can be seen, with a minus sign on a facet's back", () => {
    const labels = (svg: string) => Array.from(svg.matchAll(/>(-?\d+)<\/text>/g), ([, text]) => Number(text));
    assertEquals(labels(svgOf(SMALL_ON_LARGE, 'ps_labelflag; show_trans "180.0r"')), [-1, 1, 2, 3, 1, 2, 3]);
  });
});

describe("a PostScript picture", () => {
  it("is cropped to the surface, unless full_bounding_box is on", () => {
    assertStringIncludes(postScriptOf(CUBE, ""), "%%BoundingBox: 86 86 490 490\n");
    assertStringIncludes(postScriptOf(CUBE, "full_bounding_box"), "%%BoundingBox: 0 0 576 576\n");
  });

  it("is grey until ps_colorflag is on, and can be CMYK", () => {
    const red = "shading off; set facet color red";
    assertStringIncludes(postScriptOf(CUBE, red), "1 1 1 setrgbcolor");
    assertStringIncludes(postScriptOf(CUBE, `${red}; ps_colorflag`), "1 0 0 setrgbcolor");
    assertStringIncludes(postScriptOf(CUBE, `${red}; ps_colorflag; ps_cmykflag`), "0 1 1 0 setcmykcolor");
  });

  it("takes widths from the variables, or from ps_linewidth", () => {
    const widths = (commands: string) =>
      new Set(postScriptOf(CUBE, `full_bounding_box; ps_gridflag; ${commands}`).match(/\S+(?= edge$)/gm));
    assertEquals(widths("fix edge where original > 0; ps_fixededgewidth := 0.005"), new Set(["2", "10"]));
    assertEquals(widths("define edge attribute ps_linewidth real\nset edge ps_linewidth 0.01"), new Set(["20"]));
  });

  it("keeps a user's text as text", () => {
    assertStringIncludes(postScriptOf(CUBE, AWKWARD_TEXT), "(a\\051 <b> & \\134 5\\045 \\351) ");
  });
});

describe("other programs", () => {
  const readers = [
    ["gs", "a.ps", ["-q", "-dBATCH", "-dNOPAUSE", "-sDEVICE=nullpage"]],
    ["rsvg-convert", "a.svg", []],
  ] as const;
  for (const [program, name, options] of readers) {
    it(`${program} reads ${name}, with labels and awkward text`, { skip: !hasProgram(program) }, () => {
      const path = Deno.makeTempFileSync({ suffix: name });
      Deno.writeFileSync(path, fileAfter(CUBE, `ps_labelflag; ${AWKWARD_TEXT}; postscript "a"; export "a.svg"`, name));
      const { code, stderr } = new Deno.Command(program, { args: [...options, path] }).outputSync();
      Deno.removeSync(path);
      assertEquals([code, new TextDecoder().decode(stderr)], [0, ""]);
    });
  }
});
