// The passes that are worth their time only in code that behaviors run.
import type { Routine } from '../ir/ir.js';
import { eachStatement } from '../ir/walk.js';
import { simplify } from '../optimize/index.js';
import { unrollLoops } from '../optimize/unroll.js';

const UNROLLING_BUDGET = 200;

/** All that these routines can call, apart from the library's printing. */
export function hotRoutines(roots: Routine[], isSlow: (routine: Routine) => boolean): Set<Routine> {
  const hot = new Set(roots);
  for (const { body } of hot)
    eachStatement(
      body,
      (statement) =>
        statement.kind === 'call' && !statement.callee.origin && !isSlow(statement.callee) && hot.add(statement.callee),
    );
  return hot;
}

export function unrollHot(routine: Routine): void {
  routine.body = simplify(unrollLoops(routine.body, UNROLLING_BUDGET));
}
