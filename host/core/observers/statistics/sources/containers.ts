// Lists the elements of a container in the model's memory, with names such as `banks[2]` and `misses["load"]`.
import type { Contents, ContentsLayout } from '../../../../../contract/description.js';
import type { Scalar, Value } from '../../../api/value.js';
import type { Design } from '../../../design/design.js';
import type { NamedData } from '../../../design/hierarchy.js';
import { readMember } from '../../../design/members.js';
import type { Memory } from '../../../design/memory.js';
import { i64At } from './source.js';

/** An index, or the numbers and texts in a map's key. */
export type Key = (Scalar | string)[];

/** A map whose keys can't be read, such as pointers, has none, since nothing could name them. */
export function* elementsOf(
  design: Design,
  holder: NamedData,
  contents: Contents,
): Generator<NamedData & { key: Key }> {
  const { element, key: keyPart, layout } = contents;
  const keyType = keyPart && design.description.dataTypes[keyPart.type];
  if (keyType?.kind === 'opaque') return;
  const enumerators = keyType?.kind === 'scalar' ? keyType.enumerators : undefined;
  const offset = 'elementInNode' in layout ? layout.elementInNode : 0;
  const isSingle = layout.shape === 'pointer' || layout.shape === 'optional';
  let index = 0;
  for (const start of startsIn(design.memory, holder.address, layout)) {
    const parts = keyPart
      ? partsOf(readMember(design, { ...keyPart, address: start + keyPart.offset }, ''))
      : [index++];
    if (parts.includes(undefined)) return;
    const key = parts as Key;
    const subscript =
      enumerators?.find(([, value]) => value === String(key[0]))?.[0] ??
      key.map((part) => (typeof part === 'string' ? JSON.stringify(part) : String(part))).join();
    yield {
      name: isSingle ? holder.name : `${holder.name}[${subscript}]`,
      address: start + offset,
      type: element,
      key,
    };
  }
}

function partsOf(value: Value): (Key[number] | undefined)[] {
  return typeof value === 'object' ? Object.values(value).flatMap(partsOf) : [value];
}

/** The address of each element, or of its node. */
function* startsIn(memory: Memory, address: number, layout: ContentsLayout): Generator<number> {
  const pointerAt = (offset: number): number => memory.u32(address + offset);
  switch (layout.shape) {
    case 'row':
      for (let at = pointerAt(layout.first), end = pointerAt(layout.last); at < end; at += layout.stride) yield at;
      return;
    case 'blocks': {
      const { blocks, stride, blockLength } = layout;
      const [first, last] = [layout.first, layout.last].map((at) => i64At(memory.upTo(Infinity), address + at));
      for (let position = first; position < last; position++)
        yield (
          memory.u32(pointerAt(blocks) + 8 * Math.floor(position / blockLength)) + stride * (position % blockLength)
        );
      return;
    }
    case 'chain': {
      const head = address + layout.head;
      for (let node = head; (node = memory.u32(node + layout.nextInNode)) !== 0 && node !== head;) yield node;
      return;
    }
    case 'tree': {
      const nodes = [pointerAt(layout.root)];
      for (const node of nodes) {
        if (node === 0) continue;
        nodes.push(memory.u32(node + layout.childrenInNode), memory.u32(node + layout.childrenInNode + 8));
        yield node;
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
