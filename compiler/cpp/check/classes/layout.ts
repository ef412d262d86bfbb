import { CompileError } from '../../../source/compile-error.js';
import { describeClass } from '../symbols/describe.js';
import type { ClassDecl, Field } from '../symbols/entities.js';
import { innermostElement } from '../symbols/types.js';
import { alignmentOf, allBases, primaryBase, sizeOf } from './completion.js';

// The Itanium C++ ABI's layout, as g++ uses it on x86-64.

const POINTER_SIZE = 8;
const MAX_OBJECT_SIZE = 2 ** 31 - 1;

export const roundUp = (value: number, unit: number): number => Math.ceil(value / unit) * unit;

export const isEmptyClass = (decl: ClassDecl): boolean => decl.dataSize === 0;

/** `packing` limits the members' alignment, unless it is 0. */
export function layOut(decl: ClassDecl, packing: number, requestedAlignment: number): void {
  const limited = (alignment: number): number => (packing > 0 ? Math.min(alignment, packing) : alignment);
  let bits = 0;
  let alignment = requestedAlignment;
  const place = (size: number, boundary: number): number => {
    const offset = decl.isUnion ? 0 : roundUp(Math.ceil(bits / 8), boundary);
    bits = Math.max(bits, (offset + size) * 8);
    alignment = Math.max(alignment, boundary);
    return offset;
  };

  const primary = primaryBase(decl);
  const others = decl.bases.filter((base) => base !== primary && !base.isVirtual);
  if (!primary && decl.virtuals.length > 0) place(POINTER_SIZE, limited(POINTER_SIZE));
  for (const base of primary ? [primary, ...others] : others)
    if (isEmptyClass(base.decl)) alignment = Math.max(alignment, base.decl.alignment);
    else base.offset = place(base.decl.dataSize, limited(base.decl.alignment));

  for (const field of decl.fields) {
    const boundary = Math.max(field.isPacked ? 1 : limited(alignmentOf(field.type)), field.alignment ?? 1);
    if (field.bits) {
      const end = placeBits(field, field.bits, decl.isUnion ? 0 : bits, packing > 0 || field.isPacked === true);
      bits = Math.max(bits, end);
      if (field.name) alignment = Math.max(alignment, boundary);
    } else {
      if (bits === 0 && sharesEmptyBase(decl, field)) bits = 8;
      field.offset = place(sizeOf(field.type), boundary);
    }
  }

  const used = Math.ceil(bits / 8);
  for (const base of decl.virtualBases) base.offset = place(base.decl.dataSize, limited(base.decl.alignment));
  decl.alignment = alignment;
  decl.size = roundUp(Math.max(Math.ceil(bits / 8), 1), alignment);
  decl.dataSize = used > 0 && isPodForLayout(decl) ? decl.size : used;
  if (decl.size > MAX_OBJECT_SIZE)
    throw new CompileError(`'${describeClass(decl)}' needs ${decl.size} bytes, and the limit is 2 GiB`, decl.at);
}

/** Returns the bit after the field. */
function placeBits(field: Field, bits: NonNullable<Field['bits']>, start: number, isPacked: boolean): number {
  const unitBits = sizeOf(field.type) * 8;
  const crossesUnit = (start % unitBits) + bits.width > unitBits;
  const first = bits.width === 0 || (crossesUnit && !isPacked) ? roundUp(start, unitBits) : start;
  field.offset = isPacked ? Math.floor(first / 8) : Math.floor(first / unitBits) * (unitBits / 8);
  bits.shift = first - field.offset * 8;
  const unit = isPacked ? [1, 2, 4, 8].find((size) => bits.shift + bits.width <= size * 8) : bits.unit;
  if (!unit) throw new CompileError(`the packed bit-field '${field.name}' spans more than 8 bytes; split it`, field.at);
  bits.unit = unit;
  return first + bits.width;
}

/** Two objects of one type can't have one address. */
function sharesEmptyBase(decl: ClassDecl, field: Field): boolean {
  const type = innermostElement(field.type);
  if (type.kind !== 'class') return false;
  const atStart = [type.decl, ...allBases(type.decl).flatMap((base) => (base.offset === 0 ? [base.decl] : []))];
  return allBases(decl).some((base) => atStart.includes(base.decl));
}

/** Only a C++98 POD keeps its tail padding to itself. */
function isPodForLayout(decl: ClassDecl): boolean {
  const isPodField = ({ type, defaultValue }: Field): boolean => {
    const element = innermostElement(type);
    return !defaultValue && type.kind !== 'reference' && (element.kind !== 'class' || isPodForLayout(element.decl));
  };
  const { isAggregate, hasTrivialAssign, hasTrivialDestructor } = decl.traits;
  return (
    isAggregate && hasTrivialAssign && hasTrivialDestructor && decl.bases.length === 0 && decl.fields.every(isPodField)
  );
}
