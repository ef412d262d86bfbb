// An operator's built-in meaning takes part in overload resolution as one more candidate ([over.match.oper] and
// [over.built]). This file finds that candidate's parameters, and compares it with an overload.
import type { Location } from '../../../source/source-file.js';
import type { Scope } from '../../program/scope.js';
import { isExpr, type Expr, type Operand } from '../../program/tree.js';
import { BOOL, LONG, isArithmetic, referenceTo, type Type } from '../../program/types.js';
import { findConversion } from '../conversions/implicit.js';
import { ConversionRank, compareConversions, type Conversion } from '../conversions/ranking.js';
import { promotedTypeOf } from '../conversions/standard.js';
import { findUserConversion } from '../conversions/user-defined.js';
import {
  COMPARISONS,
  builtinAssignment,
  builtinBinary,
  builtinUnary,
  compositeType,
  scalarOf,
} from '../expressions/builtin-operators.js';
import { speculatively } from '../leniency/leniency.js';
import type { Candidate } from './overloads.js';

export const ASSIGNMENT = /^([-+*/%&|^]|<<|>>)?=$/;
const LOGICAL = new Set(['!', '&&', '||']);

interface BuiltinCandidate {
  parameters: Type[];
  conversions: Conversion[];
}

/** Whether there is a built-in candidate. Some built-in meanings, as the comma's, apply only if no overload does. */
function competes(scope: Scope, operator: string, [left, right]: Expr[], at: Location): boolean {
  if ([',', '->*', '->', '[]', '=', '++', '--'].includes(operator) || (operator === '&' && !right)) return false;
  const apply = (): Expr | undefined => {
    if (!right) return builtinUnary(scope, operator, left, false, at);
    if (ASSIGNMENT.test(operator)) return builtinAssignment(scope, operator.slice(0, -1), left, right, at);
    return builtinBinary(scope, operator, left, right, at);
  };
  return speculatively(scope, apply) !== undefined;
}

function parametersOf(scope: Scope, operator: string, operands: Expr[]): Type[] {
  if (LOGICAL.has(operator)) return operands.map(() => BOOL);
  const values = operands.map((operand) => scalarOf(scope, operand) as Expr);
  const areNumbers = values.every(({ type }) => isArithmetic(type));
  const areOneEnum = values.every(({ type }) => type.kind === 'enum' && type === values[0].type);
  if (COMPARISONS.has(operator) && (areOneEnum || !areNumbers))
    return values.map(() => compositeType(values[0], values[1]) as Type);
  return values.map((value, index) => {
    if (index === 0 && ASSIGNMENT.test(operator)) return referenceTo(value.type);
    return areNumbers ? promotedTypeOf(value) : value.type.kind === 'pointer' ? value.type : LONG;
  });
}

function findBuiltin(scope: Scope, operator: string, operands: Operand[], at: Location): BuiltinCandidate | undefined {
  if (!operands.every(isExpr) || !competes(scope, operator, operands, at)) return undefined;
  const parameters = parametersOf(scope, operator, operands);
  const conversions = operands.map((operand, index) =>
    operand.type.kind === 'class'
      ? findUserConversion(scope, operand, parameters[index], LOGICAL.has(operator))
      : findConversion(scope, operand, parameters[index]),
  );
  return conversions.every((conversion) => conversion !== undefined) ? { parameters, conversions } : undefined;
}

const worstConversionRank = (conversions: Conversion[]): ConversionRank =>
  Math.max(...conversions.map(({ conversionRank }) => conversionRank));

function isBetter(builtin: BuiltinCandidate, { decl, conversions }: Candidate): boolean {
  const signs = conversions.map((conversion, index) => compareConversions(builtin.conversions[index], conversion));
  const [wins, loses] = [signs.some((sign) => sign < 0), signs.some((sign) => sign > 0)];
  // The standard calls this ambiguous. g++ takes the candidate whose worst conversion is the better.
  if (wins && loses) return worstConversionRank(builtin.conversions) < worstConversionRank(conversions);
  if (wins || loses) return wins;
  if (decl.instanceOf) return true;
  // A plain function with the built-in candidate's parameters replaces it.
  return (
    worstConversionRank(conversions) === ConversionRank.UserDefined &&
    decl.type.parameters.some((type, index) => type !== builtin.parameters[index])
  );
}

/** Removes the overloads that lose to the built-in candidate. If none is left, the built-in operator applies. */
export function survivingBuiltin(
  scope: Scope,
  operator: string,
  operands: Operand[],
  overloads: Candidate[],
  at: Location,
): Candidate[] {
  // The built-in candidate needs a user-defined conversion for an object, so it can't beat an overload that doesn't.
  const takesObject = ({ object, conversions }: Candidate): boolean =>
    object !== undefined ||
    operands.some(
      (operand, index) =>
        isExpr(operand) &&
        operand.type.kind === 'class' &&
        conversions[index].conversionRank < ConversionRank.UserDefined,
    );
  const builtin = overloads.every(takesObject) ? undefined : findBuiltin(scope.unevaluated(), operator, operands, at);
  return builtin ? overloads.filter((overload) => takesObject(overload) || !isBetter(builtin, overload)) : overloads;
}
