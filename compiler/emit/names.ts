// Turns C++ names into AssemblyScript identifiers.
import { getOrCreate } from '../../common/get-or-create.js';

/** AssemblyScript's keywords, and the other names that generated code uses. */
const RESERVED = new Set(
  `abstract as async await break case catch class const constructor continue debugger declare default delete do else
   enum export extends false finally for from function get if implements import in instanceof interface is keyof let
   module namespace new null of override package private protected public readonly return set static super switch this
   throw true try type typeof var void while with yield undefined
   bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 usize isize NaN Infinity kernel flow model library statics frame
   select unreachable reinterpret clz ctz popcnt memory table v128 i32x4`.split(/\s+/),
);

/** A longer name loses its template arguments. */
const LONGEST = 36;

// prettier-ignore
const SIGNS: Record<string, string> = {
  '<<': 'shl', '>>': 'shr', '()': 'call', '[]': 'index', '->': 'arrow', '++': 'increment', '--': 'decrement',
  '==': 'equal', '!=': 'unequal', '<': 'less', '>': 'greater', '=': 'assign', '!': 'not',
  '+': 'plus', '-': 'minus', '*': 'times', '/': 'divide', '%': 'remainder', '&': 'and', '|': 'or', '^': 'xor',
};

/** `Door<35>::operator<<` becomes `Door_35_operator_shl`. */
function asIdentifier(name: string): string {
  const spelt = name
    .replace(/(?<=operator\W*)(<<|>>|\(\)|\[\]|->|\+\+|--|[=!]=|[-+*/%&|^<>=!])/g, (sign) => ` ${SIGNS[sign]} `)
    .replace('~', 'destroy_');
  const words = (spelt.length > LONGEST ? spelt.replace(/<.*>/, '') : spelt).match(/[A-Za-z0-9]+/g) ?? [];
  return words.join('_').replace(/^(?![A-Za-z])/, 'n');
}

/** Gives things names that are valid and distinct, and as close to their own as that allows. */
export class Names {
  private readonly given = new Map<object, string>();
  private readonly taken = new Set<string>();
  private readonly counts = new Map<string, number>();

  constructor(private readonly outer?: Names) {}

  of(item: { name: string }): string {
    return getOrCreate(this.given, item, () => this.fresh(item.name));
  }

  private fresh(wanted: string): string {
    const stem = /^[A-Za-z]\w*$/.test(wanted) ? wanted : asIdentifier(wanted);
    let name = stem;
    let count = this.counts.get(stem) ?? 1;
    while (RESERVED.has(name) || this.taken.has(name) || this.outer?.taken.has(name)) name = `${stem}_${++count}`;
    this.counts.set(stem, count);
    this.taken.add(name);
    return name;
  }
}
