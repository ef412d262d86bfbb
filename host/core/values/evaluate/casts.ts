// Casts: between numbers, between pointers to related classes, and of a payload or other memory to any type.
import { counted } from '../../../../common/counted.js';
import { DebugError } from '../../api/debugging.js';
import { derivesFrom, wholeOf, withBases } from '../data/classes.js';
import { addressOf, type Context, type TypedValue } from '../data/context.js';
import { isScalar } from '../data/scalars.js';
import { payloadOf } from '../data/tokens.js';
import { converted, scalarOf } from './operands.js';
import type { Operand } from './subscripts.js';

interface Cast {
  type: number;
  /** Such as `dynamic_cast`. */
  keyword?: string;
  toReference?: boolean;
}

export function cast(context: Context, { type: number, keyword, toReference }: Cast, operand: Operand): TypedValue {
  const [type, from] = [context.types.list[number], context.typeOf(operand.value)];
  if (number === operand.value.type) return operand.value;
  const value =
    from.kind === 'token' && type.kind !== 'token' ? payloadOf(context, operand.value, from) : operand.value;
  const isMemory = toReference || (context.typeOf(value).isPayload && type.kind !== 'pointer') || !isScalar(type);
  if (isMemory) return asObject(context, number, { ...operand, value }, keyword);
  const scalar = scalarOf(context, value, operand.node.text);
  const source = context.typeOf(scalar);
  if (type.kind !== 'pointer' || source.kind !== 'pointer' || scalar.number === 0n || keyword === 'reinterpret_cast')
    return { type: number, number: converted(type, scalar.number) };
  const related = relatedPart(context, { type: source.target, address: Number(scalar.number) }, type.target, keyword);
  return { type: number, number: related === undefined ? scalar.number : BigInt(related) };
}

function asObject(context: Context, type: number, { value, node }: Operand, keyword: string | undefined): TypedValue {
  const [wanted, given] = [context.types.list[type], context.typeOf(value)];
  if (value.address === undefined || value.bitField || wanted.size === 0)
    throw new DebugError(`'${node.text}' can't be cast to ${wanted.name}`);
  const related = keyword === 'reinterpret_cast' ? undefined : relatedPart(context, value, type, keyword);
  if (related === 0) throw new DebugError(`'${node.text}' is no ${wanted.name}`);
  if (related === undefined && wanted.size > given.size)
    throw new DebugError(
      `${wanted.name} takes ${counted(wanted.size, 'byte')}, and ${given.isPayload ? 'the payload of ' : ''}'${node.text}' has ${given.size}`,
    );
  return { type, address: related ?? value.address, isBase: derivesFrom(context, value.type, type) };
}

/**
 * The address of the object of a class that is a base of this one, or is derived from it. It is 0 if a `dynamic_cast`
 * finds none, and undefined if the classes aren't related.
 */
function relatedPart(context: Context, object: TypedValue, wanted: number, keyword?: string): number | undefined {
  const partOfType = (whole: TypedValue, type: number): number | undefined =>
    withBases(context, whole).find((part) => part.type === type)?.address;
  const found = partOfType(object, wanted) ?? partOfType(wholeOf(context, object), wanted);
  if (found !== undefined) return found;
  if (keyword === 'dynamic_cast') return 0;
  const offset = partOfType({ type: wanted, address: 0, isBase: true }, object.type);
  return offset === undefined ? undefined : addressOf(object) - offset;
}
