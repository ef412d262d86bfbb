// Chooses between an operator's overloads and its built-in meaning.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import type { Syntax } from '../../parse/syntax.js';
import * as build from '../../program/build.js';
import { describeOperand, describeType } from '../../program/describe.js';
import { isCallable, type Callable } from '../../program/entities.js';
import type { Scope } from '../../program/scope.js';
import { isExpr, type Expr, type Operand } from '../../program/tree.js';
import { INT, isIntegral, plain, VOID, withoutReference, type Type } from '../../program/types.js';
import { hasSideEffect, someNode } from '../../program/walk.js';
import { ASSIGNMENT, survivingBuiltin } from '../calls/builtin-candidate.js';
import { buildCall, withArgumentLookup } from '../calls/calls.js';
import { withSoleFunctions } from '../calls/overload-sets.js';
import { ambiguity, bestCandidate, hasPerfect, viableCandidates, type Candidate } from '../calls/overloads.js';
import { tryToComplete } from '../classes/completion.js';
import { follow, toScalar, toValue } from '../conversions/standard.js';
import { asOperandOf } from '../lambdas/formulas.js';
import { forgivingTextTemplates } from '../leniency/char-forms.js';
import { forgivingQualifiers } from '../leniency/dropped-qualifiers.js';
import { lookUpMember, lookUpUnqualified } from '../lookup/lookup.js';
import { builtinAssignment, builtinBinary, builtinIndex, builtinUnary } from './builtin-operators.js';
import { checkOperand, requireExpr } from './check-expression.js';
import { accessThroughMember, pointerToNamedField } from './member-pointers.js';

const ONLY_MEMBERS = new Set(['=', '[]', '->']);
const LEFT_TO_RIGHT = new Set(['<<', '>>', '[]', '&&', '||', ',', '->*']);

const hasKind = (operand: Operand, kind: string): boolean => isExpr(operand) && operand.type.kind === kind;

function operatorCandidates(scope: Scope, operator: string, operands: Operand[], at: Location): Candidate[] {
  const name = `operator${operator}`;
  const [left, ...rest] = operands;
  let members: Candidate[] = [];
  if (isExpr(left) && left.type.kind === 'class' && tryToComplete(left.type.decl, at)) {
    const context = { at, object: left };
    members = viableCandidates(scope, lookUpMember(left.type.decl, name, at).filter(isCallable), rest, context);
    const { decl } = left.type;
    if (members.every((member) => member.decl.owner === decl) && hasPerfect(members, rest, context)) return members;
  }
  if (ONLY_MEMBERS.has(operator)) return members;
  const visible = lookUpUnqualified(scope, name, at, (entity) => isCallable(entity) && !entity.owner) as Callable[];
  const hasOtherMeaning = members.length > 0 || operator === ',' || (operator === '&' && operands.length === 1);
  const named = withArgumentLookup(scope, name, visible, operands, hasOtherMeaning);
  const free = viableCandidates(scope, named, operands, { at });
  if (operands.some((operand) => hasKind(operand, 'class'))) return [...members, ...free];
  // Without a class among the operands, an overload must take one of the enums as its own type.
  const takesEnum = (operand: Operand, parameter: Type): boolean =>
    isExpr(operand) && operand.type.kind === 'enum' && plain(operand.type) === plain(withoutReference(parameter));
  return free.filter(({ decl }) =>
    decl.type.parameters.some((type, index) => index < operands.length && takesEnum(operands[index], type)),
  );
}

/** Undefined if no overload applies. */
export function callOperator(scope: Scope, operator: string, given: Operand[], at: Location): Expr | undefined {
  if (!given.some((operand) => hasKind(operand, 'class') || hasKind(operand, 'enum'))) return undefined;
  const operands = withSoleFunctions(given);
  const viable = survivingBuiltin(scope, operator, operands, operatorCandidates(scope, operator, operands, at), at);
  if (viable.length === 0) return undefined;
  const best = bestCandidate(viable, at);
  if (!best) throw ambiguity(`'${operator}' on ${describeOperands(operands)}`, viable, at);
  return buildCall(scope, best, at, { isLeftToRight: LEFT_TO_RIGHT.has(operator) });
}

function describeOperands(operands: Operand[]): string {
  return operands.map((operand) => `'${describeOperand(operand)}'`).join(' and ');
}

export function noOperator(operator: string, operands: Operand[], at: Location): never {
  throw new CompileError(`there is no operator '${operator}' for ${describeOperands(operands)}`, at);
}

export function checkAssignment(scope: Scope, target: Expr, value: Operand, at: Location): Expr {
  return applyBinary(scope, '=', target, value, at);
}

export function applyBinary(scope: Scope, operator: string, left: Operand, right: Operand, at: Location): Expr {
  return forgivingTextTemplates(scope, `operator${operator}`, [left, right], at, (operands) =>
    forgivingQualifiers(scope, operands, VOID, ([a, b]) => binaryStrictly(scope, operator, a, b, at)),
  );
}

function binaryStrictly(scope: Scope, operator: string, left: Operand, right: Operand, at: Location): Expr {
  const overloaded = operator === '.*' ? undefined : callOperator(scope, operator, [left, right], at);
  if (overloaded) return overloaded;
  const first = requireExpr(left);
  if (ASSIGNMENT.test(operator))
    return (
      builtinAssignment(scope, operator.slice(0, -1), first, right, at) ?? noOperator(operator, [first, right], at)
    );
  const second = requireExpr(right);
  if (operator === ',') return build.comma(first, second);
  if (operator.endsWith('*') && operator !== '*')
    return accessThroughMember(
      operator === '.*' ? first : follow(toScalar(scope, first), at),
      toScalar(scope, second),
      at,
    );
  return builtinBinary(scope, operator, first, second, at) ?? noOperator(operator, [first, second], at);
}

export function checkUnary(
  scope: Scope,
  { kind, operator, operand: syntax, at }: Syntax<'prefix' | 'postfix'>,
): Operand {
  const member = operator === '&' && syntax.kind === 'name' ? pointerToNamedField(scope, syntax) : undefined;
  if (member) return member;
  const written = checkOperand(scope, syntax);
  const operand = operator === '*' ? written : asOperandOf(scope, operator, written);
  if (operator === '&' && operand.kind === 'overloads') return { ...operand, isAddress: true };
  const isPostfix = kind === 'postfix';
  const extra = isPostfix ? [build.constant(0, INT, at)] : [];
  return forgivingTextTemplates(scope, `operator${operator}`, [operand, ...extra], at, () =>
    forgivingQualifiers(
      scope,
      [requireExpr(operand)],
      VOID,
      ([value]) =>
        callOperator(scope, operator, [value, ...extra], at) ??
        builtinUnary(scope, operator, value, isPostfix, at) ??
        noOperator(operator, [value], at),
    ),
  );
}

export function checkIndex(scope: Scope, object: Expr, index: Operand, at: Location): Expr {
  return forgivingQualifiers(scope, [object, index], VOID, ([a, b]) => indexStrictly(scope, a, b, at));
}

function indexStrictly(scope: Scope, object: Expr, index: Operand, at: Location): Expr {
  const overloaded = callOperator(scope, '[]', [object, index], at);
  if (overloaded) return overloaded;
  const position = requireExpr(index);
  const result = isIntegral(object.type)
    ? indexReversed(scope, object, position, at)
    : builtinIndex(scope, object, position, at);
  if (result) return result;
  throw new CompileError(`'${describeType(object.type)}' can't be indexed with '${describeType(position.type)}'`, at);
}

/** In `i[p]` too, the left operand is evaluated first. But g++ reads a pointer early if that has no side effects. */
function indexReversed(scope: Scope, index: Expr, pointer: Expr, at: Location): Expr | undefined {
  if (!someNode(pointer, (node) => hasSideEffect(node) || node.kind === 'construct'))
    return builtinIndex(scope, pointer, index, at);
  const value = toValue(scope, index);
  const held = build.newLocal('index', value.type, at);
  const element = builtinIndex(scope, pointer, build.valueOf(held), at);
  const hold = build.evaluate(build.initialize(build.variableOf(held, at), value));
  return element && build.sequence([build.declare(held), hold], element, at);
}
