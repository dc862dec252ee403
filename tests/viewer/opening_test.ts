import { assert, assertEquals, assertMatch, assertRejects, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { CancelledError, Evolver } from "../../mod.ts";
import { HAS_TERMINAL, Program, PROMPT } from "../shell/program.ts";
import { sample, until } from "../support.ts";
import { ADDRESS, startViewer } from "./support.ts";

/** A socket such as the page opens. */
async function connect(url: string) {
  const options = { headers: { origin: new URL(url).origin } };
  const socket = new WebSocket(`${url.replace("http", "ws")}socket`, options as never);
  await new Promise((onopen, onerror) => Object.assign(socket, { onopen, onerror }));
  return { send: (request: object) => socket.send(JSON.stringify(request)), [Symbol.dispose]: () => socket.close() };
}

describe("opening the viewer", () => {
  it("starts no server for a short batch run", async () => {
    await using program = new Program(["-Q", "cube", "-r", "showq; print 12; quit 0"]);
    assertEquals(await program.finish(), 0);
    assertMatch(program.output, /\n +12\n$/);
    assertEquals(program.errors, "");
  });

  it("does not keep a batch run from ending, and prints only to standard error", async () => {
    await using program = await startViewer(["cube"]);
    assertEquals(await program.finish("showq\ng\n"), 0);
    assert(!program.output.includes("viewer"));
  });

  it("gives the address once a pipe waits, and stops serving at close_show", async () => {
    await using program = new Program(["-Q", "cube", "-r", "showq"]);
    const url = await until(() => ADDRESS.exec(program.errors)?.[0]);
    assertStringIncludes(await (await fetch(url)).text(), "<canvas");
    await program.send("close_show\n");
    await until(() => fetch(url).then((response) => response.text()).then(() => false, () => true));
  });

  it("starts the browser with an address that does not hold the token", { skip: !HAS_TERMINAL }, async () => {
    const files = { "browser": '#!/bin/sh\necho "$1" > address' };
    await using program = new Program(["-Q", "cube"], { files, env: { BROWSER: "./browser" }, terminal: true });
    Deno.chmodSync(`${program.folder}/browser`, 0o755);
    await program.expect(PROMPT);
    await program.send("showq\n");
    const url = await until(() => ADDRESS.exec(program.output)?.[0]);
    const given = await until(() => Deno.readTextFile(`${program.folder}/address`).catch(() => ""));
    const response = await fetch(given.trim());
    await response.text();
    assert(given.trim() !== url);
    assertEquals(response.url, url);
  });

  it("runs the page's command at a terminal, whatever is half typed there", { skip: !HAS_TERMINAL }, async () => {
    await using program = await startViewer(["cube"], { terminal: true });
    using page = await connect(program.url);
    await program.send("unfinished");
    await program.expect("unfinished");
    page.send({ kind: "command", text: "print 6 * 1111" });
    await program.expect("6666");
  });

  it("lets the page cancel a call of the library, and closes with the Evolver", async () => {
    using evolver = Evolver.fromText(sample("cube"));
    const view = evolver.view({ browser: false });
    assertEquals(evolver.view({ browser: false }), view);
    // This thread is about to be busy, so another presses the button.
    const source = `onmessage = async ({ data }) => {
      const page = await (${connect})(data);
      setInterval(() => page.send({ kind: "stop" }), 20);
    };`;
    const presser = new Worker(`data:text/javascript,${encodeURIComponent(source)}`, { type: "module" });
    presser.postMessage(view.url);
    assertThrows(() => evolver.iterate(1e9), CancelledError);
    presser.terminate();
    evolver.close();
    await view.closed;
    await until(() => assertRejects(() => fetch(view.url).then((response) => response.text())).catch(() => false));
  });
});
