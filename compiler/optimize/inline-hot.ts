// The pass `inline-hot` inlines again once the whole program is known. It can then see which calls repeat although no loop
// of their own routine is around them, which are a callee's only ones, and where the virtual calls lead.
import type { Routine, Statement, StatementOf } from '../ir/ir.js';
import { isFrameAddress, isStatic } from '../ir/values.js';
import { type Heat, HOTTEST, type Place, rewriteByPlace } from './heat.js';
import {
  expand,
  FOR_OBJECT,
  isBestOutOfLine,
  LARGE_CALLER,
  sizeOfBody,
  slownessBy,
  type Summary,
  WORTHWHILE,
} from './inline.js';

/** The largest callee that is inlined, for each heat of the call, and at the only call of it that has any heat. */
const LIMITS = [0, 40, 70, 120];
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
    const own = heat.at(routine, place);
    if (list.some(isFrameAddress)) return own === HOTTEST ? WORTHWHILE : FOR_OBJECT;
    return LIMITS[own] + PER_CONSTANT * list.filter(isStatic).length;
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
