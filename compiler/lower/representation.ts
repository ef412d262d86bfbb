// How C++'s types are held: scalars in wasm values, and all else in memory.
import { dataSizeOf, sizeOf } from '../cpp/program/layout.js';
import {
  functionType,
  type FunctionType,
  integerOf,
  isObject,
  isWideFloat,
  type Type,
  VOID_POINTER,
} from '../cpp/program/types.js';
import { ACCESS_SIZE, LARGEST_SPLIT_OBJECT, typeOfAccess, type Access, type Piece, type ValueType } from '../ir/ir.js';
import { chunks } from '../ir/statements.js';

/** A number of 16 bytes. */
export const isWide = (type: Type): boolean => isWideFloat(type) || integerOf(type)?.size === 16;
export const livesInMemory = (type: Type): boolean => isObject(type) || isWide(type);
export const isSigned = (type: Type): boolean => type.kind === 'float' || (integerOf(type)?.isSigned ?? false);

export function accessOf(type: Type): Access {
  if (type.kind === 'float') return type.size === 4 ? 'f32' : 'f64';
  const integer = integerOf(type);
  if (!integer) return type.kind === 'memberPointer' ? 'i64' : 'pointer';
  if (integer.size >= 4) return integer.size === 4 ? 'i32' : 'i64';
  return integer.isSigned ? (integer.size === 1 ? 'i8' : 'i16') : integer.size === 1 ? 'u8' : 'u16';
}

/** What lives in memory is passed as its address. */
export function valueTypeOf(type: Type): ValueType {
  return livesInMemory(type) ? 'i32' : typeOfAccess(accessOf(type));
}

export function resultOf({ result }: FunctionType): ValueType | undefined {
  return result.kind === 'void' || livesInMemory(result) ? undefined : valueTypeOf(result);
}

/** Divides a small object into scalars. Its padding is included, since `memcmp` and `pack` can see that. */
export function piecesOf(type: Type): Piece[] | undefined {
  const size = dataSizeOf(type);
  if (size > LARGEST_SPLIT_OBJECT) return undefined;
  const pieces: Piece[] = [];
  let end = 0;
  for (const piece of scalarsIn(type, 0).sort((a, b) => a.offset - b.offset)) {
    pieces.push(...chunks(end, piece.offset, true), piece);
    end = piece.offset + ACCESS_SIZE[piece.access];
  }
  return [...pieces, ...chunks(end, size, true)];
}

/** Unions, bit-fields and arrays of small elements are left out, and so are copied as plain bytes. */
function scalarsIn(type: Type, offset: number): Piece[] {
  if (type.kind === 'array') {
    const stride = sizeOf(type.element);
    if (stride < 4) return [];
    return Array.from({ length: type.length ?? 0 }, (_, index) =>
      scalarsIn(type.element, offset + index * stride),
    ).flat();
  }
  if (type.kind !== 'class') return isWide(type) ? [] : [{ offset, access: accessOf(type) }];
  const { isUnion, bases, fields } = type.decl;
  if (isUnion) return [];
  return [
    ...bases.flatMap((base) => scalarsIn(base.decl.type, offset + base.offset)),
    ...fields.flatMap((field) => (field.bits ? [] : scalarsIn(field.type, offset + field.offset))),
  ];
}

/** Is the same for a function and for the pointers that can hold it without a cast. A method's takes its object first. */
export function signatureOf({ result, parameters }: FunctionType, isMethod: boolean): object {
  // A pointer to a method converts between related classes, so the class of an object doesn't count.
  const [first] = parameters;
  const takesObject = !isMethod && first?.kind === 'reference' && first.target.kind === 'class';
  return functionType({
    result,
    parameters: isMethod || takesObject ? [VOID_POINTER, ...parameters.slice(Number(takesObject))] : parameters,
  });
}
