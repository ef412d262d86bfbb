// Gives `throw`, `try` and `setjmp` their meaning, in a model that can catch or jump. Any other model is left as it was
// checked, with each throw a call that fails the run. Afterwards exceptions are ordinary objects, which ordinary calls of
// include/__unwinding.h make and hand over. All that the later stages see of them is the statement `guarded`.
import { hasEffect } from '../cpp/program/effects.js';
import { dormantTries } from '../cpp/check/statements/exceptions.js';
import { tentatively, type Program } from '../cpp/program/program.js';
import { redirect, replaceNode, type Checker, type Reached } from '../cpp/check/rewriting.js';
import type { FunctionDecl, Variable } from '../cpp/program/entities.js';
import type { Expr, Stmt } from '../cpp/program/tree.js';
import { visitCode } from '../cpp/program/walk.js';
import { rewriteTry } from './handlers.js';
import { rewriteSetjmps } from './jumps.js';
import { bufferOverrides, hasOwnThrow } from './stream-buffers.js';
import { Throws } from './throws.js';

export interface Exceptions {
  /** For the call that ends each throw: the number of the type that it throws. */
  thrown: ReadonlyMap<Expr, number>;
  /** Fails the run when an exception may go no further. Absent if the model catches none. */
  terminate: FunctionDecl | undefined;
}

type Outcome = Reached & { exceptions?: Exceptions };

/** `roots` gains the functions that only the back end calls. */
export function useExceptions(model: Reached & { program: Program }, roots: FunctionDecl[], checker: Checker): Outcome {
  const catches = seesThrows(model) || hasOwnThrow(bufferOverrides(model.functions));
  const outcome: Outcome = catches ? withHandlers(model, roots, checker) : model;
  const functions = [...outcome.functions];
  if (!functions.some((decl) => hasEffect(decl, 'jumps'))) return outcome;
  const library = checker.include('csetjmp');
  for (const decl of functions) rewriteSetjmps(library, decl);
  return { ...checker.reach(), exceptions: outcome.exceptions ?? { thrown: new Map(), terminate: undefined } };
}

function seesThrows({ program, functions, globals }: Reached & { program: Program }): boolean {
  let isSeen = [...functions].some((decl) => hasEffect(decl, 'sees_throws'));
  if (program.hasTry)
    for (const item of [...functions, ...globals])
      visitCode(item, { statement: ({ kind }) => (isSeen ||= kind === 'try') });
  return isSeen;
}

function withHandlers(model: Reached, roots: FunctionDecl[], checker: Checker): Outcome {
  const library = checker.include('__unwinding.h');
  const throws = new Throws(library);
  const tries = new Set<Stmt & { kind: 'try' }>();
  const guardsBuffers = bufferOverrides(model.functions).length > 0;
  const visitor = {
    expression(node: Expr): void {
      if (node.kind === 'call' && hasEffect(node.callee, 'throws')) throws.rewrite(node);
    },
    statement(statement: Stmt): void {
      const wake = guardsBuffers && statement.kind === 'block' && dormantTries.get(statement);
      if (wake) replaceNode<Stmt>(statement, wake());
      if (statement.kind === 'try') tries.add(statement);
      // As in g++, it is no error if no `operator delete` matches the `new`.
      if (statement.kind === 'undo') statement.value ??= tentatively(statement.check);
    },
  };
  const done = new Set<FunctionDecl | Variable>();
  // The rewritten code calls more constructors and destructors, which may throw and catch too, so this repeats.
  for (let reached = model; ; reached = checker.reach()) {
    const fresh = [...reached.functions, ...reached.globals].filter((item) => !done.has(item));
    if (fresh.length === 0) break;
    for (const item of fresh) {
      done.add(item);
      if (item.kind === 'function' && hasEffect(item, 'may_be_caught')) redirect(library, '__unwinding', item);
      visitCode(item, visitor);
    }
  }
  // Only now are all the types known that a handler could take.
  for (const statement of tries) rewriteTry(library, statement, throws.types);
  const terminate = throws.terminate();
  roots.push(terminate);
  return { ...checker.reach(), exceptions: { thrown: throws.numbers, terminate } };
}
