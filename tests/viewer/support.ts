/** A running program with its viewer, and a real browser to look at it. */
import { decode } from "fast-png";
import { type Browser, chromium, type Page } from "playwright-core";
import { Program, PROMPT } from "../shell/program.ts";
import { until } from "../support.ts";

function findChromium() {
  if (Deno.build.os === "windows") return undefined;
  const { stdout } = new Deno.Command("sh", { args: ["-c", "command -v chromium || command -v google-chrome"] })
    .outputSync();
  return new TextDecoder().decode(stdout).trim() || undefined;
}

export const CHROMIUM = findChromium();
export const ADDRESS = /http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{32}\//;

/** With software WebGL, so that it needs no graphics card. */
export function launchChromium() {
  return chromium.launch({
    executablePath: CHROMIUM,
    args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"],
  });
}

/** The program at its prompt, with a viewer. */
export async function startViewer(args: string[], launch = {}) {
  const program = new Program(["--view", "-Q", ...args], { env: { BROWSER: "none" }, ...launch });
  await program.expect(PROMPT);
  const url = await until(() => ADDRESS.exec(program.errors + program.output)?.[0]);
  return Object.assign(program, { url });
}

/** The viewer in a tab, as a user works it. */
export class Tab implements AsyncDisposable {
  readonly problems: string[] = [];
  readonly requests: string[] = [];

  constructor(readonly page: Page) {
    page.on("pageerror", (error) => this.problems.push(error.message));
    page.on("console", (message) => message.type() === "error" && this.problems.push(message.text()));
    page.on("request", (request) => this.requests.push(request.url()));
  }

  static async open(browser: Browser, url: string, viewport = { width: 900, height: 620 }) {
    const tab = new Tab(await browser.newPage({ viewport }));
    await tab.page.goto(url);
    await until(() => tab.text("#energy"), "a first frame").catch((error) => {
      throw new Error(`${error.message}\n${tab.problems.join("\n")}`);
    });
    return tab;
  }

  async text(selector: string) {
    return await this.page.textContent(selector) ?? "";
  }

  async sees(selector: string, pattern: RegExp) {
    return (await until(async () => pattern.exec(await this.text(selector)), `${selector} has ${pattern}`));
  }

  async enter(text: string, box = "#command") {
    await this.page.fill(box, text);
    await this.page.press(box, "Enter");
  }

  /** The place in the window of a point of the view, whose shorter side runs from −1.5 to 1.5. */
  async place(right: number, up: number): Promise<[number, number]> {
    const { x, y, width, height } = (await this.page.locator("#picture").boundingBox())!;
    const unit = Math.min(width, height) / 3;
    return [x + width / 2 + right * unit, y + height / 2 - up * unit];
  }

  /** The red, green and blue on the screen at a point of the view. */
  async colorAt(right: number, up: number) {
    const [x, y] = await this.place(right, up);
    const { data } = decode(await this.page.screenshot({ clip: { x, y, width: 1, height: 1 } }));
    return [...data.slice(0, 3)];
  }

  /** Waits until the channels that are bright at a point are these, as in "r" or "rg". */
  async seesColor(right: number, up: number, channels: string) {
    await until(async () => {
      const color = await this.colorAt(right, up);
      return color.map((value, i) => value > 0.6 * Math.max(128, ...color) ? "rgb"[i] : "").join("") === channels;
    }, `the colour at ${right}, ${up} is ${channels}`);
  }

  async [Symbol.asyncDispose]() {
    await this.page.close();
  }
}
