import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { openOutput } from "../../lib/io/system/files.ts";
import { quoteString } from "../../lib/syntax/print_expression.ts";
import { open, sample } from "../support.ts";

const HOSTILE = '`${1}`");throw 1;//\\ </title><script>& ) show (\n%%EOF\nscale 9 fixed\n';

describe("a user's text", () => {
  it("stays a string in compiled commands, and in a dump of them", () => {
    using session = open(sample("cube"));
    session.run(`text := ${quoteString(HOSTILE)}; say := { printf "%s%s", text, ${quoteString(HOSTILE)} }`);
    session.run('dump "a"; load "a"');
    assertEquals(session.run("say"), HOSTILE + HOSTILE);
  });

  it("can name a variable as JavaScript names its own things", () => {
    const names = ["constructor", "__proto__", "k0", "v0", "at", "spare", "this"];
    const top = names.map((name) => `parameter ${name} = 1\n`).join("");
    const quantity = `quantity qq info_only method vertex_scalar_integral global scalar_integrand: ${
      names.join("+")
    }\n`;
    using session = open(`${top}${quantity}vertices\n1 0 0 0\n`);
    assertEquals([session.value("qq.value"), session.value(names.join("+"))], [7, 7]);
  });

  it("stays in its comment or string at the top of a dump", () => {
    using session = open(`evolver_version ${quoteString(`2.1${HOSTILE}`)}\n${sample("cube")}`);
    session.run(`dump ${quoteString(HOSTILE)}; load ${quoteString(HOSTILE)}`);
    assertEquals([session.evolver.preamble.version, session.value("scale")], [`2.1${HOSTILE}`, 0.1]);
  });

  it("is no markup in SVG, and no code in PostScript", () => {
    using session = open(sample("cube"));
    session.run(`datafilename := ${quoteString(HOSTILE)}; display_text(0.1, 0.1, 0.05, datafilename)`);
    session.run('export "a.svg"; postscript datafilename');
    const [svg, postScript] = ["a.svg", `${HOSTILE}.ps`].map((name) => session.system.textOf(name)!);
    assert(!svg.includes("<script") && !svg.includes("& "));
    assertStringIncludes(svg, "&#60;script&#62;&#38;");
    assertEquals([postScript.match(/%%EOF/g)!.length, postScript.includes(") show (")], [1, false]);
    assertStringIncludes(postScript, "\\051 show \\050");
  });
});

describe("a file that is replaced whole", { skip: Deno.build.os === "windows" }, () => {
  it("is not written through a link that has its temporary name", () => {
    const folder = Deno.makeTempDirSync();
    try {
      Deno.writeTextFileSync(`${folder}/kept`, "kept");
      Deno.symlinkSync("kept", `${folder}/a.${Deno.pid}.tmp`);
      const file = openOutput(`${folder}/a`, "atomic");
      file.write("new");
      file.close();
      assertEquals(["kept", "a"].map((name) => Deno.readTextFileSync(`${folder}/${name}`)), ["kept", "new"]);
    } finally {
      Deno.removeSync(folder, { recursive: true });
    }
  });
});
