// Walks the elements of one of the library's containers, in the order of its iterators.
import type { ContentsLayout } from '../../../../contract/description.js';
import type { Memory } from '../memory.js';

/** All that is needed of the memory. The debugger's own checks each address. */
type Words = Pick<Memory, 'u32' | 'bytes'>;

type Blocks = Extract<ContentsLayout, { shape: 'blocks' }>;

const POINTER_SIZE = 8;

/** No balanced tree that fits in memory is deeper. */
const DEEPEST_TREE = 128;

/** The address of each element, or of its node. A container that is damaged may seem to have no end. */
export function* startsIn(memory: Words, address: number, layout: ContentsLayout): Generator<number> {
  const pointerAt = (offset: number): number => memory.u32(address + offset);
  switch (layout.shape) {
    case 'row':
    case 'counted':
    case 'blocks':
      for (let index = 0, length = lengthOfRow(memory, address, layout); index < length; index++)
        yield startInRow(memory, address, layout, index);
      return;
    case 'chain': {
      const head = address + layout.head;
      for (let node = head; (node = memory.u32(node + layout.nextInNode)) !== 0 && node !== head;) yield node;
      return;
    }
    case 'tree': {
      const ancestors: number[] = [];
      for (let node = pointerAt(layout.root); node !== 0 || ancestors.length > 0;) {
        for (; node !== 0; node = childInTree(memory, layout, node, 0)) if (ancestors.push(node) > DEEPEST_TREE) return;
        node = ancestors.pop()!;
        yield node;
        node = childInTree(memory, layout, node, 1);
      }
      return;
    }
    case 'pointer':
      if (pointerAt(layout.pointer) !== 0) yield pointerAt(layout.pointer);
      return;
    case 'optional':
      if (memory.bytes(address + layout.present, 1)[0] !== 0) yield address + layout.element;
  }
}

/** Side 0 is the left. */
export function childInTree(
  memory: Words,
  { childrenInNode }: { childrenInNode: number },
  node: number,
  side: 0 | 1,
): number {
  return memory.u32(node + childrenInNode + side * POINTER_SIZE);
}

/** What to add to a start to get its element. */
export function elementOffset(layout: ContentsLayout): number {
  return 'elementInNode' in layout ? layout.elementInNode : 0;
}

/** A layout in which an element is found from its index. */
export type Row = Extract<ContentsLayout, { stride: number }>;

export function lengthOfRow(memory: Words, address: number, layout: Row): number {
  if (layout.shape === 'counted') return countAt(memory, address + layout.count);
  const [first, last] = [address + layout.first, address + layout.last];
  if (layout.shape === 'row') return (memory.u32(last) - memory.u32(first)) / layout.stride;
  return countAt(memory, last) - countAt(memory, first);
}

export function startInRow(memory: Words, address: number, layout: Row, index: number): number {
  if (layout.shape !== 'blocks') return memory.u32(address + layout.first) + index * layout.stride;
  const position = countAt(memory, address + layout.first) + index;
  return startInBlocks(memory, memory.u32(address + layout.blocks), layout, position);
}

export function startInBlocks(
  memory: Words,
  table: number,
  { stride, blockLength }: Pick<Blocks, 'stride' | 'blockLength'>,
  position: number,
): number {
  return memory.u32(table + POINTER_SIZE * Math.floor(position / blockLength)) + stride * (position % blockLength);
}

/** Reads a u64 as the nearest number. */
export function countAt(memory: Words, address: number): number {
  return memory.u32(address + 4) * 2 ** 32 + memory.u32(address);
}
