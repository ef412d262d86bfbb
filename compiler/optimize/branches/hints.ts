// The pass `hint-branches` tells the engine which arm of an `if` is cold: one from which every path leads to a cold call,
// or that an exception takes. The engine moves such code out of line, and keeps values in registers across the calls in
// it, by saving them only there. Each hint is a call that starts an arm: see assemble/hints.ts.
import type { Label, Statement, StatementOf } from '../../ir/ir.js';
import { KERNEL } from '../../ir/kernel.js';
import { call } from '../../ir/statements.js';
import { testsUnwinding } from '../../ir/walk.js';
import { isColdRoutine, type IsSlow } from '../heat.js';

export function hintBranches(body: Statement[], isSlow: IsSlow): Statement[] {
  /** Whether what follows each open statement is cold. */
  const atBreaks = new Map<Label, boolean>();
  /** It goes backwards, and this says whether the statements that it has just passed are cold. */
  let isCold = false;

  const visitAll = (list: Statement[], isColdAfter: boolean): Statement[] => {
    const result: Statement[] = [];
    isCold = isColdAfter;
    for (let index = list.length - 1; index >= 0; index--) {
      const visited = visit(list[index], list[index - 1]);
      if (visited.kind !== 'call' || visited.callee !== KERNEL.seldom) result.push(visited);
    }
    return result.reverse();
  };

  const visit = (statement: Statement, previous: Statement | undefined): Statement => {
    switch (statement.kind) {
      case 'if':
        return visitIf(statement, previous);
      case 'block':
      case 'loop': {
        atBreaks.set(statement.label, isCold);
        const inner = visitAll(statement.body, statement.kind === 'block' && isCold);
        if (statement.kind === 'loop') isCold = false;
        return { ...statement, body: inner };
      }
      case 'switch': {
        atBreaks.set(statement.label, isCold);
        const arms = statement.arms.toReversed().map((arm) => ({ ...arm, body: visitAll(arm.body, isCold) }));
        isCold = false;
        return { ...statement, arms: arms.reverse() };
      }
      case 'break':
      case 'continue':
      case 'return':
        isCold = statement.kind === 'break' && atBreaks.get(statement.label) === true;
        return statement;
      default:
        isCold ||= statement.kind === 'call' && (isSlow(statement.callee) || isColdRoutine(statement.callee));
        return statement;
    }
  };

  const visitIf = (statement: StatementOf<'if'>, previous: Statement | undefined): Statement => {
    const isColdAfter = isCold;
    const then = visitAll(statement.then, isColdAfter);
    const isThenCold = isCold || testsUnwinding(statement, previous);
    const otherwise = visitAll(statement.otherwise, isColdAfter);
    if (isThenCold !== isCold) {
      then.unshift(call(isThenCold ? KERNEL.seldom : KERNEL.mostly, []));
      // binaryen may swap the arms.
      if (otherwise.length > 0) otherwise.unshift(call(isThenCold ? KERNEL.mostly : KERNEL.seldom, []));
    }
    isCold &&= isThenCold;
    return { ...statement, then, otherwise };
  };

  return visitAll(body, false);
}
