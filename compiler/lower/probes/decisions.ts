// Finds the places where a function of the user's takes one of several ways, as gcov sees them: each switch, and each
// condition of an `if`, a loop or `?:`. A condition with `&&` or `||` is one decision for each operand.
import type { Expr, Stmt } from '../../cpp/program/tree.js';
import { childrenOf, expressionsOf, visitCode } from '../../cpp/program/walk.js';
import type { OutlinedFunction } from './outline.js';

export type Decision = Expr | (Stmt & { kind: 'switch' });

/** In the order of the text. */
export function decisionsOf({ decl, kind, outline }: OutlinedFunction): Decision[] {
  const finder = new Finder();
  if (kind === 'thread') {
    visitCode(decl, {
      expression: (node) => node.kind === 'builtin' && node.name === 'decision' && finder.condition(node.arguments[0]),
    });
  } else if (kind === 'test') {
    visitCode(decl, { statement: (own) => own.kind === 'return' && isLast(own, decl) && finder.condition(own.value!) });
  } else {
    for (const statement of outline.statements) finder.statement(statement);
  }
  return [...finder.found].filter(({ at }) => !at.file.isLibrary);
}

const isLast = (statement: Stmt, { definition }: OutlinedFunction['decl']): boolean =>
  definition?.body.at(-1) === statement;

/** The checker writes `a && b` as `a ? b : false`, and `a || b` as `a ? true : b`. */
const isLogical = (expr: Expr): boolean =>
  expr.kind === 'conditional' &&
  expr.type.kind === 'integer' &&
  expr.type.name === 'bool' &&
  (expr.whenTrue.kind === 'constant' || expr.whenFalse.kind === 'constant');

/** Without the conversions and the comparisons with a constant, such as `!`, around it. */
function coreOf(expr: Expr): Expr {
  if (expr.kind === 'convert') return coreOf(expr.operand);
  return expr.kind === 'compare' && expr.right.kind === 'constant' ? coreOf(expr.left) : expr;
}

class Finder {
  readonly found = new Set<Decision>();

  statement(statement: Stmt): void {
    // A static's initializer may run before the model starts.
    if (statement.kind === 'declare' && statement.variable.isGlobal) return;
    for (const expr of expressionsOf(statement)) {
      if ('condition' in statement && expr === statement.condition) this.condition(expr);
      else this.operand(expr, statement.kind !== 'expression' && statement.kind !== 'loop');
    }
    if (statement.kind === 'switch') this.found.add(statement);
  }

  condition(expr: Expr): void {
    this.operand(expr, true);
    if (expr.kind !== 'constant' && !isLogical(coreOf(expr))) this.found.add(expr);
  }

  /** Nothing is decided by the last operand of an `&&` whose value isn't used. */
  private operand(expr: Expr, isUsed: boolean): void {
    if (expr.kind === 'conditional') {
      this.condition(expr.condition);
      for (const arm of [expr.whenTrue, expr.whenFalse])
        if (isUsed && isLogical(expr)) this.condition(arm);
        else this.operand(arm, isUsed);
    } else if (expr.kind === 'comma') {
      this.operand(expr.left, false);
      this.operand(expr.right, isUsed);
    } else if (expr.kind === 'statements' && expr.isWritten) {
      // The outline has its statements.
      if (expr.result) this.operand(expr.result, isUsed);
    } else {
      for (const child of childrenOf(expr)) this.operand(child, expr.kind !== 'convert' || expr.type.kind !== 'void');
    }
  }
}
