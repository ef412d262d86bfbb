// Writes the comments that `--emit-source` adds. All of the user's text that they quote passes through `harmless`.
import { ACCESS_SIZE, type Access, type Datum, type Member, type Provenance, type Value } from '../ir/ir.js';
import { isLine } from '../ir/provenance.js';
import { splitAddress } from '../ir/values.js';
import type { Location } from '../source/source-file.js';

const LONGEST_LINE = 160;
const LONGEST_STRING = 60;
const LONG_ARGUMENTS = /<.{32,}>(?=::)/;

/** Blanks the characters that could end a line, that are invisible, or that reorder text. */
function harmless(text: string): string {
  return text.replace(/[\p{C}\u2028\u2029]/gu, ' ');
}

const shortened = (text: string, most: number): string => (text.length > most ? `${text.slice(0, most)}...` : text);

export const lineComment = (text: string): string => `// ${harmless(text)}`;
export const inlineComment = (text: string): string => ` /* ${harmless(text).replaceAll('*/', '*\\/')} */`;
export const placeOf = ({ file, offset }: Location): string => `${file.path}:${file.position(offset).line}`;

/** A comment for each step, indented by the depth of inlining. */
export function provenanceComments(provenance: Provenance): string[] {
  let indent = '';
  // The user never wrote the call of a fragment of a behavior.
  return provenance.slice(provenance.findLastIndex((step) => !isLine(step) && step.isFragment) + 1).map((step) => {
    if (!isLine(step)) return lineComment(`${(indent += '  ')}inlined ${step.name.replace(LONG_ARGUMENTS, '<...>')}`);
    const text = step.file.lineText(step.file.position(step.offset).line).trim();
    return lineComment(`${indent}${placeOf(step)}: ${shortened(text, LONGEST_LINE)}`);
  });
}

/** The contents of a narrow string literal, in quotes. */
export function textOf({ isText, bytes, alignment }: Datum): string | undefined {
  if (!isText || alignment > 1 || !bytes) return undefined;
  return JSON.stringify(shortened(new TextDecoder().decode(bytes).replace(/\0$/, ''), LONGEST_STRING));
}

/** What lies at an address, as in `customer.ID` or `table[].count`. Without an access, the address is only taken. */
export function nameAt(address: Value, access?: Access, member?: Member): string | undefined {
  const { base, offset } = splitAddress(address);
  // The bounds of a subscript of a member array say where that array starts.
  const bounds = base.kind === 'binary' && base.operator === 'add' && base.right.kind === 'unary' && base.right.bounds;
  const root = bounds ? base.left : base;
  const object =
    root.kind === 'local'
      ? root.local
      : root.kind === 'slot'
        ? root.slot
        : root.kind === 'datum'
          ? root.datum
          : undefined;
  const [low, high] = bounds || [0, 0];
  const path = object?.partAt?.(offset + low, access && ACCESS_SIZE[access], high - low || undefined);
  // After a cast, the type of the pointer no longer says what is there.
  if (!object || path === undefined || (member && !path.endsWith(`.${member.name}`)))
    return member?.name ?? (root.kind === 'slot' ? root.slot.name : undefined);
  // A slot is printed only as an offset in the frame. The other roots are printed by name.
  return root.kind === 'slot' ? object.name + path : path.replace(/^\./, '') || undefined;
}
