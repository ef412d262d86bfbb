// Finds all the memory on which a value depends, for a watchpoint. It includes a container's elements, but follows no
// other pointer.
import { getOrCreate } from '../../../../common/get-or-create.js';
import { NET, PORT } from '../../../../contract/layout.js';
import { DebugError } from '../../api/debugging.js';
import type { Extent } from '../../design/memory.js';
import { wholeOf } from './classes.js';
import { addressOf, partOf, recovering, type Context, type TypedValue } from './context.js';
import { elementInNode, elementsOf, nodesOf } from './elements.js';
import { namedPartsOf } from './parts.js';
import { netOf } from './tokens.js';
import type { Type, TypeOf } from './types.js';

/** This bounds the search, which a damaged container could otherwise lead in circles. */
const MOST_OBJECTS = 200_000;

/** Any push or pull changes a net's counters, so a long net's later tokens needn't be watched. */
const MOST_TOKEN_BYTES = 4096;

/** In the order of their addresses, and with no two that touch. */
export function findExtents(context: Context, value: TypedValue): Extent[] {
  const search = new Search(context);
  search.add(wholeOf(context, value));
  // A loop over an array also meets what is added meanwhile.
  for (const object of search.objects)
    recovering(
      () => search.visit(object),
      () => {},
    );
  if (search.objects.length > MOST_OBJECTS) throw new DebugError('that has too many parts to watch; watch one of them');
  const merged: Extent[] = [];
  for (const extent of search.extents.sort((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && extent.start <= last.end) last.end = Math.max(last.end, extent.end);
    else merged.push(extent);
  }
  return merged;
}

class Search {
  readonly objects: TypedValue[] = [];
  readonly extents: Extent[] = [];
  private readonly flatness = new Map<Type, boolean>();

  constructor(private readonly context: Context) {}

  /** False once there are too many. */
  add(value: TypedValue): boolean {
    addressOf(value);
    return this.objects.length <= MOST_OBJECTS && this.objects.push(value) > 0;
  }

  visit(value: TypedValue): void {
    const { context } = this;
    const [type, address] = [context.typeOf(value), addressOf(value)];
    if (value.bitField) {
      const { shift, width } = value.bitField;
      return this.cover(address + (shift >> 3), Math.ceil(((shift & 7) + width) / 8));
    }
    if (this.isFlat(type)) return this.cover(address, type.size);
    if (type.kind === 'net' || type.kind === 'port') return this.visitNet(value, type);
    if (type.kind === 'wrapper' || type.kind === 'adaptor') return void this.add(partOf(value, type.inner));
    // The rest of a module, or of a statistic, changes with nothing to show for it.
    if (type.kind !== 'class' && type.kind !== 'statistic' && type.kind !== 'array') this.cover(address, type.size);
    for (const part of namedPartsOf(context, value) ?? []) if (part.value.address) this.add(part.value);
    if (type.kind === 'container' && type.contents && !('stride' in type.contents.layout))
      this.visitNodes(address, type);
    else this.visitElements(value, type);
  }

  private visitElements(value: TypedValue, type: Type): void {
    const { context } = this;
    const elements = elementsOf(context, value);
    if (!elements) return;
    const { row, length } = elements;
    if (type.kind === 'bits') return this.cover(context.u32(addressOf(value) + type.data), Math.ceil(length / 8));
    if (row && this.isFlat(context.typeOf(row))) return this.cover(row.address, length * context.typeOf(row).size);
    for (const element of elements.from(0)) if (!this.add(element.value)) return;
  }

  /** The links count too, since a node may be replaced or moved while the container's own bytes stay the same. */
  private visitNodes(address: number, type: TypeOf<'container'>): void {
    const contents = type.contents!;
    for (const node of nodesOf(this.context, address, type, contents)) {
      const { key, value } = elementInNode(node, contents);
      this.cover(node, addressOf(key ?? value) - node);
      if ((key && !this.add(key)) || !this.add(value)) return;
    }
  }

  private visitNet(value: TypedValue, type: Type): void {
    if (type.kind === 'port') this.cover(addressOf(value), PORT.size);
    const net = netOf(this.context, value);
    if (!net) return;
    this.cover(net.address + NET.count, NET.buffer - NET.count);
    const { size } = this.context.types.list[this.context.types.slotOf(net.width)];
    for (let index = 0; index < net.count && (index + 1) * size <= MOST_TOKEN_BYTES; index++)
      this.cover(addressOf(net.tokenAt(index)), size);
  }

  private cover(start: number, size: number): void {
    if (size > 0 && this.context.isReadable(start, size)) this.extents.push({ start, end: start + size });
  }

  /** Whether its own bytes are exactly the memory that shows it. */
  private isFlat(type: Type): boolean {
    return getOrCreate(this.flatness, type, () => {
      const isFlatPart = (part: { type: number }): boolean => this.isFlat(this.context.typeOf(part));
      switch (type.kind) {
        case 'array':
          return isFlatPart({ type: type.element });
        case 'wrapper':
          return isFlatPart(type.inner);
        case 'class':
          if (type.role === 'union') return true;
          return !type.role && type.virtualBases.length === 0 && [...type.bases, ...type.members].every(isFlatPart);
        default:
          return ![
            'string',
            'container',
            'adaptor',
            'bits',
            'optional',
            'variant',
            'net',
            'port',
            'statistic',
          ].includes(type.kind);
      }
    });
  }
}
