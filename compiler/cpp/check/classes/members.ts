// Adds fields and member functions to a class that is being defined, and refuses names that clash.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import type * as ast from '../../parse/ast.js';
import { attributesOf, hasAttribute } from '../../parse/syntax.js';
import { describeFunction, describeType } from '../../program/describe.js';
import {
  hasSameParameters,
  isCallable,
  type Callable,
  type ClassDecl,
  type Entity,
  type Field,
} from '../../program/entities.js';
import { sizeOf, visibleFields } from '../../program/layout.js';
import type { Scope } from '../../program/scope.js';
import { integerOf, type Type } from '../../program/types.js';
import { marksOf, requestedAlignment } from '../declarations/attributes.js';
import { constantInteger } from '../evaluate/constants.js';
import { typedefAlignment } from '../gnu/typedef-alignment.js';
import { requireComplete } from './completion.js';

/** The functions that a member of this name overloads with. */
export function membersLike(decl: ClassDecl, name: string): Callable[] {
  if (name === decl.name) return decl.constructors;
  if (name === 'operator') return decl.conversions;
  if (name.startsWith('~')) return decl.destructor ? [decl.destructor] : [];
  return decl.scope.table.all(name).filter(isCallable);
}

export function addCallable(decl: ClassDecl, callable: Callable, isFriend = false): void {
  if (isFriend) {
    decl.friends.push(callable);
    return;
  }
  const { name } = callable;
  if (callable.kind === 'function') {
    const isRedeclared = (other: Callable): boolean =>
      other.kind === 'function' && other.owner === decl && hasSameParameters(other, callable);
    if (membersLike(decl, name).some(isRedeclared))
      throw new CompileError(`'${describeFunction(callable)}' is declared twice`, callable.at);
    decl.methods.push(callable);
  }
  if (decl.access !== 'public') decl.restricted.set(callable, decl.access);
  if (name === decl.name) decl.constructors.push(callable);
  else if (name === 'operator') decl.conversions.push(callable);
  else if (callable.kind === 'function' && callable.role === 'destructor') decl.destructor = callable;
  else declareMemberName(decl, name, callable, callable.at);
}

export function declareMemberName(decl: ClassDecl, name: string, entity: Entity, at: Location): void {
  const clashes = (other: Entity): boolean =>
    !(isCallable(other) && isCallable(entity)) && !(other.kind === 'type' && other.isTag);
  if (decl.scope.table.all(name).some(clashes))
    throw new CompileError(`'${name}' is declared twice in '${decl.name}'`, at);
  decl.scope.declare(name, entity);
}

export function addField(decl: ClassDecl, name: string, type: Type, at: Location): Field {
  const field: Field = { kind: 'field', name, type, at, owner: decl, offset: 0 };
  decl.fields.push(field);
  return field;
}

export function declareField(
  scope: Scope,
  decl: ClassDecl,
  specifiers: ast.Specifiers,
  member: ast.InitDeclarator,
  type: Type,
): void {
  const { declarator, initializer, bitWidth } = member;
  const name = declarator.name?.parts[0].text ?? '';
  if (type.isDependent) throw new CompileError(`a member can't be auto; write the type of '${name}'`, declarator.at);
  const isFlexible = type.kind === 'array' && type.length === undefined;
  if (isFlexible && initializer) throw new CompileError(`the member array '${name}' needs a size`, declarator.at);
  requireComplete(isFlexible ? type.element : type, declarator.at);

  const field = addField(decl, name, type, declarator.at);
  const attributes = attributesOf(specifiers, declarator);
  field.isMutable = specifiers.flags.has('mutable');
  field.isPacked = hasAttribute(attributes, 'packed');
  field.alignment = requestedAlignment(scope, attributes);
  field.typeAlignment = typedefAlignment(scope, specifiers, declarator);
  field.marks = marksOf(attributes);
  if (initializer) field.defaultValue = { initializer, scope: scope.frozen() };
  if (bitWidth) {
    const width = Number(constantInteger(scope, bitWidth, "a bit-field's width"));
    if (!integerOf(type) || width < 0 || width > sizeOf(type) * 8)
      throw new CompileError(`'${describeType(type)}' can't be a bit-field of width ${width}`, bitWidth.at);
    field.bits = { width, shift: 0, unit: sizeOf(type) };
  }
  if (name) declareMemberName(decl, name, field, declarator.at);
}

export function declareAnonymousMember(decl: ClassDecl, inner: ClassDecl): void {
  const holder = addField(decl, '', inner.type, inner.at);
  for (const field of inner.fields) field.holder = holder;
  for (const field of visibleFields(inner)) declareMemberName(decl, field.name, field, field.at);
}
