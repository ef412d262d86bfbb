// The library's methods that only look, such as `size()`. They are worked out from memory, since no code may run.
import { NET } from '../../../../contract/layout.js';
import { DebugError } from '../../api/debugging.js';
import { timeAfter } from '../../api/errors.js';
import { addressOf, type Context, type TypedValue } from '../data/context.js';
import { elementAt, elementsOf } from '../data/elements.js';
import { alternativeOf, heldBy } from '../data/parts.js';
import { isModule, placesAround } from '../data/places.js';
import { numberOf, ownersOf } from '../data/scalars.js';
import { figuresOf } from '../data/statistics.js';
import { compareTexts, textOf, type Text } from '../data/text.js';
import { netOf, payloadOf, type NetState } from '../data/tokens.js';
import type { TypeOf } from '../data/types.js';
import { followed } from './members.js';
import { scalarOf } from './operands.js';
import { subscript, withKey, type Operand } from './subscripts.js';

/** Each takes as many operands as it declares. */
export type Methods = Partial<Record<string, (...operands: Operand[]) => TypedValue>>;

export function methodsOf(context: Context, object: Operand): Methods {
  const { value, node } = object;
  const type = context.typeOf(value);
  const size = (number: number): TypedValue => sizeValue(context, number);
  switch (type.kind) {
    case 'array':
      return sequenceMethods(context, object);
    case 'string':
      return { ...sequenceMethods(context, object), ...stringMethods(context, value) };
    case 'container':
      return { ...sequenceMethods(context, object), ...(type.role !== 'sequence' && keyMethods(context, value, type)) };
    case 'adaptor': {
      const methods = sequenceMethods(context, object);
      return type.top ? { size: methods.size, empty: methods.empty, top: methods[type.top] } : methods;
    }
    case 'bits':
    case 'bitset':
      return bitMethods(context, object);
    case 'net':
    case 'port':
      return netMethods(context, object);
    case 'optional':
      return {
        has_value: () => context.truth(heldBy(context, value, type) !== undefined),
        value: () => followed(context, value, node.text)!,
      };
    case 'variant':
      return { index: () => context.computed('long', BigInt(alternativeOf(context, value, type))) };
    case 'smartPointer':
      return {
        get: () => scalarOf(context, value, node.text),
        ...(type.owners && { use_count: () => size(ownersOf(context, value, type)!) }),
      };
    case 'time': {
      const phases = (): number => Number(numberOf(context, value));
      return {
        cycle: () => size(timeAfter(phases()).cycle),
        phase: () => context.computed('int', BigInt(timeAfter(phases()).phase)),
        toUint64: () => context.computed('unsigned long', numberOf(context, value)),
      };
    }
    case 'token':
      return {
        data: () => scalarOf(context, payloadOf(context, value, type), node.text),
        size: () => size(context.typeOf(payloadOf(context, value, type)).size),
      };
    case 'statistic':
      return Object.fromEntries(figuresOf(context, value, type).map((figure) => [figure.name, () => figure.value]));
    default:
      return isModule(type) ? structureMethods(context, object) : {};
  }
}

function sizeValue(context: Context, number: number): TypedValue {
  return context.computed('unsigned long', BigInt(number));
}

export function literalOf({ types }: Context, units: ArrayLike<number>): TypedValue {
  return { type: types.arrayOf(types.builtIn('char'), units.length + 1), units };
}

function sequenceMethods(context: Context, object: Operand): Methods {
  const { value, node } = object;
  const length = (): number => elementsOf(context, value)!.length;
  const end = (isBack: boolean): TypedValue => {
    if (length() === 0) throw new DebugError(`'${node.text}' is empty`);
    return elementAt(elementsOf(context, value)!, isBack ? length() - 1 : 0).value;
  };
  return {
    size: () => sizeValue(context, length()),
    empty: () => context.truth(length() === 0),
    front: () => end(false),
    back: () => end(true),
    at: (index) => subscript(context, object, index),
    data: () => {
      const { row } = elementsOf(context, value)!;
      if (!row) throw new DebugError(`the elements of '${node.text}' don't lie in a row`);
      return { type: context.types.pointerTo(row.type), number: BigInt(row.address) };
    },
  };
}

export function requireText(context: Context, { value, node }: Operand): Text {
  const text = textOf(context, value);
  if (!text) throw new DebugError(`'${node.text}' is not a string: its type is ${context.typeOf(value).name}`);
  return text;
}

function stringMethods(context: Context, value: TypedValue): Methods {
  const find = (operand: Operand): number => {
    const { units } = textOf(context, value)!;
    const isCharacter = context.typeOf(operand.value).kind === 'integer';
    const wanted = isCharacter
      ? [Number(numberOf(context, operand.value))]
      : Array.from(requireText(context, operand).units);
    for (let start = 0; start + wanted.length <= units.length; start++)
      if (wanted.every((unit, index) => units[start + index] === unit)) return start;
    return -1;
  };
  return {
    length: () => sizeValue(context, elementsOf(context, value)!.length),
    c_str: () => value,
    compare: (other) =>
      context.computed('int', BigInt(Math.sign(compareTexts(textOf(context, value)!, requireText(context, other))))),
    find: (part) => context.computed('long', BigInt(find(part))),
    contains: (part) => context.truth(find(part) >= 0),
    starts_with: (part) => context.truth(find(part) === 0),
  };
}

function keyMethods(context: Context, value: TypedValue, type: TypeOf<'container'>): Methods {
  const count = (key: Operand): number => withKey(context, value, type, key.value).length;
  return { count: (key) => sizeValue(context, count(key)), contains: (key) => context.truth(count(key) > 0) };
}

function bitMethods(context: Context, object: Operand): Methods {
  const bits = elementsOf(context, object.value)!;
  const count = (): number => {
    let ones = 0;
    for (const { value } of bits.from(0)) ones += Number(numberOf(context, value));
    return ones;
  };
  const { size, empty, front, back, at } = sequenceMethods(context, object);
  if (context.typeOf(object.value).kind === 'bits') return { size, empty, front, back, at };
  return {
    size,
    test: at,
    count: () => sizeValue(context, count()),
    any: () => context.truth(count() > 0),
    none: () => context.truth(count() === 0),
    all: () => context.truth(count() === bits.length),
    to_ulong: () => scalarOf(context, object.value, object.node.text),
    to_ullong: () => scalarOf(context, object.value, object.node.text),
  };
}

function netMethods(context: Context, object: Operand): Methods {
  const net = (): NetState => {
    const found = netOf(context, object.value);
    if (!found) throw new DebugError(`'${object.node.text}' isn't connected to a net`);
    return found;
  };
  const unsigned = (number: number): TypedValue => context.computed('unsigned int', BigInt(number));
  // The count is given by its place, so that it can be watched.
  const count = (): TypedValue => ({ type: context.types.builtIn('unsigned int'), address: net().address + NET.count });
  const { front, back } = sequenceMethods(context, object);
  return {
    ...structureMethods(context, object),
    front,
    back,
    size: count,
    numTokens: () => (net().isTimed ? unsigned(net().arrived) : count()),
    empty: () => context.truth(net().arrived === 0),
    full: () => context.truth(net().room === 0),
    capacity: () => unsigned(net().capacity),
    remainingCapacity: () => unsigned(net().room),
    width: () => unsigned(net().width),
    connected: () => context.truth(netOf(context, object.value) !== undefined),
  };
}

/** What every module, procedure, port and net has. */
function structureMethods(context: Context, { value, node }: Operand): Methods {
  const { kind } = context.typeOf(value);
  const path = (): { name: string; parent?: TypedValue } => {
    const places = placesAround(context, addressOf(value));
    const index = places.findIndex((place) => place.address === value.address && context.typeOf(place).kind === kind);
    if (index < 0) throw new DebugError(`the place of '${node.text}' in the hierarchy isn't known yet`);
    return {
      name: places[index].name,
      parent: places.slice(0, index).findLast((place) => isModule(context.typeOf(place))),
    };
  };
  const text = (name: string): TypedValue => literalOf(context, new TextEncoder().encode(name));
  return {
    hierarchicalId: () => text(path().name),
    instanceId: () => text(path().name.split('.').at(-1)!),
    parent: () => {
      const { parent } = path();
      return { type: context.types.pointerTo((parent ?? value).type), number: BigInt(parent?.address ?? 0) };
    },
  };
}
