import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { after, before, describe, it } from "@std/testing/bdd";
import type { Browser } from "playwright-core";
import { Evolver } from "../../mod.ts";
import { PROMPT } from "../shell/program.ts";
import { assertNear, sample, until } from "../support.ts";
import { CHROMIUM, launchChromium, startViewer, Tab } from "./support.ts";

const MARKUP = "<img src=x id=injected>";

/** A square in the plane x = 0, which fills the middle of the view. Facets 1 and 2 lie below and above its diagonal. */
const SQUARE = `
define facet attribute frgb real[3]
define facet attribute weight real
quantity spread info_only method facet_area global
vertices
1 0 0 0 fixed
2 0 1 0 fixed
3 0 1 1 fixed
4 0 0 1 fixed
edges
1 1 2
2 2 3
3 3 1
4 3 4
5 4 1
faces
1 1 2 3 frontcolor red backcolor blue weight 7
2 -3 4 5 frontcolor green backcolor blue weight 9
`;
const [LOWER, UPPER] = [[0.5, -0.4], [-0.5, 0.4]] as const;
const BACKGROUND = "rgb";

describe("the viewer in Chromium", { skip: !CHROMIUM }, () => {
  let browser: Browser;
  let program: Awaited<ReturnType<typeof startViewer>>;
  let tab: Tab;
  const value = async (expression: string) =>
    Number((await program.ask(`print ${expression}`)).trim().split("\n").at(-1));
  const load = async (name: string, commands = "") => {
    await program.ask(`load "${name}"`);
    const title = crypto.randomUUID();
    await program.ask(`graphics_title := "${title}"; ${commands}`);
    assertEquals(program.errors.match(/ERROR.*/), null);
    await tab.sees("#title", new RegExp(title));
  };

  before(async () => {
    const files = { "square.fe": SQUARE };
    [browser, program] = await Promise.all([launchChromium(), startViewer(["square"], { files, patience: 300_000 })]);
    tab = await Tab.open(browser, program.url);
  });

  after(async () => {
    await browser.close();
    await program[Symbol.asyncDispose]();
  });

  it("draws fronts, backs, RGB attributes and what show_expr selects", async () => {
    await load("square");
    await tab.seesColor(...LOWER, "r");
    await tab.seesColor(...UPPER, "g");
    await program.ask("set facet frgb[1] 1; set facet frgb[3] 1; rgb_colors; show_expr facets where id == 1");
    await tab.seesColor(...LOWER, "rb");
    await tab.seesColor(...UPPER, BACKGROUND);
    await program.ask('rgb_colors off; show_trans "180.0r"');
    await tab.seesColor(-LOWER[0], LOWER[1], "b");
  });

  it("picks a facet, an edge and a vertex, and shows their attributes", async () => {
    await load("square");
    await tab.page.mouse.click(...await tab.place(...UPPER));
    await tab.sees("#picked", /^facet 2.*area0\.5.*frontcolorgreen.*weight9$/);
    assertEquals(await value("pickfnum"), 2);
    await tab.page.mouse.click(...await tab.place(1, 0));
    await tab.sees("#picked", /^edge 2.*length1/);
    await tab.page.mouse.click(...await tab.place(-1, 1));
    await tab.sees("#picked", /^vertex 4position0 0 1/);
    assertEquals(await value("pickvnum"), 4);
    assert([4, 5].includes(await value("pickenum")));
  });

  it("writes a rotation, a pan and a zoom to view_matrix", async () => {
    await load("square");
    const drag = async (button: "left" | "right", right: number) => {
      await tab.page.mouse.move(...await tab.place(0, 0));
      await tab.page.mouse.down({ button });
      await tab.page.mouse.move(...await tab.place(right, 0));
      await tab.page.mouse.up({ button });
    };
    const entryBecomes = (entry: string, expected: number) =>
      until(async () => Math.abs(await value(`view_matrix${entry}`) - expected) < 0.03, `${entry} is ${expected}`);
    await drag("right", 0.5);
    await entryBecomes("[2][4]", -0.5);
    await drag("left", 1);
    await entryBecomes("[2][1]", 2 * Math.sin(1));
    await tab.page.mouse.wheel(0, -200);
    await until(async () => await value("view_matrix[3][3]") > 2.5);
  });

  it("colours by an expression, with its range, and says what is wrong with a bad one", async () => {
    await load("square");
    await tab.page.selectOption("#color-element", "facet");
    await tab.enter("weight + area", "#color-expression");
    await tab.sees("#legend-ticks", /^7\.58\.59\.5$/);
    await tab.seesColor(...UPPER, "rg");
    await tab.seesColor(...LOWER, "b");
    await tab.enter("wieght", "#color-expression");
    await tab.sees("#color-problem", /wieght/);
    await tab.enter("", "#color-expression");
    await tab.seesColor(...LOWER, "r");
  });

  it("shares its controls with the commands", async () => {
    await load("square", "clip_coeff := {{0, 1, 0, 0.5}}");
    await tab.page.click("[data-toggle=clip_view]");
    await tab.seesColor(...LOWER, BACKGROUND);
    await tab.seesColor(...UPPER, "g");
    assertEquals(await value("clip_view"), 1);
    await tab.page.fill("#plane-offset", "0.8");
    await tab.seesColor(...LOWER, "r");
    assertNear(await value("clip_coeff[1][4]"), 0.9, 1e-9);
    await program.ask("show_all_edges off");
    await until(async () => !await tab.page.isChecked("[data-toggle=show_all_edges]"));
  });

  it("shows a datafile's text as text", async () => {
    await load("square", `print "${MARKUP}"; caption := display_text(0.1, 0.1, 0.05, "${MARKUP}")`);
    await program.ask(`graphics_title := "${MARKUP}"`);
    for (const part of ["#title", "#transcript", "#captions"]) await tab.sees(part, new RegExp(MARKUP));
    assertEquals(await tab.page.locator("#injected").count(), 0);
    assertEquals(await tab.text("#readings"), "spread1");
  });

  it("runs a command, follows the surface while it runs, and stops it", async () => {
    await load("cube", "set facet color red; r; r");
    await tab.seesColor(0.95, 0.95, "r");
    await tab.enter("quiet; g 1000000000");
    await tab.sees("#status", /Working/);
    await tab.seesColor(0.95, 0.95, BACKGROUND);
    await tab.sees("#energy", /^4\.85/);
    await tab.sees("#plot-steps", /step \d\d/);
    await tab.sees("#readings", /^body 1113\.2/);
    await tab.page.mouse.click(...await tab.place(0.1, 0.2));
    await tab.sees("#picked", /facet \d+/);
    await tab.page.click("#stop");
    await tab.sees("#transcript", /g 1000000000\nInterrupted\.\n$/);
    assertStringIncludes(await program.expect(PROMPT), "g 1000000000");
    assertNear(await value("body[1].volume"), 1, 1e-4);
  });

  it("comes back to the same view when it is reloaded", async () => {
    await load("square");
    await tab.page.click("[data-from=z]");
    await tab.seesColor(...LOWER, BACKGROUND);
    await tab.page.reload();
    await tab.sees("#counts", /facets 2/);
    await tab.seesColor(...LOWER, BACKGROUND);
  });

  it("has logged no error, and asked nothing of any other server", () => {
    assertEquals(tab.problems, []);
    assertEquals(tab.requests.filter((url) => !url.startsWith(program.url) && !url.startsWith("data:")), []);
  });

  it("is refused without the token, and from another origin", async () => {
    await using stranger = new Tab(await browser.newPage());
    const { page } = stranger;
    assertEquals((await page.goto(new URL("/", program.url).href))!.status(), 403);
    await using other = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, () => new Response("Elsewhere"));
    await page.goto(`http://127.0.0.1:${other.addr.port}/`);
    const connect = (address: string) =>
      new Promise((resolve) =>
        Object.assign(new WebSocket(address), { onopen: () => resolve(true), onerror: () => resolve(false) })
      );
    assertEquals(await page.evaluate(connect, `${program.url.replace("http", "ws")}socket`), false);
    await page.close();
  });

  it("serves the library, whose surface the page's commands change", async () => {
    using evolver = Evolver.fromText(sample("cube"));
    const view = evolver.view({ browser: false });
    await using own = await Tab.open(browser, view.url);
    evolver.refine();
    await own.sees("#counts", /facets 96/);
    await own.enter("r; nonsense");
    assertMatch((await own.sees("#transcript", /ERROR.*/))[0], /nonsense/);
    await own.enter("r; close_show");
    await view.closed;
    assertEquals(evolver.evaluate("facet_count"), 384);
    await own.sees("#status", /closed/);
  });
});
