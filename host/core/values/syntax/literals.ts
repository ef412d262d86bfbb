// Gives a literal the value and the type that C++ does.
import { DebugError } from '../../api/debugging.js';
import type { Shape } from './tree.js';

const INTEGER = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?l{0,2}|l{1,2}u)$/;
const REAL = /^((?:\d+\.\d*|\.\d+)(?:e[+-]?\d+)?|\d+e[+-]?\d+)([fl]?)$/;

/** The types that an integer may have, in the order in which they are tried, with their bits but for any sign. */
const INTEGER_TYPES: [name: string, bits: number][] = [
  ['int', 31],
  ['unsigned int', 32],
  ['long', 63],
  ['unsigned long', 64],
];

const ESCAPES: Partial<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };

export function numberLiteral(text: string): Shape {
  const plain = text.replaceAll("'", '').toLowerCase();
  const real = REAL.exec(plain);
  if (real?.[2] === 'f') return { kind: 'number', typeName: 'float', value: Math.fround(Number(real[1])) };
  if (real) return { kind: 'number', typeName: real[2] ? 'long double' : 'double', value: Number(real[1]) };
  const [, digits, suffix] = INTEGER.exec(plain) ?? [];
  if (!digits) throw new DebugError(`'${text}' is not a number`);
  const value = BigInt(digits.replace(/^0(?=\d)/, '0o'));
  const isAllowed = (name: string): boolean => {
    if (suffix.includes('l') && !name.endsWith('long')) return false;
    return suffix.includes('u') ? name.startsWith('unsigned') : name !== 'unsigned int' || digits.startsWith('0');
  };
  const [typeName] = INTEGER_TYPES.find(([name, bits]) => isAllowed(name) && value >> BigInt(bits) === 0n) ?? [];
  if (!typeName) throw new DebugError(`${text} is too large for any integer`);
  return { kind: 'number', typeName, value };
}

export function characterLiteral(text: string): Shape {
  const units = bytesOfLiteral(text);
  if (units.length !== 1) throw new DebugError(`${text} isn't one character; a string takes double quotes`);
  return { kind: 'number', typeName: 'char', value: BigInt.asIntN(8, BigInt(units[0])) };
}

/** The bytes between the quotes, in UTF-8. */
export function bytesOfLiteral(text: string): number[] {
  const pieces = text.slice(1, -1).matchAll(/\\(?:([0-7]{1,3})|x([\da-fA-F]+)|(.))|[^\\]+/gu);
  return [...pieces].flatMap(([piece, octal, hexadecimal, letter]) => {
    if (octal || hexadecimal) return (octal ? parseInt(octal, 8) : parseInt(hexadecimal, 16)) & 0xff;
    return ESCAPES[letter] ?? [...new TextEncoder().encode(letter ?? piece)];
  });
}
