import type * as ast from '../parse/ast.js';
import * as build from './build.js';
import { sizeOf } from './classes/completion.js';
import { fold } from './constants.js';
import { checkExpression } from './expressions/check-expression.js';
import { convertScalar, toScalar } from './expressions/values.js';
import { nameOf, withHiddenValues } from './hidden.js';
import type { Scope } from './symbols/scope.js';
import { SIZE, arrayOf, pointerTo, type PointerType } from './symbols/types.js';
import type { Stmt } from './tree.js';

/** g++'s `T name[n]` in a block, which lives on the heap here. Undefined if the declaration is anything else. */
export function declareVariableArray(
  outer: Scope,
  specifiers: ast.Specifiers,
  { declarator, initializer }: ast.InitDeclarator,
): Stmt[] | undefined {
  const { layers, name, at } = declarator;
  const outermost = layers.at(-1);
  if (outermost?.kind !== 'array' || !outermost.length || !name || specifiers.flags.has('static')) return undefined;
  const count = toScalar(outer, checkExpression(outer, outermost.length));
  if (fold(outer, count, false)) return undefined;

  const length = build.newLocal('length', SIZE, at, convertScalar(count, SIZE));
  const scope = withHiddenValues(outer, { __length: build.valueOf(length) });
  const type: ast.TypeId = { kind: 'type', specifiers, declarator: { ...declarator, layers: layers.slice(0, -1) }, at };
  const values = initializer?.values ?? [];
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
  const release = checkExpression(withHiddenValues(scope, { __first: build.valueOf(first) }), {
    kind: 'delete',
    isArray: true,
    operand: nameOf('__first', at),
    at,
  });

  const element = (made.type as PointerType).target;
  const value = build.dereference(build.convert(build.valueOf(first), pointerTo(arrayOf(element, undefined))));
  const size = build.arithmetic('*', build.valueOf(length), build.constant(sizeOf(element), SIZE, at));
  outer.declare(first.name, { kind: 'expression', value, declaredType: value.type, size });
  return [build.declare(length), build.declare(first), { kind: 'defer', value: release, at }];
}
