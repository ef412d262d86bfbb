// Finds a member of a value by its name, and follows pointers and holders to what they stand for.
import { getOrCreate } from '../../../../common/get-or-create.js';
import { DebugError } from '../../api/debugging.js';
import { wholeOf, withBases } from '../data/classes.js';
import { partOf, unwrapped, type Context, type TypedValue } from '../data/context.js';
import { elementAt, elementsOf } from '../data/elements.js';
import { heldBy, namedPartsOf } from '../data/parts.js';
import { targetOf } from '../data/scalars.js';
import type { Type } from '../data/types.js';
import { symbolsOf } from './qualified-names.js';

/** What `*` gives. Undefined if it doesn't apply. `text` is the operand as it was written. */
export function followed(context: Context, value: TypedValue, text: string): TypedValue | undefined {
  const type = context.typeOf(value);
  if (type.kind === 'optional' || type.kind === 'variant') {
    const held = heldBy(context, value, type);
    if (!held) throw new DebugError(`'${text}' holds no value`);
    return unwrapped(context, held);
  }
  const isArray = type.kind === 'array';
  if (isArray && value.units) return elementAt(elementsOf(context, value)!, 0).value;
  const target = isArray ? { type: type.element, address: value.address } : targetOf(context, value);
  if (target && context.typeOf(target).kind === 'void')
    throw new DebugError(`'${text}' points to void; cast it first, as in *(int*)${text}`);
  return target && unwrapped(context, target);
}

/** As in gdb, `.` and `->` both go through any pointers. An array of modules needs a subscript all the same. */
export function objectOf(context: Context, value: TypedValue, text: string): TypedValue {
  let object = value;
  for (let depth = 0; depth < 8 && context.typeOf(object).kind !== 'array'; depth++) {
    const target = followed(context, object, text);
    if (!target) break;
    object = target;
  }
  return object;
}

/** By class: the names that neither it nor any base has. A condition asks for the same ones each time. */
const absentNames = new WeakMap<Type, Set<string>>();

/** A member of its class or of a base, or else of the class that it really has. It may be a static one or a constant. */
export function findMember(context: Context, object: TypedValue, name: string): TypedValue | undefined {
  const type = context.typeOf(object);
  if (type.kind !== 'class') return namedPartsOf(context, object)?.find((part) => part.name === name)?.value;
  const own = context.types.memberOf(type, name);
  if (own) return partOf(object, own);
  const complete = { type: object.type, address: object.address };
  const absent = getOrCreate(absentNames, type, () => new Set());
  if (!absent.has(name)) {
    for (const part of withBases(context, complete)) {
      const found = declaredIn(context, part, name);
      if (found) return found;
    }
    absent.add(name);
  }
  const whole = wholeOf(context, complete);
  return whole.type === object.type ? undefined : findMember(context, whole, name);
}

function declaredIn(context: Context, part: TypedValue, name: string): TypedValue | undefined {
  const type = context.typeOf(part);
  if (type.kind !== 'class') return findMember(context, part, name);
  const member = context.types.memberOf(type, name);
  return member ? partOf(part, member) : symbolsOf(context).values.exact(`${type.name}::${name}`);
}

export function memberNamesOf(context: Context, object: TypedValue): string[] {
  return withBases(context, wholeOf(context, object)).flatMap((part) => {
    const type = context.typeOf(part);
    if (type.kind !== 'class') return (namedPartsOf(context, part) ?? []).map(({ name }) => name);
    if (type.role === 'tuple') return [];
    return [...type.members.map(({ name }) => name), ...symbolsOf(context).values.lastParts(type.name)];
  });
}

/** For a class of the user's that is derived from one of the library's, such as a queue or a token: that base. */
export function libraryPartOf(context: Context, value: TypedValue): TypedValue {
  if (context.typeOf(value).kind !== 'class') return value;
  const isLibrary = (part: TypedValue): boolean => !['class', 'opaque'].includes(context.typeOf(part).kind);
  return unwrapped(context, withBases(context, value).find(isLibrary) ?? value);
}
