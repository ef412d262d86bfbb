// `sizeof`, `alignof`, `decltype`, `noexcept` and `offsetof`, whose operands are checked but never evaluated.
import { CompileError } from '../../../source/compile-error.js';
import type * as ast from '../../parse/ast.js';
import { lastPart, type Syntax } from '../../parse/syntax.js';
import * as build from '../../program/build.js';
import { describeType } from '../../program/describe.js';
import type { Entity } from '../../program/entities.js';
import { alignmentOf, offsetInClass, outermostField, sizeOf } from '../../program/layout.js';
import { tentatively } from '../../program/program.js';
import type { Scope } from '../../program/scope.js';
import type { Expr } from '../../program/tree.js';
import { BOOL, OPAQUE, SIZE, referenceTo, withoutReference, type Type } from '../../program/types.js';
import { findBase, requireComplete } from '../classes/completion.js';
import { cannotThrow } from '../declarations/noexcept.js';
import { resolveTypeId } from '../declarations/resolve-type.js';
import { builtinBinary } from '../expressions/builtin-operators.js';
import { checkExpression } from '../expressions/check-expression.js';
import { typedefAlignment } from '../gnu/typedef-alignment.js';
import { isVarying, sizeAtRunTime } from '../gnu/variable-array-types.js';
import { lookUpName, lookUpPart, undeclared } from '../lookup/names.js';
import { valuePattern } from '../templates/arguments.js';
import { findPack } from '../templates/packs.js';

export function checkUnevaluated(scope: Scope, syntax: ast.Expression): Expr {
  return checkExpression(scope.unevaluated(), syntax);
}

function typeByCategory({ type, category }: Expr): Type {
  return category === 'prvalue' ? type : referenceTo(type, category === 'xvalue');
}

/** What `decltype` gives for an expression without brackets around it. */
export function typeAsDeclared(value: Expr): Type {
  return value.kind === 'variable'
    ? value.variable.type
    : value.kind === 'field'
      ? value.field.type
      : typeByCategory(value);
}

export function declaredTypeOf(scope: Scope, syntax: ast.Expression): Type {
  if (valuePattern(scope, syntax)) return OPAQUE;
  const value = checkUnevaluated(scope, syntax);
  if (syntax.kind !== 'name' && syntax.kind !== 'member') return typeByCategory(value);
  const entity = syntax.kind === 'name' ? tentatively(() => lookUpName(scope, syntax)[0]) : undefined;
  if (entity?.kind === 'expression') return entity.declaredType ?? entity.value.type;
  if (entity?.kind === 'variable') return entity.type;
  return value.kind === 'function' ? value.type : typeAsDeclared(value.kind === 'comma' ? value.right : value);
}

export function checkQuery(
  scope: Scope,
  syntax: Syntax<'sizeof' | 'alignof' | 'typeid' | 'sizeofPack' | 'noexcept' | 'offsetof'>,
): Expr {
  const { at } = syntax;
  switch (syntax.kind) {
    case 'sizeofPack': {
      const pack = findPack(scope, syntax.pack, at);
      if (pack?.kind !== 'pack') throw new CompileError(`'${syntax.pack}' is not a pack`, at);
      return build.constant(pack.items.length, SIZE, at);
    }
    case 'noexcept':
      return build.constant(cannotThrow(checkUnevaluated(scope, syntax.operand)), BOOL, at);
    case 'offsetof':
      return offsetOf(scope, resolveTypeId(scope, syntax.type), syntax.path).offset;
    default: {
      const type = withoutReference(typeOfOperand(scope, syntax.operand));
      if (syntax.kind === 'sizeof' && isVarying(type)) return sizeAtRunTime(scope, type, at);
      requireComplete(type, at);
      if (syntax.kind === 'sizeof') return build.constant(sizeOf(type), SIZE, at);
      const { operand } = syntax;
      const own = operand.kind === 'type' ? typedefAlignment(scope, operand.specifiers, operand.declarator) : undefined;
      return build.constant(own ?? alignmentOf(type), SIZE, at);
    }
  }
}

function entityNamedBy(scope: Scope, operand: ast.Expression | ast.TypeId): Entity | undefined {
  if (operand.kind === 'parentheses') return entityNamedBy(scope, operand.operand);
  return operand.kind === 'name' ? tentatively(() => lookUpName(scope, operand)[0]) : undefined;
}

function typeOfOperand(scope: Scope, operand: ast.Expression | ast.TypeId): Type {
  if (operand.kind === 'type') return resolveTypeId(scope, operand);
  // The parser takes a name for a value when it can't tell, as with `T::type` in a template's signature.
  const entity = entityNamedBy(scope, operand);
  return entity?.kind === 'type' ? entity.type : checkUnevaluated(scope, operand).type;
}

function offsetOf(scope: Scope, whole: Type, path: ast.Expression): { type: Type; offset: Expr } {
  const { at } = path;
  const number = (value: number): Expr => build.constant(value, SIZE, at);
  const combine = (operator: string, left: Expr, right: Expr): Expr =>
    builtinBinary(scope, operator, left, right, at) as Expr;
  const outer =
    path.kind === 'member' || path.kind === 'index'
      ? offsetOf(scope, whole, path.object)
      : { type: whole, offset: number(0) };
  if (path.kind === 'index' && outer.type.kind === 'array') {
    const { element } = outer.type;
    return {
      type: element,
      offset: combine('+', outer.offset, combine('*', number(sizeOf(element)), checkExpression(scope, path.index))),
    };
  }
  const name = path.kind === 'member' ? path.name : path;
  if (name.kind !== 'name') throw new CompileError(`this names no member of '${describeType(outer.type)}'`, at);
  requireComplete(outer.type, at);
  const field = lookUpPart(scope, outer.type, lastPart(name)).at(0);
  if (field?.kind !== 'field') throw undeclared(scope, outer.type, lastPart(name));
  const base = findBase(outer.type, outermostField(field).owner.type, at);
  return { type: field.type, offset: combine('+', outer.offset, number((base?.offset ?? 0) + offsetInClass(field))) };
}
