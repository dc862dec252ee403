/** Compiles statements: control flow here, and the rest by handing on. */
import type { OutputStream } from "../../base/output_stream.ts";
import { errorAt } from "../../syntax/source_text.ts";
import type { For, If, Jump, Redirection, Return, Statement, While } from "../../syntax/statement_tree.ts";
import type { Engine } from "../engine.ts";
import { Debugger } from "../runtime/debugger.ts";
import { compileAssignment } from "./assignments.ts";
import {
  type Compiler,
  compileString,
  compileTest,
  expectType,
  inScope,
  pollStatement,
  repeatStatement,
} from "./context.ts";
import { asCommandDefinition, compileCommandDefinition, compileProcedure } from "./definitions.ts";
import { generatorLoop, holdingIds } from "./generators.ts";
import { compileElementCommand, compileInvocation } from "./invocations.ts";
import { compileSet } from "./set_statements.ts";
import { compileDefine, compileLocal } from "./storage.ts";

function compileIf(compiler: Compiler, { condition, whenTrue, whenFalse }: If): string {
  const branch = `if (${compileTest(compiler, condition)}) {\n${compiler.statement(whenTrue)}\n}`;
  return whenFalse ? `${branch} else {\n${compiler.statement(whenFalse)}\n}` : branch;
}

/** The parts of every loop are compiled in the order written, since a variable exists from its first assignment. */
function compileLoop(compiler: Compiler, node: While | For): string {
  const { unit } = compiler;
  const [loop, started] = [unit.freshName(), unit.freshName()];
  const optional = (part: Statement | undefined): string => part ? compiler.statement(part) : "";
  const exit = (): string =>
    node.condition ? `${unit.markSite(node.condition)} if (!${compileTest(compiler, node.condition)}) break;` : "";
  const body = (): string => inScope(compiler, { loop }, () => compiler.statement(node.body));
  const turn = (between: string, before: string, inside: string): string =>
    `${loop}: for (let ${started} = false;; ${started} = true) {
      ${pollStatement(compiler)} if (${started}) { ${between} }
      ${before}\n${inside}\n}`;
  if (node.kind === "do") {
    const inside = body();
    return turn(exit(), "", inside);
  }
  const start = node.kind === "for" ? optional(node.start) : "";
  const test = exit();
  return `${start} ${turn(node.kind === "for" ? optional(node.step) : "", test, body())}`;
}

function compileJump({ scope }: Compiler, node: Jump): string {
  const { loops } = scope;
  const loop = loops[node.levels - 1];
  if (loop) return `${node.kind} ${loop};`;
  if (loops.length === 0) throw errorAt(node, `This ${node.kind} is not inside a loop.`);
  throw errorAt(node, `${node.kind} takes a number of loops from 1 to ${loops.length} here.`);
}

function compileReturn(compiler: Compiler, node: Return): string {
  const { resultType } = compiler.purpose;
  if (resultType && node.value) {
    return `return ${expectType(compiler.expression(node.value), resultType, node.value).js};`;
  }
  if (resultType) throw errorAt(node, "A function must return a value.");
  return `${node.value ? compiler.expression(node.value).js : ""}; return;`;
}

function redirect({ output, system }: Engine, operator: Redirection["operator"], target: string): () => void {
  output.flush();
  const stream: OutputStream = operator === "|"
    ? system.openPipe(target)
    : system.openOutput(target, operator.startsWith(">>>") ? "overwrite" : "append");
  return output.redirect(stream, operator.endsWith("2"));
}

function compileRedirection(compiler: Compiler, { body, operator, target }: Redirection): string {
  const { unit, engineJs } = compiler;
  const restore = unit.freshName();
  const statement = compiler.statement(body);
  const open = unit.call(redirect, engineJs, unit.constant(operator), compileString(compiler, target));
  return `{ const ${restore} = ${open}; try {\n${statement}\n} finally { ${restore}(); } }`;
}

function definesMeasure(node: Statement | undefined): boolean {
  return node?.kind === "define" && (node.declaration.kind === "quantity" || node.declaration.kind === "instance");
}

/** A quantity is defined as it is compiled. Its code only measures every quantity, which a run of them needs once. */
function compileSequence(compiler: Compiler, statements: readonly Statement[]): string {
  return statements.map((each) => compiler.statement(each))
    .filter((_, place) => !(definesMeasure(statements[place]) && definesMeasure(statements[place + 1])))
    .join("\n");
}

function compileBare(compiler: Compiler, node: Statement): string {
  switch (node.kind) {
    case "block":
      return inScope(compiler, {}, () => compileSequence(compiler, node.statements));
    case "repeat":
      return repeatStatement(compiler, node.count, compiler.statement(node.body));
    case "if":
      return compileIf(compiler, node);
    case "while":
    case "do":
    case "for":
      return compileLoop(compiler, node);
    case "foreach":
      return holdingIds(compiler, generatorLoop(compiler, node.generator, () => compiler.statement(node.body)));
    case "break":
    case "continue":
      return compileJump(compiler, node);
    case "return":
      return compileReturn(compiler, node);
    case "local":
      return compileLocal(compiler, node);
    case "assignment": {
      const definition = asCommandDefinition(compiler, node);
      return definition ? compileCommandDefinition(compiler, definition) : compileAssignment(compiler, node);
    }
    case "command":
      return compileCommandDefinition(compiler, node);
    case "procedure":
      return compileProcedure(compiler, node);
    case "invocation":
      return compileInvocation(compiler, node);
    case "elements":
      return compileElementCommand(compiler, node);
    case "set":
    case "unset":
      return compileSet(compiler, node);
    case "redirection":
      return compileRedirection(compiler, node);
    case "define":
      return `${compiler.machineJs}.inertVariable = undefined; ${compileDefine(compiler, node.declaration)}`;
  }
}

/** JavaScript statements for any statement. In a routine, the debugger can pause before it. */
export function compileStatement(compiler: Compiler, node: Statement): string {
  const { engine, engineJs, unit, purpose } = compiler;
  if (node.kind === "block" || node.kind === "local") return compileBare(compiler, node);
  const watcher = unit.constant(engine.stateOf(Debugger));
  const pause = purpose.routine ? `if (${watcher}.active) ${watcher}.reach(${engineJs}, ${unit.constant(node)});` : "";
  return `${unit.markSite(node)} ${pause} ${compileBare(compiler, node)}`;
}
