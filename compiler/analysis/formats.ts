// Reads the formats of `printf` and its kin, to tell a `char*` that is printed as text from one that is printed as an
// address.
import type { Expr } from '../cpp/check/tree.js';
import { unconverted } from './syntax.js';

const CONVERSION = /%[-+ #'\d.*$hlLqjzt]*(.|$)/gs;

const conversionsIn = (bytes: Uint8Array): RegExpExecArray[] => [
  ...new TextDecoder().decode(bytes).replace(/\0$/, '').matchAll(CONVERSION),
];

/** Whether some text has `%p`, or ends in a conversion that other text could finish. */
export function mayFormatAddress(bytes: Uint8Array): boolean {
  const PERCENT = 37;
  return bytes.includes(PERCENT) && conversionsIn(bytes).some(([, letter]) => letter === 'p' || letter === '');
}

/** The letter that converts each argument. Undefined unless the format is a literal that takes them in order. */
export function conversionsOf(format: Expr | undefined): string[] | undefined {
  const pointer = format && unconverted(format);
  const text = pointer?.kind === 'address' ? pointer.operand : pointer;
  if (text?.kind !== 'string') return undefined;
  const conversions = conversionsIn(text.bytes).filter(([, letter]) => letter !== '%');
  if (conversions.some(([whole]) => whole.includes('$'))) return undefined;
  // A width or precision of `*` takes an argument of its own.
  return conversions.flatMap(([whole, letter]) => [...(whole.match(/\*/g) ?? []), letter]);
}
