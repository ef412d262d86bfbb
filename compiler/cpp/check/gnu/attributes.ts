// gcc's attributes that change what a declaration means, in C and in C++: `mode`, `cleanup`, `alias`, `constructor` and
// `destructor`.
import { CompileError } from '../../../source/compile-error.js';
import type { Attribute } from '../../parse/ast.js';
import { callOf, nameOf } from '../../parse/syntax.js';
import * as build from '../../program/build.js';
import { describeType } from '../../program/describe.js';
import type { Definition, FunctionDecl } from '../../program/entities.js';
import type { Scope } from '../../program/scope.js';
import type { Expr, Stmt } from '../../program/tree.js';
import * as types from '../../program/types.js';
import type { Type } from '../../program/types.js';
import { constantInteger } from '../evaluate/constants.js';
import { checkExpression } from '../expressions/check-expression.js';
import { withHiddenValues } from '../lookup/internal-names.js';

/** Each mode's signed and unsigned type. */
const MODES: Record<string, Type[] | undefined> = {
  QI: [types.SIGNED_CHAR, types.UNSIGNED_CHAR],
  byte: [types.SIGNED_CHAR, types.UNSIGNED_CHAR],
  HI: [types.SHORT, types.UNSIGNED_SHORT],
  SI: [types.INT, types.UNSIGNED],
  DI: [types.LONG, types.SIZE],
  word: [types.LONG, types.SIZE],
  pointer: [types.LONG, types.SIZE],
  TI: [types.INT128, types.UNSIGNED_INT128],
  SF: [types.FLOAT],
  DF: [types.DOUBLE],
  XF: [types.LONG_DOUBLE],
  TF: [types.FLOAT128],
};

/** A `constructor` function without a priority runs after all that have one. */
export const LAST_PRIORITY = 65535;

const attributeNamed = (attributes: Attribute[], wanted: string): Attribute | undefined =>
  attributes.find(({ name }) => name === wanted);

export function textOfAttribute(attributes: Attribute[], name: string): string | undefined {
  const attribute = attributeNamed(attributes, name);
  if (!attribute) return undefined;
  const { argument, at } = attribute;
  if (argument?.kind !== 'literal' || argument.tokens[0].kind !== 'string')
    throw new CompileError(`'${name}' takes a name in quotes`, at);
  return argument.tokens.map(({ text }) => text.slice(1, -1)).join('');
}

/** The integer or floating type that a `mode` attribute selects in place of `type`. */
export function withMode(type: Type, attributes: Attribute[]): Type {
  const attribute = attributeNamed(attributes, 'mode');
  if (!attribute) return type;
  const { argument, at } = attribute;
  const mode = argument?.kind === 'name' ? argument.parts[0].text.replace(/^__(.*)__$/, '$1') : '';
  const integer = types.integerOf(type);
  const chosen = Object.hasOwn(MODES, mode) ? MODES[mode]?.at(integer?.isSigned === false ? 1 : 0) : undefined;
  if (chosen?.kind !== (integer ?? type).kind)
    throw new CompileError(`'${describeType(type)}' can't have the mode '${mode}'; name a type of that size`, at);
  return types.qualified(chosen, type);
}

/** The call that a local's `cleanup` asks for when its block is left. */
export function cleanupOf(scope: Scope, local: Expr, attributes: Attribute[]): Stmt[] {
  const attribute = attributeNamed(attributes, 'cleanup');
  if (!attribute) return [];
  const { argument: callee, at } = attribute;
  if (callee?.kind !== 'name') throw new CompileError("'cleanup' takes the name of a function", at);
  const inner = withHiddenValues(scope, { __address: build.addressOf(local) });
  const value = checkExpression(inner, callOf(callee, [nameOf('__address', at)], at));
  return [{ kind: 'defer', value, at }];
}

/** The body of a function that is another name for `callee`. */
export function forwardTo(alias: FunctionDecl, callee: FunctionDecl): Definition {
  const { at, type } = alias;
  const { parameters, passed } = build.forwardedParameters(alias);
  const isNumber = ({ kind }: Type): boolean => kind === 'integer' || kind === 'float';
  const isAlike = (a: Type, b: Type | undefined): boolean =>
    a === b || (b !== undefined && (a.kind === 'pointer' ? b.kind === 'pointer' : isNumber(a) && isNumber(b)));
  const own = [type.result, ...type.parameters];
  const other = [callee.type.result, ...callee.type.parameters];
  if (type.isVariadic || own.length !== other.length || !own.every((part, index) => isAlike(part, other[index])))
    throw new CompileError(`'${alias.name}' can't be another name for '${callee.name}'; make it call that`, at);
  const as = (value: Expr, wanted: Type): Expr => (types.isScalar(wanted) ? build.convert(value, wanted) : value);
  const values = passed.map((value, index) => as(value, callee.type.parameters[index]));
  const call = build.ofDeclaredType({ kind: 'call', callee, arguments: values }, callee.type.result, at);
  return { parameters, body: [{ kind: 'return', value: as(call, type.result), at }] };
}

/** Notes a function that is to run before `main`, or after it. `find` gives its definition once all are known. */
export function noteStartOrEnd(scope: Scope, decl: FunctionDecl, attributes: Attribute[], find: () => Expr): void {
  const { hooks } = scope.program;
  for (const { name: moment, argument, at } of attributes) {
    if (moment !== 'constructor' && moment !== 'destructor') continue;
    if (hooks.some((hook) => hook.decl === decl && hook.moment === moment)) continue;
    const priority =
      argument && argument.kind !== 'type' ? constantInteger(scope, argument, 'a priority') : LAST_PRIORITY;
    hooks.push({ decl, moment, priority: Number(priority), unit: scope.view.unit, find, at });
  }
}
