// Lists the fields of a typed payload, for waveforms, traces and reports. Padding and pointers are left out, so nothing
// that is shown depends on where the payload has been.
import { getOrCreate } from '../../../../common/get-or-create.js';
import type { DataType, Description } from '../../../../contract/description.js';
import type { Scalar } from '../../api/value.js';
import type { Design } from '../design.js';
import { partsOf, type NamedData } from '../hierarchy.js';
import { readMember } from '../members.js';
import { payloadTypeOf } from './types.js';

const MOST = { fields: 256, elements: 16, bytes: 64 };

/** Its name, such as `.header.kind`, follows the payload's, and its address counts from the payload's start. */
export interface PayloadField extends NamedData {
  /** For an array of bytes, which is one field: how many are shown. */
  bytes?: number;
}

const knownFields = new WeakMap<DataType, PayloadField[]>();

/** Empty if the net has no type, or one with nothing to show. */
export function fieldsOfNet(design: Design, net: number): PayloadField[] {
  const { description } = design;
  const type = payloadTypeOf(design, net)?.type;
  if (type === undefined) return [];
  return getOrCreate(knownFields, description.dataTypes[type], () =>
    fieldsIn(description, { name: '', address: 0, type }),
  );
}

function fieldsIn(description: Description, data: NamedData): PayloadField[] {
  const type = description.dataTypes[data.type];
  if (type.kind === 'scalar') return [data];
  if (type.kind === 'array' && isByte(description.dataTypes[type.element]))
    return type.length > 0 ? [{ ...data, bytes: Math.min(type.length, MOST.bytes) }] : [];
  const fields: PayloadField[] = [];
  let parts = 0;
  for (const part of partsOf(description, data)) {
    if (fields.length >= MOST.fields || (type.kind === 'array' && parts++ === MOST.elements)) break;
    fields.push(...fieldsIn(description, part));
  }
  return fields.slice(0, MOST.fields);
}

function isByte(type: DataType): boolean {
  return type.kind === 'scalar' && /^[iu]8$/.test(type.scalar) && !type.enumerators;
}

/** The fields of the payload at this address, by name. An enum gives its enumerator, and bytes are in hexadecimal. */
export function readFields(
  source: Pick<Design, 'description' | 'memory'>,
  fields: PayloadField[],
  payload: number,
): [name: string, value: Scalar | string][] {
  return fields.map((field) => {
    const [name, address] = [field.name.replace(/^\./, ''), payload + field.address];
    if (field.bytes) {
      const digits = Array.from(source.memory.bytes(address, field.bytes), (byte) =>
        byte.toString(16).padStart(2, '0'),
      );
      return [name, digits.join('')];
    }
    const value = readMember(source, { ...field, address }, name) as Scalar;
    const { enumerators } = source.description.dataTypes[field.type] as Extract<DataType, { kind: 'scalar' }>;
    return [name, enumerators?.find(([, digits]) => digits === String(BigInt(value)))?.[0] ?? value];
  });
}
