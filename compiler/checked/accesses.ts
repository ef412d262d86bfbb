// The pass `check-accesses` turns the marks of ir/checks.ts into tests of the shadow and of bounds. It drops the test of
// bytes that an earlier one has covered, if nothing can have been freed since.
import { SHADOW } from '../../contract/checked.js';
import { CHECKS, leavesBounds } from '../ir/checks.js';
import type { Local, Routine, Statement, StatementOf, Value } from '../ir/ir.js';
import { KERNEL } from '../ir/kernel.js';
import { call, newLocal, set, when } from '../ir/statements.js';
import { binary, constant, get, i32, integerIn, isSet, load, plus, splitAddress, unary } from '../ir/values.js';
import { assignedBy, eachStatement, inherit, mapBodies, readsOnlyLocals, someStatement } from '../ir/walk.js';

/** With up to 7 bits before them, the bits of this many bytes fit in an i32, and of this many in an i64. */
const [NARROW_RANGE, WIDE_RANGE] = [24n, 56n];

/** The bytes from `low` up to `high` past a local were valid at `time`. */
interface Valid {
  low: number;
  high: number;
  time: number;
}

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
  const isCovered = ([address, size]: Value[], valid: Map<Local, Valid>): boolean => {
    const [{ base, offset }, length] = [splitAddress(address), integerIn(size)];
    if (base.kind !== 'local' || length === undefined) return false;
    if (base.local === module) return true;
    const [earlier, end] = [valid.get(base.local), offset + Number(length)];
    const holds = earlier !== undefined && earlier.time >= Math.max(lastFree, lastSet.get(base.local) ?? 0);
    const { low, high } = holds ? earlier : { low: offset, high: end };
    valid.set(base.local, { low: Math.min(low, offset), high: Math.max(high, end), time: now });
    return holds && offset >= low && end <= high;
  };

  const visit = (list: Statement[], outer: Map<Local, Valid>): Statement[] => {
    const [valid, output] = [new Map(outer), [] as Statement[]];
    for (const statement of list) {
      const start = output.length;
      if (statement.kind === 'loop') eachStatement(statement.body, pass);
      if (statement.kind !== 'call') output.push(mapBodies(statement, (inner) => visit(inner, valid)));
      else if (statement.callee === CHECKS.bounds)
        output.push(when(leavesBounds(statement.arguments), [call(KERNEL.seldom, []), statement]));
      else if (statement.callee !== CHECKS.range) output.push(statement);
      else if (!isCovered(statement.arguments, valid)) output.push(...testShadow(statement));
      pass(statement);
      inherit(statement, output, start);
    }
    return output;
  };
  return visit(body, new Map());
}

function testShadow(statement: StatementOf<'call'>): Statement[] {
  const [given, size, ...rest] = statement.arguments;
  const length = integerIn(size) ?? -1n;
  if (length < 0n || length > WIDE_RANGE) return [statement];
  const holder = readsOnlyLocals(given) ? undefined : newLocal('address');
  const address = holder ? get(holder) : given;
  const type = length > NARROW_RANGE ? 'i64' : 'i32';
  const entry = plus(binary('shl', binary('shrU', address, i32(SHADOW.pageBits)), i32(2)), SHADOW.table);
  const word = load(type, binary('add', load('i32', entry), binary('shrU', address, i32(3))));
  const bits = binary('shrU', word, unary('convertU', binary('and', address, i32(7)), type));
  const isPoisoned = isSet(binary('and', bits, constant(type, (1n << length) - 1n)));
  const failure = { ...call(KERNEL.failAccess, [address, size, ...rest]), provenance: statement.provenance };
  return [...(holder ? [set(holder, given)] : []), when(isPoisoned, [failure])];
}
