// How a body reaches `this` and local variables. Inside a lambda they are captured, and become fields of its closure.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import { addressOf, dereference, fieldOf, load, prvalue, thisObject, variableOf } from '../../program/build.js';
import type { ClassDecl, Closure, Field, Local } from '../../program/entities.js';
import type { Scope } from '../../program/scope.js';
import type { Expr } from '../../program/tree.js';
import { plain, pointerTo, referenceTo, type Type } from '../../program/types.js';
import { findBase } from '../classes/completion.js';
import { addField } from '../classes/members.js';
import { constantOfVariable } from '../evaluate/constants.js';
import { lengthsIn } from '../gnu/variable-array-types.js';
import { initializeDirectly } from '../initialization/initialization.js';

type ClosureClass = ClassDecl & { closure: Closure };

function closureAround(scope: Scope): ClosureClass | undefined {
  const owner = scope.nearest(({ kind }) => kind === 'class')?.class;
  return owner?.closure ? (owner as ClosureClass) : undefined;
}

function capturedField(scope: Scope, decl: ClassDecl, field: Field, at: Location): Expr {
  return fieldOf(dereference(prvalue({ kind: 'this' }, scope.body?.thisType ?? pointerTo(decl.type), at)), field, at);
}

export function addCapture(decl: ClassDecl, name: string, type: Type, value: Expr): Field {
  const field = addField(decl, name, type, value.at);
  decl.closure?.values.push(value);
  return field;
}

export function captureLocal(decl: ClassDecl, local: Local, name: string, byReference: boolean, at: Location): Field {
  const { scope, captured } = decl.closure as Closure;
  const source = reachLocal(scope, local, name, at);
  const isReference = source.category !== 'prvalue' && (byReference || source.type.kind === 'function');
  // A copy is const only if the variable is, whatever the lambdas in between make of it.
  const own = local.kind === 'variable' ? variableOf(local, at).type : local.value.type;
  const type = isReference ? referenceTo(source.type) : own;
  const field = addCapture(decl, name, type, initializeDirectly(scope, type, source, at));
  captured.set(local, field);
  for (const length of lengthsIn(source.type))
    if (!captured.has(length)) captureLocal(decl, length, length.name, false, at);
  return field;
}

export function reachLocal(scope: Scope, local: Local, name: string, at: Location): Expr {
  const direct = local.kind === 'variable' ? variableOf(local, at) : { ...local.value, at };
  if (local.body === scope.body || !local.body) return direct;
  const known = local.kind === 'variable' && constantOfVariable(scope, local);
  if (known) return { ...known, at };
  const decl = closureAround(scope);
  let field = decl?.closure.captured.get(local);
  if (!field && scope.isUnevaluated) return direct;
  if (!decl) throw new CompileError(`'${name}' belongs to the enclosing function, and can't be used here`, at);
  if (!field && (!decl.closure.byDefault || decl.state === 'complete'))
    throw new CompileError(`'${name}' is not captured; add it to the lambda's [ ]`, at);
  field ??= captureLocal(decl, local, name, decl.closure.byDefault === '&', at);
  return capturedField(scope, decl, field, at);
}

/** The type of `this` as the program means it, which in a lambda is the enclosing function's. */
export function writtenThisType(scope: Scope): Type | undefined {
  const decl = closureAround(scope);
  return decl ? writtenThisType(decl.closure.scope) : scope.body?.thisType;
}

export function captureThis(decl: ClassDecl, copiesObject: boolean, at: Location): Field {
  const closure = decl.closure as Closure;
  const pointer = checkThis(closure.scope, at);
  const object = dereference(pointer);
  const value = copiesObject ? initializeDirectly(closure.scope, plain(object.type), object, at) : pointer;
  return (closure.capturedThis = addCapture(decl, 'this', plain(value.type), value));
}

export function checkThis(scope: Scope, at: Location): Expr {
  const type = writtenThisType(scope);
  if (!type) throw new CompileError("there is no 'this' here", at);
  const decl = closureAround(scope);
  if (!decl || scope.isUnevaluated) return prvalue({ kind: 'this' }, type, at);
  if (!decl.closure.capturedThis && (!decl.closure.byDefault || decl.state === 'complete'))
    throw new CompileError("'this' is not captured; write [this] or [&] to use members in the lambda", at);
  const field = capturedField(scope, decl, decl.closure.capturedThis ?? captureThis(decl, false, at), at);
  return field.type.kind === 'class' ? addressOf(field) : load(field);
}

/** A stand-in for `*this` in overload resolution. It captures nothing, as a static method may be chosen. */
export function thisForOverloads(scope: Scope, owner: ClassDecl, at: Location): Expr | undefined {
  const type = writtenThisType(scope);
  return type?.kind === 'pointer' && findBase(type.target, owner.type, at)
    ? dereference(prvalue({ kind: 'this' }, type, at))
    : undefined;
}

/** The object of a member that is named without one. */
export function implicitObject(scope: Scope, owner: ClassDecl, member: string, at: Location): Expr {
  if (thisForOverloads(scope, owner, at)) return dereference(checkThis(scope, at));
  if (scope.isUnevaluated) return thisObject(owner.type, at);
  throw new CompileError(`'${member}' is a member of '${owner.name}', and needs an object here`, at);
}
