// Lets a module sleep although it reads the clock. A comparison such as `now < limit` sets an alarm for the time at
// which its result changes. Any other use of the time, except for the phase, keeps the module awake.
// The timers of loops that may poll have a clock of their own. Setting one keeps the module awake, but is no change.
import type { Statement, Value } from '../ir/ir.js';
import { KERNEL } from '../ir/kernel.js';
import { binary, i32, integerIn, isComparison, query } from '../ir/values.js';
import { mapValues, someValue, substitute, valuesOf } from '../ir/walk.js';

const isNow = (value: Value): boolean => value.kind === 'query' && value.callee.effects?.isClock === true;
const isPauseClock = (value: Value): boolean =>
  value.kind === 'query' && isNow(value) && value.callee.effects?.isBookkeeping === true;
const isVarying = (value: Value): boolean => value.kind === 'query' && value.callee.effects?.varies === true;
const varies = (value: Value): boolean => someValue(value, isVarying);

/** 0 for the time in phases, and 1 for the time in cycles. */
function shiftOf(value: Value): number | undefined {
  if (isNow(value)) return 0;
  return value.kind === 'binary' && value.operator === 'shrU' && isNow(value.left) && integerIn(value.right) === 1n
    ? 1
    : undefined;
}

function isPhase(value: Value): boolean {
  if (value.kind !== 'binary' || value.operator !== 'and' || integerIn(value.right) !== 1n) return false;
  return isNow(value.left) || (value.left.kind === 'unary' && value.left.type === 'i32' && isNow(value.left.operand));
}

/** A comparison of the time with a limit, rewritten so that it also sets an alarm. Undefined for any other value. */
function withAlarm(value: Value): Value | undefined {
  if (value.kind !== 'binary' || !isComparison(value.operator)) return undefined;
  const isDouble = value.left.type === 'f64';
  const shiftIn = (part: Value): number | undefined =>
    shiftOf(isDouble && part.kind === 'unary' && part.operator.startsWith('convert') ? part.operand : part);
  const isTimeFirst = shiftIn(value.left) !== undefined;
  const [time, limit] = isTimeFirst ? [value.left, value.right] : [value.right, value.left];
  const shift = shiftIn(time);
  if (shift === undefined || varies(limit)) return undefined;
  // The flags ask for an alarm when the time reaches the limit, and for one when it passes the limit.
  const isEquality = value.operator === 'eq' || value.operator === 'ne';
  const changesOnReaching = /^(lt|ge)/.test(value.operator) === isTimeFirst;
  const flags = [isEquality || changesOnReaching, isEquality || !changesOnReaching].map((flag) => i32(Number(flag)));
  const watched = isDouble
    ? query(KERNEL.watchClockFraction, limit, i32(shift))
    : query(isPauseClock(time) ? KERNEL.watchPause : KERNEL.watchClock, limit, i32(shift), ...flags);
  return isTimeFirst ? binary(value.operator, time, watched) : binary(value.operator, watched, time);
}

/** The statement with alarms for its comparisons of the time. Undefined if it uses more than those and the phase. */
export function watchClock(statement: Statement): Statement | undefined {
  if (!valuesOf(statement).some(varies)) return statement;
  let usesMore = false;
  const watched = mapValues(statement, (value) =>
    substitute(value, (part) => {
      if (isPhase(part)) return part;
      if (isPauseClock(part)) return query(KERNEL.beginPause);
      usesMore ||= isVarying(part);
      return withAlarm(part);
    }),
  );
  return usesMore ? undefined : watched;
}
