import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { LamellaError } from "../../lib/base/errors.ts";
import { parseCommandLine, usage } from "../../lib/shell/options.ts";

describe("the command line", () => {
  it("takes options before and after the datafile, with values attached or apart", () => {
    const line = parseCommandLine(["-fsetup.cmd", "cube", "-r", "g 5", "-p", "3", "--no-gpu"]);
    assertEquals([line.datafile, line.commandFile, line.commands], ["cube", "setup.cmd", "g 5"]);
    assertEquals([line.engine.threads, line.gpu], [3, false]);
  });

  it("takes joined letters, and -a- apart from -a", () => {
    assertEquals(parseCommandLine(["-xQp2", "-a-"]).engine, {
      exitOnError: true,
      quietLoad: true,
      threads: 2,
      autoConvert: false,
    });
  });

  it("takes what follows -- as a file", () => {
    assertEquals(parseCommandLine(["--", "-odd.fe"]).datafile, "-odd.fe");
  });

  it("names what is wrong", () => {
    assertThrows(() => parseCommandLine(["--fast"]), LamellaError, "no option --fast");
    assertThrows(() => parseCommandLine(["-f"]), LamellaError, "-f must be followed by FILE");
    assertThrows(() => parseCommandLine(["-p0"]), LamellaError, "from 1 to");
    assertThrows(() => parseCommandLine(["a.fe", "b.fe"]), LamellaError, "Only one datafile");
  });

  it("takes the options of batch work, with a space or an equals sign", () => {
    const line = parseCommandLine("m --set A=1 --set=b=-2e3 --sweep c=0:1:3 --sweep=d=4,5 --shard 2/3".split(" "));
    assertEquals(line.engine.parameters, { a: 1, b: -2000 });
    const grid = { c: { from: 0, to: 1, count: 3 }, d: [4, 5] };
    assertEquals(line.sweep, { grid, report: [], shard: { index: 2, count: 3 } });
  });

  it("refuses batch options that are malformed or do not go together", () => {
    const refusals = {
      "m --set a": "NAME=VALUE",
      "m --set a=x": "needs a number",
      "m --timeout 0": "above 0",
      "m --sweep a=1:2": "FROM:TO:COUNT",
      "m --sweep a=1 --sweep a=2": "twice",
      "m --sweep a=1 --shard 0/2": "from 1 to N",
      "m --sweep a=1 --json out": "cannot be used",
      "m --report a": "need --sweep",
      "m --check -r g": "runs no commands",
      "--checkpoint 5": "needs a datafile",
    };
    for (const [args, message] of Object.entries(refusals)) {
      assertThrows(() => parseCommandLine(args.split(" ")), LamellaError, message);
    }
  });

  it("explains every option", () => {
    for (const letter of "adefimpqQrwxy") assertStringIncludes(usage(), `\n  -${letter} `);
  });
});
