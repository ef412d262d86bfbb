// The code that reads and writes the shadow in line: see `SHADOW` in contract/checked.ts.
import { SHADOW } from '../../contract/checked.js';
import type { Value } from '../ir/ir.js';
import { binary, i32, load, plus } from '../ir/values.js';

/** The address of the byte that has the bit of this address. */
export function shadowOf(address: Value): Value {
  const entry = plus(binary('shl', binary('shrU', address, i32(SHADOW.pageBits)), i32(2)), SHADOW.table);
  return binary('add', load('i32', entry), binary('shrU', address, i32(3)));
}
