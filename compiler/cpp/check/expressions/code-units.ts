// The code units of character and string literals. They are UTF-8, UTF-16 or UTF-32, as the size of their type has it,
// and the checked tree keeps a string as its bytes in memory, with the zero that ends it.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import { escapedBy } from '../../preprocess/tables.js';
import { make } from '../../program/build.js';
import type { Expr, ExprOf, Operand } from '../../program/tree.js';
import * as types from '../../program/types.js';

const ESCAPE = /\\(?:x([\da-fA-F]+)|([0-7]{1,3})|u([\da-fA-F]{4})|U([\da-fA-F]{8})|([^]))|[^\\]+/gu;
const LAST_CODE_POINT = 0x10ffff;
const encoder = new TextEncoder();

export const unitTypeOf = (prefix: string): types.IntegerType =>
  prefix === 'L' ? types.WCHAR : prefix === 'u' ? types.CHAR16 : prefix === 'U' ? types.CHAR32 : types.CHAR;

export function encode(text: string, { size }: types.IntegerType): number[] {
  if (size === 1) return [...encoder.encode(text)];
  return (size === 2 ? text.split('') : Array.from(text)).map((part) => part.codePointAt(0) ?? 0);
}

/** A narrow literal keeps the bytes of a file that isn't UTF-8. */
export const encodeSource = (text: string, type: types.IntegerType, { file }: Location): number[] =>
  type.size === 1 ? [...file.bytesOf(text)] : encode(text, type);

/** A numeric escape is one unit, and a universal character name is as many as the character needs. */
export function unescape(text: string, type: types.IntegerType, at: Location): number[] {
  return [...text.matchAll(ESCAPE)].flatMap(([whole, hex, octal, short, long, simple]) => {
    if (hex || octal) return hex ? parseInt(hex.slice(-8), 16) : parseInt(octal, 8);
    if (!short && !long) return encodeSource(simple ? escapedBy(simple) : whole, type, at);
    const code = parseInt(short || long, 16);
    if (code > LAST_CODE_POINT || (code >= 0xd800 && code <= 0xdfff))
      throw new CompileError(`${whole} is not a character of Unicode; write a code unit with \\x`, at);
    return encode(String.fromCodePoint(code), type);
  });
}

export function literalOfUnits(units: number[], type: types.IntegerType, at: Location): Expr {
  const { size } = type;
  const bytes = new Uint8Array((units.length + 1) * size);
  for (let index = 0; index < units.length * size; index++)
    bytes[index] = units[Math.floor(index / size)] >>> (8 * (index % size));
  return make({ kind: 'string', bytes }, types.arrayOf(types.withConst(type), units.length + 1), 'lvalue', at);
}

const elementOf = ({ type }: ExprOf<'string'>): types.Type =>
  type.kind === 'array' ? types.plain(type.element) : types.CHAR;

export function unitSizeOf(literal: ExprOf<'string'>): number {
  const element = elementOf(literal);
  return element.kind === 'integer' ? element.size : 1;
}

/** A literal's code units, with the zero that ends it. */
export function unitsOf(literal: ExprOf<'string'>): number[] {
  const [{ bytes }, size] = [literal, unitSizeOf(literal)];
  return Array.from({ length: bytes.length / size }, (_, index) =>
    bytes.subarray(index * size, (index + 1) * size).reduceRight((high, byte) => high * 256 + byte, 0),
  );
}

/** The units of a string literal, if it can initialise an array of `element`. Any kind of char takes a narrow one. */
export function unitsFor(element: types.Type, value: Operand): number[] | undefined {
  if (value.kind !== 'string' || element.kind !== 'integer') return undefined;
  const fits = element.size === 1 ? unitSizeOf(value) === 1 : types.plain(element) === elementOf(value);
  return fits ? unitsOf(value) : undefined;
}
