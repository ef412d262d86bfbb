import type { Expr, Stmt } from './tree.js';

/** The expressions directly inside an expression, or anywhere among its statements. */
export function childrenOf(expr: Expr): Expr[] {
  switch (expr.kind) {
    case 'constant':
    case 'string':
    case 'variable':
    case 'function':
    case 'this':
    case 'oldValue':
    case 'updateOperand':
      return [];
    case 'field':
      return [expr.object];
    case 'dereference':
      return [expr.pointer];
    case 'arithmetic':
    case 'compare':
    case 'comma':
    case 'difference':
      return [expr.left, expr.right];
    case 'conditional':
      return [expr.condition, expr.whenTrue, expr.whenFalse];
    case 'offset':
      return [expr.pointer, expr.index];
    case 'assign':
    case 'initialize':
      return [expr.target, expr.value];
    case 'update':
      return [expr.target, expr.operand, expr.result];
    case 'call':
    case 'construct':
    case 'builtin':
      return expr.arguments;
    case 'callPointer':
      return [expr.pointer, ...expr.arguments];
    case 'aggregate':
      return expr.elements.map(({ value }) => value);
    case 'repeat':
      return [expr.value];
    case 'statements':
      return [...expressionsIn(expr.body), ...(expr.result ? [expr.result] : [])];
    default:
      return [expr.operand];
  }
}

/** The full expressions of a statement itself. */
export function expressionsOf(statement: Stmt): Expr[] {
  switch (statement.kind) {
    case 'expression':
    case 'defer':
    case 'return':
    case 'switch':
      return statement.value ? [statement.value] : [];
    case 'declare':
      return statement.variable.initializer ? [statement.variable.initializer] : [];
    case 'if':
      return [statement.condition];
    case 'loop':
      return [statement.condition, statement.step].filter((expr) => expr !== undefined);
    default:
      return [];
  }
}

/** The statements directly inside a statement. */
export function statementsInside(statement: Stmt): Stmt[] {
  if (statement.kind === 'if') return [...statement.then, ...statement.otherwise];
  if (statement.kind === 'loop') return [...statement.setup, ...statement.body];
  return statement.kind === 'block' || statement.kind === 'switch' ? statement.body : [];
}

/** The full expressions in some statements. */
export function expressionsIn(body: Stmt[]): Expr[] {
  return body.flatMap((statement) => [...expressionsOf(statement), ...expressionsIn(statementsInside(statement))]);
}

export function someNode(expr: Expr, test: (node: Expr) => boolean): boolean {
  return test(expr) || childrenOf(expr).some((child) => someNode(child, test));
}
