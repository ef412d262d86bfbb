// The pass `track-changes` makes a turn record in the local `changed` whether it did anything that a sleeping module
// would miss: storing a new value, calling the kernel, or reading the clock in a way for which no alarm can be set.
// Once every path has changed something, the code after it is left alone, so a busy module pays next to nothing.
import {
  ACCESS_SIZE,
  type Label,
  type Local,
  type Routine,
  type Statement,
  type StatementOf,
  type Value,
} from '../ir/ir.js';
import { KERNEL } from '../ir/kernel.js';
import { call, newLocal, set, store } from '../ir/statements.js';
import { asBits, binary, get, i32, load, splitAddress } from '../ir/values.js';
import { fallsThrough, inherit, isStateStore, rewrite, someValue } from '../ir/walk.js';
import { watchClock } from './clock.js';
import { isInFrame } from './writes.js';

/** Whether a routine changes anything. One that `reports` does so on some paths, and tells its caller through the kernel. */
type Changes = 'never' | 'always' | 'reports';

/** Drops requests to be woken by a net. A turn that changes something isn't followed by sleep, so it needs none. */
function withoutWatching(body: Statement[]): Statement[] {
  return rewrite(body, (statement) =>
    statement.kind === 'call' && statement.callee.effects?.watchesNet ? [] : statement,
  );
}

export class CalleeChanges {
  /** Told of each callee that has been made to note its changes. */
  onRewrite: ((routine: Routine) => void) | undefined;
  private readonly known = new Map<Routine, Changes>();

  of(routine: Routine): Changes {
    if (routine.origin) return routine.effects?.isBookkeeping ? 'never' : 'always';
    let changes = this.known.get(routine);
    if (changes) return changes;
    // A recursive call finds this cautious answer.
    this.known.set(routine, 'always');
    const tracking = new Tracking(this);
    const { body, isChanged } = tracking.follow(routine.body);
    const canReturnUnchanged = tracking.escapes.length > 0 || !isChanged;
    // All modules share the library's code, and few would sleep for its reports, unless it is what they wait in.
    const mayReport = !routine.at?.file.isLibrary || tracking.mayWait;
    changes =
      !canReturnUnchanged || (tracking.mayChange && !mayReport) ? 'always' : tracking.mayChange ? 'reports' : 'never';
    const report = call(KERNEL.noteChange, [get(tracking.changed)]);
    if (changes === 'never') routine.body = body;
    if (changes === 'always') routine.body = withoutWatching(routine.body);
    if (changes === 'reports') {
      const reporting = rewrite(body, (statement) => (statement.kind === 'return' ? [report, statement] : statement));
      routine.body = [set(tracking.changed, i32(0)), ...reporting, ...(fallsThrough(body) ? [report] : [])];
    }
    this.onRewrite?.(routine);
    this.known.set(routine, changes);
    return changes;
  }
}

/** Rewrites one routine. `isChanged` says that every path through some statements, if there is any, changes something. */
export class Tracking {
  readonly changed: Local = newLocal('changed');
  mayChange = false;
  /** Whether it asks a net, holds a thread of a behavior, or calls a routine that reports. */
  mayWait = false;
  /** The jumps and returns that may be taken with nothing changed. */
  escapes: Statement[] = [];
  private certainChanges = 0;
  private loopDepth = 0;

  constructor(private readonly callees: CalleeChanges) {}

  follow(statements: Statement[]): { body: Statement[]; isChanged: boolean } {
    const body: Statement[] = [];
    /** The statement from which on no jump leaves without a change, and its position in `body`. `changed` is set there. */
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
    const statement = original.kind === 'store' && original.member?.isForDebugger ? original : watchClock(original);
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
    const changes = fillsFrame || callee.effects?.neverReturns ? 'never' : this.callees.of(callee);
    if (changes === 'always') return this.certainly(statement, output);
    this.mayWait ||= changes === 'reports' || callee.effects?.watchesNet === true;
    output.push(statement);
    if (changes === 'reports') {
      const reported = newLocal('reported');
      output.push(call(KERNEL.lastChange, [], reported), this.mark(get(reported)));
    }
    return callee.effects?.neverReturns === true;
  }

  private followStore(statement: StatementOf<'store'>, output: Statement[]): boolean {
    const { access, address, value, member } = statement;
    this.mayWait ||= isStateStore(statement);
    // A frame doesn't outlive the turn, and the kernel itself compares a thread's state from one cycle to the next.
    if (isInFrame(address) || isStateStore(statement)) {
      output.push(statement);
      return false;
    }
    // Flags and fixed members are often set to what they hold already, so the old value is compared. Counters and the
    // elements of arrays seldom are, so a store to one always counts as a change.
    const isFlag = ACCESS_SIZE[access] === 1 || value.kind === 'constant';
    const isFixed = splitAddress(address).base.kind === 'local' && this.loopDepth <= 2;
    const dependsOnItself = someValue(
      value,
      (part) => part.kind === 'load' && member !== undefined && part.member === member,
    );
    if ((!isFlag && (!isFixed || dependsOnItself)) || member?.isProgress) return this.certainly(statement, output);
    const held = newLocal('t', value.type);
    const differs = binary('ne', asBits(load(access, address, member)), asBits(get(held)));
    output.push(set(held, value), this.mark(differs), store(access, address, get(held), member));
    return false;
  }

  private mark(condition: Value): Statement {
    this.mayChange = true;
    return set(this.changed, binary('or', get(this.changed), condition));
  }
}
