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

  it("explains every option", () => {
    for (const letter of "adefimpqQrwxy") assertStringIncludes(usage(), `\n  -${letter} `);
  });
});
