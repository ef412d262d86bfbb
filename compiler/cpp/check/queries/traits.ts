// The builtins that take types: type traits such as `__is_class(T)`, and `__builtin_va_arg` and `__builtin_bit_cast`.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import type * as ast from '../../parse/ast.js';
import type { Syntax } from '../../parse/syntax.js';
import * as build from '../../program/build.js';
import { isCopyOrMove, type ClassDecl } from '../../program/entities.js';
import { allBases, hasTrait, isEmptyClass, partTypesOf, sizeOf, variadicSizeOf } from '../../program/layout.js';
import type { Scope } from '../../program/scope.js';
import type { Expr } from '../../program/tree.js';
import {
  BOOL,
  CHAR_POINTER,
  LONG,
  innermostElement,
  isObject,
  isScalar,
  isType,
  pointerTo,
  referenceTo,
  withConst,
  type Type,
} from '../../program/types.js';
import { findBase, isPassedAsBytes, requireComplete } from '../classes/completion.js';
import { checkImplicitUse } from '../classes/deleted-members.js';
import { isPolymorphic, pureVirtualOf } from '../classes/virtuals.js';
import { cannotThrow } from '../declarations/noexcept.js';
import { resolveTypeId } from '../declarations/resolve-type.js';
import { checkExpression } from '../expressions/check-expression.js';
import { checkAssignment } from '../expressions/operators.js';
import { initializeObject } from '../initialization/initialization.js';
import { substituting } from '../leniency/leniency.js';
import { resolveArguments } from '../templates/arguments.js';
import { hasOneRepresentation, isLiteral, runsNoCode } from './type-properties.js';

export function checkTrait(scope: Scope, { trait, operands, at }: Syntax<'trait'>): Expr {
  if (trait.startsWith('__builtin')) {
    const values = operands.map(({ value }) => value);
    const [type, value] = trait === '__builtin_va_arg' ? values.reverse() : values;
    if (values.length !== 2 || type.kind !== 'type' || value.kind === 'type')
      throw new CompileError(`${trait} takes a type and a value`, at);
    return (trait === '__builtin_va_arg' ? nextArgument : bitCast)(scope, resolveTypeId(scope, type), value);
  }
  const types = resolveArguments(scope, operands).filter(isType);
  if (types.length < (/same|base_of|assignable/.test(trait) ? 2 : 1))
    throw new CompileError(`${trait} needs more types`, at);
  return build.constant(holds(scope, trait, types, at), BOOL, at);
}

function nextArgument(scope: Scope, type: Type, list: ast.Expression): Expr {
  const target = checkExpression(scope, list);
  const { at } = target;
  if (target.type !== CHAR_POINTER || !(isScalar(type) || isPassedAsBytes(type, at)))
    throw new CompileError('va_arg takes a va_list, and the type of a number, a pointer or a plain struct', at);
  const operand = build.constant(variadicSizeOf(type), LONG, at);
  const result = build.offsetPointer(build.prvalue({ kind: 'oldValue' }, CHAR_POINTER, at), operand, 1);
  const slot = build.prvalue({ kind: 'update', target, operand, result, yieldsOldValue: true }, CHAR_POINTER, at);
  const passed = build.dereference(build.convert(slot, pointerTo(type)));
  return isScalar(type) ? build.load(passed) : build.prvalue({ kind: 'copy', operand: passed }, type, at);
}

function bitCast(scope: Scope, type: Type, syntax: ast.Expression): Expr {
  const source = build.glvalue(checkExpression(scope, syntax));
  requireComplete(type, source.at);
  if (sizeOf(type) !== sizeOf(source.type)) throw new CompileError('a bit cast needs two types of one size', source.at);
  const operand = build.viewAs(source, type);
  return isObject(type) ? build.prvalue({ kind: 'copy', operand }, type, source.at) : build.load(operand);
}

function holds(scope: Scope, trait: string, [type, ...others]: Type[], at: Location): boolean {
  switch (trait) {
    case '__is_same':
    case '__is_same_as':
      return type === others[0];
    case '__is_enum':
      return type.kind === 'enum';
    case '__is_class':
    case '__is_union':
      return type.kind === 'class' && isUnion(type.decl) === (trait === '__is_union');
    case '__is_base_of':
      return findBase(others[0], type, at) !== undefined;
  }
  const element = innermostElement(type);
  if (element.kind === 'class') requireComplete(element, at);
  const decl = type.kind === 'class' ? type.decl : undefined;
  const isData = isScalar(element) || element.kind === 'class';
  switch (trait) {
    case '__is_empty':
      return decl !== undefined && !decl.isUnion && isEmptyClass(decl);
    case '__is_polymorphic':
      return decl !== undefined && isPolymorphic(decl);
    case '__is_abstract':
      return decl !== undefined && pureVirtualOf(decl) !== undefined;
    case '__is_final':
      return decl?.isFinal === true;
    case '__is_aggregate':
      return type.kind === 'array' || decl?.traits.isAggregate === true;
    case '__has_trivial_destructor':
      return hasTrait(type, 'hasTrivialDestructor');
    case '__has_trivial_constructor':
      return isData && hasTrait(type, 'hasTrivialDefault');
    case '__has_trivial_copy':
      return hasTrait(type, 'hasTrivialCopy');
    case '__has_trivial_assign':
      return isData && !type.isConst && hasTrait(type, 'hasTrivialAssign');
    case '__has_nothrow_constructor':
      return holds(scope, '__is_nothrow_constructible', [element], at);
    case '__has_nothrow_copy':
      return holds(scope, '__is_nothrow_constructible', [element, referenceTo(withConst(element))], at);
    case '__has_nothrow_assign':
      return (
        isData && holds(scope, '__is_nothrow_assignable', [referenceTo(element), referenceTo(withConst(element))], at)
      );
    case '__has_virtual_destructor':
      return decl?.destructor?.isVirtual === true;
    case '__is_literal_type':
      return isLiteral(element);
    case '__has_unique_object_representations':
      return isData && isTriviallyCopyable(element) && hasOneRepresentation(element);
    case '__is_trivially_copyable':
      return isData && isTriviallyCopyable(element);
    case '__is_trivial':
    case '__is_pod':
      return (
        isData &&
        isTriviallyCopyable(element) &&
        hasTrait(type, 'hasTrivialDefault') &&
        (trait === '__is_trivial' || hasStandardLayout(element))
      );
    case '__is_standard_layout':
      return isData && hasStandardLayout(element);
    default: {
      const value = substituting(() =>
        tryOperation(
          scope.program.globalScope.seenFrom(scope.view).unevaluated(),
          trait.endsWith('assignable'),
          type,
          others,
          at,
        ),
      );
      if (value && trait.includes('trivially'))
        return runsNoCode(value) && (trait.endsWith('assignable') || hasTrait(type, 'hasTrivialDestructor'));
      return value !== undefined && (!trait.includes('nothrow') || cannotThrow(value));
    }
  }
}

/** The trait mustn't instantiate a class, which may not be possible yet. */
function isUnion(decl: ClassDecl): boolean {
  return decl.state === 'declared' ? decl.instance?.template.definition?.body.isUnion === true : decl.isUnion;
}

/** A deleted copy or move runs no code, and so doesn't count against a class. */
function isTriviallyCopyable(type: Type): boolean {
  if (type.kind !== 'class') return true;
  const { traits, methods, virtuals } = type.decl;
  const hasOwn = methods.some((method) => isCopyOrMove(method) && !method.generated && !method.isDeleted);
  return (
    virtuals.length === 0 && traits.hasTrivialDestructor && !hasOwn && partTypesOf(type.decl).every(isTriviallyCopyable)
  );
}

function hasStandardLayout(type: Type): boolean {
  if (type.kind !== 'class') return type.kind !== 'reference';
  const holders = [type.decl, ...allBases(type.decl).map(({ decl }) => decl)].filter(({ fields }) => fields.length > 0);
  return (
    type.decl.virtuals.length === 0 &&
    holders.length <= 1 &&
    holders.every(
      ({ fields, restricted }) =>
        new Set(fields.map((field) => restricted.get(field))).size === 1 && fields[0].offset === 0,
    ) &&
    holders.every(({ fields }) => fields.every((field) => hasStandardLayout(innermostElement(field.type))))
  );
}

function tryOperation(scope: Scope, isAssignment: boolean, type: Type, others: Type[], at: Location): Expr | undefined {
  if ([type, ...others].some(({ kind }) => kind === 'void')) return undefined;
  const declval = (of: Type): Expr => build.ofDeclaredType({ kind: 'oldValue' }, referenceTo(of, true), at);
  if (isAssignment) return checkAssignment(scope, declval(type), declval(others[0]), at);
  if (type.kind === 'array' && others.length > 0) return undefined;
  if (type.kind === 'class' && pureVirtualOf(type.decl)) return undefined;
  checkImplicitUse(scope, type, 'destructor', at);
  return initializeObject(scope, type, { style: 'direct', values: others.map(declval), at });
}
