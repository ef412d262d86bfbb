// Checks one expression of any kind: dispatches on its syntax, and returns a typed node of the checked tree.
import { CompileError } from '../../../source/compile-error.js';
import type * as ast from '../../parse/ast.js';
import type { Syntax } from '../../parse/syntax.js';
import { constant, declare, make, newLocal, sequence, variableOf } from '../../program/build.js';
import type { Scope } from '../../program/scope.js';
import { isExpr, type Expr, type Operand } from '../../program/tree.js';
import { BOOL, DECLTYPE_AUTO, decayed } from '../../program/types.js';
import { checkCOperand } from '../c/expressions/check-expression.js';
import { checkCall } from '../calls/calls.js';
import { soleFunction } from '../calls/overload-sets.js';
import { convertImplicitly } from '../conversions/implicit.js';
import { toValue } from '../conversions/standard.js';
import { constantInteger } from '../evaluate/constants.js';
import { labelAddress } from '../gnu/computed-goto.js';
import { checkThis } from '../lambdas/captures.js';
import { asOperandOf, asResultOfCall, scopeForValueOf } from '../lambdas/formulas.js';
import { checkLambda } from '../lambdas/lambdas.js';
import { checkQuery } from '../queries/queries.js';
import { checkTrait } from '../queries/traits.js';
import { checkTypeid } from '../queries/type-info.js';
import { checkStatements } from '../statements/check-statement.js';
import { checkThrow } from '../statements/exceptions.js';
import { expand, mentionsPack } from '../templates/packs.js';
import { checkDelete, checkNew } from './allocation.js';
import { checkCast, checkConstruction } from './casts.js';
import { checkConditional } from './conditional.js';
import { checkMember, checkName } from './identifiers.js';
import { checkLiteral } from './literals.js';
import { applyBinary, checkIndex, checkUnary } from './operators.js';

/** Checks an expression that may also be a braced list or the name of several functions. */
export function checkOperand(scope: Scope, syntax: ast.Expression): Operand {
  const { at } = syntax;
  const inC = scope.isC && checkCOperand(scope, syntax);
  if (inC) return inC;
  switch (syntax.kind) {
    case 'name':
      return checkName(scope, syntax);
    case 'literal':
      return checkLiteral(scope, syntax.tokens);
    case 'this':
      return checkThis(scope, at);
    case 'parentheses':
      return checkParenthesized(scope, syntax.operand);
    case 'prefix':
    case 'postfix':
      return checkUnary(scope, syntax);
    case 'binary': {
      const { operator } = syntax;
      const left = asOperandOf(scope, operator, checkOperand(scope, syntax.left), true);
      const inner = operator === '=' && isExpr(left) ? scopeForValueOf(scope, left.type) : scope;
      return applyBinary(scope, operator, left, asOperandOf(scope, operator, checkOperand(inner, syntax.right)), at);
    }
    case 'conditional':
      return checkConditional(scope, syntax);
    case 'call':
      return asResultOfCall(scope, checkCall(scope, syntax));
    case 'index':
      return checkIndex(scope, checkExpression(scope, syntax.object), checkOperand(scope, syntax.index), at);
    case 'member':
      return checkMember(scope, syntax);
    case 'cast':
      return checkCast(scope, syntax);
    case 'construct':
      return checkConstruction(scope, syntax.type, syntax.initializer, at);
    case 'braces': {
      for (const [position, item] of syntax.items.entries())
        if (
          item.kind === 'designated' &&
          item.index &&
          constantInteger(scope, item.index, 'an index') !== BigInt(position)
        )
          throw new CompileError(`this is element ${position}; as with g++, list every element in order`, item.at);
      const values = syntax.items.map((item) => (item.kind === 'designated' ? item.value : item));
      const designators = syntax.items.map((item) => (item.kind === 'designated' ? item.field : undefined));
      return { kind: 'braces', items: checkOperands(scope, values), designators, at };
    }
    case 'labelAddress':
      return labelAddress(scope, syntax.label, at);
    case 'generic':
      throw new Error("only C has '_Generic'");
    case 'designation':
    case 'designated':
    case 'expansion':
      throw new CompileError('this can only be an item of a list', at);
    case 'fold':
      return checkFold(scope, syntax);
    case 'sizeof':
    case 'alignof':
    case 'sizeofPack':
    case 'noexcept':
    case 'offsetof':
      return checkQuery(scope, syntax);
    case 'typeid':
      return checkTypeid(scope, syntax.operand, at);
    case 'trait':
      return checkTrait(scope, syntax);
    case 'lambda':
      return checkLambda(scope, syntax);
    case 'new':
      return checkNew(scope, syntax);
    case 'delete':
      return checkDelete(scope, syntax);
    case 'throw':
      return checkThrow(scope, syntax);
    case 'statements':
      return Object.assign(checkStatementExpression(scope, syntax), { isWritten: true });
  }
}

export function checkExpression(scope: Scope, syntax: ast.Expression): Expr {
  return requireExpr(checkOperand(scope, syntax));
}

export function requireExpr(operand: Operand): Expr {
  if (isExpr(operand)) return operand;
  if (operand.kind === 'braces')
    throw new CompileError('a braced list has no type here; write the type before it', operand.at);
  const sole = soleFunction(operand);
  if (sole) return sole;
  const problem = operand.candidates.length > 1 ? 'names several functions here' : 'is a function';
  throw new CompileError(`'${operand.name}' ${problem}; to call it, write ${operand.name}(…)`, operand.at);
}

/** A call's arguments or a list's items, with packs expanded. */
export function checkOperands(scope: Scope, list: ast.Expression[]): Operand[] {
  const operands: Operand[] = [];
  for (const item of list) {
    if (item.kind !== 'expansion') operands.push(checkOperand(scope, item));
    else
      for (const inner of expand(scope, item.pattern, true, item.at)) operands.push(checkOperand(inner, item.pattern));
  }
  return operands;
}

function checkParenthesized(scope: Scope, inner: ast.Expression): Operand {
  const operand = checkOperand(scope, inner);
  const changesType =
    scope.body?.decl?.type.result === DECLTYPE_AUTO && (operand.kind === 'variable' || operand.kind === 'field');
  return changesType ? make({ kind: 'convert', operand }, operand.type, operand.category, operand.at) : operand;
}

function checkFold(scope: Scope, { operator, left, right, at }: Syntax<'fold'>): Operand {
  const isPack = (operand: ast.Expression | undefined): boolean =>
    operand !== undefined && mentionsPack(scope, operand);
  const foldsRight = !right || (isPack(left) && !isPack(right));
  const written = [left, right].filter((operand) => operand !== undefined);
  const pattern = foldsRight ? left : right;
  const operands = checkOperands(
    scope,
    written.map((operand) => (operand === pattern ? { kind: 'expansion', pattern: operand, at } : operand)),
  );
  if (operands.length === 0) {
    if (operator === '&&' || operator === '||') return constant(operator === '&&', BOOL, at);
    if (operator === ',') return sequence([], undefined, at);
    throw new CompileError(`an empty pack can't be folded over '${operator}'`, at);
  }
  return foldsRight
    ? operands.reduceRight((rest, operand) => applyBinary(scope, operator, operand, rest, at))
    : operands.reduce((rest, operand) => applyBinary(scope, operator, rest, operand, at));
}

function checkStatementExpression(scope: Scope, { body: tokens, at }: Syntax<'statements'>): Expr {
  if (!scope.body) throw new CompileError('({ … }) can only be used inside a function', at);
  const body = checkStatements(scope.child(), tokens, at);
  const last = body.at(-1);
  if (last?.kind !== 'expression' || last.value.type.kind === 'void') return sequence(body, undefined, at);
  const result = convertImplicitly(scope, last.value, decayed(last.value.type));
  if (result.type.kind === 'class') return sequence(body.slice(0, -1), result, at);
  // The last statement is a full expression too, so its temporaries end before the block's variables do.
  const held = newLocal('result', result.type, at, result);
  return sequence([...body.slice(0, -1), declare(held)], toValue(scope, variableOf(held, at)), at);
}
