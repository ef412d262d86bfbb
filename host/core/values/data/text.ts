// Reads the characters of a string, a string literal, an array of characters, or a pointer to them.
import { countAt } from '../../design/containers/walk.js';
import { addressOf, damaged, type Context, type TypedValue } from './context.js';
import { numberOf } from './scalars.js';
import type { Type } from './types.js';

export interface Text {
  units: ArrayLike<number>;
  /** Its units are code points or UTF-16, rather than the bytes of UTF-8. */
  isWide: boolean;
}

/** Bytes that are `unsigned char` are more often numbers than text. */
export function isTextUnit(type: Type): boolean {
  return type.kind === 'integer' && type.role === 'character' && !type.name.endsWith('signed char');
}

/** Undefined if it is no text. An array or a pointer ends at its first 0, or else after `limit` units. */
export function textOf(context: Context, value: TypedValue, limit = Infinity): Text | undefined {
  if (value.units) return { units: value.units, isWide: false };
  const type = context.typeOf(value);
  const { list } = context.types;
  if (type.kind === 'string') {
    const { start, length } = charactersOf(context, value);
    return unitsAt(context, start, Math.min(length, limit), list[type.character]);
  }
  if (type.kind !== 'array' && type.kind !== 'pointer') return undefined;
  const unit = list[type.kind === 'array' ? type.element : type.target];
  if (!isTextUnit(unit)) return undefined;
  const start = type.kind === 'array' ? addressOf(value) : Number(numberOf(context, value));
  const most = Math.min(limit, (type.kind === 'array' && type.length) || Infinity);
  let length = 0;
  while (length < most && unitAt(context, start + length * unit.size, unit.size) !== 0) length++;
  return unitsAt(context, start, length, unit);
}

/** Where the characters of a string or a view are. */
export function charactersOf(context: Context, value: TypedValue): { start: number; length: number; size: number } {
  const type = context.typeOf(value);
  if (type.kind !== 'string') throw new TypeError(`${type.name} is no string`);
  const [start, length] = [context.u32(addressOf(value) + type.data), countAt(context, addressOf(value) + type.length)];
  const size = length * context.types.list[type.character].size;
  if (length > 0 && !context.isReadable(start, size)) throw damaged(type);
  return { start, length, size };
}

export function unitsAt(context: Context, start: number, length: number, { size }: Type): Text {
  if (size === 1) return { units: length === 0 ? [] : context.bytes(start, length), isWide: false };
  return { units: Array.from({ length }, (_, index) => unitAt(context, start + index * size, size)), isWide: true };
}

function unitAt(context: Context, address: number, size: number): number {
  const view = context.view(address, size);
  return size === 1
    ? view.getUint8(address)
    : size === 2
      ? view.getUint16(address, true)
      : view.getUint32(address, true);
}

/** Negative, 0 or positive, as from `strcmp`. */
export function compareTexts({ units: a }: Text, { units: b }: Text): number {
  for (let index = 0; index < a.length && index < b.length; index++)
    if (a[index] !== b[index]) return a[index] - b[index];
  return a.length - b.length;
}
