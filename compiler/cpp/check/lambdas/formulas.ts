// The one way in which the lambda of a `sitar::formula` differs from C++: a statistic in it is a `double`. In
// `instructions / cycles`, two counters would otherwise be divided as whole numbers, and 0 cycles would be a failure.
import type { Location } from '../../../source/source-file.js';
import { nameOf } from '../../parse/syntax.js';
import { hasEffect } from '../../program/effects.js';
import type { Scope } from '../../program/scope.js';
import { isExpr, type Operand } from '../../program/tree.js';
import { DOUBLE, innermostElement, type Type } from '../../program/types.js';
import { convertImplicitly } from '../conversions/implicit.js';
import { checkExpression } from '../expressions/check-expression.js';
import { withHiddenValues } from '../lookup/internal-names.js';

const SAMPLED = ['counter', 'average', 'histogram', 'distribution'] as const;
/** Those that take real numbers. Any other, such as `%`, sees a counter as a `long`. */
const ARITHMETIC = /^([-+*/]=?|[<>=!]=|[<>=])$/;

/** The scope in which to check what an object of this type is initialised with, or is assigned. */
export function scopeForValueOf(scope: Scope, type: Type | undefined): Scope {
  const element = type && innermostElement(type);
  const isFormula = element?.kind === 'class' && hasEffect(element.decl, 'formula');
  return isFormula ? Object.assign(scope.child(), { isInFormula: true }) : scope;
}

/** `isTarget` is set for the left operand, which stays as it is if it is assigned to. */
export function asOperandOf(scope: Scope, operator: string, operand: Operand, isTarget = false): Operand {
  if (!scope.isInFormula || !ARITHMETIC.test(operator) || !isExpr(operand)) return operand;
  const { type, at } = operand;
  if (isTarget && /^[-+*/]?=$/.test(operator)) return operand;
  if (type.kind !== 'class' || !SAMPLED.some((kind) => hasEffect(type.decl, kind))) return operand;
  const object = nameOf('__statistic', at);
  return checkExpression(withHiddenValues(scope, { __statistic: operand }), {
    kind: 'call',
    callee: { kind: 'member', object, isArrow: false, name: nameOf('__in_formula', at), at },
    arguments: [],
    at,
  });
}

/** In a formula, `value()` and `count()` give real numbers too. */
export function asResultOfCall(scope: Scope, call: Operand): Operand {
  const isFigure = scope.isInFormula && call.kind === 'call' && hasEffect(call.callee, 'figure');
  return isFigure ? convertImplicitly(scope, call, DOUBLE) : call;
}

/** In a formula, `cycles` is the length of the span, unless the model has something of that name. */
export function spanInFormula(name: string, scope: Scope, at: Location): Operand | undefined {
  if (!scope.isInFormula || name !== 'cycles') return undefined;
  const parts = ['sitar', 'stats', 'cycles'].flatMap((part) => nameOf(part, at).parts);
  return checkExpression(scope, { kind: 'call', callee: { ...nameOf(name, at), parts }, arguments: [], at });
}
