// Writes numbers, characters, enums and strings as gdb does.
import { DebugError } from '../../api/debugging.js';
import { wrapped } from '../data/scalars.js';
import type { Text } from '../data/text.js';
import type { TypeOf } from '../data/types.js';

/** gdb's letters for hexadecimal, signed and unsigned decimal, octal, binary and a character. */
const FORMATS = ['x', 'd', 'u', 'o', 't', 'c'] as const;
export type Format = (typeof FORMATS)[number];

const ESCAPES: Partial<Record<number, string>> = {
  7: 'a',
  8: 'b',
  9: 't',
  10: 'n',
  11: 'v',
  12: 'f',
  13: 'r',
  92: '\\',
};

export function formatOf(letter: string | undefined): Format | undefined {
  const format = FORMATS.find((each) => each === letter);
  if (letter && !format) throw new DebugError(`there is no format '${letter}'; there are ${FORMATS.join(', ')}`);
  return format;
}

export function formatted(value: bigint, size: number, format: Format): string {
  const bits = wrapped(value, 8 * size, false);
  switch (format) {
    case 'x':
      return `0x${bits.toString(16)}`;
    case 'o':
      return bits === 0n ? '0' : `0${bits.toString(8)}`;
    case 't':
      return bits.toString(2);
    case 'c':
      return characterText(size === 1 ? value : wrapped(value, 8, true), 1);
    default:
      return String(format === 'u' ? bits : wrapped(value, 8 * size, true));
  }
}

export function integerText(value: bigint, { role, enumerators, size }: TypeOf<'integer'>): string {
  if (role === 'bool') return value === 0n ? 'false' : value === 1n ? 'true' : String(value);
  if (role === 'character') return characterText(value, size);
  return enumerators ? enumText(value, enumerators) : String(value);
}

function characterText(value: bigint, size: number): string {
  return `${value} '${escaped(Number(wrapped(value, 8 * size, false)), size > 1, "'")}'`;
}

/** An enum whose enumerators are separate bits may hold several: `(READ | WRITE)`. */
function enumText(value: bigint, enumerators: [string, string][]): string {
  const digits = String(value);
  const exact = enumerators.find(([, each]) => each === digits);
  if (exact) return exact[0];
  const flags = enumerators.map(([name, each]) => ({ name, bit: BigInt(each) })).filter(({ bit }) => bit !== 0n);
  const present = flags.filter(({ bit }) => (value & bit) !== 0n);
  const isFlags = flags.every(({ bit }) => bit > 0n && (bit & (bit - 1n)) === 0n) && flags.length > 2;
  const isCovered = value !== 0n && present.reduce((all, { bit }) => all | bit, 0n) === value;
  return isFlags && isCovered ? `(${present.map(({ name }) => name).join(' | ')})` : digits;
}

/** The fewest digits that give the same number back. */
export function realText(value: number, size: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf';
  if (Object.is(value, -0)) return '-0';
  for (let digits = 1; size === 4 && digits <= 9; digits++) {
    const shorter = Number(value.toPrecision(digits));
    if (Math.fround(shorter) === value) return String(shorter);
  }
  return String(value);
}

/** In quotes, with `...` after them if there are more than `limit` units. */
export function quoted({ units, isWide }: Text, limit: number): string {
  const shown = Array.from({ length: Math.min(units.length, limit) }, (_, index) => units[index]);
  const decoded = isWide ? undefined : new TextDecoder('utf-8', { ignoreBOM: true }).decode(Uint8Array.from(shown));
  const isUnicode = decoded !== undefined && !decoded.includes('\ufffd');
  const codes = isUnicode ? Array.from(decoded, (character) => character.codePointAt(0)!) : shown;
  const text = codes.map((code) => escaped(code, isWide || isUnicode, '"')).join('');
  return `${isWide ? 'L' : ''}"${text}"${units.length > limit ? '...' : ''}`;
}

/** Whatever could move a terminal's cursor, or can't be seen, is written in octal or hexadecimal. */
function escaped(code: number, isUnicode: boolean, quote: string): string {
  if (ESCAPES[code]) return `\\${ESCAPES[code]}`;
  const character = code <= (isUnicode ? 0x10ffff : 0x7f) ? String.fromCodePoint(code) : '\0';
  if (character === quote) return `\\${quote}`;
  if (!/[\p{C}\p{Zl}\p{Zp}]/u.test(character)) return character;
  return code < 0x100 ? `\\${code.toString(8).padStart(3, '0')}` : `\\x${code.toString(16)}`;
}
