// Writes a value on one line, in gdb's style. What can't be read gives a message in its place, and the rest is shown.
import { counted } from '../../../../common/counted.js';
import { wholeOf } from '../data/classes.js';
import { addressOf, hex, partOf, recovering, type Child, type Context, type TypedValue } from '../data/context.js';
import { elementsOf, type Elements } from '../data/elements.js';
import { alternativeOf, heldBy, namedPartsOf } from '../data/parts.js';
import { nameOfTarget } from '../data/places.js';
import { numberOf, ownersOf, targetOf, type Target } from '../data/scalars.js';
import { isTextUnit, textOf, unitsAt } from '../data/text.js';
import { netOf } from '../data/tokens.js';
import { POINTER_SIZE, type Type, type TypeOf } from '../data/types.js';
import { formatted, integerText, quoted, realText, type Format } from './scalars.js';

/** As in gdb: so many elements or characters are shown, and a longer run of equal elements is counted. */
const MOST_ELEMENTS = 200;
const LONGEST_RUN = 9;
const DEEPEST = 8;

/** About so many characters are written. Each list that is then open ends with `...`. */
export const USUAL_LENGTH = 4000;

/** Each member gets a share of them, so that a large one doesn't hide the others. No share is less than this. */
const LEAST_SHARE = 60;

const templateOf = ({ name }: Type): string => name.replace(/<.*/, '');
const netKindOf = (type: Type): string => ('payload' in type ? type.name : templateOf(type));

export class Printer {
  constructor(
    private readonly context: Context,
    private readonly format: Format | undefined,
  ) {}

  /** `room` is about how many characters it may take. */
  text(value: TypedValue, room: number, depth = 0): string {
    return recovering(
      () => this.read(value, room, depth),
      (message) => `<${message}>`,
    );
  }

  private read(given: TypedValue, room: number, depth: number): string {
    const { context } = this;
    const value = wholeOf(context, given);
    const type = context.typeOf(value);
    const inner = (part: TypedValue): string => this.text(part, room, depth + 1);
    if (value.items) return this.list(value.items, room, depth, (item, share) => this.text(item, share, depth + 1));
    switch (type.kind) {
      case 'integer':
      case 'float':
        return this.number(value, type);
      case 'time': {
        const phases = numberOf(context, value) as bigint;
        return `(${phases >> 1n},${phases & 1n})`;
      }
      case 'pointer':
      case 'smartPointer':
      case 'iterator':
      case 'position':
        return this.pointer(value, type, room, depth);
      case 'reference': {
        const target = { type: type.target, address: context.u32(addressOf(value)) };
        const isObject = context.typeOf(target).kind === 'class' && depth > 0;
        return isObject ? `@${this.address(target)}` : this.read(target, room, depth);
      }
      case 'wrapper':
        return this.read(partOf(value, type.inner), room, depth);
      case 'string':
        return this.quoted(value, room);
      case 'array':
        return this.array(value, type, room, depth);
      case 'container':
      case 'adaptor':
      case 'bits': {
        const elements = elementsOf(context, value);
        if (!elements && type.kind === 'adaptor') return inner(partOf(value, type.inner));
        const { length } = elements!;
        const size = templateOf(type) === 'std::vector' ? `of length ${length}` : `with ${counted(length, 'element')}`;
        return this.headed(`${templateOf(type)} ${size}`, elements!, room, depth);
      }
      case 'bitset':
        return this.bitset(value, type);
      case 'net':
      case 'port':
        return this.net(value, type, room, depth);
      case 'optional':
      case 'variant': {
        const held = heldBy(context, value, type);
        if (!held) return `${templateOf(type)} [no contained value]`;
        const index = type.kind === 'variant' ? ` [index ${alternativeOf(context, value, type)}]` : '';
        return `${templateOf(type)}${index} = {${inner(held)}}`;
      }
      case 'statistic':
        if (type.statistic === 'formula') return '<a formula, which only the model can evaluate>';
        if (type.statistic === 'counter') return inner(namedPartsOf(context, value)![0].value);
        return this.members(namedPartsOf(context, value)!, room, depth);
      case 'class':
      case 'token':
        context.view(addressOf(value), 1);
        return this.members(namedPartsOf(context, value)!, room, depth);
      case 'function':
        return `function ${this.address({ type: value.type, address: addressOf(value) })}`;
      default:
        return `<${templateOf(type)}>`;
    }
  }

  private number(value: TypedValue, type: TypeOf<'integer' | 'float'>): string {
    const { format } = this;
    const number = numberOf(this.context, value);
    if (typeof number === 'bigint')
      return format ? formatted(number, type.size, format) : integerText(number, type as TypeOf<'integer'>);
    return format && Number.isFinite(number)
      ? formatted(BigInt(Math.trunc(number)), 8, format)
      : realText(number, type.size);
  }

  private quoted(value: TypedValue, room: number): string {
    const limit = Math.min(MOST_ELEMENTS, Math.max(room, LEAST_SHARE));
    return quoted(textOf(this.context, value, limit + 1)!, limit);
  }

  /** With the name of what is there, if it is in a module or a global. */
  private address(target: Target, whole: TypedValue = target): string {
    const { context } = this;
    const isFunction = context.typeOf(target).kind === 'function';
    const name = isFunction
      ? context.types.functions.get(target.address)
      : nameOfTarget(context, { type: whole.type, address: addressOf(whole) });
    return hex(target.address) + (name ? ` <${name}>` : '');
  }

  private pointer(value: TypedValue, type: Type, room: number, depth: number): string {
    const { context, format } = this;
    const target = targetOf(context, value)!;
    if (type.kind === 'iterator' || type.kind === 'position')
      return target.address === 0 ? 'iterator to nothing' : `iterator to ${this.text(target, room, depth + 1)}`;
    if (format) return formatted(BigInt(target.address), POINTER_SIZE, format);
    if (type.kind === 'pointer' && isTextUnit(context.typeOf(target)) && target.address !== 0)
      return `${hex(target.address)} ${recovering(
        () => this.quoted(value, room),
        (message) => `<${message}>`,
      )}`;
    const whole = wholeOf(context, target);
    const address = this.address(target, whole);
    const actual = whole.type === target.type ? '' : ` (${context.typeOf(whole).name})`;
    if (type.kind !== 'smartPointer') return (depth === 0 ? `(${type.name}) ` : '') + address + actual;
    const owners = ownersOf(context, value, type);
    const head = templateOf(type) + (owners ? ` (use count ${owners})` : '');
    if (target.address === 0 || owners === 0) return `${head} ${target.address === 0 ? '(empty)' : '(expired)'}`;
    return `${head} ${address}${actual}${depth === 0 && context.typeOf(target).size > 0 ? ` = ${this.text(target, room, depth + 1)}` : ''}`;
  }

  private array(value: TypedValue, type: TypeOf<'array'>, room: number, depth: number): string {
    const { context } = this;
    const element = context.types.list[type.element];
    if (value.units) return this.quoted(value, room);
    if (type.length === 0) return type.isPayload ? '{}' : hex(addressOf(value));
    context.view(addressOf(value), type.size);
    if (type.isPayload && (this.format ?? 'x') === 'x') {
      const bytes = Array.from(context.bytes(addressOf(value), Math.min(type.length, MOST_ELEMENTS)));
      return `0x${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join(' ')}${type.length > MOST_ELEMENTS ? '...' : ''}`;
    }
    if (!isTextUnit(element) || this.format) return this.elements(elementsOf(context, value)!, room, depth);
    // The zeros at the end are left out, and any others are shown.
    const last = context.bytes(addressOf(value), type.size).findLastIndex((byte) => byte !== 0);
    const length = Math.min(Math.ceil((last + 1) / element.size), MOST_ELEMENTS + 1);
    return quoted(unitsAt(context, addressOf(value), length, element), MOST_ELEMENTS);
  }

  /** The highest bit comes first, as when it is written to a stream. */
  private bitset(value: TypedValue, { length }: TypeOf<'bitset'>): string {
    const shown = Math.min(length, USUAL_LENGTH);
    const bits = this.context
      .bytes(addressOf(value), Math.ceil(shown / 8))
      .reduceRight((all, byte) => (all << 8n) | BigInt(byte), 0n);
    const digits = this.format
      ? formatted(bits, Math.ceil(shown / 8) + 1, this.format)
      : bits.toString(2).padStart(shown, '0');
    return `std::bitset = ${shown < length ? '...' : ''}${digits}`;
  }

  private net(value: TypedValue, type: Type, room: number, depth: number): string {
    const { context } = this;
    const net = netOf(context, value);
    if (!net) return `${netKindOf(type)} on no net`;
    const name = type.kind === 'port' ? nameOfTarget(context, { type: value.type, address: net.address }) : undefined;
    const head = `${netKindOf(type)}${name ? ` on ${name}` : ''} with ${net.count} of ${counted(net.capacity, 'token')}`;
    const flight = net.isTimed ? ` (latency ${net.latency}, ${net.count - net.arrived} in flight)` : '';
    return this.headed(head + flight, elementsOf(context, value)!, room, depth);
  }

  private headed(head: string, elements: Elements, room: number, depth: number): string {
    return elements.length === 0 ? head : `${head} = ${this.elements(elements, room - head.length, depth)}`;
  }

  private members(parts: Child[], room: number, depth: number): string {
    return this.list(
      parts,
      room,
      depth,
      ({ name, value }, share) => `${name} = ${this.text(value, share - name.length, depth + 1)}`,
    );
  }

  /** An item may take a quarter of the room that is left, or more if fewer than four remain. */
  private list<Item>(items: Item[], room: number, depth: number, write: (item: Item, room: number) => string): string {
    if (depth >= DEEPEST && items.length > 0) return '{...}';
    const texts: string[] = [];
    for (const [index, item] of items.entries()) {
      if (room <= 0) return `{${texts.join(', ')}...}`;
      const share = Math.max(LEAST_SHARE, room / Math.min(items.length - index, 4));
      texts.push(write(item, Math.min(share, room)));
      room -= texts[index].length + ', '.length;
    }
    return `{${texts.join(', ')}}`;
  }

  private elements(elements: Elements, room: number, depth: number): string {
    if (depth >= DEEPEST) return '{...}';
    const texts: string[] = [];
    let index = 0;
    let rest = elements.from(0)[Symbol.iterator]();
    for (; index < elements.length && texts.length < MOST_ELEMENTS && room > 0; index++) {
      const { key, value } = rest.next().value;
      const label = key ? `[${this.text(key, room, depth + 1)}] = ` : '';
      const run = this.runAt(elements, index);
      const text =
        label +
        this.element(value, room - label.length, depth + 1) +
        (run > LONGEST_RUN ? ` <repeats ${run} times>` : '');
      if (run > LONGEST_RUN) rest = elements.from((index += run - 1) + 1)[Symbol.iterator]();
      texts.push(text);
      room -= text.length + ', '.length;
    }
    return `{${texts.join(', ')}${index < elements.length ? '...' : ''}}`;
  }

  /** Among many bytes, each is only a number. */
  private element(value: TypedValue, room: number, depth: number): string {
    const { context } = this;
    const type = context.typeOf(value);
    const isByte = type.kind === 'integer' && type.role === 'character' && !isTextUnit(type) && !this.format;
    return isByte ? String(numberOf(context, value)) : this.text(value, room, depth);
  }

  /** How many elements from this one on have the same bytes. */
  private runAt({ row, length }: Elements, index: number): number {
    const size = row ? this.context.typeOf(row).size : 0;
    if (!row || size === 0) return 1;
    const bytes = this.context.bytes(row.address + index * size, (length - index) * size);
    let end = size;
    while (end < bytes.length && bytes[end] === bytes[end - size]) end++;
    return Math.floor(end / size);
  }
}
