// The standard conversions ([conv]), applied to operands that are known to allow them.
import { FIRST_MATCH } from '../../../../contract/virtual-tables.js';
import { CompileError } from '../../../source/compile-error.js';
import * as build from '../../program/build.js';
import { describeType } from '../../program/describe.js';
import type { ClassDecl } from '../../program/entities.js';
import type { Scope } from '../../program/scope.js';
import type { Expr } from '../../program/tree.js';
import * as types from '../../program/types.js';
import { truthOf } from '../c/expressions/conversions.js';
import { findBase } from '../classes/completion.js';
import { classNumber } from '../classes/virtuals.js';
import { constantOfVariable } from '../evaluate/constants.js';
import { convertNumber } from '../evaluate/operations.js';
import { convertToAnyScalar, findUserConversion } from './user-defined.js';

/** The value of anything but a class: arrays and functions decay, and the rest is loaded. */
export function toValue(scope: Scope, operand: Expr): Expr {
  const { type, at } = operand;
  if (type.kind === 'array')
    return build.convert(build.addressOf(build.glvalue(operand)), types.pointerTo(type.element));
  if (type.kind === 'function') return operand.kind === 'dereference' ? operand.pointer : build.addressOf(operand);
  if (operand.category === 'prvalue' || type.kind === 'class') return operand;
  if (operand.kind === 'variable') {
    const known = constantOfVariable(scope, operand.variable);
    if (known) return { ...known, at };
  }
  if (operand.kind === 'conditional')
    return build.choose(operand.condition, toValue(scope, operand.whenTrue), toValue(scope, operand.whenFalse));
  if (operand.kind === 'comma') return build.comma(operand.left, toValue(scope, operand.right));
  return build.load(operand);
}

/** Converts to a scalar prvalue. A class must have one conversion function to a type that `accepts` allows. */
export function toScalar(scope: Scope, operand: Expr, accepts = types.isScalar): Expr {
  const converted = operand.type.kind === 'class' ? convertToAnyScalar(scope, operand, accepts) : operand;
  const value = converted && toValue(scope, converted);
  if (!value || !types.isScalar(value.type))
    throw new CompileError(`a number or a pointer is needed here, not '${describeType(operand.type)}'`, operand.at);
  return value;
}

/** Converts between scalar types, and folds a constant. */
export function convertScalar(value: Expr, target: types.Type): Expr {
  const type = types.plain(target);
  if (value.type === type) return value;
  if (value.kind === 'constant') {
    const converted = convertNumber(value.value, value.type, type);
    if (converted !== undefined) return build.constant(converted, type, value.at);
  }
  return type === types.BOOL
    ? build.compare('!=', value, build.constant(0, value.type, value.at))
    : build.convert(value, type);
}

export function toBool(scope: Scope, operand: Expr): Expr {
  if (scope.isC) return truthOf(scope, operand);
  if (operand.type.kind === 'class') {
    const conversion = findUserConversion(scope, operand, types.BOOL, true);
    if (conversion) return conversion.apply();
  } else {
    const value = toValue(scope, operand);
    if (types.isScalar(value.type)) return convertScalar(value, types.BOOL);
  }
  throw new CompileError(`'${describeType(operand.type)}' can't be used as a condition`, operand.at);
}

export function bitWidthOf(operand: Expr): number | undefined {
  const source = operand.kind === 'load' ? operand.operand : operand;
  const target = source.kind === 'assign' || source.kind === 'update' ? source.target : source;
  return target.kind === 'field' && operand.type.kind === 'integer' ? target.field.bits?.width : undefined;
}

/** The type to which a value is promoted, which for a bit-field depends on its width. */
export function promotedTypeOf(operand: Expr): types.Type {
  const width = bitWidthOf(operand);
  if (width === undefined || width > 32) return types.promoted(operand.type);
  return width < 32 || types.integerOf(operand.type)?.isSigned ? types.INT : types.UNSIGNED;
}

export function promote(value: Expr): Expr {
  return convertScalar(value, promotedTypeOf(value));
}

/** The base subobject of class `base`. */
export function toBase(operand: Expr, base: types.Type): Expr {
  const object = build.glvalue(operand);
  const found = findBase(object.type, base, object.at);
  if (!found)
    throw new CompileError(
      `'${describeType(types.plain(base))}' is not a base of '${describeType(types.plain(object.type))}'`,
      object.at,
    );
  if (found.virtualBase && !build.isWholeObject(operand)) {
    const part = build.dereference(
      findInWhole(build.addressOf(object), found.decl, types.pointerTo(types.qualified(base, object.type))),
    );
    return build.viewAs(part, part.type, object.category);
  }
  return found.depth === 0 ? object : build.adjust(object, types.qualified(base, object.type), found.offset);
}

/** Finds a subobject at run time, through the virtual table. With no `wanted` class, it gives the complete object. */
export function findInWhole(pointer: Expr, wanted: ClassDecl | undefined, type: types.Type, hint = FIRST_MATCH): Expr {
  const numbers = [wanted ? classNumber(wanted) : 0, hint].map((value) => build.constant(value, types.INT, pointer.at));
  return build.prvalue({ kind: 'builtin', name: 'dynamicCast', arguments: [pointer, ...numbers] }, type, pointer.at);
}

/** Moves a pointer within its object. Null stays null. */
export function adjustPointer(pointer: Expr, type: types.Type, offset: number): Expr {
  return offset === 0 ? convertScalar(pointer, type) : build.adjust(pointer, types.plain(type), offset);
}

export function isNullConstant(operand: Expr): boolean {
  return operand.type.kind === 'nullptr' || (operand.kind === 'constant' && operand.isNullLiteral === true);
}

/** Dereferences a pointer that the program wrote. In the user's code, a null one fails the run. */
export function follow(pointer: Expr, at = pointer.at): Expr {
  const source = pointer.kind === 'convert' ? pointer.operand : pointer;
  return build.dereference(pointer, at, !at.file.isLibrary && source.kind !== 'this' && source.kind !== 'address');
}
