// Lets `freopen` send stdout or stderr to a file. Every write must then test whether that has happened. So only a model
// that passes one of the two to `freopen` gets the functions of include/__reopened_output.h, in place of the usual
// ones.
import { hasEffect } from '../cpp/program/effects.js';
import { callInNamespace, replaceNode, type Checker, type Reached } from '../cpp/check/rewriting.js';
import type { FunctionDecl } from '../cpp/program/entities.js';
import type { Expr, ExprOf } from '../cpp/program/tree.js';
import { someNode, visitCode } from '../cpp/program/walk.js';

const HEADER = '__reopened_output.h';

/** Returns what the model can reach afterwards. */
export function allowReopenedOutput(model: Reached, checker: Checker): Reached {
  const isReopening = (decl: FunctionDecl): boolean => hasEffect(decl, 'reopens');
  if (![...model.functions].some(isReopening)) return model;
  const reopenings = callsOf(model, isReopening).filter((call) => someNode(call.arguments[2], namesOutput));
  if (reopenings.length === 0) return model;
  const library = checker.include(HEADER);
  const replace = (call: ExprOf<'call'>): void =>
    replaceNode<Expr>(call, callInNamespace(library, '__reopened', call.callee.name, call.arguments, call.at));
  // The header's own functions haven't been reached yet, so the calls in them aren't replaced.
  [...reopenings, ...callsOf(model, (decl) => hasEffect(decl, 'follows_reopening'))].forEach(replace);
  return checker.reach();
}

const namesOutput = (node: Expr): boolean => node.kind === 'variable' && hasEffect(node.variable, 'output_file');

function callsOf({ functions, globals }: Reached, test: (callee: FunctionDecl) => boolean): ExprOf<'call'>[] {
  const calls = new Set<ExprOf<'call'>>();
  const expression = (node: Expr): void => {
    if (node.kind === 'call' && test(node.callee)) calls.add(node);
  };
  for (const subject of [...functions, ...globals]) visitCode(subject, { expression });
  return [...calls];
}
