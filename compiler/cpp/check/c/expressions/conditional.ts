// C's `?:`, whose result is never an lvalue, and whose numbers are always promoted.
import { CompileError } from '../../../../source/compile-error.js';
import type { Syntax } from '../../../parse/syntax.js';
import * as build from '../../../program/build.js';
import { describeType } from '../../../program/describe.js';
import type { Scope } from '../../../program/scope.js';
import type { Expr } from '../../../program/tree.js';
import { VOID, isArithmetic, plain, pointerTo, qualified, type Type } from '../../../program/types.js';
import { commonType } from '../../expressions/builtin-operators.js';
import { checkExpression } from '../../expressions/check-expression.js';
import { compositeOf } from '../declarations/compatibility.js';
import { commonPartType, complexTypeOf, isNumber } from './complex.js';
import { cast, isNullPointerConstant, scalarOf, truthOf, valueOf } from './conversions.js';

export function checkCConditional(scope: Scope, { condition, whenTrue, whenFalse, at }: Syntax<'conditional'>): Expr {
  const choose = (tested: Expr, first: Expr): Expr => {
    const arms = [first, checkExpression(scope, whenFalse)].map((arm) => valueOf(scope, arm));
    const type = resultType(scope, arms[0], arms[1]);
    if (!type) {
      const types = arms.map((arm) => `'${describeType(arm.type)}'`).join(' and ');
      throw new CompileError(`the two results of '?:' have no common type: ${types}`, at);
    }
    const [test, a, b] = [truthOf(scope, tested), ...arms.map((arm) => cast(scope, arm, type, at))];
    return test.kind === 'constant' ? (test.value === 0n ? b : a) : build.choose(test, a, b);
  };
  const tested = checkExpression(scope, condition);
  if (whenTrue) return choose(tested, checkExpression(scope, whenTrue));
  // gcc's `a ?: b` evaluates `a` once.
  const value = scalarOf(scope, tested);
  if (value.kind === 'constant') return choose(value, value);
  return build.holding('tested', value, at, (held) => choose(held, held));
}

function resultType(scope: Scope, first: Expr, second: Expr): Type | undefined {
  const [a, b] = [first.type, second.type];
  if (isArithmetic(a) && isArithmetic(b)) return commonType(first, second);
  if (isNumber(a) && isNumber(b)) return complexTypeOf(scope, commonPartType(first, second), first.at);
  if (a.kind === 'void' || b.kind === 'void') return VOID;
  if (a.kind === 'pointer' && (b.kind === 'integer' || isNullPointerConstant(second))) return a;
  if (b.kind === 'pointer' && (a.kind === 'integer' || isNullPointerConstant(first))) return b;
  if (a.kind !== 'pointer' || b.kind !== 'pointer') return plain(a) === plain(b) ? plain(a) : undefined;
  const target = compositeOf(plain(a.target), plain(b.target)) ?? VOID;
  return pointerTo(qualified(qualified(target, a.target), b.target));
}
