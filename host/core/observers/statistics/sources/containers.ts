// Lists the elements of a container in the model's memory, with names such as `banks[2]` and `misses["load"]`.
import type { Contents } from '../../../../../contract/description.js';
import type { Scalar, Value } from '../../../api/value.js';
import { elementOffset, startsIn } from '../../../design/containers/walk.js';
import type { Design } from '../../../design/design.js';
import type { NamedData } from '../../../design/hierarchy.js';
import { readMember } from '../../../design/members.js';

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
      address: start + elementOffset(layout),
      type: element,
      key,
    };
  }
}

function partsOf(value: Value): (Key[number] | undefined)[] {
  return typeof value === 'object' ? Object.values(value).flatMap(partsOf) : [value];
}
