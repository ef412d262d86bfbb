// Functions that build statements.
import {
  type Access,
  ACCESS_SIZE,
  type Label,
  type Local,
  type Member,
  type Piece,
  type Routine,
  type Statement,
  type Value,
  type ValueType,
} from './ir.js';

export const newLocal = (name: string, type: ValueType = 'i32'): Local => ({ name, type });
export const set = (local: Local, value: Value): Statement => ({ kind: 'set', local, value });
export const store = (access: Access, address: Value, value: Value, member?: Member): Statement => ({
  kind: 'store',
  access,
  address,
  value,
  member,
});
export const when = (condition: Value, then: Statement[], otherwise: Statement[] = []): Statement => ({
  kind: 'if',
  condition,
  then,
  otherwise,
});
export const leave = (label: Label): Statement => ({ kind: 'break', label });
export const goTo = (label: Label): Statement => ({ kind: 'goto', label });

export function call(callee: Routine, list: Value[], result?: Local, site = 0): Statement {
  return { kind: 'call', callee, arguments: list, result, site };
}

const WIDEST_FIRST: Access[] = ['i64', 'i32', 'u16', 'u8'];

/** Divides a range of bytes into the widest integers that fit. With `areAligned`, each starts at a multiple of its size. */
export function chunks(start: number, end: number, areAligned = false): Piece[] {
  const pieces: Piece[] = [];
  for (let offset = start; offset < end;) {
    const fits = (access: Access): boolean =>
      offset + ACCESS_SIZE[access] <= end && !(areAligned && offset % ACCESS_SIZE[access]);
    const access = WIDEST_FIRST.find(fits) as Access;
    pieces.push({ offset, access });
    offset += ACCESS_SIZE[access];
  }
  return pieces;
}
