// Parses `printf` formats, to tell a `char*` that is printed as text (`%s`) from one that is printed as an address
// (`%p`).
import { unitsOf } from '../cpp/check/expressions/code-units.js';
import type { Expr, ExprOf } from '../cpp/program/tree.js';
import { unconverted } from './syntax.js';

const CONVERSION = /%[-+ #'\d.*$hlLqjzt]*(.|$)/gs;

/** Conversions are written in ASCII, so every other character is replaced by one placeholder. */
function conversionsIn(literal: ExprOf<'string'>): RegExpExecArray[] {
  const characters = unitsOf(literal).map((unit) => String.fromCharCode(Math.min(unit, 128)));
  return [...characters.slice(0, -1).join('').matchAll(CONVERSION)];
}

/** Whether some text has `%p`, or ends in a conversion that other text could finish. */
export function mayFormatAddress(literal: ExprOf<'string'>): boolean {
  const PERCENT = 37;
  return (
    literal.bytes.includes(PERCENT) && conversionsIn(literal).some(([, letter]) => letter === 'p' || letter === '')
  );
}

/** The letter that converts each argument. Undefined unless the format is a literal that takes them in order. */
export function conversionsOf(format: Expr | undefined): string[] | undefined {
  const pointer = format && unconverted(format);
  const text = pointer?.kind === 'address' ? pointer.operand : pointer;
  if (text?.kind !== 'string') return undefined;
  const conversions = conversionsIn(text).filter(([, letter]) => letter !== '%');
  if (conversions.some(([whole]) => whole.includes('$'))) return undefined;
  // A width or precision of `*` takes an argument of its own.
  return conversions.flatMap(([whole, letter]) => [...(whole.match(/\*/g) ?? []), letter]);
}
