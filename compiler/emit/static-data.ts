// Gives globals and strings their addresses, and writes the bytes that they start with. Data that starts as zero comes
// last, so that the model's file needn't hold it.
import { STATIC_DATA_START } from '../../contract/layout.js';
import { ACCESS_SIZE, type Datum, type Routine, type Value } from '../ir/ir.js';
import { splitAddress } from '../ir/values.js';

export interface StaticData {
  addresses: Map<Datum, number>;
  /** Its first bytes. The rest are zero. */
  bytes: Uint8Array;
  size: number;
}

export function layOutData(data: Datum[], functionNumbers: Map<Routine, number>): StaticData {
  const hasContents = ({ bytes, words }: Datum): boolean => bytes !== undefined || words.length > 0;
  const addresses = new Map<Datum, number>();
  let end = STATIC_DATA_START;
  const place = (list: Datum[]): number => {
    for (const datum of list) {
      const { redZone = 0 } = datum;
      const address = Math.ceil((end + redZone) / datum.alignment) * datum.alignment;
      addresses.set(datum, address);
      // A pointer just past one object mustn't look like a pointer to the next.
      end = address + datum.size + Math.max(redZone, 1);
    }
    return end - STATIC_DATA_START;
  };
  place(data.filter(({ isPerWorker }) => isPerWorker));
  const shared = data.filter(({ isPerWorker }) => !isPerWorker);
  const bytes = new Uint8Array(place(shared.filter(hasContents)));
  const size = place(shared.filter((datum) => !hasContents(datum)));

  const numberOf = (value: Value): bigint | number => {
    if (value.kind === 'unary') return numberOf(value.operand);
    if (value.kind === 'constant') return value.value;
    const { base, offset } = splitAddress(value);
    if (base.kind === 'datum') return BigInt(offset + (addresses.get(base.datum) ?? 0));
    return BigInt(offset + (base.kind === 'function' ? (functionNumbers.get(base.routine) ?? 0) : 0));
  };
  const view = new DataView(bytes.buffer);
  for (const datum of data.filter(hasContents)) {
    const start = (addresses.get(datum) as number) - STATIC_DATA_START;
    bytes.set(datum.bytes ?? [], start);
    for (const { offset, access, value } of datum.words) {
      const number = numberOf(value);
      if (typeof number === 'number')
        view[access === 'f32' ? 'setFloat32' : 'setFloat64'](start + offset, number, true);
      else
        writeInteger(
          bytes.subarray(start + offset, start + offset + ACCESS_SIZE[access]),
          access === 'pointer' ? BigInt.asUintN(32, number) : number,
        );
    }
  }
  return { addresses, bytes, size };
}

function writeInteger(target: Uint8Array, value: bigint): void {
  target.forEach((_, index) => (target[index] = Number((value >> BigInt(8 * index)) & 0xffn)));
}
