// The pass `expand-copies` turns short copies into loads and stores, and long ones into calls. It then joins the stores of
// constants to neighbouring bytes.
import { ACCESS_SIZE, isFloat, type Statement, type StatementOf, typeOfAccess, type Value } from '../ir/ir.js';
import { KERNEL } from '../ir/kernel.js';
import { call, chunks, newLocal, set, store } from '../ir/statements.js';
import { constant, get, i32, integerIn, load, plus, splitAddress } from '../ir/values.js';
import { inherit, mapBodies, rewrite } from '../ir/walk.js';

const LONGEST_INLINE_COPY = 64;
const LONGEST_INLINE_ZERO = 128;

export function expandCopies(body: Statement[]): Statement[] {
  return mergeStores(
    rewrite(body, (statement) =>
      statement.kind === 'copy' || statement.kind === 'zero' ? expand(statement) : statement,
    ),
  );
}

function expand(statement: StatementOf<'copy' | 'zero'>): Statement[] {
  const { size } = statement;
  if (statement.kind === 'zero' && size > LONGEST_INLINE_ZERO)
    return [call(KERNEL.fillBytes, [statement.to, i32(0), i32(size)])];
  if (statement.kind === 'copy' && size > LONGEST_INLINE_COPY)
    return [call(KERNEL.copyBytes, [statement.to, statement.from, i32(size)])];
  const result: Statement[] = [];
  const hold = (value: Value): Value => {
    const local = newLocal('t', value.type);
    result.push(set(local, value));
    return get(local);
  };
  const holdAddress = (address: Value): Value => {
    const { base, offset } = splitAddress(address);
    return ['local', 'slot', 'datum'].includes(base.kind) ? address : plus(hold(base), offset);
  };
  const pieces = chunks(0, size);
  const to = holdAddress(statement.to);
  const from = statement.kind === 'copy' ? holdAddress(statement.from) : undefined;
  const values = pieces.map(({ offset, access }) =>
    from ? hold(load(access, plus(from, offset))) : constant(typeOfAccess(access), 0),
  );
  return [...result, ...pieces.map(({ offset, access }, index) => store(access, plus(to, offset), values[index]))];
}

const MERGED = { 2: 'u16', 4: 'i32', 8: 'i64' } as const;

/** Joins stores of constants to neighbouring bytes. A processor stalls on a wide load that follows narrow stores. */
function mergeStores(body: Statement[]): Statement[] {
  const result: Statement[] = [];
  for (const original of body) {
    let statement = mapBodies(original, mergeStores);
    for (let both = joined(result.at(-1), statement); both; both = joined(result.at(-1), statement)) {
      statement = both;
      result.pop();
    }
    inherit(original, result, result.push(statement) - 1);
  }
  return result;
}

function joined(first: Statement | undefined, second: Statement): Statement | undefined {
  if (first?.kind !== 'store' || second.kind !== 'store' || isFloat(first.value.type)) return undefined;
  const [low, high, size] = [integerIn(first.value), integerIn(second.value), ACCESS_SIZE[first.access]];
  if (low === undefined || high === undefined || size !== ACCESS_SIZE[second.access] || size === 8) return undefined;
  const [a, b] = [splitAddress(first.address), splitAddress(second.address)];
  const isSameBase =
    a.base.kind === 'local'
      ? b.base.kind === 'local' && a.base.local === b.base.local
      : a.base.kind === 'slot' && b.base.kind === 'slot' && a.base.slot === b.base.slot;
  if (!isSameBase || b.offset !== a.offset + size) return undefined;
  const access = MERGED[(2 * size) as keyof typeof MERGED];
  // Later passes assume that a stored value equals what a load would give, so it must have no excess high bits.
  const [lowBits, highBits] = [low, high].map((half) => BigInt.asUintN(8 * size, half));
  return store(access, first.address, constant(typeOfAccess(access), lowBits | (highBits << BigInt(8 * size))));
}
