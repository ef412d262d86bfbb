// The pass `inline-hot` inlines again once the whole program is known. It can then see which calls repeat although no loop
// of their own routine is around them, which are a callee's only ones, and where the virtual calls lead.
import type { Routine, Statement, StatementOf } from '../ir/ir.js';
import { isStatic } from '../ir/values.js';
import { type Heat, HOTTEST, type Place, rewriteByPlace } from './heat.js';
import { expand, isBestOutOfLine, LARGE_CALLER, sizeOfBody, slownessBy, type Summary } from './inline.js';

/** The largest callee that is inlined at a call with some heat, at the hottest, and at its only call that has any. */
const WARM = 50;
const HOT = 120;
const ONLY_CALL = 500;
/** What each constant argument adds to those limits, since some of the callee then folds away. */
const PER_CONSTANT = 25;
/** A larger frame would make a deep recursion overflow sooner than it did. */
const LARGEST_FRAME_IN_RECURSION = 48;

/** Undefined if no call is inlined. */
export function inlineHotCalls(
  routine: Routine,
  heat: Heat,
  summaryOf: (callee: Routine) => Summary | undefined,
): Statement[] | undefined {
  const startingSize = sizeOfBody(routine.body);
  let size = startingSize;
  const limitFor = ({ callee, arguments: list }: StatementOf<'call'>, place: Place): number => {
    // An engine can't switch to a routine's optimised code while that routine runs, so one that runs once stays small.
    if (heat.callsTo(callee) === 1 && heat.of(routine) > 0) return ONLY_CALL;
    return (heat.at(routine, place) === HOTTEST ? HOT : WARM) + PER_CONSTANT * list.filter(isStatic).length;
  };
  const body = rewriteByPlace(routine.body, slownessBy(summaryOf), (statement, place) => {
    if (statement.kind !== 'call' || heat.at(routine, place) === 0) return statement;
    const { callee } = statement;
    const summary = summaryOf(callee);
    if (!summary || summary.callsItself || isBestOutOfLine(callee, summary)) return statement;
    if (summary.frameSize > LARGEST_FRAME_IN_RECURSION && heat.isRecursive(routine)) return statement;
    if (summary.size > limitFor(statement, place) || size + summary.size > LARGE_CALLER) return statement;
    size += summary.size;
    return expand(statement);
  });
  return size > startingSize ? body : undefined;
}
