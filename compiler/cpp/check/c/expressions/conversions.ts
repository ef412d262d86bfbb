// C's conversions. gcc 12 converts between any two pointers, and between pointers and integers, with at most a warning.
import { CompileError } from '../../../../source/compile-error.js';
import type { Location } from '../../../../source/source-file.js';
import * as build from '../../../program/build.js';
import { describeType } from '../../../program/describe.js';
import { sizeOf } from '../../../program/layout.js';
import type { Scope } from '../../../program/scope.js';
import type { Expr } from '../../../program/tree.js';
import * as types from '../../../program/types.js';
import { requireComplete } from '../../classes/completion.js';
import { bitWidthOf, convertScalar, promote, toValue } from '../../conversions/standard.js';
import { areCompatible, promotedArgument } from '../declarations/compatibility.js';
import { unitOf } from '../unit.js';
import { convertComplex, isComplex, isNumber } from './complex.js';

/** In C an enum behaves as its underlying integer type. */
export function asInteger(operand: Expr): Expr {
  const { type } = operand;
  if (type.kind !== 'enum') return operand;
  const { underlying } = type.decl;
  return operand.category === 'prvalue'
    ? convertScalar(operand, underlying)
    : { ...operand, type: types.qualified(underlying, type) };
}

/** Lvalue conversion and decay. A struct is left as it is, and anything else becomes a prvalue. */
export function valueOf(scope: Scope, operand: Expr): Expr {
  if (operand.type.kind === 'void') return build.convert(operand, types.VOID);
  const value = asInteger(toValue(scope, asInteger(openEnded(operand))));
  return (bitWidthOf(value) ?? Infinity) <= 8 * types.INT.size ? promote(value) : value;
}

/** Drops the length of a struct's last array, as C programs allocate extra bytes to lengthen one such as `data[1]`. */
function openEnded(operand: Expr): Expr {
  if (operand.kind !== 'field' || operand.type.kind !== 'array' || !endsItsBlock(operand)) return operand;
  const type = types.arrayOf(operand.type.element, undefined);
  return { ...operand, field: { ...operand.field, type }, type };
}

function endsItsBlock(operand: Expr): boolean {
  if (operand.kind !== 'field') return operand.kind === 'dereference';
  const { owner } = operand.field;
  return (owner.isUnion || owner.fields.at(-1) === operand.field) && endsItsBlock(operand.object);
}

export function scalarOf(scope: Scope, operand: Expr): Expr {
  const value = valueOf(scope, operand);
  if (types.isScalar(value.type)) return value;
  throw new CompileError(`a number or a pointer is needed here, not '${describeType(operand.type)}'`, operand.at);
}

/** C's comparisons give an `int`, which a test needn't compare with zero again. */
export function truthOf(scope: Scope, operand: Expr): Expr {
  if (isComplex(operand.type)) return convertComplex(scope, operand, types.BOOL);
  const isTest = operand.kind === 'convert' && operand.type === types.INT && operand.operand.type === types.BOOL;
  return isTest ? operand.operand : convertScalar(scalarOf(scope, operand), types.BOOL);
}

export function isNullPointerConstant(value: Expr): boolean {
  return (
    value.kind === 'constant' &&
    value.value === 0n &&
    (value.type.kind === 'integer' || value.type === types.VOID_POINTER)
  );
}

export function zeroOf(type: types.Type, at: Location): Expr {
  return types.isObject(type) ? build.zeroed(type, at) : build.constant(0, type, at);
}

/** An object or a function, seen as the type that this file declares. With `int a[]`, it keeps its own length. */
export function viewedAs(object: Expr, type: types.Type): Expr {
  const isOpen = type.kind === 'array' && type.length === undefined && object.type.kind === 'array';
  return build.viewAs(object, isOpen ? types.arrayOf(type.element, (object.type as typeof type).length) : type);
}

/** Converts between scalars. A function's address that is cast away and back again is still a known function. */
export function convertValue(value: Expr, type: types.Type): Expr {
  const source = value.kind === 'convert' ? value.operand : value;
  const isFunction = source.kind === 'address' && source.operand.kind === 'function' && type.kind === 'pointer';
  return convertScalar(isFunction && value.type.kind === 'pointer' ? source : value, type);
}

/** Converts as if by assignment, which is also how an argument or a result is converted. */
export function convertAsIfAssigned(scope: Scope, operand: Expr, target: types.Type): Expr {
  const [value, type] = [valueOf(scope, operand), types.plain(target)];
  const kinds = [value.type.kind, type.kind];
  if (types.isScalar(value.type) && types.isScalar(type) && !(kinds.includes('float') && kinds.includes('pointer')))
    return convertValue(value, type);
  if (isNumber(value.type) && isNumber(type)) return convertComplex(scope, value, type);
  if (value.type.kind !== 'class' || type.kind !== 'class' || !isSameStruct(value.type, type, value.at))
    throw new CompileError(`can't convert '${describeType(value.type)}' to '${describeType(type)}'`, operand.at);
  if (value.category === 'prvalue' && types.plain(value.type) === type) return value;
  const whole = build.glvalue(value);
  return build.prvalue(
    { kind: 'copy', operand: types.plain(whole.type) === type ? whole : build.viewAs(whole, type) },
    type,
    value.at,
  );
}

/** Another file's struct counts as the same if its tag and size agree: C++ may have a `bool` where C has an `int`. */
function isSameStruct(a: types.Type & { kind: 'class' }, b: types.Type & { kind: 'class' }, at: Location): boolean {
  requireComplete(a, at);
  if (a.decl === b.decl) return true;
  requireComplete(b, at);
  return unitOf(a.decl.scope) !== unitOf(b.decl.scope) && a.decl.name === b.decl.name && sizeOf(a) === sizeOf(b);
}

/** Converts an argument for which no prototype gives a type. */
export function promoteArgument(scope: Scope, operand: Expr): Expr {
  const value = valueOf(scope, operand);
  return convertAsIfAssigned(scope, value, promotedArgument(value.type));
}

export function cast(scope: Scope, operand: Expr, type: types.Type, at: Location): Expr {
  if (type.kind === 'void') return build.convert(operand, types.VOID);
  const value = valueOf(scope, operand);
  // gcc casts a value to a union that has a member of its type.
  const fields = type.kind === 'class' && type.decl.isUnion ? type.decl.fields : [];
  const field = fields.find((member) => areCompatible(types.plain(member.type), types.plain(value.type)));
  if (!field) return convertAsIfAssigned(scope, value, type);
  const elements = [{ offset: 0, field, value: convertAsIfAssigned(scope, value, field.type) }];
  return build.prvalue({ kind: 'aggregate', elements }, types.plain(type), at);
}
