// Rewrites a function that calls `setjmp`. Each call becomes a label, and the function stops each longjmp that is meant
// for it, and goes to that label. Its frame has never been left, so its locals keep their latest values.
//
//     __JumpTarget target;
//     guarded { … ({ mark(target, buffer, 1); setjmp_1: resultOf(target); }) … }
//     if (lands(target)) switch (takePoint(target)) { case 1: goto setjmp_1; }
import * as build from '../cpp/program/build.js';
import { hasEffect } from '../cpp/program/effects.js';
import { callInNamespace, replaceNode } from '../cpp/check/rewriting.js';
import type { FunctionDecl } from '../cpp/program/entities.js';
import type { Scope } from '../cpp/program/scope.js';
import { INT } from '../cpp/program/types.js';
import type { Expr, ExprOf, Stmt } from '../cpp/program/tree.js';
import { visitCode } from '../cpp/program/walk.js';

export function rewriteSetjmps(library: Scope, decl: FunctionDecl): void {
  const { definition, at } = decl;
  const calls: ExprOf<'call'>[] = [];
  visitCode(decl, {
    expression: (node) => node.kind === 'call' && hasEffect(node.callee, 'returns_twice') && calls.push(node),
  });
  if (!definition || calls.length === 0) return;
  const entering = callInNamespace(library, '__jumping', 'enter', [], at);
  const target = build.newLocal('jump_target', entering.type, at, entering);
  const ask = (name: string, ...operands: Expr[]): Expr =>
    callInNamespace(library, '__jumping', name, [build.variableOf(target, at), ...operands], at);

  const cases = calls.flatMap((call, index): Stmt[] => {
    // The space keeps this label apart from the user's.
    const [point, label] = [BigInt(index + 1), `setjmp ${index + 1}`];
    const mark = ask('mark', call.arguments[0], build.constant(point, INT, at));
    const body: Stmt[] = [
      { kind: 'expression', value: mark, at: call.at },
      { kind: 'label', label, at: call.at },
    ];
    replaceNode<Expr>(call, build.sequence(body, ask('resultOf'), call.at));
    return [
      { kind: 'case', value: point, at },
      { kind: 'goto', label, at },
    ];
  });
  const landing: Stmt[] = [{ kind: 'switch', value: ask('takePoint'), body: cases, at }];
  definition.body = [
    build.declare(target),
    { kind: 'guarded', body: definition.body, stops: 'jumps', lands: ask('lands'), landing, at },
  ];
}
