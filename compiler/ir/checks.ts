// The marks with which `--checked` asks for a check of memory. They pass through the optimiser as calls that change
// nothing, and checked/ then turns those that are left into code.
import type { Effects, Routine, Statement, StatementOf, Value } from './ir.js';
import { binary, i64, integerIn, splitAddress, unary } from './values.js';

const MARK: Effects = { onlyReads: true, keepsMemory: true, isBookkeeping: true, isCheck: true };

function mark(name: string, parameters: string): Routine {
  const locals = parameters.split(' ').map((own) => ({ name: own, type: 'i32' as const }));
  return { name, origin: 'kernel', parameters: locals, result: undefined, effects: MARK, body: [] };
}

export const CHECKS = {
  /** No byte of the range may be poisoned. */
  range: mark('checkRange', 'address size isWrite site'),
  /** The range must lie within a pointer's bounds. `name` is 0 if the kernel has found those. */
  bounds: mark('checkBounds', 'address size isWrite site origin start bytes name'),
  textCopy: mark('checkTextCopy', 'address text appends site origin start bytes name'),
  /** These two take a whole slot, and don't keep it in memory. */
  beginScope: mark('beginScope', 'address size'),
  endScope: mark('endScope', 'address size'),
};

export const marksScope = (statement: Statement): statement is StatementOf<'call'> =>
  statement.kind === 'call' && (statement.callee === CHECKS.beginScope || statement.callee === CHECKS.endScope);

/** The condition under which a check of bounds fails, given its arguments. */
export function leavesBounds([address, size, , , , start, bytes]: Value[]): Value {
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
  if (callee === CHECKS.range) return isWithinObject(address, size);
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
