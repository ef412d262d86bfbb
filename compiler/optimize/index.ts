// Binaryen can't tell one part of memory from another, so whatever needs to know that is done here: inlining, and
// then keeping in locals the objects whose addresses turn out not to be needed.
import type { Routine, Statement } from '../ir/ir.js';
import { someStatement } from '../ir/walk.js';
import { removeDeadCode } from './dead-code.js';
import { forwardTemporaries } from './forward.js';
import { inlineCalls, type Summary, summarize } from './inline.js';
import { promoteSlots } from './promote-slots.js';
import { propagate } from './propagate.js';
import { tidyControl } from './tidy-control.js';
import { unrollLoops } from './unroll.js';

/** Each round can free the objects that the last round's objects pointed to. */
const MOST_ROUNDS = 5;

export class Optimizer {
  private readonly summaries = new Map<Routine, Summary>();

  /** Lowers and optimises a routine, after its callees. Undefined for one that has no body, or is in a recursion. */
  prepare(routine: Routine): Summary | undefined {
    const { pending } = routine;
    if (pending) {
      routine.pending = undefined;
      const inline = (body: Statement[]): Statement[] => inlineCalls(body, (callee) => this.prepare(callee));
      let body = inline(pending());
      const hadPointerCalls = countPointerCalls(body);
      body = simplify(body);
      if (someStatement(body, ({ kind }) => kind === 'loop')) body = simplifyLocals(unrollLoops(body, 0));
      if (countPointerCalls(body) < hadPointerCalls) body = simplify(inline(body));
      routine.body = body;
      this.summaries.set(
        routine,
        summarize(routine, (callee) => this.summaries.get(callee)),
      );
    }
    return this.summaries.get(routine);
  }
}

function countPointerCalls(body: Statement[]): number {
  let count = 0;
  someStatement(body, ({ kind }) => ((count += Number(kind === 'callPointer')), false));
  return count;
}

export function simplify(original: Statement[]): Statement[] {
  let body = original;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    body = removeDeadCode(propagate(tidyControl(body)));
    const promoted = promoteSlots(body);
    if (!promoted) break;
    body = promoted;
  }
  return simplifyLocals(forwardTemporaries(body));
}

export function simplifyLocals(body: Statement[]): Statement[] {
  return forwardTemporaries(removeDeadCode(propagate(tidyControl(body))));
}
