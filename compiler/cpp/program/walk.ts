// Generic traversal of the checked tree: the children of each kind of node, and visitors built on those.
import type { FunctionDecl, Variable } from './entities.js';
import type { Expr, ExprOf, Stmt } from './tree.js';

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
    case 'undo':
    case 'return':
    case 'switch':
      return statement.value ? [statement.value] : [];
    case 'declare':
      return statement.variable.initializer ? [statement.variable.initializer] : [];
    case 'if':
      return [statement.condition];
    case 'guarded':
      return [statement.lands];
    case 'loop':
      return [statement.condition, statement.step].filter((expr) => expr !== undefined);
    default:
      return [];
  }
}

/** The statements directly inside a statement. */
export function statementsInside(statement: Stmt): Stmt[] {
  const lists = statementListsIn(statement);
  return lists.length === 1 ? lists[0] : ([] as Stmt[]).concat(...lists);
}

export function statementListsIn(statement: Stmt): Stmt[][] {
  switch (statement.kind) {
    case 'if':
      return [statement.then, statement.otherwise];
    case 'loop':
      return [statement.setup, statement.body];
    case 'try':
      return [statement.body, ...statement.handlers.map(({ body }) => body)];
    case 'guarded':
      return [statement.body, statement.landing];
    case 'block':
    case 'switch':
      return [statement.body];
    default:
      return [];
  }
}

export interface Visitor {
  /** Called before the statement's parts are visited. */
  statement?(statement: Stmt): void;
  /** Called after the expression's parts have been. */
  expression?(node: Expr): void;
}

/** Visits a function's body or a variable's initializer, with the statements inside its expressions. */
export function visitCode(subject: FunctionDecl | Variable, visitor: Visitor): void {
  const expression = (node: Expr): void => {
    if (node.kind === 'statements') node.body.forEach(statement);
    (node.kind !== 'statements' ? childrenOf(node) : node.result ? [node.result] : []).forEach(expression);
    visitor.expression?.(node);
  };
  const statement = (item: Stmt): void => {
    visitor.statement?.(item);
    expressionsOf(item).forEach(expression);
    statementsInside(item).forEach(statement);
  };
  if (subject.kind === 'function') subject.definition?.body.forEach(statement);
  else if (subject.initializer) expression(subject.initializer);
}

/** The full expressions in some statements. */
export function expressionsIn(body: Stmt[]): Expr[] {
  return body.flatMap((statement) => [...expressionsOf(statement), ...expressionsIn(statementsInside(statement))]);
}

export function someNode(expr: Expr, test: (node: Expr) => boolean): boolean {
  return test(expr) || childrenOf(expr).some((child) => someNode(child, test));
}

const SIDE_EFFECTS = new Set<Expr['kind']>(['call', 'callPointer', 'assign', 'update', 'statements']);

/** Whether this node itself may change something, whatever its children do. */
export const hasSideEffect = ({ kind }: Expr): boolean => SIDE_EFFECTS.has(kind);

const SYMMETRIC = new Set(['+', '*', '&', '|', '^', '==', '!=', '<', '>', '<=', '>=']);

/** C++ leaves the order of a built-in operator's operands open. In `x + f()`, g++ reads a plain variable last. */
export function isRightOperandFirst({ operator, left }: ExprOf<'arithmetic' | 'compare'>): boolean {
  return (
    SYMMETRIC.has(operator) &&
    left.kind === 'load' &&
    left.operand.kind === 'variable' &&
    left.operand.variable.type.kind !== 'reference'
  );
}
