// Later stages recurse on each `else`, so a long `else if` chain could overflow their stack. It is cut into consecutive
// pieces, each of which runs only if no branch has been taken yet.
import type * as ast from '../../parse/ast.js';
import { assign, branch, constant, declare, evaluate, newLocal, variableOf } from '../../program/build.js';
import type { Scope } from '../../program/scope.js';
import type { Stmt } from '../../program/tree.js';
import { BOOL } from '../../program/types.js';
import { toBool } from '../conversions/standard.js';
import { checkExpression } from '../expressions/check-expression.js';

const PIECE_LENGTH = 100;

/** Undefined for a chain that is short enough as it is. */
export function checkLongChain(
  scope: Scope,
  first: ast.Statement,
  checkBranch: (scope: Scope, branch: ast.Statement | undefined) => Stmt[],
): Stmt[] | undefined {
  const links: { test: ast.Expression; then: ast.Statement }[] = [];
  let last: ast.Statement | undefined = first;
  for (
    ;
    last?.kind === 'if' && !last.isConstexpr && !last.init && last.condition.kind !== 'simple';
    last = last.otherwise
  )
    links.push({ test: last.condition, then: last.then });
  if (links.length <= PIECE_LENGTH) return undefined;

  const { at } = first;
  const isOpen = newLocal('isOpen', BOOL, at, constant(true, BOOL, at));
  const result = [declare(isOpen)];
  const addPiece = (then: Stmt[]): Stmt[] => {
    result.push(branch(toBool(scope, variableOf(isOpen, at)), then, [], at));
    return then;
  };
  let rest: Stmt[] = [];
  links.forEach(({ test, then }, index) => {
    if (index % PIECE_LENGTH === 0) rest = addPiece([]);
    const condition = toBool(scope, checkExpression(scope, test));
    const close = evaluate(assign(variableOf(isOpen, at), constant(false, BOOL, at)));
    const otherwise: Stmt[] = [];
    rest.push(branch(condition, [{ kind: 'block', body: checkBranch(scope, then), at }, close], otherwise, test.at));
    rest = otherwise;
  });
  rest.push({ kind: 'block', body: checkBranch(scope, last), at });
  return result;
}
