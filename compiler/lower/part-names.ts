// Turns an offset within an object back into the members and subscripts that lead there, for readable generated code.
import { extentOf } from '../analysis/type-facts.js';
import type { Type } from '../cpp/program/types.js';
import type { PartNames } from '../ir/ir.js';

export function partNames(type: Type): PartNames {
  return (offset, size, span) => (offset < 0 ? undefined : pathTo(type, offset, size, span));
}

function pathTo(type: Type, offset: number, size?: number, span?: number): string | undefined {
  const within = (step: string, part: Type, start: number): string | undefined => {
    if (offset < start) return undefined;
    if (step && size === undefined && offset === start && !(span && part.kind === 'array')) return step;
    // One access may cover several parts.
    if (offset === 0 && size === extentOf(type) && size > extentOf(part)) return '';
    const rest = pathTo(part, offset - start, size, span);
    return rest === undefined ? undefined : step + rest;
  };
  if (type.kind === 'array') {
    const { element, length = 0 } = type;
    const stride = extentOf(element);
    const index = Math.floor(offset / stride);
    const subscript = span === (length - 1) * stride ? '[]' : `[${index}]`;
    return index < length ? within(subscript, element, index * stride) : undefined;
  }
  if (type.kind !== 'class') return offset === 0 ? '' : undefined;
  if (type.decl.isUnion || offset >= type.decl.size) return undefined;
  // Bit-fields share an offset, as a union's members do, so an offset can't tell them apart.
  const field = type.decl.fields.findLast((own) => own.offset <= offset);
  if (field) return field.bits ? undefined : within(field.name && `.${field.name}`, field.type, field.offset);
  const paths = type.decl.bases.map((base) => (base.isVirtual ? undefined : within('', base.decl.type, base.offset)));
  return paths.find((path) => path !== undefined);
}
