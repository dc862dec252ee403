/** The page: ties the socket to the picture and the panels. */
// @ts-types="@types/three"
import type { Vector2 } from "three";
import type { Frame } from "../protocol.ts";
import { CommandBox } from "./command_box.ts";
import { connect, type Message, type Send } from "./connection.ts";
import { Controls } from "./controls.ts";
import { byId, cssColor, showText } from "./dom.ts";
import { followGestures } from "./gestures.ts";
import { showCaptions, showLegend, showPicked, showSummary } from "./panels.ts";
import { NOTHING, outlineOf, pick } from "./picking.ts";
import { boundsOf, project } from "./projection.ts";
import { Stage } from "./stage.ts";
import { Viewpoint } from "./viewpoint.ts";

class Page {
  readonly #canvas = byId<HTMLCanvasElement>("picture");
  readonly #viewpoint = new Viewpoint(this.#canvas, () => this.#shareView());
  readonly #stage = new Stage(this.#canvas, this.#viewpoint);
  readonly #send: Send = connect((message) => this.#receive(message));
  readonly #commandBox = new CommandBox(this.#send);
  readonly #controls = new Controls(this.#send, this.#viewpoint);
  #matrixVersion = -1;
  #picked = NOTHING;

  constructor() {
    const stage = this.#stage;
    followGestures(this.#canvas, this.#viewpoint, {
      pivotDepth: () => stage.frame?.look.isPlanar ? undefined : stage.bounds.center.z,
      click: (at) => this.#pick(at),
    });
    const opacity = byId<HTMLInputElement>("opacity");
    opacity.oninput = () => {
      stage.opacity = opacity.valueAsNumber;
      stage.redraw();
    };
    for (const button of document.querySelectorAll<HTMLElement>("nav button")) {
      button.onclick = () => this.#fit(button.dataset.from);
    }
  }

  #receive(message: Message): void {
    switch (message.kind) {
      case "frame":
        return void this.#show(message);
      case "status":
        return this.#commandBox.showStatus(message.prompt);
      case "output":
        return this.#commandBox.print(message.pieces);
      case "picked":
        return showPicked(message.elements);
      case "closed":
        return this.#commandBox.showClosed();
    }
  }

  async #show(frame: Frame): Promise<void> {
    const { look } = frame;
    if (look.matrixVersion !== this.#matrixVersion) this.#viewpoint.adopt(look.matrix);
    this.#matrixVersion = look.matrixVersion;
    this.#stage.show(frame);
    this.#stage.highlight(outlineOf(frame.arrays, this.#picked));
    await this.#stage.redraw();
    this.#controls.show(frame);
    showSummary(frame.summary);
    showCaptions(look.captions);
    showLegend(frame.legend);
    showText("problem", frame.problem);
    byId("stage").style.background = look.background === undefined ? "" : cssColor(look.background);
    for (const button of document.querySelectorAll<HTMLElement>("[data-from]")) button.hidden = look.isPlanar;
    this.#send({ kind: "ready" });
  }

  #shareView(): void {
    this.#send({ kind: "view", matrix: this.#viewpoint.entries });
    this.#stage.redraw();
  }

  #fit(direction: string | undefined): void {
    const arrays = this.#stage.frame?.arrays;
    if (!arrays) return;
    if (direction) this.#viewpoint.lookFrom(direction);
    this.#viewpoint.fit(boundsOf(project(arrays.positions, this.#viewpoint.matrix), arrays));
  }

  #pick(at: Vector2): void {
    const { frame } = this.#stage;
    if (!frame) return;
    const { matrix, pixel } = this.#viewpoint;
    this.#picked = pick(frame, project(frame.arrays.positions, matrix), at, pixel);
    this.#send({ kind: "pick", ...this.#picked });
    this.#stage.highlight(outlineOf(frame.arrays, this.#picked));
    this.#stage.redraw();
  }
}

try {
  new Page();
} catch (error) {
  showText("problem", `The viewer needs a browser with WebGL 2. ${(error as Error).message}`);
}
