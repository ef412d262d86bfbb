// Finds the functions and globals that a body or an initializer uses. The search for reachable code is built on this.
import type { Location } from '../../source/source-file.js';
import type { Definition, FunctionDecl, Variable } from './entities.js';
import type { Expr, Stmt } from './tree.js';
import { innermostElement, type Type } from './types.js';
import { childrenOf, expressionsOf, statementsInside } from './walk.js';

/** What a piece of code names or implies, each with the place of its first use. */
export interface References {
  /** Called or pointed to, with the destructors of its objects. A virtual call counts as a use of the named method. */
  functions: Map<FunctionDecl, Location>;
  /** Those with static storage, virtual tables included. */
  globals: Map<Variable, Location>;
}

class Collector implements References {
  readonly functions = new Map<FunctionDecl, Location>();
  readonly globals = new Map<Variable, Location>();

  variable(variable: Variable): void {
    this.destructor(variable.type, variable.at);
    if (variable.initializer) this.expression(variable.initializer);
  }

  statements(body: Stmt[]): void {
    for (const statement of body) {
      if (statement.kind !== 'declare') for (const value of expressionsOf(statement)) this.expression(value);
      else if (statement.variable.isGlobal) this.global(statement.variable, statement.at);
      else this.variable(statement.variable);
      this.statements(statementsInside(statement));
    }
  }

  private expression(expr: Expr, isKept = false): void {
    const { at } = expr;
    if (expr.category === 'prvalue' && !isKept) this.destructor(expr.type, at);
    switch (expr.kind) {
      case 'variable':
        if (expr.variable.isGlobal) this.global(expr.variable, at);
        return;
      case 'function':
        return this.function(expr.decl, at);
      case 'call':
      case 'construct':
        if (!(expr.kind === 'call' && expr.isVirtual && expr.callee.isPure)) this.function(expr.callee, at);
        break;
      case 'destroy':
        this.destructor(expr.operand.type, at);
        break;
      case 'materialize':
        if (typeof expr.home === 'object') this.global(expr.home, at);
        break;
      case 'initialize':
        this.expression(expr.target);
        return this.expression(expr.value, true);
      case 'statements':
        this.statements(expr.body);
        return expr.result && this.expression(expr.result);
    }
    for (const child of childrenOf(expr)) this.expression(child);
  }

  private destructor(type: Type, at: Location): void {
    const element = innermostElement(type);
    if (element.kind === 'class' && element.decl.destructor && !element.decl.traits.hasTrivialDestructor)
      this.function(element.decl.destructor, at);
  }

  private function(decl: FunctionDecl, at: Location): void {
    if (!this.functions.has(decl)) this.functions.set(decl, at);
  }

  private global(variable: Variable, at: Location): void {
    if (!this.globals.has(variable)) this.globals.set(variable, at);
  }
}

/** What a function's body, or a variable's initializer and destructor, use directly. */
export function referencesOf(subject: Definition | Variable): References {
  const collector = new Collector();
  if ('kind' in subject) collector.variable(subject);
  else collector.statements(subject.body);
  return collector;
}
