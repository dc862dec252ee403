import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { after, before, describe, it } from "@std/testing/bdd";
import { Mailbox } from "../../lib/viewer/mailbox.ts";
import { parseRequest } from "../../lib/viewer/server/requests.ts";
import { Site } from "../../lib/viewer/server/site.ts";

describe("the viewer's server", () => {
  let site: Site;
  before(() => void (site = new Site(() => {})));
  after(() => site.close());

  /** By hand, because `fetch` will not send a false Host. */
  async function statusOf(path: string, headers: Record<string, string> = {}, method = "GET") {
    const { hostname, host, port } = new URL(site.url);
    using connection = await Deno.connect({ hostname, port: Number(port) });
    const lines = Object.entries({ host, ...headers }).map(([name, value]) => `${name}: ${value}\r\n`);
    await connection.write(new TextEncoder().encode(`${method} ${path} HTTP/1.1\r\n${lines.join("")}\r\n`));
    const reply = new Uint8Array(100);
    await connection.read(reply);
    return Number(new TextDecoder().decode(reply).split(" ")[1]);
  }
  const home = () => new URL(site.url).pathname;

  it("listens on loopback, with a token of its own", async () => {
    const other = new Site(() => {});
    await other.close();
    assertEquals(new URL(site.url).hostname, "127.0.0.1");
    assertEquals(await statusOf(home()), 200);
    assertEquals(await statusOf(new URL(other.url).pathname), 403);
  });

  it("refuses a missing or partial token, on every file", async () => {
    for (const path of ["/", "/main.ts", "/socket", `${home().slice(0, -2)}/`]) assertEquals(await statusOf(path), 403);
  });

  it("refuses another Host or Origin, even with the token", async () => {
    assertEquals(await statusOf(home(), { host: "localhost.example" }), 403);
    assertEquals(await statusOf(home(), { origin: "http://localhost:1" }), 403);
    assertEquals(await statusOf(home(), { origin: "null" }), 403);
    assertEquals(await statusOf(`${home()}socket`), 403);
    assertEquals(await statusOf(home(), {}, "POST"), 405);
  });

  it("answers through a tunnel from another port", async () => {
    assertEquals(await statusOf(home(), { host: "localhost:8000", origin: "http://localhost:8000" }), 200);
  });

  it("serves every file of the page, and no other", async () => {
    for (const { name } of Deno.readDirSync(new URL("../../lib/viewer/page/", import.meta.url))) {
      assertEquals(await statusOf(home() + name), 200, name);
    }
    for (const name of ["viewer.ts", "..%2Fviewer.ts", "constructor"]) assertEquals(await statusOf(home() + name), 404);
  });

  it("honours an invitation once", async () => {
    const { pathname } = new URL(site.invitation()!);
    assert(pathname !== home());
    assertEquals([await statusOf(pathname), await statusOf(pathname)], [303, 403]);
  });

  it("passes on only well-formed requests", () => {
    assertEquals(parseRequest('{"kind":"command","text":"g"}'), { kind: "command", text: "g" });
    for (const text of ["{", "null", '{"kind":"toString"}', '{"kind":"view","matrix":[1]}', '{"kind":"command"}']) {
      assertStringIncludes(parseRequest(text) as string, "cannot understand");
    }
    assertStringIncludes(
      parseRequest(JSON.stringify({ kind: "command", text: "g".repeat(1e6) })) as string,
      "too long",
    );
  });
});

describe("a mailbox", () => {
  it("delivers in order, round the end of its ring and after being full", async () => {
    const writer = new Mailbox();
    const reader = new Mailbox(writer.memory);
    const letters = ["é", "b", "c"].map((letter) => letter.repeat(70_000));
    const deliveries = letters.map((letter) => writer.post(letter));
    await deliveries[1];
    assertEquals(reader.take(), letters.slice(0, 2));
    await deliveries[2];
    assertEquals([reader.take(), reader.take()], [letters.slice(2), []]);
  });
});
