// Turns a typed payload's bytes into a JavaScript value, and back.
import { didYouMean } from '../../../../common/nearest-name.js';
import type { Description } from '../../../../contract/description.js';
import type { Scalar, Value } from '../../api/value.js';
import { partsOf, type NamedData } from '../hierarchy.js';
import { readMember, writeMember } from '../members.js';
import { Memory } from '../memory.js';
import type { PayloadType } from './types.js';

/** A view in which a payload's own bytes, which must fill their buffer, lie at address 0. */
export function memoryOf({ buffer }: Uint8Array): Memory {
  return new Memory({ buffer } as WebAssembly.Memory);
}

export function decodePayload(description: Description, { type, name }: PayloadType, bytes: Uint8Array): Value {
  if (description.dataTypes[type].kind === 'opaque') return undefined;
  return readMember({ description, memory: memoryOf(bytes) }, { type, address: 0 }, name);
}

/** What the value leaves out is zero, and so is the padding. An enum also takes an enumerator's name. */
export function encodePayload(description: Description, payload: PayloadType, width: number, whole: Value): Uint8Array {
  const bytes = new Uint8Array(width);
  const target = { description, memory: memoryOf(bytes) };

  function write(place: NamedData, value: Value): void {
    if (value === undefined) return;
    const { name } = place;
    const type = description.dataTypes[place.type];
    if (type.kind === 'array') {
      const items = ArrayBuffer.isView(value) ? Array.from(value as unknown as ArrayLike<Scalar>) : value;
      if (!Array.isArray(items) || items.length > type.length)
        throw new TypeError(`'${name}' takes an array of up to ${type.length} elements`);
      [...partsOf(description, place)].forEach((element, index) => write(element, items[index]));
    } else if (type.kind === 'struct') {
      if (typeof value !== 'object' || value === null || Array.isArray(value))
        throw new TypeError(`'${name}' takes an object with its fields`);
      const names = type.members.map((member) => member.name);
      const unknown = Object.keys(value).find((key) => !names.includes(key));
      if (unknown !== undefined)
        throw new TypeError(`'${name}' has no field '${unknown}'${didYouMean(unknown, names)}`);
      [...partsOf(description, place)].forEach((field, index) =>
        write(field, Object.hasOwn(value, names[index]) ? value[names[index]] : undefined),
      );
    } else {
      const enumerators = (type.kind === 'scalar' && type.enumerators) || [];
      const named = enumerators.find(([enumerator]) => enumerator === value);
      if (!named && typeof value === 'string' && enumerators.length > 0)
        throw new TypeError(`'${name}' has no enumerator '${value}'`);
      writeMember(target, { ...place, constant: false }, name, named ? BigInt(named[1]) : (value as Scalar));
    }
  }

  write({ ...payload, address: 0 }, whole);
  return bytes;
}
