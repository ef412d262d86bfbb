import { CompileError } from '../../source/compile-error.js';
import type * as ast from '../parse/ast.js';
import * as build from './build.js';
import { sizeOf } from './classes/completion.js';
import { fold } from './constants.js';
import { checkExpression } from './expressions/check-expression.js';
import { convertScalar, toScalar } from './expressions/values.js';
import { nameOf, withHiddenValues } from './hidden.js';
import type { Variable } from './symbols/entities.js';
import type { Scope } from './symbols/scope.js';
import { INT, SIZE, arrayOf, pointerTo, type PointerType } from './symbols/types.js';
import type { Expr, Stmt } from './tree.js';

/** g++'s `T name[n]` in a block, which lives on the heap here. Undefined if the declaration is anything else. */
export function declareVariableArray(
  outer: Scope,
  specifiers: ast.Specifiers,
  { declarator, initializer }: ast.InitDeclarator,
): Stmt[] | undefined {
  const { layers, name, at } = declarator;
  if (!name || specifiers.flags.has('static')) return undefined;
  const lengths = varyingLengths(outer, layers).map((value) => build.newLocal('length', SIZE, at, value));
  if (lengths.length === 0) return undefined;
  const product = (first: number): Expr =>
    lengths
      .slice(first)
      .map((length) => build.valueOf(length))
      .reduce((a, b) => build.arithmetic('*', a, b));

  const scope = withHiddenValues(outer, { __length: product(0) });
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
  const release = checkExpression(withHiddenValues(scope, { __first: build.valueOf(first) }), {
    kind: 'delete',
    isArray: true,
    operand: nameOf('__first', at),
    at,
  });

  const element = (made.type as PointerType).target;
  const size = build.arithmetic('*', product(0), build.constant(sizeOf(element), SIZE, at));
  const statements: Stmt[] = [...[...lengths, first].map(build.declare), { kind: 'defer', value: release, at }];
  let value = build.dereference(build.convert(build.valueOf(first), pointerTo(arrayOf(element, undefined))));
  if (lengths.length > 1) {
    const [strides, rows] = rowsOf(
      scope,
      first,
      lengths.slice(1).map((_, index) => product(index + 1)),
    );
    statements.push(build.declare(strides), build.declare(rows));
    value = build.variableOf(rows, at);
  }
  outer.declare(first.name, { kind: 'expression', value, declaredType: value.type, size });
  return statements;
}

/** From the first dimension to the last that varies. */
function varyingLengths(scope: Scope, layers: ast.Layer[]): Expr[] {
  const lengths: Expr[] = [];
  let count = 0;
  for (const layer of [...layers].reverse()) {
    if (layer.kind !== 'array' || !layer.length) break;
    const length = toScalar(scope, checkExpression(scope, layer.length));
    lengths.push(length);
    if (!fold(scope, length, false)) count = lengths.length;
  }
  return lengths.slice(0, count).map((length) => convertScalar(length, SIZE));
}

/** The library's `__varying_rows`, which is indexed as the array would be, and the strides that it points to. */
function rowsOf(outer: Scope, first: Variable, steps: Expr[]): Variable[] {
  const { at } = first;
  const type = arrayOf(SIZE, steps.length);
  const elements = steps.map((value, index) => ({ offset: index * SIZE.size, value }));
  const strides = build.newLocal('strides', type, at, build.prvalue({ kind: 'aggregate', elements }, type, at));
  const scope = withHiddenValues(outer, {
    __rank: build.constant(steps.length + 1, INT, at),
    __first: build.valueOf(first),
    __strides: build.variableOf(strides, at),
  });
  const rows = checkExpression(scope, {
    kind: 'call',
    callee: nameOf('__rows_of', at, [{ value: nameOf('__rank', at), isExpansion: false }]),
    arguments: [nameOf('__first', at), nameOf('__strides', at)],
    at,
  });
  return [strides, build.newLocal(first.name, rows.type, at, rows)];
}
