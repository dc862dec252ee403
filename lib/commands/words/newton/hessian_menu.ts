/** `hessian_menu`: the parts of a Newton step, and of an eigenvalue search, one at a time. */
import { sprintf } from "../../../base/c_format.ts";
import { LamellaError } from "../../../base/errors.ts";
import { combine, dot } from "../../../linalg/dense_vectors.ts";
import type { Eigenpair } from "../../../linalg/subspace_iteration.ts";
import type { NewtonSession } from "../../../solve/newton/newton_session.ts";
import { lowestEigenpair } from "../../../solve/newton/spectrum.ts";
import type { Engine } from "../../engine.ts";
import { adopt, lanczos, NewtonResults, openSession, probe, ritz, SEEK_LIMIT, seekAndReport } from "./reports.ts";

const PROMPT = "Choice(?,1,2,3,4,7,9,B,C,E,F,L,R,Z,X,P,V,S,Y,U,M,G,D,K,=,0,q): ";
const USUAL_ITERATIONS = 100;

/** What lasts from one choice to the next. */
class Menu {
  shift = 0;
  ritzPairs: readonly Eigenpair[] = [];
  session: NewtonSession;

  constructor(readonly engine: Engine) {
    this.session = openSession(engine);
  }

  say(text: string): void {
    this.engine.output.message(`${text}\n`);
  }

  /** Returns false for an empty reply. */
  askShift(): boolean {
    const shift = this.engine.askNumber("Enter probe value: ");
    this.shift = shift ?? this.shift;
    return shift !== undefined;
  }
}

function fillMatrix(menu: Menu): void {
  menu.session = openSession(menu.engine);
  menu.ritzPairs = [];
  menu.session.model.prepareHessian();
}

function solve(menu: Menu): void {
  menu.engine.stateOf(NewtonResults).count(menu.session.solve());
  menu.say("Motion found.  Pressures adjusted.");
}

function move(menu: Menu): void {
  const { engine } = menu;
  menu.session.move(engine.askNumber("Step size: ") ?? 1);
  menu.say(sprintf("1. area: %17.15f energy: %17.15f ", engine.surface.totalArea, engine.surface.totalEnergy));
}

function findLowest(menu: Menu): void {
  const lowest = lowestEigenpair(menu.session.model);
  adopt(menu.engine, menu.session, lowest);
  menu.say(lowest ? sprintf("Lowest eigenvalue %2.15g", lowest.value) : "Nothing can move.");
}

function findRitzPairs(menu: Menu): void {
  const { engine } = menu;
  menu.askShift();
  menu.ritzPairs = ritz(engine, menu.session, menu.shift, engine.askNumber("Enter number of eigenvalues: ") ?? 1);
}

/** The reply is a vector's number, or a combination such as "0.4 v1 - 1.3 v2". */
function pickRitzVector({ engine, session, ritzPairs }: Menu): void {
  const reply = engine.ask("Enter number of Ritz vector, or a combination of them: ").replace(/\s/g, "");
  const terms = [...(/^\d+$/.test(reply) ? `v${reply}` : reply).matchAll(/([-+]?)([\d.]+(?:e[-+]?\d+)?)?\*?v(\d+)/gi)];
  const direction = new Float64Array(session.model.freedom.count);
  if (terms.length === 0 || terms.some(([, , , number]) => !ritzPairs[Number(number) - 1])) {
    throw new LamellaError(`Choose among the ${ritzPairs.length} vectors that Z has found.`);
  }
  for (const [, sign, size, number] of terms) {
    combine(direction, 1, ritzPairs[Number(number) - 1].vector, Number(`${sign}${size ?? 1}`));
  }
  session.direction = direction;
  session.keepDirection();
}

function printSystem(menu: Menu): void {
  const { model } = menu.session;
  const { pattern: { size, rowStart, columns }, values } = model.prepareHessian().hessian;
  for (let row = 0; row < size; row++) {
    const slots = Array.from({ length: rowStart[row + 1] - rowStart[row] }, (_, i) => rowStart[row] + i);
    const entries = slots.map((slot) => sprintf("%d: %g", columns[slot], values[slot]));
    menu.say(sprintf("row %d  force %g  %s", row, model.force[row], entries.join("  ")));
  }
}

function toggleSquaredGradient(menu: Menu): void {
  const { settings } = menu.engine.surface;
  settings.squaredGradient = !settings.squaredGradient;
  menu.say(`Minimizing ${settings.squaredGradient ? "square gradient" : "energy"}.`);
}

const CHOICES: readonly (readonly [keys: string, help: string, run: (menu: Menu) => void])[] = [
  ["1", "Compute the Hessian at the present surface.", fillMatrix],
  ["2", "Print the size of the force.", (menu) => {
    const { force } = menu.session.model;
    menu.say(sprintf("RHS norm: %.15g", Math.sqrt(dot(force, force))));
  }],
  ["3 B", "Solve for the Newton direction.", solve],
  ["4", "Move along the direction, from where the Hessian was computed.", move],
  ["7", "Return to where the Hessian was computed.", ({ session }) => session.undo()],
  ["9 D K", "Print the matrix and the force.", printSystem],
  ["E F C", "Find the lowest eigenvalue, and take its eigenvector as the direction.", findLowest],
  [
    "L R",
    "List the eigenvalues near the last probe value.",
    ({ engine, session, shift }) => lanczos(engine, session, shift),
  ],
  ["Z", "Find some eigenpairs near a probe value.", findRitzPairs],
  ["X", "Take one of those eigenvectors, or a combination, as the direction.", pickRitzVector],
  ["P", "Count eigenvalues on each side of probe values, until an empty reply.", (menu) => {
    while (menu.askShift()) probe(menu.engine, menu.session, menu.shift);
  }],
  ["V", "Take the eigenvector nearest a probe value as the direction.", (menu) => {
    const askLimit = (): number => menu.engine.askNumber("Enter maximum iterations: ") ?? USUAL_ITERATIONS;
    if (menu.askShift()) probe(menu.engine, menu.session, menu.shift, askLimit);
  }],
  [
    "S",
    "Seek the least energy along the direction.",
    ({ engine, session }) => seekAndReport(engine, session, SEEK_LIMIT),
  ],
  ["Y U", "Choose a factoring routine; Lamella has one.", (menu) => menu.say("Lamella has one factoring routine.")],
  ["M", "Turn the restoring of volumes in moves on or off.", (menu) => {
    menu.session.restores = !menu.session.restores;
    menu.say(`Projecting to global constraints ${menu.session.restores ? "ON" : "OFF"}.`);
  }],
  ["G", "Make S seek the least force, or again the least energy.", toggleSquaredGradient],
  ["=", "Take commands until q. They must not change the surface.", ({ engine }) => engine.runSubprompt("Subcommand")],
];

export function runHessianMenu(engine: Engine): void {
  const menu = new Menu(engine);
  for (;;) {
    const reply = engine.input.reply(PROMPT)?.trim();
    const key = reply === undefined ? "Q" : reply.charAt(0).toUpperCase();
    if (key === "0" || key === "Q") break;
    if (key === "") continue;
    const choice = CHOICES.find(([keys]) => keys.split(" ").includes(key));
    if (choice) choice[2](menu);
    else {menu.say([
        ...CHOICES.map(([keys, help]) => `${keys.padStart(6)}  ${help}`),
        "   0 q  Leave the menu.",
      ].join("\n"));}
  }
  engine.recalculate();
}
