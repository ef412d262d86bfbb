// C's compatible and composite types. A function without a prototype is represented as `f(...)`, which C can't write.
import * as types from '../../../program/types.js';
import { plain, type FunctionType, type Type } from '../../../program/types.js';

/** C++'s character types are typedefs in C. */
const TYPEDEFS = new Map<Type, Type>([
  [types.WCHAR, types.INT],
  [types.CHAR16, types.UNSIGNED_SHORT],
  [types.CHAR32, types.UNSIGNED],
]);

export const hasPrototype = ({ parameters, isVariadic }: FunctionType): boolean => parameters.length > 0 || !isVariadic;

export const withoutPrototype = (result: Type): FunctionType =>
  types.functionType({ result, parameters: [], isVariadic: true });

export const haveSameQualifiers = (a: Type, b: Type): boolean =>
  a.isConst === b.isConst && a.isVolatile === b.isVolatile;

/** The default argument promotions, which apply where no prototype gives a parameter's type. */
export function promotedArgument(type: Type): Type {
  return plain(type) === types.FLOAT ? types.DOUBLE : types.promoted(types.integerOf(type) ?? type);
}

export const areCompatible = (a: Type, b: Type): boolean => compositeOf(a, b) !== undefined;

/** The composite type: `int[]` and `int[3]` give `int[3]`. Undefined if the two aren't compatible. */
export function compositeOf(a: Type, b: Type): Type | undefined {
  if (a === b) return a;
  if (!haveSameQualifiers(a, b)) return undefined;
  if (a.kind === 'pointer' && b.kind === 'pointer') {
    const target = compositeOf(a.target, b.target);
    return target && types.qualified(types.pointerTo(target), a);
  }
  if (a.kind === 'array' && b.kind === 'array') {
    const element = compositeOf(a.element, b.element);
    const agree = a.length === undefined || b.length === undefined || a.length === b.length;
    return element && agree
      ? types.arrayOf(element, a.length ?? b.length ?? a.lengthPattern ?? b.lengthPattern)
      : undefined;
  }
  if (a.kind === 'function' && b.kind === 'function') return compositeFunction(a, b);
  if (a.kind === 'enum' && b.kind === 'enum') return undefined;
  const [first, second] = [a, b].map((type) => plain(types.integerOf(type) ?? type));
  return (TYPEDEFS.get(first) ?? first) === (TYPEDEFS.get(second) ?? second) ? a : undefined;
}

function compositeFunction(a: FunctionType, b: FunctionType): Type | undefined {
  const result = compositeOf(a.result, b.result);
  if (!result) return undefined;
  if (!hasPrototype(a) || !hasPrototype(b)) {
    const { parameters, isVariadic } = hasPrototype(a) ? a : b;
    const takesPromoted = parameters.every((type) => areCompatible(type, promotedArgument(type)));
    return takesPromoted ? types.functionType({ result, parameters, isVariadic }) : undefined;
  }
  if (a.parameters.length !== b.parameters.length || a.isVariadic !== b.isVariadic) return undefined;
  const parameters = a.parameters.map((type, index) => compositeOf(type, b.parameters[index]));
  return parameters.every((type) => type !== undefined)
    ? types.functionType({ result, parameters, isVariadic: a.isVariadic })
    : undefined;
}
