// How an exception or a longjmp leaves a function. The thrower sets a flag and returns, and each call that may have done
// so is followed by a test of that flag. That needs nothing of the engine, and the optimiser sees only ordinary branches.
//
// A test that finds an exception jumps to a landing pad. A pad destroys one object and jumps to the next pad, and the last
// returns, or ends at a `try`. The flag is clear meanwhile, since a destructor may catch exceptions of its own.
import { getOrCreate } from '../../common/get-or-create.js';
import type { Escapes } from '../analysis/unwinding.js';
import type { Stmt } from '../cpp/program/tree.js';
import type { Label, Statement, Value, ValueType } from '../ir/ir.js';
import { KERNEL } from '../ir/kernel.js';
import { call, goTo, newLocal, set, when } from '../ir/statements.js';
import { binary, constant, get, i32, not } from '../ir/values.js';
import { localsAssignedIn } from '../ir/walk.js';
import type { Frame } from './frame.js';

/** The values of the flag, as in include/__kernel.h. */
const [NOTHING, THROWING, JUMPING] = [0, 1, 2];

const setFlag = (value: number): Statement => call(KERNEL.setUnwinding, [i32(value)]);
const target = (label: Label): Statement => ({ kind: 'target', label });

/** Something that must be done as an exception passes: destroying an object, or trying the handlers of a `try`. */
export interface UnwindAction {
  /** Lowers it. `next` jumps to the pad that follows. */
  lower(next: Statement): void;
  /** Its landing pads, by the pad that follows each. There are several if an earlier action ends first. */
  pads: Map<Label, Label>;
}

export class Unwinder {
  /** Whether the code being lowered may run under a handler or a `setjmp`. */
  isWatched = false;
  result: ValueType | undefined;
  private actions: UnwindAction[] = [];
  /** Where exceptions go after the last action. It is made at the first need. */
  private exit: Label | undefined;
  private mayLeave = true;
  private jumpLanding: Label | undefined;

  constructor(private readonly frame: Frame) {}

  /** An exception that would leave the function ends the run. */
  forbidLeaving(): void {
    this.mayLeave = false;
  }

  /** Until it is closed, an exception runs `destroy`. */
  open(destroy: () => void): UnwindAction {
    return this.add((next) => {
      this.whileUnwinding(destroy);
      this.frame.emit(next);
    });
  }

  /** The path being lowered has done this action, or is about to, so an exception mustn't repeat it. */
  release(action: UnwindAction): void {
    this.actions = this.actions.filter((other) => other !== action);
  }

  /** No path needs it any more, so its pads are written here. That keeps the blocks around them shallow. */
  close(action: UnwindAction): void {
    this.release(action);
    if (action.pads.size === 0) return;
    const after = { name: 'after_pads' };
    this.frame.emit(goTo(after));
    for (const [next, pad] of action.pads) {
      this.frame.emit(target(pad));
      this.frame.emit(setFlag(NOTHING));
      action.lower(goTo(next));
    }
    this.frame.emit(target(after));
  }

  /** Lowers a path that leaves some scopes, whose actions then still hold for the other paths. */
  onOnePath(lower: () => void): void {
    const { actions } = this;
    lower();
    this.actions = actions;
  }

  /** Emits the test of the flag that follows a call. */
  test({ throws, jumps }: Escapes, neverReturns: boolean): void {
    const { frame } = this;
    if (!throws && !jumps) return;
    if (this.isWatched) {
      const isPlain = this.actions.length === 0 && this.mayLeave;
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
    body: (action?: UnwindAction) => void,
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
      // In the flow graph any call can reach any `setjmp`, skipping assignments, so the verifier needs all locals set first.
      frame.onEntry.push(...[...localsAssignedIn(lowered)].map((local) => set(local, constant(local.type, 0))));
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

  /** Emits the last landing pad, after the function's last statement. */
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

  private add(lower: UnwindAction['lower']): UnwindAction {
    const action = { lower, pads: new Map() };
    this.actions = [...this.actions, action];
    return action;
  }

  private pad(): Label {
    return this.actions.reduce(
      (next, { pads }) => getOrCreate(pads, next, () => ({ name: 'pad' })),
      (this.exit ??= { name: 'unwind' }),
    );
  }

  /** A second exception that leaves a destructor ends the run. */
  private whileUnwinding(destroy: () => void): void {
    const { frame, actions, exit, mayLeave, isWatched } = this;
    [this.actions, this.exit, this.mayLeave, this.isWatched] = [[], undefined, false, true];
    frame.fullExpression(destroy);
    if (this.exit) {
      const after = { name: 'after_pads' };
      frame.emit(goTo(after));
      this.finish();
      frame.emit(target(after));
    }
    [this.actions, this.exit, this.mayLeave, this.isWatched] = [actions, exit, mayLeave, isWatched];
  }

  private returning(): Statement {
    return { kind: 'return', value: this.result && constant(this.result, 0) };
  }
}
