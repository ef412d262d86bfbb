// Lists the named parts of a value: the members of an object, and what a token, a statistic or a holder stands for.
import { partsOfClass } from './classes.js';
import { addressOf, damaged, partOf, type Child, type Context, type TypedValue } from './context.js';
import { numberOf } from './scalars.js';
import { figuresOf } from './statistics.js';
import { partsOfToken } from './tokens.js';
import type { TypeOf } from './types.js';

/** Undefined for a value that has none by its nature. */
export function namedPartsOf(context: Context, value: TypedValue): Child[] | undefined {
  const type = context.typeOf(value);
  switch (type.kind) {
    case 'class':
      return partsOfClass(context, value, type);
    case 'token':
      return partsOfToken(context, value, type);
    case 'statistic':
      return figuresOf(context, value, type);
    case 'optional':
    case 'variant': {
      const held = heldBy(context, value, type);
      return held ? [{ name: 'value', value: held }] : [];
    }
    default:
      return undefined;
  }
}

/** Undefined if it is empty. */
export function heldBy(
  context: Context,
  value: TypedValue,
  type: TypeOf<'optional' | 'variant'>,
): TypedValue | undefined {
  if (type.kind === 'optional')
    return context.bytes(addressOf(value) + type.present, 1)[0] ? partOf(value, type.inner) : undefined;
  const index = alternativeOf(context, value, type);
  return index < 0 ? undefined : partOf(value, { type: type.alternatives[index], offset: 0 });
}

/** It is -1 for a variant that has lost its value. */
export function alternativeOf(context: Context, value: TypedValue, type: TypeOf<'variant'>): number {
  const index = Number(numberOf(context, partOf(value, type.index)));
  if (index < -1 || index >= type.alternatives.length) throw damaged(type);
  return index;
}
