// Rewrites a `try`, once all the types that the model throws are known. Which handler takes which type is settled here,
// so that the run only compares numbers:
//
//     { __Try record(takes);
//       guarded { body } if (lands(record)) { if (type == 2 && (caught = &object, true)) { handler } else … } }
import * as build from '../cpp/program/build.js';
import { isCaughtByValue } from '../cpp/check/statements/exceptions.js';
import { convertImplicitly } from '../cpp/check/conversions/implicit.js';
import { stringLiteral } from '../cpp/check/expressions/literals.js';
import { substituting } from '../cpp/check/leniency/leniency.js';
import { replaceNode } from '../cpp/check/rewriting.js';
import type { Scope } from '../cpp/program/scope.js';
import { BOOL, UNSIGNED, type Type } from '../cpp/program/types.js';
import type { Expr, Handler, Stmt } from '../cpp/program/tree.js';
import { callRuntime, objectIn } from './throws.js';

export function rewriteTry(library: Scope, statement: Stmt & { kind: 'try' }, types: Type[]): void {
  const { body, handlers, at } = statement;
  const takes = types.map(() => 0);
  const record = build.newLocal('try', BOOL, at);
  record.type = callRuntime(library, 'enter', [stringLiteral('', at)], at).type;
  const ask = (name: string): Expr => callRuntime(library, name, [build.variableOf(record, at)], at);
  const [yes, no] = [true, false].map((value) => build.constant(value, BOOL, at));

  const testFor = ({ caught }: Handler): Expr => {
    if (!caught) return (takes.fill(1), yes);
    return types.reduce((rest, type, number) => {
      const value = !takes[number] && asCaught(library, objectIn(library, ask('exceptionOf'), type), caught);
      if (!value) return rest;
      takes[number] = 1;
      const isThrown = build.compare('==', ask('typeOf'), build.constant(number, UNSIGNED, at));
      return build.choose(isThrown, build.comma(build.assign(build.variableOf(caught.holder, at), value), yes), rest);
    }, no);
  };
  const tests = handlers.map(testFor);
  const choice = handlers.reduceRight(
    (otherwise: Stmt[], handler, index): Stmt[] => [
      { kind: 'if', condition: tests[index], then: handler.body, otherwise, at: handler.at },
    ],
    [],
  );
  const holders = handlers.flatMap(({ caught }) => (caught ? build.declare(caught.holder) : []));
  record.initializer = callRuntime(library, 'enter', [stringLiteral(takes, at)], at);
  const guarded: Stmt = {
    kind: 'guarded',
    body,
    stops: types.flatMap((_, number) => (takes[number] ? number : [])),
    lands: ask('lands'),
    landing: [...holders, ...choice],
    at,
  };
  replaceNode<Stmt>(statement, { kind: 'block', body: [build.declare(record), guarded], at });
}

/** What a handler is given for a thrown object. Undefined if it doesn't take that type. */
function asCaught(library: Scope, object: Expr, { type, holder }: NonNullable<Handler['caught']>): Expr | undefined {
  if (isCaughtByValue(type) !== isCaughtByValue(object.type)) return undefined;
  // Between pointers, the implicit conversions are just those that a handler makes.
  const pointer = isCaughtByValue(type) ? object : build.addressOf(object);
  return substituting(() => convertImplicitly(library, pointer, holder.type));
}
