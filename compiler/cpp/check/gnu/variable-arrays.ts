// g++'s variable-length local arrays in C++. They live on the heap here, and have the types of variable-array-types.ts.
import { CompileError } from '../../../source/compile-error.js';
import type * as ast from '../../parse/ast.js';
import { nameOf } from '../../parse/syntax.js';
import * as build from '../../program/build.js';
import type { Scope } from '../../program/scope.js';
import type { Expr, Stmt } from '../../program/tree.js';
import { pointerTo, type PointerType, type Type } from '../../program/types.js';
import { toScalar } from '../conversions/standard.js';
import { fold } from '../evaluate/constants.js';
import { checkExpression } from '../expressions/check-expression.js';
import { withHiddenValues } from '../lookup/internal-names.js';
import { newLength, varyingArrayOf } from './variable-array-types.js';

/** Declares `T name[n]` in a block. Undefined if the declaration is anything else. */
export function declareVariableArray(
  outer: Scope,
  specifiers: ast.Specifiers,
  { declarator, initializer }: ast.InitDeclarator,
): Stmt[] | undefined {
  const { layers, name, at } = declarator;
  if (!name || specifiers.flags.has('static')) return undefined;
  const lengths = varyingLengths(outer, layers).map((value) => newLength(outer, value));
  if (lengths.length === 0) return undefined;
  const count = lengths.map((length) => build.valueOf(length)).reduce((a, b) => build.arithmetic('*', a, b));
  const scope = withHiddenValues(outer, { __length: count });
  const inner = { ...declarator, layers: layers.slice(0, -lengths.length) };
  const type: ast.TypeId = { kind: 'type', specifiers, declarator: inner, at };
  const values = initializer?.values ?? [];
  if (lengths.length > 1 && values.some((list) => list.kind === 'braces' && list.items.length > 1))
    throw new CompileError('an array whose rows vary in length takes no list of values; assign them in a loop', at);
  const made = checkExpression(scope, {
    kind: 'new',
    placement: [],
    type,
    count: nameOf('__length', at),
    initializer: { style: initializer ? 'braces' : 'parentheses', values },
    isGlobal: true,
    at,
  });
  const first = build.newLocal(name.parts[0].text, made.type, at, made);
  first.bindings = [{ name: first.name, value: build.variableOf(first, at) }];
  const release = checkExpression(withHiddenValues(scope, { __first: build.valueOf(first) }), {
    kind: 'delete',
    isArray: true,
    operand: nameOf('__first', at),
    at,
  });

  const element = (made.type as PointerType).target;
  const whole = lengths.reduceRight<Type>(varyingArrayOf, element);
  const value = build.dereference(build.convert(build.valueOf(first), pointerTo(whole)));
  outer.declare(first.name, { kind: 'expression', value, declaredType: whole });
  return [...[...lengths, first].map(build.declare), { kind: 'defer', value: release, at }];
}

/** The lengths from the first dimension to the last one that isn't a constant. */
function varyingLengths(scope: Scope, layers: ast.Layer[]): Expr[] {
  const lengths: Expr[] = [];
  let count = 0;
  for (const layer of [...layers].reverse()) {
    if (layer.kind !== 'array' || !layer.length) break;
    const length = toScalar(scope, checkExpression(scope, layer.length));
    lengths.push(length);
    if (!fold(scope, length, false)) count = lengths.length;
  }
  return lengths.slice(0, count);
}
