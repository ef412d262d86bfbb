// gcc's labels as values: `&&label`, `goto *address`, and the `__label__` that makes a label a block's own.
//
// A label's address is its number. Every computed goto of a function stores that and jumps to one switch, at the end of
// the body, which goes on to the label. An interpreter's handlers so form one loop with one entry, as wasm needs.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import * as build from '../../program/build.js';
import type { BodyContext, Scope } from '../../program/scope.js';
import type { Expr, Stmt } from '../../program/tree.js';
import { UNSIGNED, VOID_POINTER } from '../../program/types.js';
import { callByName } from '../calls/calls.js';
import { convertScalar, toScalar } from '../conversions/standard.js';

// No label of the user's can have a space in its name.
const [DISPATCH, END] = ['computed goto', 'end of body'];

/** The name under which the function knows a label. */
export function labelNamed(scope: Scope, name: string): string {
  return scope.nearest(({ localLabels }) => localLabels?.has(name) === true)?.localLabels?.get(name) ?? name;
}

export function declareLocalLabels(scope: Scope, names: string[]): void {
  for (const name of names) (scope.localLabels ??= new Map()).set(name, `${name} ${++scope.program.order}`);
}

function dispatchOf({ body }: Scope, at: Location): NonNullable<BodyContext['dispatch']> {
  if (!body?.decl) throw new CompileError('a label has an address only inside its function', at);
  return (body.dispatch ??= { labels: [], chosen: build.newLocal('label', UNSIGNED, at) });
}

export function labelAddress(scope: Scope, name: string, at: Location): Expr {
  const { labels } = dispatchOf(scope, at);
  const label = labelNamed(scope, name);
  if (!labels.includes(label)) labels.push(label);
  scope.body?.gotos.push({ kind: 'goto', label, at });
  return build.constant(labels.indexOf(label) + 1, VOID_POINTER, at);
}

/** `goto *address`. As in gcc, it runs no destructors for the scopes that it leaves. */
export function computedGoto(scope: Scope, address: Expr, at: Location): Stmt[] {
  const { chosen } = dispatchOf(scope, at);
  const number = convertScalar(toScalar(scope, address), UNSIGNED);
  const choose = build.evaluate(build.assign(build.variableOf(chosen, at), number));
  return [choose, { kind: 'goto', label: DISPATCH, skipsCleanups: true, at }];
}

/** A function's body, with the switch for its computed gotos if it has any. */
export function withDispatch(scope: Scope, body: Stmt[]): Stmt[] {
  if (!scope.body?.dispatch) return body;
  const { labels, chosen } = scope.body.dispatch;
  const { at } = chosen;
  const arms = labels.flatMap((label, index): Stmt[] => [
    { kind: 'case', value: BigInt(index + 1), at },
    { kind: 'goto', label, skipsCleanups: true, at },
  ]);
  return [
    build.declare(chosen),
    ...body,
    { kind: 'goto', label: END, skipsCleanups: true, at },
    { kind: 'label', label: DISPATCH, at },
    { kind: 'switch', value: build.valueOf(chosen), body: arms, at },
    build.evaluate(callByName(scope, '__no_such_label', [], at)),
    { kind: 'label', label: END, at },
  ];
}
