import type { Expression } from "../../syntax/expression_tree.ts";
import type { Located } from "../../syntax/source_text.ts";
import type { Statement } from "../../syntax/statement_tree.ts";
import type { Engine } from "../engine.ts";
import type { Machine } from "../runtime/machine.ts";
import type { HeapRunnable, Runnable } from "../runtime/symbols.ts";
import type { Compiler, Purpose } from "./context.ts";
import { compileExpression } from "./expressions.ts";
import { Scope } from "./scope.ts";
import { compileStatement } from "./statements.ts";
import { type Code, type Forms, Unit } from "./unit.ts";

/** Compiles one function. Every name is resolved, and every type checked, before any of it runs. */
export class ScriptCompiler implements Compiler {
  readonly unit: Unit = new Unit();
  readonly engineJs: string;
  readonly machineJs: string;
  scope: Scope = new Scope();

  constructor(readonly engine: Engine, readonly machine: Machine, readonly purpose: Purpose = {}) {
    this.engineJs = this.unit.constant(engine);
    this.machineJs = this.unit.constant(machine);
  }

  expression(node: Expression): Code {
    return compileExpression(this, node);
  }

  statement(node: Statement): string {
    return compileStatement(this, node);
  }

  separate(purpose: Purpose): Compiler {
    return new ScriptCompiler(this.engine, this.machine, purpose);
  }

  finish(site: Located, parameters: readonly string[], body: string): Runnable {
    return this.#link("plain", site, parameters, body);
  }

  finishForHeap(site: Located, parameters: readonly string[], body: string): HeapRunnable {
    return this.#link("heap", site, parameters, body);
  }

  #link<Form extends keyof Forms>(form: Form, site: Located, parameters: readonly string[], body: string): Forms[Form] {
    const { machine, purpose, unit } = this;
    const recover = (error: unknown, at: Located): unknown => machine.locate(error, at, purpose.routine);
    return unit.link(form, parameters, `${unit.markSite(site)} ${body}`, recover);
  }
}
