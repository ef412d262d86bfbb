// What a pass is, and the runner that takes a routine through a list of them. The list itself is in link/passes.ts.
// After each pass the runner can verify the routine and note its text, and it blames any failure on that pass.
import { messageOf } from '../../common/errors.js';
import { CompileError, InternalError, isStackOverflow } from '../source/compile-error.js';
import type { Routine, Statement } from './ir.js';
import { printRoutine } from './print.js';
import { type Form, verify } from './verify.js';

export interface Pass<Context = unknown> {
  readonly name: string;
  /** The form of what it leaves. Default `structured`. */
  readonly form?: Form;
  /**
   * Gives the routine's new body, or undefined to say that there was nothing to do. A pass that rewrites other routines
   * as well tells `alsoChanged` of each.
   */
  run(routine: Routine, context: Context, alsoChanged: (other: Routine) => void): Statement[] | undefined;
}

/** Each time that `whenever` finds something to do, `then` follows, up to `times` times. */
interface Repetition<Context> {
  readonly whenever: Pass<Context>;
  readonly then: readonly Step<Context>[];
  readonly times: number;
}

export type Step<Context = unknown> = Pass<Context> | Repetition<Context>;

export interface Checks {
  /** Verifies after every pass. */
  verify?: boolean;
  /** Takes each routine's text after each pass. `file` has the pass's place in the list, as in `1.04-propagate.ir`. */
  dump?(file: string, text: string): void;
}

export class PassRunner<Context> {
  constructor(
    private readonly context: Context,
    private readonly checks: Checks,
  ) {}

  /** `place` numbers these steps within the whole list, as in `1.07`, for the names of dumped files. */
  run(steps: readonly Step<Context>[], routine: Routine, place: string): void {
    steps.forEach((step, index) => {
      const own = `${place}.${String(index + 1).padStart(2, '0')}`;
      if ('run' in step) return void this.apply(step, routine, own);
      for (let round = 0; round < step.times && this.apply(step.whenever, routine, own); round++)
        this.run(step.then, routine, own);
    });
  }

  private apply(pass: Pass<Context>, routine: Routine, place: string): boolean {
    const check = (changed: Routine): void => {
      this.checks.dump?.(`${place}-${pass.name}.ir`, printRoutine(changed));
      if (this.checks.verify) blaming(pass.name, changed, () => verify(changed, pass.form ?? 'structured'));
    };
    const body = blaming(pass.name, routine, () => pass.run(routine, this.context, check));
    if (!body) return false;
    routine.body = body;
    check(routine);
    return true;
  }
}

/** Every build verifies what it is about to emit. */
export function verifyFinal(routine: Routine): void {
  blaming('link', routine, () => verify(routine, 'final'));
}

function blaming<Result>(pass: string, routine: Routine, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    // This pass isn't to blame for a mistake in the model, a stack overflow, or a fault in a pass on a callee.
    if (error instanceof CompileError || error instanceof InternalError || isStackOverflow(error)) throw error;
    throw new InternalError(pass, routine, messageOf(error), error);
  }
}
