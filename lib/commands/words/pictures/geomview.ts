/** A pipe of OOGL commands, to Geomview or to any other program. */
import { type OutputStream, TextCollector } from "../../../base/output_stream.ts";
import { writeGeometry } from "../../../io/exchange/writers/oogl.ts";
import type { Engine, Follower } from "../../engine.ts";
import { sceneOf } from "./current_scene.ts";
import { settleTorusDisplay } from "./screen.ts";
import { isPictureToggleOn, setPictureSetting } from "./settings.ts";

/** Geomview, reading commands from its standard input. */
const GEOMVIEW_PROGRAM = "geomview -c -";
const NOT_ACTIVE = 1663;

class GeomviewPipe implements Follower {
  #lastSent = "";

  constructor(private readonly engine: Engine, private readonly stream: OutputStream) {}

  update(): void {
    const { engine } = this;
    if (!isPictureToggleOn(engine, "autodisplay")) return;
    const collector = new TextCollector();
    writeGeometry(collector, sceneOf(engine), engine.preamble.fileName || "surface");
    const geometry = collector.take();
    if (geometry !== this.#lastSent) this.send(geometry);
    this.#lastSent = geometry;
  }

  send(text: string): void {
    this.stream.write(text);
    this.stream.flush();
  }

  close(): void {
    this.send("(exit)\n");
    this.stream.close();
  }
}

export function closePipe(engine: Engine): void {
  const { follower } = engine;
  engine.follower = undefined;
  follower?.close();
}

/** Sends the surface now, and again whenever it changes while autodisplay is on. */
export function pipeToProgram(engine: Engine, program: string = GEOMVIEW_PROGRAM): void {
  settleTorusDisplay(engine);
  closePipe(engine);
  engine.output.flush();
  engine.follower = new GeomviewPipe(engine, engine.system.openPipe(program));
  setPictureSetting(engine, "autodisplay", 1);
  engine.follower.update();
}

/** Sends Geomview a command if there is one, and otherwise starts or stops it. */
export function geomview(engine: Engine, text: string | undefined, on: boolean | undefined): void {
  const { follower } = engine;
  if (text !== undefined) {
    if (follower instanceof GeomviewPipe) follower.send(`${text}\n`);
    else engine.reporter.warn(NOT_ACTIVE, "Geomview is not running.");
  } else if (!(on ?? !follower)) closePipe(engine);
  else if (!follower) pipeToProgram(engine);
}
