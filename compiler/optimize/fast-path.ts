// Finds the quick ways out of a routine that is too large to inline, such as the test for an empty tree, so that those
// alone can be inlined. Any other path is cut before its first effect, and calls the routine, which starts afresh.
import type { Label, Routine, Statement } from '../ir/ir.js';
import { call, newLocal, set } from '../ir/statements.js';
import { get } from '../ir/values.js';
import { fallsThrough, someStatement, sizeOfValue, valuesOf } from '../ir/walk.js';
import { isColdRoutine } from './heat.js';
import { type Code, sizeOfBody } from './inline.js';

/** The most that a quick way out may do, and the most work that the other paths may have to repeat. */
const QUICK = 10;
const MOST_REPEATED = 12;
const LARGEST_STAND_IN = 36;

/** Small code that does the same as `routine`. Undefined if there is no quick way out. */
export function withFastPathOnly(routine: Routine): Code | undefined {
  const given = routine.parameters.map((parameter) => ({ ...parameter }));
  const result = routine.result && newLocal('result', routine.result);
  const cutter = new Cutter([call(routine, given.map(get), result), { kind: 'return', value: result && get(result) }]);
  const body = cutter.cut(routine.body, 0);
  if (!cutter.hasQuickWay || sizeOfBody(body) > LARGEST_STAND_IN) return undefined;
  const copies = routine.parameters.map((parameter, index) => set(parameter, get(given[index])));
  return { parameters: given, body: [...copies, ...body] };
}

/**
 * An effect is kept only if all that can follow it is quick. That is then kept whole as well, so no path that has had an
 * effect reaches a cut.
 */
class Cutter {
  hasQuickWay = false;
  private repeated = 0;
  /** The cost of what follows each enclosing block and loop. */
  private readonly afterLabel = new Map<Label, number>();

  constructor(private readonly slowPath: Statement[]) {}

  /** `after` is the cost of what follows these statements. */
  cut(list: Statement[], after: number): Statement[] {
    const kept: Statement[] = [];
    for (let index = 0; ; index++) {
      const rest = list.slice(index);
      if (this.costOf(rest, after) <= QUICK) {
        this.hasQuickWay ||= !rest.some((own) => own.kind === 'call');
        return [...kept, ...rest];
      }
      if (rest.length === 0) return kept;
      const statement = this.cutOne(rest[0], this.costOf(rest.slice(1), after));
      if (!statement) return [...kept, ...this.slowPath];
      kept.push(statement);
      if (!fallsThrough(kept)) return kept;
    }
  }

  private cutOne(statement: Statement, after: number): Statement | undefined {
    if (statement.kind === 'line' || statement.kind === 'break') return statement;
    for (const value of valuesOf(statement)) this.repeated += sizeOfValue(value);
    if (this.repeated > MOST_REPEATED) return undefined;
    switch (statement.kind) {
      case 'set':
        return statement;
      case 'if':
        return { ...statement, then: this.cut(statement.then, after), otherwise: this.cut(statement.otherwise, after) };
      case 'block':
      case 'loop': {
        // Of a loop, only the start of the first iteration is kept.
        const isLoop = statement.kind === 'loop';
        this.afterLabel.set(statement.label, after);
        const body = this.cut(statement.body, isLoop ? Infinity : after);
        this.afterLabel.delete(statement.label);
        return { ...statement, kind: 'block', body: isLoop && fallsThrough(body) ? [...body, ...this.slowPath] : body };
      }
      default:
        return undefined;
    }
  }

  /** At least the cost of any path from the start of `list` to the routine's end. */
  private costOf(list: Statement[], after: number): number {
    const size = sizeOfBody(list, QUICK);
    let following = fallsThrough(list) ? after : 0;
    const isSlow =
      size > QUICK ||
      someStatement(list, (own) => {
        if (own.kind === 'break') following = Math.max(following, this.afterLabel.get(own.label) ?? 0);
        return own.kind === 'loop' || own.kind === 'continue' || (own.kind === 'call' && !isColdRoutine(own.callee));
      });
    return isSlow ? Infinity : size + following;
  }
}
