// Members that a library class doesn't store, but computes with `__get_name()`, such as a module's `_submodules`.
import type * as ast from '../../parse/ast.js';
import { callOf, lastPart, memberOf, nameOf } from '../../parse/syntax.js';
import type { Scope } from '../../program/scope.js';
import type { Expr } from '../../program/tree.js';
import { withHiddenValues } from '../lookup/internal-names.js';
import { lookUpPart } from '../lookup/names.js';
import { checkExpression } from './check-expression.js';

/** The call of the getter, or undefined if there is none. Without `object`, the name was written unqualified. */
export function computedMember(scope: Scope, { text, at }: ast.NamePart, object?: Expr): Expr | undefined {
  const name = nameOf(`__get_${text}`, at);
  if (lookUpPart(scope, object?.type, lastPart(name)).length === 0) return undefined;
  const callee = object ? memberOf(nameOf('__object', at), name, at) : name;
  return checkExpression(object ? withHiddenValues(scope, { __object: object }) : scope, callOf(callee, [], at));
}
