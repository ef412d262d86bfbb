// C++'s types, with the sizes that g++ gives them on x86-64. They are interned, so equal types are one object and
// compare with `===`. A template's patterns are types too, in which parameters stand for themselves.
import { BINARY128, BINARY32, BINARY64, X87, type FloatFormat } from '../../../common/float-formats.js';
import type { ClassDecl, ClassTemplate, AliasTemplate, EnumDecl } from './entities.js';
import type { Expr, Operand } from './tree.js';

export interface Qualifiers {
  readonly isConst: boolean;
  readonly isVolatile: boolean;
}

interface Common extends Qualifiers {
  readonly id: number;
  /** Part of a template's pattern, and no real type. */
  readonly isDependent: boolean;
  readonly unqualified?: Type;
}

export type IntegerType = Common & {
  kind: 'integer';
  name: string;
  size: number;
  isSigned: boolean;
  integerRank: number;
};
export type FloatType = Common & { kind: 'float'; name: string; size: number; format: FloatFormat };
export type PointerType = Common & { kind: 'pointer'; target: Type };
export type ReferenceType = Common & { kind: 'reference'; target: Type; isRvalue: boolean };
export type ClassType = Common & { kind: 'class'; decl: ClassDecl };
export type ArrayType = Common & { kind: 'array'; element: Type; length: number | undefined; lengthPattern?: Type };
export type ParameterType = Common & {
  kind: 'parameter';
  index: number;
  isPack: boolean;
  /** For a value parameter, its type, if other parameters can be deduced from that, as in `template <class T, T N>`. */
  valueType?: Type;
  /** In a constructor's deduction guide, it is a parameter of the class, so `T&&` is no forwarding reference. */
  isOfClass?: boolean;
};
export type FunctionType = Common & Signature & { kind: 'function' };

export interface Signature {
  result: Type;
  parameters: Type[];
  isVariadic?: boolean;
  isConstMethod?: boolean;
  isVolatileMethod?: boolean;
  refQualifier?: '&' | '&&';
  /** A `FunctionDecl`'s own type never has it, as it is worked out only when it is needed: see noexcept.ts. */
  isNoexcept?: boolean;
  /** The condition of a pattern's `noexcept(B)`. */
  noexceptPattern?: Type;
}

export type Type =
  | IntegerType
  | FloatType
  | PointerType
  | ReferenceType
  | ClassType
  | ArrayType
  | FunctionType
  | ParameterType
  | (Common &
      (
        | { kind: 'void' | 'nullptr' }
        | { kind: 'enum'; decl: EnumDecl }
        | { kind: 'memberPointer'; owner: Type; member: Type }
        /** The patterns: `vector<T>`, `T&&...`, and anything from which nothing can be deduced. */
        | { kind: 'instance'; template: ClassTemplate | ParameterType; arguments: Argument[] }
        | { kind: 'expansion'; pattern: Argument }
        | { kind: 'opaque' }
      ));

export interface ValueArgument {
  kind: 'value';
  /** A constant, an address, or the object that a reference binds. */
  value: Expr;
  /** For an `auto` parameter, the value's type follows after a colon. */
  key: string;
  /** A name whose meaning depends on the parameter's type, until it has been fitted to that. */
  written?: Operand;
}

/** A template's argument. */
export type Argument =
  | Type
  | ValueArgument
  | { kind: 'pack'; items: Argument[] }
  | { kind: 'template'; template: ClassTemplate | AliasTemplate };

type Shape<T> = T extends Type ? Omit<T, keyof Common> : never;

let nextId = 0;
export const freshId = (): number => nextId++;

export function newType<S extends Shape<Type>>(shape: S, isDependent = false): S & Common {
  return Object.assign({ id: freshId(), isConst: false, isVolatile: false, isDependent }, shape);
}

const derivedTypes = new WeakMap<Type, Map<string, Type>>();

/** A derived type is cached with its newest part, so the built-in types don't keep a finished compilation alive. */
function intern<T extends Type>(key: string, parts: Type[], make: (isDependent: boolean) => T): T {
  const newest = parts.reduce((a, b) => (b.id > a.id ? b : a));
  let known = derivedTypes.get(newest);
  if (!known) derivedTypes.set(newest, (known = new Map()));
  const fullKey = parts.length === 1 ? key : `${key}${parts.map((part) => part.id).join()}`;
  let type = known.get(fullKey);
  if (!type) known.set(fullKey, (type = make(parts.some((part) => part.isDependent))));
  return type as T;
}

/** The built-in arithmetic types. */
export const ARITHMETIC_TYPES: (IntegerType | FloatType)[] = [];

function listed<T extends IntegerType | FloatType>(type: T): T {
  ARITHMETIC_TYPES.push(type);
  return type;
}

const integer = (name: string, size: number, isSigned: boolean, integerRank: number): IntegerType =>
  listed(newType({ kind: 'integer', name, size, isSigned, integerRank }));

const floating = (name: string, size: number, format: FloatFormat): FloatType =>
  listed(newType({ kind: 'float', name, size, format }));

export const VOID = newType({ kind: 'void' });
export const NULLPTR = newType({ kind: 'nullptr' });
export const BOOL = integer('bool', 1, false, 0);
export const CHAR = integer('char', 1, true, 1);
export const SIGNED_CHAR = integer('signed char', 1, true, 1);
export const UNSIGNED_CHAR = integer('unsigned char', 1, false, 1);
export const SHORT = integer('short', 2, true, 2);
export const UNSIGNED_SHORT = integer('unsigned short', 2, false, 2);
export const CHAR16 = integer('char16_t', 2, false, 2);
export const CHAR32 = integer('char32_t', 4, false, 2);
export const WCHAR = integer('wchar_t', 4, true, 2);
export const INT = integer('int', 4, true, 3);
export const UNSIGNED = integer('unsigned', 4, false, 3);
export const LONG = integer('long', 8, true, 4);
export const SIZE = integer('unsigned long', 8, false, 4);
export const LONG_LONG = integer('long long', 8, true, 5);
export const UNSIGNED_LONG_LONG = integer('unsigned long long', 8, false, 5);
export const INT128 = integer('__int128', 16, true, 6);
export const UNSIGNED_INT128 = integer('unsigned __int128', 16, false, 6);
export const FLOAT = floating('float', 4, BINARY32);
export const DOUBLE = floating('double', 8, BINARY64);
export const LONG_DOUBLE = floating('long double', 16, X87);
export const FLOAT128 = floating('__float128', 16, BINARY128);
export const OPAQUE = newType({ kind: 'opaque' }, true);
/** `auto` and `decltype(auto)` are deduced as a template's parameter is. */
export const AUTO = newType({ kind: 'parameter', index: -1, isPack: false }, true);
export const DECLTYPE_AUTO = newType({ kind: 'parameter', index: -2, isPack: false }, true);

/** The type with these qualifiers as well as its own. */
export function qualified(type: Type, added: Qualifiers): Type {
  const isConst = type.isConst || added.isConst;
  const isVolatile = type.isVolatile || added.isVolatile;
  if (isConst === type.isConst && isVolatile === type.isVolatile) return type;
  if (type.kind === 'reference' || type.kind === 'function') return type;
  if (type.kind === 'array') return arrayOf(qualified(type.element, added), type.lengthPattern ?? type.length);
  const unqualified = plain(type);
  const key = isVolatile ? (isConst ? 'const volatile' : 'volatile') : 'const';
  return intern(key, [unqualified], () => ({ ...unqualified, id: freshId(), isConst, isVolatile, unqualified }));
}

const ONLY_CONST: Qualifiers = { isConst: true, isVolatile: false };

export function withConst(type: Type, isConst = true): Type {
  return isConst ? qualified(type, ONLY_CONST) : type;
}

/** The type without its own `const` and `volatile`. */
export function plain(type: Type): Type {
  if (type.kind === 'array' && (type.isConst || type.isVolatile))
    return arrayOf(plain(type.element), type.lengthPattern ?? type.length);
  return type.unqualified ?? type;
}

export function pointerTo(target: Type): PointerType {
  return intern('*', [target], (isDependent) => newType({ kind: 'pointer', target }, isDependent));
}

export function referenceTo(target: Type, isRvalue = false): ReferenceType {
  if (target.kind === 'reference') return referenceTo(target.target, isRvalue && target.isRvalue);
  return intern(isRvalue ? '&&' : '&', [target], (isDependent) =>
    newType({ kind: 'reference', target, isRvalue }, isDependent),
  );
}

export function arrayOf(element: Type, length: number | Type | undefined): ArrayType {
  const extent = typeof length === 'object' ? { length: undefined, lengthPattern: length } : { length };
  return intern(
    `[${extent.length}]`,
    extent.lengthPattern ? [element, extent.lengthPattern] : [element],
    (isDependent) => ({
      ...newType({ kind: 'array', element, ...extent }, isDependent),
      isConst: element.isConst,
      isVolatile: element.isVolatile,
    }),
  );
}

export function memberPointerTo(owner: Type, member: Type): Type {
  return intern('::*', [owner, member], (isDependent) =>
    newType({ kind: 'memberPointer', owner, member }, isDependent),
  );
}

export function functionType(signature: Signature): FunctionType {
  const { result, parameters, isVariadic = false, refQualifier, noexceptPattern } = signature;
  const { isConstMethod = false, isVolatileMethod = false, isNoexcept = false } = signature;
  const flags = { isVariadic, isConstMethod, isVolatileMethod, refQualifier, isNoexcept, noexceptPattern };
  return intern(
    `(${+isVariadic}${+isConstMethod}${+isVolatileMethod}${noexceptPattern ? '?' : +isNoexcept}${refQualifier})`,
    noexceptPattern ? [result, ...parameters, noexceptPattern] : [result, ...parameters],
    (isDependent) => newType({ kind: 'function', result, parameters, ...flags }, isDependent),
  );
}

/** The type of `*this` in a method with this signature. */
export function objectTypeOf(owner: Type, { isConstMethod = false, isVolatileMethod = false }: Signature): Type {
  return qualified(owner, { isConst: isConstMethod, isVolatile: isVolatileMethod });
}

export const VOID_POINTER = pointerTo(VOID);
export const CHAR_POINTER = pointerTo(CHAR);

export const withoutReference = (type: Type): Type => (type.kind === 'reference' ? type.target : type);

/** The type as a parameter or a by-value copy has it. */
export function decayed(type: Type): Type {
  if (type.kind === 'array') return pointerTo(type.element);
  return type.kind === 'function' ? pointerTo(type) : plain(type);
}

export function innermostElement(type: Type): Type {
  return type.kind === 'array' ? innermostElement(type.element) : type;
}

export const isIntegral = (type: Type): boolean =>
  type.kind === 'integer' || (type.kind === 'enum' && !type.decl.isScoped);
export const isArithmetic = (type: Type): boolean => type.kind === 'float' || isIntegral(type);
/** `long double` or `__float128`, which wasm lacks. */
export const isWideFloat = (type: Type): boolean => type.kind === 'float' && type.size > DOUBLE.size;
/** Lives in memory, and is passed and returned by address. */
export const isObject = (type: Type): boolean => type.kind === 'class' || type.kind === 'array';

const SCALAR_KINDS = new Set(['integer', 'float', 'enum', 'pointer', 'nullptr', 'memberPointer']);

export function isScalar(type: Type): boolean {
  return SCALAR_KINDS.has(type.kind);
}

export function isType(argument: Argument): argument is Type {
  return argument.kind !== 'value' && argument.kind !== 'pack' && argument.kind !== 'template';
}

export function isDependentArgument(argument: Argument): boolean {
  return argument.kind === 'pack' ? argument.items.some(isDependentArgument) : isType(argument) && argument.isDependent;
}

export function argumentKey(argument: Argument): string {
  if (argument.kind === 'pack') return `[${argument.items.map(argumentKey).join()}]`;
  if (argument.kind === 'template') return `t${argument.template.id}`;
  return argument.kind === 'value' ? `=${argument.key}` : String(argument.id);
}

export function flattenPacks(list: Argument[]): Argument[] {
  return list.flatMap((argument) => (argument.kind === 'pack' ? argument.items : [argument]));
}

export function integerOf(type: Type): IntegerType | undefined {
  return type.kind === 'enum' ? type.decl.underlying : type.kind === 'integer' ? type : undefined;
}

export function wrapInteger(value: bigint, type: IntegerType): bigint {
  return type.isSigned ? BigInt.asIntN(type.size * 8, value) : BigInt.asUintN(type.size * 8, value);
}

export function promoted(type: Type): Type {
  if (type.kind === 'enum') return type.decl.isScoped ? plain(type) : type.decl.promoted;
  if (type.kind !== 'integer' || type.integerRank >= INT.integerRank) return plain(type);
  return plain(type) === CHAR32 ? UNSIGNED : INT;
}

/** The usual arithmetic conversions, of types that are already promoted. */
export function commonArithmeticType(a: Type, b: Type): Type {
  if (a.kind !== 'integer' || b.kind !== 'integer')
    return [FLOAT128, LONG_DOUBLE, DOUBLE].find((type) => type === a || type === b) ?? FLOAT;
  if (a.isSigned === b.isSigned) return a.integerRank >= b.integerRank ? a : b;
  const [signed, unsigned] = a.isSigned ? [a, b] : [b, a];
  if (unsigned.integerRank >= signed.integerRank) return unsigned;
  return signed.size > unsigned.size ? signed : UNSIGNED_LONG_LONG;
}
