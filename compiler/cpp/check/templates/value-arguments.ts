// Template arguments that are values. Each has a key, which is equal for equal values: a number's digits, or a number
// of our own for the function or variable whose address it is.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import { constant } from '../../program/build.js';
import type { FunctionDecl, Variable } from '../../program/entities.js';
import type { Scope } from '../../program/scope.js';
import type { Expr, Operand } from '../../program/tree.js';
import { NULLPTR, decayed, freshId, integerOf, type Type, type ValueArgument } from '../../program/types.js';
import { soleFunction } from '../calls/overload-sets.js';
import { convertImplicitly } from '../conversions/implicit.js';
import { toScalar } from '../conversions/standard.js';
import { completeVariable } from '../declarations/declare-variable.js';
import { deduceAuto } from '../deduction/auto.js';
import { fold, requireConstant } from '../evaluate/constants.js';
import { requireExpr } from '../expressions/check-expression.js';
import { copyInit } from '../initialization/initialization.js';

const addressIds = new WeakMap<FunctionDecl | Variable, number>();

/** The function or global that a value is, or is the address of. */
export function symbolOf(value: Expr): FunctionDecl | Variable | undefined {
  if (value.kind === 'function') return value.decl;
  if (value.kind === 'variable') return value.variable.isGlobal ? value.variable : undefined;
  const isAddress = value.kind === 'address' || value.kind === 'convert';
  return isAddress && !(value.category === 'prvalue' && integerOf(value.type)) ? symbolOf(value.operand) : undefined;
}

/** A constexpr pointer stands for the address that it was given. */
function followed(value: Expr): Expr {
  const isPointer = value.type.kind === 'pointer' || value.type.kind === 'memberPointer';
  if (!isPointer || value.kind !== 'load' || value.operand.kind !== 'variable') return value;
  const { variable } = value.operand;
  const initializer = variable.isConstexpr && completeVariable(variable, value.at).initializer;
  return initializer ? followed(initializer) : value;
}

export function constantArgument(value: number, type: Type, at: Location): ValueArgument {
  return { kind: 'value', value: constant(value, type, at), key: String(value) };
}

function valueArgument(scope: Scope, given: Expr): ValueArgument {
  const value = followed(given);
  const symbol = symbolOf(value);
  if (symbol) {
    if (!addressIds.has(symbol)) {
      addressIds.set(symbol, freshId());
      scope.program.instantiated.push(() => [symbol]);
    }
    return { kind: 'value', value, key: `&${addressIds.get(symbol)}` };
  }
  if (value.category !== 'prvalue' || value.type.kind === 'class')
    throw new CompileError("a template's argument must be a number, an enum or an address", value.at);
  const folded = requireConstant(scope, value, "a template's argument");
  return { kind: 'value', value: folded, key: Object.is(folded.value, -0) ? '-0' : String(folded.value) };
}

/** An argument as written. Only its parameter's type can tell whether a global's name means the object or its value. */
export function writtenValue(scope: Scope, written: Operand): ValueArgument {
  if (written.kind === 'overloads' && !soleFunction(written))
    return { kind: 'value', value: constant(0, NULLPTR, written.at), key: `?${freshId()}`, written };
  const value = requireExpr(written);
  if (value.category !== 'lvalue' || !symbolOf(value)) return valueArgument(scope, toScalar(scope, value));
  const scalar = value.type.kind === 'class' ? undefined : followed(toScalar(scope, value));
  const known = scalar && (symbolOf(scalar) ? scalar : fold(scope, scalar, false));
  return { ...valueArgument(scope, known ?? value), written };
}

/** Converts an argument to its parameter's type. `what` names the argument in errors. */
export function fitValue(
  scope: Scope,
  argument: ValueArgument,
  declared: Type,
  what: () => string,
  at: Location,
): ValueArgument {
  const { value, written = value } = argument;
  const isFitted = value.kind === 'constant' && value.type === declared && written === value;
  if (isFitted && !argument.key.includes(':')) return argument;
  const key = argument.key.split(':')[0];
  if (declared.isDependent && scope.isPattern) return argument;
  const deduced = declared.isDependent ? deduceAuto(scope, declared, copyInit(written)) : declared;
  const type = deduced.kind === 'reference' ? deduced : decayed(deduced);
  const typeKey = declared.isDependent ? `:${type.id}` : '';
  const isPlainValue = value.category === 'prvalue' && written.kind !== 'overloads' && type.kind !== 'reference';
  if (isPlainValue && type === value.type) return { kind: 'value', value, key: key + typeKey };
  if (isPlainValue && value.type.kind === 'float' && type.kind !== 'float')
    throw new CompileError(`${what()} must be a whole number`, at);
  const converted = valueArgument(scope, convertImplicitly(scope, isPlainValue ? value : written, type));
  if (isPlainValue && converted.key !== key) throw new CompileError(`${what()} can't be ${key}`, at);
  return { ...converted, key: converted.key + typeKey };
}
