// The marks with which `--checked` asks for a check of memory. They pass through the optimiser as calls that change
// nothing, and checked/ then turns those that are left into code.
import type { Effects, Routine, Statement, StatementOf, Value } from './ir.js';
import { binary, i64, integerIn, splitAddress, unary } from './values.js';

const MARK: Effects = { onlyReads: true, keepsMemory: true, isBookkeeping: true, isCheck: true };

function mark(name: string, parameters: string): Routine {
  const locals = parameters.split(' ').map((own) => ({ name: own, type: 'i32' as const }));
  return { name, origin: 'kernel', parameters: locals, result: undefined, effects: MARK, body: [] };
}

/**
 * The range of the first three is `skipped` bytes into an object of the size `whole`. If the range passes, so will the
 * rest of that object.
 */
export const CHECKS = {
  /** No byte of the range may be poisoned. */
  range: mark('range', 'address size isWrite site skipped whole'),
  /** The same for up to 8 bytes that are aligned to their size, and so have their bits in one byte of the shadow. */
  scalar: mark('scalar', 'address size isWrite site skipped whole'),
  /** The range must lie within a pointer's bounds. `name` is 0 if the kernel has found those. */
  bounds: mark('bounds', 'address size isWrite site origin start bytes name skipped whole'),
  textCopy: mark('checkTextCopy', 'address text appends site origin start bytes name'),
  /** These two take a whole slot, and don't keep it in memory. */
  beginScope: mark('beginScope', 'address'),
  endScope: mark('endScope', 'address'),
};

export const marksScope = (statement: Statement): statement is StatementOf<'call'> =>
  statement.kind === 'call' && (statement.callee === CHECKS.beginScope || statement.callee === CHECKS.endScope);

/** The address and size of the object around a check's range, given its arguments. */
export function objectOf(list: Value[]): Value[] {
  const [skipped, whole] = list.slice(-2);
  return [binary('sub', list[0], skipped), whole];
}

/** The condition under which that object isn't within the bounds. */
export function leavesBounds(list: Value[]): Value {
  const [[address, size], [start, bytes]] = [objectOf(list), list.slice(5)];
  const wide = (value: Value): Value => unary('convertU', value, 'i64');
  const [known, limit] = [integerIn(size), integerIn(bytes)];
  const offset = binary('sub', address, start);
  if (known === undefined || limit === undefined || known < 0n || limit < known)
    return binary('gtU', binary('add', wide(offset), wide(size)), wide(bytes));
  return binary('gtU', offset, unary('convert', i64(limit - known), 'i32'));
}

/** Whether a check is known to pass. */
export function isNeedless({ callee, arguments: list }: StatementOf<'call'>): boolean {
  const [address, size, , , , , bytes, name] = list;
  if (callee === CHECKS.range || callee === CHECKS.scalar) return isWithinObject(address, size);
  if (callee !== CHECKS.bounds) return false;
  if (integerIn(bytes) === -1n || integerIn(leavesBounds(list)) === 0n) return true;
  return integerIn(name) === 0n && isWithinObject(address, size);
}

function isWithinObject(address: Value, size: Value, skipped = 0): boolean {
  const { base, offset } = splitAddress(address);
  const [start, length] = [offset + skipped, integerIn(size)];
  if (base.kind === 'choice') return [base.whenTrue, base.whenFalse].every((arm) => isWithinObject(arm, size, start));
  const object = base.kind === 'datum' ? base.datum : base.kind === 'slot' && !base.slot.mayDangle && base.slot;
  return length === 0n || (!!object && !!length && length > 0n && start >= 0 && start + Number(length) <= object.size);
}
