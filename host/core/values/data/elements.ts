// One view of all that has elements: arrays, strings, containers, sets of bits, and the tokens in a net.
import type { Contents } from '../../../../contract/description.js';
import { countAt, elementOffset, lengthOfRow, startInRow, startsIn } from '../../design/containers/walk.js';
import { addressOf, damaged, partOf, unwrapped, type Context, type TypedValue } from './context.js';
import { charactersOf } from './text.js';
import { netOf } from './tokens.js';
import type { TypeOf } from './types.js';

export interface Element {
  value: TypedValue;
  /** In a map. */
  key?: TypedValue;
}

export interface Elements {
  length: number;
  /** Those from this index to the end. */
  from(index: number): Iterable<Element>;
  /** For elements that lie one after another: the address of the first, and their type. */
  row?: { address: number; type: number };
}

const NONE: Elements = { length: 0, from: () => [] };

/** Undefined for a value that has no elements by its nature. An adaptor has those of its container. */
export function elementsOf(context: Context, value: TypedValue): Elements | undefined {
  const type = context.typeOf(value);
  switch (type.kind) {
    case 'array':
      if (!value.units) return inRow(context, type.element, addressOf(value), type.length);
      return indexed(type.length, (index) =>
        context.computed('char', BigInt.asIntN(8, BigInt(value.units![index] ?? 0))),
      );
    case 'string': {
      const { start, length } = charactersOf(context, value);
      return inRow(context, type.character, start, length);
    }
    case 'container':
      return type.contents ? inContainer(context, addressOf(value), type, type.contents) : NONE;
    case 'adaptor':
      return elementsOf(context, unwrapped(context, partOf(value, type.inner)));
    case 'bitset':
      return bitsAt(context, addressOf(value), type.length);
    case 'bits': {
      const [words, length] = [
        context.u32(addressOf(value) + type.data),
        countAt(context, addressOf(value) + type.length),
      ];
      if (length > 0 && !context.isReadable(words, Math.ceil(length / 8))) throw damaged(type);
      return bitsAt(context, words, length);
    }
    case 'net':
    case 'port': {
      const net = netOf(context, value);
      return net ? indexed(net.count, net.tokenAt) : NONE;
    }
    default:
      return undefined;
  }
}

export function elementAt(elements: Elements, index: number): Element {
  const [element] = elements.from(index);
  return element;
}

function indexed(length: number, at: (index: number) => TypedValue): Elements {
  return { length, from: (index) => countFrom(index, length, at) };
}

function* countFrom(first: number, length: number, at: (index: number) => TypedValue): Generator<Element> {
  for (let index = first; index < length; index++) yield { value: at(index) };
}

function inRow(context: Context, type: number, address: number, length: number): Elements {
  const { size } = context.types.list[type];
  const elements = indexed(length, (index) => ({ type, address: address + index * size }));
  elements.row = { address, type };
  return elements;
}

function bitsAt(context: Context, address: number, length: number): Elements {
  const type = context.types.builtIn('bool');
  return indexed(length, (index) => ({
    type,
    address: address + Math.floor(index / 8),
    bitField: { shift: index % 8, width: 1 },
  }));
}

function inContainer(context: Context, address: number, type: TypeOf<'container'>, contents: Contents): Elements {
  const { element, layout } = contents;
  const room = context.view(address, type.size).byteLength;
  if ('stride' in layout) {
    const length = lengthOfRow(context, address, layout);
    if (!Number.isInteger(length) || length < 0 || length * layout.stride > room) throw damaged(type);
    const at = (index: number): number => startInRow(context, address, layout, index);
    if (length > 0 && !context.isReadable(at(length - 1), layout.stride)) throw damaged(type);
    if (layout.shape !== 'blocks') return inRow(context, element, at(0), length);
    return indexed(length, (index) => ({ type: element, address: at(index) }));
  }
  let length = 0;
  if (type.count !== undefined) length = countAt(context, address + type.count);
  else for (const nodes = nodesOf(context, address, type, contents); !nodes.next().done;) length++;
  if (length > room) throw damaged(type);
  return {
    length,
    *from(first) {
      let index = 0;
      for (const node of nodesOf(context, address, type, contents)) {
        if (index >= length) throw damaged(type);
        if (index++ >= first) yield elementInNode(node, contents);
      }
      if (index < length) throw damaged(type);
    },
  };
}

export function elementInNode(node: number, { element, key, layout }: Contents): Element {
  return {
    value: { type: element, address: node + elementOffset(layout) },
    key: key && { type: key.type, address: node + key.offset },
  };
}

/** It notices a cycle of links by Brent's method: a walk that never ends returns to a node that was noted. */
export function* nodesOf(
  context: Context,
  address: number,
  type: TypeOf<'container'>,
  { layout }: Contents,
): Generator<number> {
  let [noted, steps] = [0, 0];
  for (const node of startsIn(context, address, layout)) {
    if (node === noted) throw damaged(type);
    if ((++steps & (steps - 1)) === 0) noted = node;
    yield node;
  }
}
