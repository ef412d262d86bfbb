// Asks for the value of an expression where C++ needs a constant, as in an array's size, or where one is only useful.
import { CompileError } from '../../../source/compile-error.js';
import type { Expression } from '../../parse/ast.js';
import { constant } from '../../program/build.js';
import { describeType } from '../../program/describe.js';
import type { Variable } from '../../program/entities.js';
import type { Scope } from '../../program/scope.js';
import type { Expr, ExprOf } from '../../program/tree.js';
import { integerOf } from '../../program/types.js';
import { toBool, toScalar } from '../conversions/standard.js';
import { completeVariable } from '../declarations/declare-variable.js';
import { checkExpression } from '../expressions/check-expression.js';

/** A scalar prvalue as a constant, if it is one. */
export function fold(scope: Scope, value: Expr, isOptional = true): ExprOf<'constant'> | undefined {
  const result = value.kind === 'constant' ? value.value : scope.program.evaluator.evaluate(value, isOptional);
  return result === undefined ? undefined : (constant(result, value.type, value.at) as ExprOf<'constant'>);
}

export function requireConstant(scope: Scope, value: Expr, what: string): ExprOf<'constant'> {
  const folded = fold(scope, value, false);
  if (!folded) throw new CompileError(`${what} must be a constant`, value.at);
  return folded;
}

export function constantIntegral(scope: Scope, expression: Expression, what: string): ExprOf<'constant'> {
  const value = toScalar(scope, checkExpression(scope, expression));
  if (!integerOf(value.type))
    throw new CompileError(`${what} must be an integer, not '${describeType(value.type)}'`, expression.at);
  return requireConstant(scope, value, what);
}

export function constantInteger(scope: Scope, expression: Expression, what: string): bigint {
  return BigInt(constantIntegral(scope, expression, what).value);
}

export function constantCondition(scope: Scope, expression: Expression, what: string): boolean {
  return requireConstant(scope, toBool(scope, checkExpression(scope, expression)), what).value !== 0n;
}

/** The value of a `const` number whose initializer is a constant. */
export function constantOfVariable(scope: Scope, variable: Variable): Expr | undefined {
  const { type } = variable;
  if (!type.isConst || type.isVolatile || (type.kind !== 'float' && !integerOf(type))) return undefined;
  const { initializer } = completeVariable(variable, variable.at);
  if (!initializer) return undefined;
  if (variable.constant === undefined) {
    variable.constant = null;
    variable.constant = fold(scope, initializer, !variable.isConstexpr) ?? null;
    if (variable.constant) variable.initializer = variable.constant;
  }
  return variable.constant ?? undefined;
}
