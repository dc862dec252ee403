/**
 * Makes docs/images/viewer.png.
 *
 *     deno run -A scripts/photograph_viewer.ts /usr/bin/chromium
 */
import { fromFileUrl } from "@std/path";
import { chromium } from "playwright-core";
import { Evolver } from "../mod.ts";

using ev = Evolver.foam({ cells: 14, spread: 0.3 });
const { url } = ev.view({ browser: false });
ev.run("relax; r; g 10; connected; show_all_edges off; interp_normals");

await using browser = await chromium.launch({ executablePath: Deno.args[0], args: ["--enable-unsafe-swiftshader"] });
const page = await browser.newPage({ viewport: { width: 1100, height: 720 } });
await page.goto(url);
await page.selectOption("#color-element", "body");
await page.waitForSelector("#readings tr");
await page.fill("#color-expression", "pressure");
await page.click("[data-from=oblique]");
await page.waitForSelector("#legend");
await page.screenshot({ path: fromFileUrl(new URL("../docs/images/viewer.png", import.meta.url)) });
