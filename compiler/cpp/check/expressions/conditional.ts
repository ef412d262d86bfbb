// The operator `?:`, which converts its two results to one type and value category ([expr.cond]).
import { CompileError } from '../../../source/compile-error.js';
import type * as ast from '../../parse/ast.js';
import { nameOf, type Syntax } from '../../parse/syntax.js';
import * as build from '../../program/build.js';
import { describeType } from '../../program/describe.js';
import type { Scope } from '../../program/scope.js';
import type { Expr } from '../../program/tree.js';
import * as types from '../../program/types.js';
import { findBase } from '../classes/completion.js';
import { convertImplicitly, findConversion } from '../conversions/implicit.js';
import { toBase, toBool, toScalar, toValue } from '../conversions/standard.js';
import { convertToAnyScalar, findUserConversion } from '../conversions/user-defined.js';
import { withHiddenValues } from '../lookup/internal-names.js';
import { commonType, compositeType } from './builtin-operators.js';
import { checkExpression } from './check-expression.js';

/** g++'s `a ?: b`. */
function checkFallback(outer: Scope, syntax: Syntax<'conditional'>): Expr {
  const { at } = syntax;
  const value = toScalar(outer, checkExpression(outer, syntax.condition));
  const name = nameOf('__tested', at);
  return build.holding('tested', value, at, (held) =>
    checkConditional(withHiddenValues(outer, { __tested: held }), { ...syntax, condition: name, whenTrue: name }),
  );
}

export function checkConditional(scope: Scope, syntax: Syntax<'conditional'>): Expr {
  if (!syntax.whenTrue) return checkFallback(scope, syntax);
  const condition = toBool(scope, checkExpression(scope, syntax.condition));
  const [a, b] = [checkExpression(scope, syntax.whenTrue), checkExpression(scope, syntax.whenFalse)];
  let arms: Expr[] | undefined;
  if (a.type.kind === 'void' && b.type.kind === 'void') arms = [a, b];
  else if (isThrow(syntax.whenTrue)) arms = [build.comma(a, neverMade(b)), b];
  else if (isThrow(syntax.whenFalse)) arms = [a, build.comma(b, neverMade(a))];
  else
    arms = asGlvalues(a, b) ?? asGlvalues(referredTo(scope, a, b), referredTo(scope, b, a)) ?? asPrvalues(scope, a, b);
  if (!arms)
    throw new CompileError(
      `the two results of '?:' have no common type: '${describeType(a.type)}' and '${describeType(b.type)}'`,
      syntax.at,
    );
  const chosen = condition.kind === 'constant' ? arms[condition.value === 0n ? 1 : 0] : undefined;
  return chosen?.kind === 'constant'
    ? build.constant(chosen.value, chosen.type, syntax.at)
    : build.choose(condition, arms[0], arms[1]);
}

function isThrow(syntax: ast.Expression): boolean {
  return syntax.kind === 'parentheses' ? isThrow(syntax.operand) : syntax.kind === 'throw';
}

/** A dummy value to follow a `throw`, with the type of the other result. It is never evaluated. */
function neverMade({ type, category, at }: Expr): Expr {
  if (category !== 'prvalue')
    return build.viewAs(build.dereference(build.constant(0, types.pointerTo(type), at)), type, category);
  return types.isScalar(type) ? build.constant(0, type, at) : build.zeroed(type, at);
}

function sharedType(a: Expr, b: Expr): types.Type | undefined {
  const type =
    types.plain(a.type) === types.plain(b.type) || findBase(b.type, a.type, a.at)
      ? a.type
      : findBase(a.type, b.type, a.at) && b.type;
  return type && types.qualified(types.qualified(type, a.type), b.type);
}

function asGlvalues(a: Expr, b: Expr): Expr[] | undefined {
  const type = a.category !== 'prvalue' && a.category === b.category ? sharedType(a, b) : undefined;
  if (!type || [a, b].some((arm) => arm.kind === 'field' && arm.field.bits)) return undefined;
  return [a, b].map((arm) => build.viewAs(type.kind === 'class' ? toBase(arm, types.plain(type)) : arm, type));
}

/** An object that converts to an lvalue like the other result is taken as that lvalue. */
function referredTo(scope: Scope, arm: Expr, other: Expr): Expr {
  if (arm.type.kind !== 'class' || other.category !== 'lvalue' || sharedType(arm, other)) return arm;
  const converted = findUserConversion(scope, arm, types.referenceTo(other.type))?.apply();
  return converted?.category === 'lvalue' ? converted : arm;
}

function asPrvalues(scope: Scope, a: Expr, b: Expr): Expr[] | undefined {
  const both = (type: types.Type | undefined, arms = [a, b]): Expr[] | undefined =>
    type &&
    arms.map((arm) => ({
      ...convertImplicitly(scope, arm, types.plain(type)),
      type: type.kind === 'class' ? type : types.plain(type),
    }));
  if (a.type.kind === 'class' || b.type.kind === 'class') {
    const converts = (from: Expr, to: Expr): types.Type | undefined =>
      findConversion(scope, from, types.decayed(to.type)) ? types.decayed(to.type) : undefined;
    const type = sharedType(a, b) ?? converts(a, b) ?? converts(b, a);
    if (type) return both(type);
  }
  const [left, right] = [a, b].map((arm) =>
    toValue(scope, (arm.type.kind === 'class' && convertToAnyScalar(scope, arm)) || arm),
  );
  const areNumbers = left.type !== right.type && types.isArithmetic(left.type) && types.isArithmetic(right.type);
  return both(areNumbers ? commonType(left, right) : compositeType(left, right), [left, right]);
}
