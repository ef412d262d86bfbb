// Makes code note whether it changes anything, or asks more of the clock than a sleeping module can be woken for.
// Once every path has changed something, the rest is left as it is, so busy code pays next to nothing.
import {
  ACCESS_SIZE,
  isFloat,
  type Label,
  type Local,
  type Routine,
  type Statement,
  type StatementOf,
  type Value,
} from '../ir/ir.js';
import { KERNEL } from '../ir/kernel.js';
import { call, newLocal, set, store } from '../ir/statements.js';
import { binary, get, i32, load, splitAddress, unary } from '../ir/values.js';
import { fallsThrough, inherit, isStateStore, rewrite, someValue } from '../ir/walk.js';
import { watchClock } from './clock.js';

/** `reports`: it may or may not change something, and tells the kernel which. */
type Habit = 'never' | 'always' | 'reports';

/** A turn that changes something won't be the last before a sleep. */
function withoutWatching(body: Statement[]): Statement[] {
  return rewrite(body, (statement) =>
    statement.kind === 'call' && statement.callee.effects?.watchesNet ? [] : statement,
  );
}

export class Habits {
  /** Told of each callee that has been made to note its changes. */
  onRewrite: ((routine: Routine) => void) | undefined;
  private readonly known = new Map<Routine, Habit>();

  of(routine: Routine): Habit {
    if (routine.origin) return routine.effects?.isBookkeeping ? 'never' : 'always';
    let habit = this.known.get(routine);
    if (habit) return habit;
    // What a recursion finds.
    this.known.set(routine, 'always');
    const tracking = new Tracking(this);
    const { body, isChanged } = tracking.follow(routine.body);
    const canReturnUnchanged = tracking.escapes.length > 0 || !isChanged;
    habit = !canReturnUnchanged ? 'always' : tracking.mayChange ? 'reports' : 'never';
    const report = call(KERNEL.noteChange, [get(tracking.changed)]);
    if (habit === 'never') routine.body = body;
    if (habit === 'always') routine.body = withoutWatching(routine.body);
    if (habit === 'reports') {
      const reporting = rewrite(body, (statement) => (statement.kind === 'return' ? [report, statement] : statement));
      routine.body = [set(tracking.changed, i32(0)), ...reporting, ...(fallsThrough(body) ? [report] : [])];
    }
    this.onRewrite?.(routine);
    this.known.set(routine, habit);
    return habit;
  }
}

/** Follows one routine. In its results, `isChanged` means "on every path", which is so too where no path leads. */
export class Tracking {
  readonly changed: Local = newLocal('changed');
  mayChange = false;
  /** The jumps and returns that may be taken with nothing changed. */
  escapes: Statement[] = [];
  private certainChanges = 0;
  private loopDepth = 0;

  constructor(private readonly habits: Habits) {}

  follow(statements: Statement[]): { body: Statement[]; isChanged: boolean } {
    const body: Statement[] = [];
    /** The first of the statements that can't be left without a change, and where its code begins. */
    let committed = { index: 0, position: 0 };
    const certainBefore = this.certainChanges;
    for (const [index, statement] of statements.entries()) {
      const [escapes, start] = [this.escapes.length, body.length];
      const isChanged = this.followOne(statement, body);
      inherit(statement, body, start);
      if (this.escapes.length > escapes) committed = { index: index + 1, position: body.length };
      if (!isChanged) continue;
      if (committed.index > index || this.certainChanges === certainBefore)
        return { body: [...body, ...withoutWatching(statements.slice(index + 1))], isChanged };
      return {
        body: [
          ...body.slice(0, committed.position),
          set(this.changed, i32(1)),
          ...withoutWatching(statements.slice(committed.index)),
        ],
        isChanged,
      };
    }
    return { body, isChanged: false };
  }

  /** Forgets the jumps to a statement that has ended, and returns whether any was a `break`. */
  private isLeftUnchanged(label: Label): boolean {
    const own = this.escapes.filter((jump) => 'label' in jump && jump.label === label);
    this.escapes = this.escapes.filter((jump) => !own.includes(jump));
    return own.some(({ kind }) => kind === 'break');
  }

  private followOne(original: Statement, output: Statement[]): boolean {
    const statement = watchClock(original);
    if (!statement) return this.certainly(original, output);
    switch (statement.kind) {
      case 'store':
        return this.followStore(statement, output);
      case 'call':
        return this.followCall(statement, output);
      case 'if': {
        const [then, otherwise] = [statement.then, statement.otherwise].map((branch) => this.follow(branch));
        output.push({ ...statement, then: then.body, otherwise: otherwise.body });
        return then.isChanged && otherwise.isChanged;
      }
      case 'switch': {
        const arms = statement.arms.map(({ values, body }) => ({ values, ...this.follow(body) }));
        output.push({ ...statement, arms });
        const hasDefault = arms.some(({ values }) => values.includes(undefined));
        return !this.isLeftUnchanged(statement.label) && hasDefault && arms[arms.length - 1].isChanged;
      }
      case 'block':
      case 'loop': {
        const isLoop = statement.kind === 'loop';
        this.loopDepth += Number(isLoop);
        const inner = this.follow(statement.body);
        this.loopDepth -= Number(isLoop);
        output.push({ ...statement, body: inner.body });
        return !this.isLeftUnchanged(statement.label) && (isLoop || inner.isChanged);
      }
      default:
        output.push(statement);
        if (!fallsThrough([statement])) this.escapes.push(statement);
        return !fallsThrough([statement]);
    }
  }

  private certainly(statement: Statement, output: Statement[]): true {
    this.mayChange = true;
    this.certainChanges++;
    output.push(set(this.changed, i32(1)), statement);
    return true;
  }

  private followCall(statement: StatementOf<'call'>, output: Statement[]): boolean {
    const { callee } = statement;
    const fillsFrame =
      (callee === KERNEL.copyBytes || callee === KERNEL.fillBytes) && isInFrame(statement.arguments[0]);
    const habit = fillsFrame || callee.effects?.neverReturns ? 'never' : this.habits.of(callee);
    if (habit === 'always') return this.certainly(statement, output);
    output.push(statement);
    if (habit === 'reports') {
      const reported = newLocal('reported');
      output.push(call(KERNEL.lastChange, [], reported), this.mark(get(reported)));
    }
    return callee.effects?.neverReturns === true;
  }

  private followStore(statement: StatementOf<'store'>, output: Statement[]): boolean {
    const { access, address, value, member } = statement;
    // The kernel compares states by whole cycles instead.
    if (isInFrame(address) || isStateStore(statement)) {
      output.push(statement);
      return false;
    }
    // Flags and fixed members are often set to what they hold already. Counters and the contents of arrays seldom are.
    const isFlag = ACCESS_SIZE[access] === 1 || value.kind === 'constant';
    const isFixed = splitAddress(address).base.kind === 'local' && this.loopDepth <= 2;
    const dependsOnItself = someValue(
      value,
      (part) => part.kind === 'load' && member !== undefined && part.member === member,
    );
    if ((!isFlag && (!isFixed || dependsOnItself)) || member?.isProgress) return this.certainly(statement, output);
    const held = newLocal('t', value.type);
    const differs = binary('ne', bitsOf(load(access, address, member)), bitsOf(get(held)));
    output.push(set(held, value), this.mark(differs), store(access, address, get(held), member));
    return false;
  }

  private mark(condition: Value): Statement {
    this.mayChange = true;
    return set(this.changed, binary('or', get(this.changed), condition));
  }
}

function bitsOf(value: Value): Value {
  return isFloat(value.type) ? unary('reinterpret', value, value.type === 'f32' ? 'i32' : 'i64') : value;
}

function isInFrame(address: Value): boolean {
  if (address.kind === 'binary' && address.operator === 'add') return isInFrame(address.left);
  return address.kind === 'slot';
}
