// Searches of the checked tree that need no knowledge of memory.
import type { Field, FunctionDecl, Variable } from '../cpp/program/entities.js';
import type { Expr, Stmt } from '../cpp/program/tree.js';
import { childrenOf, expressionsIn, someNode, statementListsIn } from '../cpp/program/walk.js';

type Visitor = (node: Expr, parent: Expr | undefined) => void;

export function visitNodes(expr: Expr, visit: Visitor, parent?: Expr): void {
  visit(expr, parent);
  for (const child of childrenOf(expr)) visitNodes(child, visit, expr);
}

export function visitBody(decl: FunctionDecl, visit: Visitor): void {
  for (const expr of expressionsIn(decl.definition?.body ?? [])) visitNodes(expr, visit);
}

export function someStatement(body: Stmt[], test: (statement: Stmt) => boolean): boolean {
  return body.some((item) => test(item) || statementListsIn(item).some((list) => someStatement(list, test)));
}

/** Like `someStatement`, but it also looks inside statement expressions such as `({ … })`. */
export function someStatementAnywhere(body: Stmt[], test: (statement: Stmt) => boolean): boolean {
  const holdsOne = (node: Expr): boolean => node.kind === 'statements' && someStatement(node.body, test);
  return someStatement(body, test) || expressionsIn(body).some((expr) => someNode(expr, holdsOne));
}

/** Whether control can enter the middle of a statement: by `goto`, or by a `case` inside a loop or an `if`. */
export function hasJumpsInward(body: Stmt[]): boolean {
  const hasOwnCase = (list: Stmt[]): boolean =>
    list.some((item) => item.kind === 'case' || (item.kind !== 'switch' && statementListsIn(item).some(hasOwnCase)));
  return someStatementAnywhere(
    body,
    (item) =>
      item.kind === 'label' ||
      ((item.kind === 'if' || item.kind === 'loop') && statementListsIn(item).some(hasOwnCase)),
  );
}

/** The expression without its conversions. */
export function unconverted(expr: Expr): Expr {
  return expr.kind === 'convert' || expr.kind === 'adjust' ? unconverted(expr.operand) : expr;
}

/** Strips the conversions of a pointer to `void*`. */
export function beforeVoid(expr: Expr): Expr {
  const isVoid = expr.type.kind === 'pointer' && expr.type.target.kind === 'void';
  return isVoid && expr.kind === 'convert' && expr.operand.type.kind === 'pointer' ? beforeVoid(expr.operand) : expr;
}

/** Whether an object is named here only to be read, or to be bound to a reference to const. */
export function isOnlyRead(node: Expr, parent: Expr | undefined): boolean {
  if (parent?.kind !== 'call')
    return parent?.kind === 'load' || parent?.kind === 'copy' || (parent?.kind === 'convert' && parent.type.isConst);
  const { callee } = parent;
  const position = parent.arguments.indexOf(node) - Number(callee.isMethod);
  const parameter = callee.type.parameters.at(position);
  return position < 0
    ? callee.type.isConstMethod === true
    : parameter?.kind === 'reference' && parameter.target.isConst;
}

/** The variable or member that an object is, or is an element of. */
export function namedObjectOf(object: Expr): Variable | Field | undefined {
  if (object.kind === 'variable') return object.variable;
  if (object.kind === 'field') return object.field;
  if (object.kind === 'dereference' || object.kind === 'offset') return namedObjectOf(object.pointer);
  return 'operand' in object ? namedObjectOf(object.operand) : undefined;
}
