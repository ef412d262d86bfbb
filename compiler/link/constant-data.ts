// Turns the constant part of a global's initializer into static data, so that a large table needs no code.
import { ACCESS_SIZE, type Datum, type Statement, type Value } from '../ir/ir.js';
import { isStatic, splitAddress } from '../ir/values.js';

/** Moves the initializer's leading stores of constants into the datum, and returns the statements that remain. */
export function takeConstantStores(initializer: Statement[], datum: Datum): Statement[] {
  const body = initializer.filter(({ kind }) => kind !== 'line');
  /** No byte from here on has been set. */
  let untouched = 0;
  const offsetOf = (address: Value, size: number): number => {
    const { base, offset } = splitAddress(address);
    return base.kind === 'datum' && base.datum === datum && offset + size <= datum.size ? offset : -1;
  };
  const take = (statement: Statement): boolean => {
    if (statement.kind === 'zero') return offsetOf(statement.to, statement.size) >= untouched;
    if (statement.kind === 'copy') {
      const { from, size } = statement;
      const offset = offsetOf(statement.to, size);
      if (offset < untouched || from.kind !== 'datum' || !from.datum.isText || size > from.datum.size) return false;
      (datum.bytes ??= new Uint8Array(datum.size)).set(from.datum.bytes?.subarray(0, size) ?? [], offset);
      untouched = offset + size;
      return true;
    }
    if (statement.kind !== 'store' || !isStatic(statement.value)) return false;
    const { access, value } = statement;
    const offset = offsetOf(statement.address, ACCESS_SIZE[access]);
    if (offset < 0) return false;
    datum.words.push({ offset, access, value });
    untouched = Math.max(untouched, offset + ACCESS_SIZE[access]);
    return true;
  };
  const first = body.findIndex((statement) => !take(statement));
  return first < 0 ? [] : body.slice(first);
}
