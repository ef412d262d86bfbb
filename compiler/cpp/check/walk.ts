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

/** The full expressions in some statements. */
export function expressionsIn(body: Stmt[]): Expr[] {
  const present = (...list: (Expr | undefined)[]): Expr[] => list.filter((expr) => expr !== undefined);
  return body.flatMap((statement) => {
    switch (statement.kind) {
      case 'block':
        return expressionsIn(statement.body);
      case 'expression':
      case 'defer':
      case 'return':
        return present(statement.value);
      case 'declare':
        return present(statement.variable.initializer);
      case 'if':
        return [statement.condition, ...expressionsIn(statement.then), ...expressionsIn(statement.otherwise)];
      case 'loop':
        return [...expressionsIn(statement.setup), ...present(statement.condition, statement.step), ...expressionsIn(statement.body)];
      case 'switch':
        return [statement.value, ...expressionsIn(statement.body)];
      default:
        return [];
    }
  });
}

export function someNode(expr: Expr, test: (node: Expr) => boolean): boolean {
  return test(expr) || childrenOf(expr).some((child) => someNode(child, test));
}
