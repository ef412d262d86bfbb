// Reads and writes the fields of one statistic, as compiler/include/__sitar_statistics.h declares them.
import { BUCKET } from '../../../../../contract/layout.js';
import type { Memory } from '../../../design/memory.js';
import { i64At } from './source.js';
import type { Found } from './find.js';
import { MOMENT, type Window } from './windows.js';

/** The fields that have the moments after the count, in their order. */
const REAL_MOMENTS = ['windowTotal', 'origin', 'offsets', 'squares', 'least', 'greatest'];

export function readWindow(view: DataView, found: Found): number[] {
  const { address, layout } = found;
  const { kind, fields, counts } = layout;
  if (kind === 'formula') return [NaN];
  if (kind === 'counter') {
    const [total, start] = [fields.total, fields.windowStart].map((offset) => view.getBigInt64(address + offset, true));
    return [Number(BigInt.asIntN(64, total - start))];
  }
  const real = (name: string): number => view.getFloat64(address + fields[name], true);
  const window = [i64At(view, address + fields.windowSamples), ...REAL_MOMENTS.map(real)];
  if (kind === 'average') return window;
  if (kind === 'histogram') window.push(real('low'), real('high'));
  for (let bin = 0; bin < counts; bin++) window.push(i64At(view, address + fields.counts + 8 * bin));
  const buckets = bucketsOf(view, found).map((at) => [
    view.getInt32(at + BUCKET.key, true),
    i64At(view, at + BUCKET.window),
  ]);
  return window.concat(
    buckets
      .filter(([, count]) => count > 0)
      .sort(([a], [b]) => a - b)
      .flat(),
  );
}

export function emptyWindow(view: DataView, found: Found): void {
  const { address, layout } = found;
  const { kind, fields, counts } = layout;
  const clear = (at: number): void => view.setFloat64(at, 0, true);
  if (kind === 'formula') return;
  if (kind === 'counter')
    return view.setBigInt64(address + fields.windowStart, view.getBigInt64(address + fields.total, true), true);
  clear(address + fields.windowSamples);
  for (const name of REAL_MOMENTS) clear(address + fields[name]);
  for (let bin = 0; bin < counts; bin++) clear(address + fields.counts + 8 * bin);
  for (const bucket of bucketsOf(view, found)) clear(bucket + BUCKET.window);
}

/** Makes the totals, which the model's code sees, those of a window. `write` takes an address and its new bits. */
export function showWindow(
  view: DataView,
  found: Found,
  window: Window,
  write: (at: number, bits: bigint) => void,
): void {
  const { address, layout } = found;
  const { kind, fields } = layout;
  if (kind === 'formula') return;
  if (kind === 'counter') return write(address + fields.total, BigInt(window[0]));
  write(address + fields.samples, BigInt(window[MOMENT.count]));
  write(address + fields.total, bitsOf(window[MOMENT.sum]));
  if (kind !== 'distribution') return;
  write(address + fields.lowest, bitsOf(window[MOMENT.min]));
  write(address + fields.highest, bitsOf(window[MOMENT.max]));
  const counts = new Map<number, number>();
  for (let at: number = MOMENT.length; at < window.length; at += 2) counts.set(window[at], window[at + 1]);
  for (const bucket of bucketsOf(view, found)) {
    const count = view.getUint8(bucket + BUCKET.isUsed) && counts.get(view.getInt32(bucket + BUCKET.key, true));
    write(bucket + BUCKET.total, BigInt(count ?? 0));
  }
}

function bitsOf(real: number): bigint {
  return new BigInt64Array(Float64Array.of(real).buffer)[0];
}

/** The address of its unit and description, or 0. */
export function labelOf(view: DataView, { address, layout }: Found): number {
  return view.getUint32(address + layout.fields.label, true);
}

export function readLabel(memory: Memory, label: number): Record<string, string> {
  let second = label;
  while (memory.bytes(second++, 1)[0] !== 0);
  const texts = Object.entries({ unit: memory.cString(label), description: memory.cString(second) });
  return Object.fromEntries(texts.filter(([, text]) => text !== ''));
}

/** The address of each slot in the table of a distribution. */
function bucketsOf(view: DataView, { address, layout: { kind, fields } }: Found): number[] {
  if (kind !== 'distribution') return [];
  const [first, room] = [fields.buckets, fields.room].map((offset) => view.getUint32(address + offset, true));
  return Array.from({ length: room }, (_, slot) => first + slot * BUCKET.size);
}
