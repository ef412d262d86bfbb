// Lays out a class by the Itanium C++ ABI, as g++ does on x86-64.
import { CompileError } from '../../../source/compile-error.js';
import { describeClass } from '../../program/describe.js';
import type { Base, ClassDecl, Field } from '../../program/entities.js';
import {
  alignmentOf,
  isEmptyClass,
  POINTER_SIZE,
  primaryBase,
  roundUp,
  sizeOf,
  virtualBasesInGraphOrder,
} from '../../program/layout.js';
import { innermostElement, type Type } from '../../program/types.js';

const MAX_OBJECT_SIZE = 2 ** 31 - 1;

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

  const empties = new EmptyParts();
  /** The end of the last empty base, which adds to the size but not to the data. */
  let emptyEnd = 0;
  const placeApart = (type: Type, size: number, boundary: number, isWhole: boolean): number => {
    let offset = place(size, boundary);
    while (!decl.isUnion && !empties.claim(type, offset, isWhole)) {
      bits = (offset + 1) * 8;
      offset = place(size, boundary);
    }
    return offset;
  };
  const placeBase = ({ decl: base }: Base): number => {
    if (!isEmptyClass(base)) return placeApart(base.type, base.dataSize, limited(base.alignment), false);
    let offset = 0;
    while (!empties.claim(base.type, offset, false))
      offset = roundUp(Math.max(offset + 1, Math.ceil(bits / 8)), base.alignment);
    alignment = Math.max(alignment, base.alignment);
    emptyEnd = Math.max(emptyEnd, offset + base.size);
    return offset;
  };

  const primary = primaryBase(decl);
  const others = decl.bases.filter((base) => base !== primary && !base.isVirtual);
  if (!primary && decl.virtuals.length > 0) place(POINTER_SIZE, limited(POINTER_SIZE));
  for (const base of primary ? [primary, ...others] : others) base.offset = placeBase(base);

  for (const field of decl.fields) {
    const boundary = Math.max(
      field.isPacked ? 1 : limited(field.typeAlignment ?? alignmentOf(field.type)),
      field.alignment ?? 1,
    );
    if (field.bits) {
      const end = placeBits(field, field.bits, decl.isUnion ? 0 : bits, packing > 0 || field.isPacked === true);
      bits = Math.max(bits, end);
      if (field.name) alignment = Math.max(alignment, boundary);
    } else {
      field.offset =
        decl.bases.length > 0
          ? placeApart(field.type, sizeOf(field.type), boundary, true)
          : place(sizeOf(field.type), boundary);
    }
  }

  const used = Math.ceil(bits / 8);
  if (decl.virtualBases.length > 0) placeVirtualBases(decl, primary, placeBase);
  decl.alignment = alignment;
  decl.size = roundUp(Math.max(Math.ceil(bits / 8), emptyEnd, 1), alignment);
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

/** A virtual base that is the primary base of a subobject shares the first such one's address. The rest come last. */
function placeVirtualBases(decl: ClassDecl, primary: Base | undefined, place: (base: Base) => number): void {
  const virtualNamed = (wanted: ClassDecl): Base => decl.virtualBases.find((base) => base.decl === wanted) as Base;
  const claims = new Map<Base, () => number>(primary?.isVirtual ? [[primary, () => 0]] : []);
  const offsetOf = (base: Base): number => claims.get(base)?.() ?? base.offset;
  const visit = (part: ClassDecl, offset: () => number): void => {
    const own = primaryBase(part);
    if (own?.isVirtual && !claims.has(virtualNamed(own.decl))) claims.set(virtualNamed(own.decl), offset);
    for (const base of part.bases)
      if (base.decl.virtualBases.length > 0)
        visit(base.decl, () => (base.isVirtual ? offsetOf(virtualNamed(base.decl)) : offset() + base.offset));
  };
  visit(decl, () => 0);
  for (const base of virtualBasesInGraphOrder(decl)) if (!claims.has(base)) base.offset = place(base);
  for (const base of claims.keys()) base.offset = offsetOf(base);
}

/** The empty subobjects that have been placed so far. Two of the same class can't share an address. */
class EmptyParts {
  private readonly taken: { decl: ClassDecl; offset: number }[] = [];

  /** Adds the empty subobjects of a base, or of a member if `isWhole`, at this offset. False if one would clash. */
  claim(type: Type, offset: number, isWhole: boolean): boolean {
    // A member's empty subobjects can clash only with those already placed, so the search stops after the last.
    const limit = Math.max(offset + 1, ...this.taken.map((part) => part.offset + 1));
    const parts = emptyPartsOf(type, offset, isWhole, limit);
    if (parts.some((part) => this.taken.some((other) => other.decl === part.decl && other.offset === part.offset)))
      return false;
    this.taken.push(...parts);
    return true;
  }
}

function emptyPartsOf(
  type: Type,
  offset: number,
  isWhole: boolean,
  limit: number,
): { decl: ClassDecl; offset: number }[] {
  const element = innermostElement(type);
  if (element.kind !== 'class' || (isWhole && offset >= limit)) return [];
  const { decl } = element;
  const bases = [...decl.bases.filter(({ isVirtual }) => !isVirtual), ...(isWhole ? decl.virtualBases : [])];
  return [
    ...(isEmptyClass(decl) ? [{ decl, offset }] : []),
    ...bases.flatMap((base) => emptyPartsOf(base.decl.type, offset + base.offset, false, limit)),
    ...decl.fields.flatMap((field) => emptyPartsOf(field.type, offset + field.offset, true, limit)),
  ];
}

/** A derived class may reuse its base's tail padding, unless the base is a POD as C++98 defines it. */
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
