// The pass `inline-hot` inlines again once the whole program is known. It can then see which calls repeat although no loop
// of their own routine is around them, which are a callee's only ones, and where the virtual calls lead. A recursive
// callee is inlined one level deep, in itself too. Of a callee that is too large, it inlines the fast path.
import type { Routine, Statement, StatementOf } from '../ir/ir.js';
import { isFrameAddress, isStatic } from '../ir/values.js';
import { rewrite } from '../ir/walk.js';
import { withFastPathOnly } from './fast-path.js';
import { eachByPlace, type Heat, HOTTEST, type Place } from './heat.js';
import {
  type Code,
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
/** A caller may grow beyond the usual limit for callees that are little larger than their calls. */
const SMALL = 20;
const HUGE_CALLER = 4000;
/** A larger frame would make a deep recursion overflow sooner than it did. */
const LARGEST_FRAME_IN_RECURSION = 48;
/**
 * In a large program nearly all code looks hot, and an engine's time to compile more of it would outweigh the gain. So the
 * program may grow by this much and by this share of its hot code, and the callees that add the most are left out.
 */
const FREE_GROWTH = 4000;
const GROWTH_SHARE = 0.1;
const SIZE_OF_CALL = 6;
/** How many times as much a call is worth for each loop of its own routine around it. */
const LOOP_WEIGHT = 3;

interface Candidate {
  statement: Statement;
  code: Code;
  size: number;
  /** Its size for each time that it is likely to run. */
  price: number;
}

export class HotInliner {
  /** How much the copies of any one callee may add to the program outside loops. */
  private readonly mostGrowth: number;

  constructor(
    private readonly heat: Heat,
    private readonly summaryOf: (callee: Routine) => Summary | undefined,
  ) {
    const sizeOf = (routine: Routine): number => summaryOf(routine)?.size ?? 0;
    const growths = heat.hot.map((own) => (sizeOf(own) > WORTHWHILE ? 0 : this.growthFrom(own, sizeOf(own))));
    let left = FREE_GROWTH + GROWTH_SHARE * heat.hot.reduce((total, own) => total + sizeOf(own), 0);
    this.mostGrowth = growths.sort((a, b) => a - b).find((growth) => (left -= growth) < 0) ?? Infinity;
  }

  /** Undefined if no call is inlined. */
  run(routine: Routine): Statement[] | undefined {
    const candidates: Candidate[] = [];
    eachByPlace(routine.body, slownessBy(this.summaryOf), (statement, place) => {
      if (statement.kind !== 'call') return;
      const code = this.partToInline(routine, statement, place);
      if (!code) return;
      const size = sizeOfBody(code.body);
      const weight = LOOP_WEIGHT ** Math.min(place.loops, HOTTEST);
      if (this.growthFrom(statement.callee, size) / weight < this.mostGrowth)
        candidates.push({ statement, code, size, price: size / weight });
    });
    const chosen = new Map<Statement, Code>();
    let total = candidates.length > 0 ? sizeOfBody(routine.body) : 0;
    for (const { statement, code, size } of candidates.sort((a, b) => a.price - b.price)) {
      if (total + size > (size > SMALL ? LARGE_CALLER : HUGE_CALLER)) continue;
      total += size;
      chosen.set(statement, code);
    }
    if (chosen.size === 0) return undefined;
    return rewrite(routine.body, (statement) => {
      const code = chosen.get(statement);
      return code && statement.kind === 'call' ? expand(statement, code) : statement;
    });
  }

  private growthFrom(callee: Routine, size: number): number {
    return Math.max(0, size - SIZE_OF_CALL) * Math.max(0, this.heat.callsTo(callee) - 1);
  }

  private partToInline(caller: Routine, statement: StatementOf<'call'>, place: Place): Code | undefined {
    const { callee } = statement;
    const heat = this.heat.at(caller, place);
    const summary = heat > 0 ? this.summaryOf(callee) : undefined;
    if (!summary || isBestOutOfLine(callee, summary)) return undefined;
    const deepens = summary.frameSize > LARGEST_FRAME_IN_RECURSION && this.heat.isRecursive(caller);
    if (!deepens && summary.size <= this.limitFor(caller, statement, place)) return callee;
    return heat > 1 || callee === caller ? withFastPathOnly(callee) : undefined;
  }

  private limitFor(caller: Routine, { callee, arguments: list }: StatementOf<'call'>, place: Place): number {
    // An engine can't switch to a routine's optimised code while that routine runs, so one that runs once stays small.
    if (this.heat.callsTo(callee) === 1 && this.heat.of(caller) > 0 && !place.isOneOfMany) return ONLY_CALL;
    const heat = this.heat.at(caller, place);
    if (list.some(isFrameAddress)) return heat === HOTTEST ? WORTHWHILE : FOR_OBJECT;
    return LIMITS[heat] + PER_CONSTANT * list.filter(isStatic).length;
  }
}
