// The builtins of include/__sitar_typed.h. They word its messages and find a struct's padding, from their operands' types.
import { getOrCreate } from '../../../../common/get-or-create.js';
import { counted } from '../../../../common/counted.js';
import type { Location } from '../../../source/source-file.js';
import { constant } from '../../program/build.js';
import { describeType } from '../../program/describe.js';
import { sizeOf } from '../../program/layout.js';
import type { Expr, ExprOf } from '../../program/tree.js';
import { LONG_DOUBLE, SIZE, flattenPacks, isType, plain, type ClassType, type Type } from '../../program/types.js';
import { stringLiteral } from '../expressions/literals.js';
import { prettyType } from '../naming/pretty-types.js';

/** x87's format fills 10 of a `long double`'s 16 bytes. */
const LONG_DOUBLE_BYTES = 10;
const WHOLE_BYTE = 0xff;

/** `__builtin_sitar_carried(text, carried…)`: the text, with each `{}` in it replaced by what one `__carried` says. */
export function carriedText([text, ...operands]: Expr[], at: Location): Expr {
  const ends = operands.map(({ type }) => {
    const [width, ...types] = flattenPacks((type as ClassType).decl.instance!.arguments);
    const bytes = width.kind === 'value' && width.value.kind === 'constant' ? Number(width.value.value) : 0;
    return { bytes, types: types.filter(isType) };
  });
  const nameOf = typeNamer(ends.flatMap(({ types }) => types));
  const sizesDiffer = ends.some(({ bytes }) => bytes !== ends[0].bytes);
  const words = ends.map(({ bytes, types }) => {
    if (types.length === 0) return `width ${bytes}`;
    const names = types.map((type) => `'${nameOf(type)}'`).join(', ');
    return `${types.length > 1 ? 'the types' : 'type'} ${names}${sizesDiffer ? ` (${counted(bytes, 'byte')})` : ''}`;
  });
  const pattern = new TextDecoder().decode((text as ExprOf<'string'>).bytes.subarray(0, -1));
  return stringLiteral(
    pattern.replaceAll('{}', () => words.shift()!),
    at,
  );
}

/** Gives types their short names, unless two of these would then have the same. */
export function typeNamer(types: Type[]): (type: Type) => string {
  return new Set(types.map(describeType)).size === new Set(types).size ? describeType : prettyType;
}

/** `__builtin_sitar_gap_count(pointer)`: how many stretches of padding the type has that it points to. */
export function gapCount(pointer: Expr, at: Location): Expr {
  return constant(gapsOf(pointer).length, SIZE, at);
}

/** `__builtin_sitar_gap(pointer, index)`: one of them, as `offset << 32 | count << 8 | the bits of a byte to keep`. */
export function gapAt(pointer: Expr, index: Expr, at: Location): Expr {
  const { offset, count, keptBits } = gapsOf(pointer)[Number((index as ExprOf<'constant'>).value)];
  return constant((BigInt(offset) << 32n) | (BigInt(count) << 8n) | BigInt(keptBits), SIZE, at);
}

interface Gap {
  offset: number;
  count: number;
  keptBits: number;
}

const knownGaps = new WeakMap<Type, Gap[]>();

function gapsOf({ type: pointer }: Expr): Gap[] {
  if (pointer.kind !== 'pointer') return [];
  return getOrCreate(knownGaps, pointer.target, () => {
    const used = new Uint8Array(sizeOf(pointer.target));
    markUsed(used, pointer.target, 0);
    const gaps: Gap[] = [];
    used.forEach((keptBits, offset) => {
      if (keptBits === 0 && used[offset - 1] === 0) gaps[gaps.length - 1].count++;
      else if (keptBits !== WHOLE_BYTE) gaps.push({ offset, count: 1, keptBits });
    });
    return gaps;
  });
}

function markUsed(used: Uint8Array, type: Type, start: number): void {
  if (type.kind === 'array') {
    const { element, length = 0 } = type;
    for (let index = 0; index < length; index++) markUsed(used, element, start + index * sizeOf(element));
  } else if (type.kind === 'class') {
    for (const base of type.decl.bases) markUsed(used, base.decl.type, start + base.offset);
    for (const { type: own, offset, bits } of type.decl.fields) {
      if (!bits) markUsed(used, own, start + offset);
      else
        for (let bit = bits.shift; bit < bits.shift + bits.width; bit++)
          used[start + offset + (bit >> 3)] |= 1 << (bit & 7);
    }
  } else {
    const size = plain(type) === LONG_DOUBLE ? LONG_DOUBLE_BYTES : sizeOf(type.kind === 'reference' ? SIZE : type);
    used.fill(WHOLE_BYTE, start, start + size);
  }
}
