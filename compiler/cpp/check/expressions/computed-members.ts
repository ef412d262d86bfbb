import type * as ast from '../../parse/ast.js';
import type { Scope } from '../../program/scope.js';
import type { Expr } from '../../program/tree.js';
import { nameOf, withHiddenValues } from '../desugar.js';
import { lastPart, lookUpPart } from '../lookup/names.js';
import { checkExpression } from './check-expression.js';

/** A member that a library class doesn't store, but gives through `__get_name()`: a module's `_submodules`, say. */
export function computedMember(scope: Scope, { text, at }: ast.NamePart, object?: Expr): Expr | undefined {
  const name = nameOf(`__get_${text}`, at);
  if (lookUpPart(scope, object?.type, lastPart(name)).length === 0) return undefined;
  if (!object) return checkExpression(scope, { kind: 'call', callee: name, arguments: [], at });
  return checkExpression(withHiddenValues(scope, { __object: object }), {
    kind: 'call',
    callee: { kind: 'member', object: nameOf('__object', at), isArrow: false, name, at },
    arguments: [],
    at,
  });
}
