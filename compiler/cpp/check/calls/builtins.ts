// Calls of the `__builtin_` functions that can't be written in C++. The rest are in include/__builtins.h.
import { BINARY128, QUIET_BIT, type Real } from '../../../../common/float-formats.js';
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import * as build from '../../program/build.js';
import { roundTo } from '../../program/floats.js';
import type { Scope } from '../../program/scope.js';
import type { Builtin, Expr, Mark, Operand } from '../../program/tree.js';
import * as types from '../../program/types.js';
import type { Type } from '../../program/types.js';
import { someNode } from '../../program/walk.js';
import { defaultValueOf } from '../classes/construction.js';
import { convertImplicitly } from '../conversions/implicit.js';
import { convertScalar, toScalar, toValue } from '../conversions/standard.js';
import { fold } from '../evaluate/constants.js';
import { applyCast } from '../expressions/casts.js';
import { requireExpr } from '../expressions/check-expression.js';
import { placeOfCall } from '../expressions/function-names.js';
import { FLOAT_SUFFIXES } from '../expressions/literals.js';
import { checkAssignment } from '../expressions/operators.js';
import { callByName } from './calls.js';
import { carriedText, gapAt, gapCount } from './payload-builtins.js';

const ANY_POINTER = types.pointerTo(types.withConst(types.VOID));

/** The NaN whose payload is the number in a string literal. A signalling one can't have a payload of zero. */
function nanOf(text: Expr, isSignalling: boolean, { format }: types.FloatType): Real {
  const digits = text.kind === 'string' ? new TextDecoder().decode(text.bytes.subarray(0, -1)) : '';
  const number = /^(0x[\da-f]+|[1-9]\d*)$/i.test(digits) ? digits : /^0[0-7]+$/.test(digits) ? `0o${digits}` : '0';
  const payload = (BigInt(number) << BigInt(BINARY128.precision - format.precision)) % QUIET_BIT;
  return { kind: 'nan', isNegative: false, fraction: isSignalling ? payload || QUIET_BIT >> 1n : payload | QUIET_BIT };
}

/** No constructor of a module gives a `const` member another value than its declaration does. */
function declaredValueOf(count: Expr): Expr | undefined {
  const isOwnConstant =
    count.kind === 'field' && count.field.type.isConst && someNode(count.object, ({ kind }) => kind === 'this');
  return isOwnConstant && !someNode(count.object, ({ kind }) => kind === 'field')
    ? defaultValueOf(count.field)
    : undefined;
}

/** Converts an argument of `wait` as a `static_cast` does, and warns if that drops the fraction of a constant. */
function waitCount(scope: Scope, count: Expr, at: Location): Expr {
  const asDouble =
    count.type.kind === 'float' && convertScalar(declaredValueOf(count) ?? toValue(scope, count), types.DOUBLE);
  const value = asDouble && scope.program.evaluator.evaluate(asDouble, true);
  if (typeof value === 'number' && value !== Math.trunc(value)) {
    const message = `time is counted in whole cycles and phases, so this wait takes ${value} as ${Math.trunc(value)}`;
    scope.program.reporter.warn('fractional-wait', message, at);
  }
  return applyCast(scope, 'static_cast', types.SIZE, count, at);
}

export function checkBuiltinCall(scope: Scope, fullName: string, operands: Operand[], at: Location): Expr {
  const name = fullName.slice('__builtin_'.length);
  const operand = (index: number): Expr => {
    if (index >= operands.length) throw new CompileError(`${fullName} needs more arguments`, at);
    return requireExpr(operands[index]);
  };
  const converted = (parameters: Type[]): Expr[] =>
    parameters.map((type, index) => convertImplicitly(scope, operand(index), type));
  const primitive = (builtin: Builtin, result: Type, values: Expr[]): Expr =>
    build.prvalue({ kind: 'builtin', name: builtin, arguments: values }, result, at);

  const counting = /^(clz|ctz|popcount)(l{0,2})$/.exec(name);
  if (counting)
    return primitive(counting[1] as Builtin, types.INT, converted([counting[2] ? types.SIZE : types.UNSIGNED]));
  const special = /^(inf|huge_val|nans?)([flq]?)$/.exec(name);
  if (special) {
    const type = FLOAT_SUFFIXES.get(special[2]) as types.FloatType;
    if (!special[1].startsWith('nan')) return build.constant(Infinity, type, at);
    return build.constant(roundTo(nanOf(operand(0), special[1] === 'nans', type), type), type, at);
  }
  switch (name) {
    case 'sitar_site':
      return primitive('site', types.UNSIGNED, []);
    case 'sitar_phase':
      return primitive('phase', types.BOOL, []);
    case 'sitar_word':
      return primitive('word', types.SIZE, converted([ANY_POINTER]));
    case 'sitar_writes':
      return primitive('writes', types.BOOL, [operand(0)]);
    case 'sitar_start':
    case 'sitar_arrival':
    case 'sitar_resumption':
    case 'sitar_decision':
    case 'sitar_wiring':
      return primitive(name.slice('sitar_'.length) as Mark, types.VOID, converted(operands.map(() => types.BOOL)));
    case 'sitar_carried':
      return carriedText(operands.map(requireExpr), at);
    case 'sitar_gap_count':
      return gapCount(operand(0), at);
    case 'sitar_gap':
      return gapAt(operand(0), operand(1), at);
    case 'sitar_wait_count':
      return waitCount(scope, operand(0), at);
    case 'addressof':
      return build.addressOf(build.glvalue(operand(0)));
    case 'expect': {
      const value = convertScalar(toScalar(scope, operand(0)), types.LONG);
      const usual = operand(1);
      if (value.kind === 'constant' || usual.kind !== 'constant') return value;
      return build.prvalue({ kind: 'convert', operand: value, isExpected: Boolean(usual.value) }, types.LONG, at);
    }
    case 'expect_with_probability':
      return convertScalar(toScalar(scope, operand(0)), types.LONG);
    case 'constant_p':
      return build.constant(
        types.isArithmetic(operand(0).type) && fold(scope, toValue(scope, operand(0))) !== undefined,
        types.INT,
        at,
      );
    case 'memcpy':
    case 'memmove':
    case 'memset': {
      if (!at.file.isLibrary) break;
      const isFill = name === 'memset';
      return primitive(
        isFill ? 'fillBytes' : 'copyBytes',
        types.VOID,
        converted([ANY_POINTER, isFill ? types.INT : ANY_POINTER, types.SIZE]),
      );
    }
    case 'va_start':
      if (!scope.body?.decl?.type.isVariadic) throw new CompileError("va_start needs a function with '...'", at);
      return checkAssignment(scope, operand(0), primitive('variadicArguments', types.CHAR_POINTER, []), at);
    case 'va_copy':
      return checkAssignment(scope, operand(0), operand(1), at);
    case 'va_end':
      return build.sequence([], undefined, at);
    case 'LINE':
    case 'FILE':
    case 'FUNCTION':
      return placeOfCall(scope, name, at);
  }
  const { globalScope, lateHeaders } = scope.program;
  // `__builtin_strlen` and the like need no include. Macros declare <cmath>'s functions, so the index of late headers
  // lacks them, and `float_t` is used to bring in that header.
  for (const known of [name, 'float_t']) if (!globalScope.table.names.has(name)) lateHeaders?.declare(known);
  if (globalScope.table.names.has(name)) return callByName(globalScope, name, operands, at);
  throw new CompileError(`${fullName} is not supported; if the library has '${name}', include its header`, at);
}
