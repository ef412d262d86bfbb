// Pointers to members. A pointer to a field is its offset plus 1. A pointer to a method has the function in its low
// half, and what to add to the object's address in its high half. Null is 0 for both.
import { getOrCreate } from '../../../../common/get-or-create.js';
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import type * as ast from '../../parse/ast.js';
import * as build from '../../program/build.js';
import { describeType } from '../../program/describe.js';
import type { ClassDecl, FunctionDecl } from '../../program/entities.js';
import { offsetInClass, outermostField } from '../../program/layout.js';
import type { Scope } from '../../program/scope.js';
import type { Expr, Operand } from '../../program/tree.js';
import * as types from '../../program/types.js';
import { applyCall, callPointer } from '../calls/calls.js';
import { checkAccess } from '../classes/access.js';
import { requireComplete } from '../classes/completion.js';
import { convertScalar, toBase } from '../conversions/standard.js';
import { typeWithNoexcept } from '../declarations/noexcept.js';
import { noteViolation } from '../leniency/leniency.js';
import { lookUpName, resolveQualifier } from '../lookup/names.js';

const HALF = 32;

export function pointerToNamedField(scope: Scope, name: ast.Name): Expr | undefined {
  const field = name.parts.length > 1 ? lookUpName(scope, name)[0] : undefined;
  if (field?.kind !== 'field') return undefined;
  const { owner } = outermostField(field);
  const named = resolveQualifier(scope, name);
  if (named?.kind === 'class')
    checkAccess({ scope, named: named.decl, object: named.decl }, field.name, field, name.at);
  if (field.bits) throw new CompileError('a bit-field has no address', name.at);
  if (!scope.isUnevaluated) requireComplete(owner.type, name.at);
  return build.constant(offsetInClass(field) + 1, types.memberPointerTo(owner.type, field.type), name.at);
}

/** The method's type, with the object as its first parameter. */
function withObject(owner: types.Type, method: types.FunctionType): types.FunctionType {
  const { result, parameters, isVariadic, isNoexcept } = method;
  return types.functionType({
    result,
    parameters: [types.referenceTo(types.objectTypeOf(owner, method)), ...parameters],
    isVariadic,
    isNoexcept,
  });
}

const dispatchers = new WeakMap<FunctionDecl, FunctionDecl>();

function dispatcherOf(method: FunctionDecl, owner: ClassDecl): FunctionDecl {
  const { at, name } = method;
  const type = withObject(owner.type, method.type);
  const object = build.newLocal('object', type.parameters[0], at);
  const [parameters, call] = build.forwardingCall(method, build.variableOf(object, at), at, true);
  return build.writtenFunction(name, type, [object, ...parameters], call);
}

export function pointerToMethod(method: FunctionDecl, at: Location): Expr {
  const owner = method.owner as ClassDecl;
  const target = method.isVirtual ? getOrCreate(dispatchers, method, () => dispatcherOf(method, owner)) : method;
  return build.convert(
    build.addressOf(build.functionOf(target, at)),
    types.memberPointerTo(owner.type, typeWithNoexcept(method)),
  );
}

/** Converts a pointer to a member to another class, in which the member's own class lies at `offset`. */
export function shiftMemberPointer(pointer: Expr, type: types.Type, offset: number): Expr {
  if (offset === 0) return convertScalar(pointer, type);
  const { at } = pointer;
  const isMethod = type.kind === 'memberPointer' && type.member.kind === 'function';
  const zero = build.constant(0, types.LONG, at);
  const shift = build.constant(isMethod ? offset * 2 ** HALF : offset, types.LONG, at);
  return build.holding('member', convertScalar(pointer, types.LONG), at, (held) =>
    build.convert(build.choose(build.compare('==', held, zero), zero, build.arithmetic('+', held, shift)), type),
  );
}

function requireMemberPointer({ type, at }: Expr): Extract<types.Type, { kind: 'memberPointer' }> {
  if (type.kind !== 'memberPointer') throw new CompileError(`'${describeType(type)}' is not a pointer to a member`, at);
  return type;
}

export function accessThroughMember(object: Expr, pointer: Expr, at: Location): Expr {
  const { owner, member } = requireMemberPointer(pointer);
  if (member.kind === 'function')
    throw new CompileError('a method that is reached through a pointer must be called at once', at);
  const base = toBase(object, owner);
  const type = types.qualified(member, base.type);
  const offset = build.arithmetic('-', convertScalar(pointer, types.LONG), build.constant(1, types.LONG, at));
  return build.viewAs(
    build.dereference(build.offsetPointer(build.convert(build.addressOf(base), types.pointerTo(type)), offset, 1), at),
    type,
    base.category,
  );
}

export function callThroughMember(scope: Scope, object: Expr, pointer: Expr, operands: Operand[], at: Location): Expr {
  const { owner, member } = requireMemberPointer(pointer);
  if (member.kind !== 'function') return applyCall(scope, accessThroughMember(object, pointer, at), operands, at);
  if (
    member.refQualifier &&
    (object.category === 'lvalue' ? member.refQualifier === '&&' : member.refQualifier === '&' && !member.isConstMethod)
  )
    noteViolation(scope, { message: `this method needs an ${member.refQualifier === '&' ? 'lvalue' : 'rvalue'}`, at });
  const signature = withObject(owner, member);
  const bits = build.newLocal('member', types.LONG, at, convertScalar(pointer, types.LONG));
  const adjustment = build.arithmetic('>>', build.valueOf(bits), build.constant(HALF, types.LONG, at));
  const self = build.dereference(build.offsetPointer(build.addressOf(toBase(object, owner)), adjustment, 1), at);
  const target = build.convert(build.convert(build.valueOf(bits), types.UNSIGNED), types.pointerTo(signature));
  return build.sequence([build.declare(bits)], callPointer(scope, target, signature, [self, ...operands], at), at);
}
