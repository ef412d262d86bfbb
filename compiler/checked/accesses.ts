// The pass `check-accesses` turns the marks of ir/checks.ts into tests of the shadow and of bounds. It drops the test of
// bytes that an earlier one has covered, if nothing can have been freed since.
import { CHECKS, leavesBounds, objectOf } from '../ir/checks.js';
import type { Local, Routine, Statement, StatementOf, Value } from '../ir/ir.js';
import { KERNEL } from '../ir/kernel.js';
import { call, newLocal, set, when } from '../ir/statements.js';
import { binary, constant, get, i32, integerIn, isSet, load, splitAddress, unary } from '../ir/values.js';
import { assignedBy, eachStatement, inherit, mapBodies, readsOnlyLocals, someStatement } from '../ir/walk.js';
import { shadowOf } from './shadow.js';

/** With up to 7 bits before them, the bits of this many bytes fit in an i32, and of this many in an i64. */
const [NARROW_RANGE, WIDE_RANGE] = [24n, 56n];

/** The bytes from `low` up to `high` past a local had passed a test at `time`. */
interface Passed {
  low: number;
  high: number;
  time: number;
}

/** What is known at some statement, of the shadow and of bounds. */
type Knowledge = Record<'shadow' | 'bounds', Map<Local, Passed>>;

export class Frees {
  private readonly known = new Map<Routine, boolean>();

  /** Whether a statement itself can poison memory that was valid before it. */
  byStatement(statement: Statement): boolean {
    return statement.kind === 'call' && (statement.callee === CHECKS.endScope || this.byRoutine(statement.callee));
  }

  private byRoutine(routine: Routine): boolean {
    const { origin, effects = {}, body } = routine;
    if (origin) return origin === 'host' || routine.name === 'free' || effects.runsPhase === true;
    if (!this.known.has(routine)) {
      // A recursive call finds this cautious answer.
      this.known.set(routine, true);
      this.known.set(
        routine,
        someStatement(body, (own) => own.kind === 'call' && this.byRoutine(own.callee)),
      );
    }
    return this.known.get(routine) as boolean;
  }
}

/** `module` is the local that holds the address of the running module, which is valid throughout. */
export function checkAccesses(body: Statement[], module: Local | undefined, frees: Frees): Statement[] {
  let [now, lastFree] = [0, 0];
  const lastSet = new Map<Local, number>();

  const pass = (statement: Statement): void => {
    const local = assignedBy(statement);
    if (local) lastSet.set(local, ++now);
    if (frees.byStatement(statement)) lastFree = ++now;
  };

  /** Two valid bytes that one pointer leads to are in one object, and so are those between them. */
  const isCovered = ([address, size]: Value[], known: Map<Local, Passed>, since: number): boolean => {
    const [{ base, offset }, length] = [splitAddress(address), integerIn(size)];
    if (base.kind !== 'local' || length === undefined) return false;
    const [earlier, end] = [known.get(base.local), offset + Number(length)];
    const holds = earlier !== undefined && earlier.time >= Math.max(since, lastSet.get(base.local) ?? 0);
    const { low, high } = holds ? earlier : { low: offset, high: end };
    known.set(base.local, { low: Math.min(low, offset), high: Math.max(high, end), time: now });
    return holds && offset >= low && end <= high;
  };

  const expand = (statement: StatementOf<'call'>, known: Knowledge): Statement[] => {
    const { callee, arguments: list } = statement;
    if (callee !== CHECKS.bounds && callee !== CHECKS.range && callee !== CHECKS.scalar) return [statement];
    const { base } = splitAddress(list[0]);
    const isInModule = base.kind === 'local' && base.local === module;
    if (callee !== CHECKS.bounds)
      return isInModule || isCovered(objectOf(list), known.shadow, lastFree) ? [] : testShadow(statement);
    // Pointers to different members have the module as their base.
    return !isInModule && isCovered(objectOf(list), known.bounds, 0) ? [] : [testBounds(statement)];
  };

  const visit = (list: Statement[], outer: Knowledge): Statement[] => {
    const known = { shadow: new Map(outer.shadow), bounds: new Map(outer.bounds) };
    const output: Statement[] = [];
    for (const statement of list) {
      const start = output.length;
      if (statement.kind === 'loop') eachStatement(statement.body, pass);
      if (statement.kind === 'call') output.push(...expand(statement, known));
      else output.push(mapBodies(statement, (inner) => visit(inner, known)));
      pass(statement);
      inherit(statement, output, start);
    }
    return output;
  };
  return visit(body, { shadow: new Map(), bounds: new Map() });
}

/** The kernel's function that makes the same check. */
const byKernel = (statement: StatementOf<'call'>, callee: Routine): Statement => ({
  ...statement,
  callee,
  arguments: statement.arguments.slice(0, -2),
});

function testBounds(statement: StatementOf<'call'>): Statement {
  return when(leavesBounds(statement.arguments), [call(KERNEL.seldom, []), byKernel(statement, KERNEL.checkBounds)]);
}

function testShadow(statement: StatementOf<'call'>): Statement[] {
  const [given, size, isWrite, site] = statement.arguments;
  const length = integerIn(size) ?? -1n;
  if (length < 0n || length > WIDE_RANGE) return [byKernel(statement, KERNEL.checkRange)];
  const holder = readsOnlyLocals(given) ? undefined : newLocal('address');
  const address = holder ? get(holder) : given;
  const type = length > NARROW_RANGE ? 'i64' : 'i32';
  const bits = binary('shrU', load(type, shadowOf(address)), unary('convertU', binary('and', address, i32(7)), type));
  const failure = { ...call(KERNEL.failAccess, [address, size, isWrite, site]), provenance: statement.provenance };
  const exact = when(isSet(binary('and', bits, constant(type, (1n << length) - 1n))), [failure]);
  const test =
    statement.callee === CHECKS.scalar ? when(load('u8', shadowOf(address)), [call(KERNEL.seldom, []), exact]) : exact;
  return holder ? [set(holder, given), test] : [test];
}
