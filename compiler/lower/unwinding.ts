// How an exception or a longjmp leaves a function. The thrower sets a flag and returns, and each call that may have done
// so is followed by a test of that flag. That needs nothing of the engine, and the optimiser sees only ordinary branches.
//
// A test that finds an exception jumps to a landing pad. A pad destroys one object and jumps to the next pad, and the last
// returns, or ends at a `try`. The flag is clear meanwhile, since a destructor may catch exceptions of its own.
import type { Escapes } from '../analysis/unwinding.js';
import type { Stmt } from '../cpp/program/tree.js';
import type { Label, Local, Statement, Value, ValueType } from '../ir/ir.js';
import { KERNEL } from '../ir/kernel.js';
import { call, goTo, newLocal, set, when } from '../ir/statements.js';
import { binary, constant, get, i32, not } from '../ir/values.js';
import { eachStatement } from '../ir/walk.js';
import type { Frame } from './frame.js';

/** The values of the flag, as in include/__kernel.h. */
const [NOTHING, THROWING, JUMPING] = [0, 1, 2];

const setFlag = (value: number): Statement => call(KERNEL.setUnwinding, [i32(value)]);
const target = (label: Label): Statement => ({ kind: 'target', label });

function localsSetIn(body: Statement[]): Set<Local> {
  const locals = new Set<Local>();
  eachStatement(body, (statement) => {
    const local = statement.kind === 'set' ? statement.local : 'result' in statement && statement.result;
    if (local) locals.add(local);
  });
  return locals;
}

/** Something that an exception must do on its way out. */
export interface Duty {
  /** Lowers it. `next` jumps to the pad that follows. */
  lower(next: Statement): void;
  /** By the pad that follows. There are several if a duty before this one ends first, as a temporary's can. */
  pads: Map<Label, Label>;
}

export class Unwinder {
  /** Whether a handler or a `setjmp` may be waiting for the code at hand. */
  isWatched = false;
  result: ValueType | undefined;
  private duties: Duty[] = [];
  /** Where exceptions go after the last duty. It is made at the first need. */
  private exit: Label | undefined;
  private mayLeave = true;
  private jumpLanding: Label | undefined;

  constructor(private readonly frame: Frame) {}

  /** An exception that would leave the function ends the run. */
  forbidLeaving(): void {
    this.mayLeave = false;
  }

  /** Until it is closed, an exception runs `destroy`. */
  open(destroy: () => void): Duty {
    return this.add((next) => {
      this.whileUnwinding(destroy);
      this.frame.emit(next);
    });
  }

  /** The path at hand has done this duty, or is about to. */
  release(duty: Duty): void {
    this.duties = this.duties.filter((other) => other !== duty);
  }

  /** No path needs it any more, so its pads are written here. That keeps the blocks around them shallow. */
  close(duty: Duty): void {
    this.release(duty);
    if (duty.pads.size === 0) return;
    const after = { name: 'after_pads' };
    this.frame.emit(goTo(after));
    for (const [next, pad] of duty.pads) {
      this.frame.emit(target(pad));
      this.frame.emit(setFlag(NOTHING));
      duty.lower(goTo(next));
    }
    this.frame.emit(target(after));
  }

  /** Lowers a path that leaves some scopes, whose duties then still hold for the other paths. */
  onOnePath(lower: () => void): void {
    const { duties } = this;
    lower();
    this.duties = duties;
  }

  /** Follows a call. */
  test({ throws, jumps }: Escapes, neverReturns: boolean): void {
    const { frame } = this;
    if (!throws && !jumps) return;
    if (this.isWatched) {
      const isPlain = this.duties.length === 0 && this.mayLeave;
      const onThrow = !throws ? undefined : isPlain ? this.returning() : goTo(this.pad());
      const onJump = !jumps ? undefined : this.jumpLanding ? goTo(this.jumpLanding) : this.returning();
      const flag = newLocal('unwinding');
      frame.emit(call(KERNEL.unwinding, [], flag));
      const differ = onThrow && onJump && (onThrow.kind === 'goto' || onJump.kind === 'goto');
      if (differ) frame.emit(when(binary('eq', get(flag), i32(JUMPING)), [onJump]));
      const leaving = (onThrow ?? onJump) as Statement;
      frame.emit(neverReturns ? leaving : when(get(flag), [leaving]));
    } else if (neverReturns) {
      // The optimiser needn't keep anything for a path that it sees to end.
      frame.emit(frame.unit.failure('a [[noreturn]] function has returned', i32(0)));
    }
  }

  /** Lowers a `try`, or the body of a function that calls `setjmp`. */
  guard(
    { stops }: Stmt & { kind: 'guarded' },
    body: (duty?: Duty) => void,
    lands: () => Value,
    landing: () => void,
  ): void {
    const { frame, isWatched } = this;
    const [handlers, after] = [{ name: 'landing' }, { name: 'after_try' }];
    const goOn = (next: Statement[]): void => frame.emit(when(not(lands()), next));
    this.isWatched = true;
    if (stops === 'jumps') {
      this.jumpLanding = handlers;
      const lowered = frame.collect(body);
      // The landing seems to lead from any call to any `setjmp`, past the code that sets what is read after it.
      frame.onEntry.push(...[...localsSetIn(lowered)].map((local) => set(local, constant(local.type, 0))));
      for (const statement of lowered) frame.emit(statement);
      this.jumpLanding = undefined;
    } else {
      body(this.add((next) => (goOn([next]), frame.emit(goTo(handlers)))));
    }
    this.isWatched = isWatched;
    frame.emit(goTo(after));
    frame.emit(target(handlers));
    if (stops === 'jumps') {
      frame.emit(setFlag(NOTHING));
      goOn([setFlag(JUMPING), this.returning()]);
    }
    landing();
    frame.emit(target(after));
  }

  /** What follows the function's last statement. */
  finish(): void {
    const { frame, exit } = this;
    if (!exit) return;
    frame.emit(this.returning());
    frame.emit(target(exit));
    frame.emit(setFlag(this.mayLeave ? THROWING : NOTHING));
    const terminate = frame.unit.model.exceptions?.terminate;
    if (!this.mayLeave && terminate) frame.emit(call(frame.unit.routineOf(terminate), []));
    frame.emit(this.returning());
  }

  private add(lower: Duty['lower']): Duty {
    const duty = { lower, pads: new Map() };
    this.duties = [...this.duties, duty];
    return duty;
  }

  private pad(): Label {
    return this.duties.reduce(
      (next, { pads }) => {
        if (!pads.has(next)) pads.set(next, { name: 'pad' });
        return pads.get(next) as Label;
      },
      (this.exit ??= { name: 'unwind' }),
    );
  }

  /** A second exception that leaves a destructor ends the run. */
  private whileUnwinding(destroy: () => void): void {
    const { frame, duties, exit, mayLeave, isWatched } = this;
    [this.duties, this.exit, this.mayLeave, this.isWatched] = [[], undefined, false, true];
    frame.fullExpression(destroy);
    if (this.exit) {
      const after = { name: 'after_pads' };
      frame.emit(goTo(after));
      this.finish();
      frame.emit(target(after));
    }
    [this.duties, this.exit, this.mayLeave, this.isWatched] = [duties, exit, mayLeave, isWatched];
  }

  private returning(): Statement {
    return { kind: 'return', value: this.result && constant(this.result, 0) };
  }
}
