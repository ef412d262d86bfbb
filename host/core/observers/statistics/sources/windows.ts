// A window is what one statistic has taken in during some time, as a list of numbers. The windows of two times, or of
// two statistics, can be joined into one. Nothing is ever subtracted, so a sample affects only the windows that hold it.
import type { StatisticKind } from '../../../../../contract/description.js';

/**
 * A counter's is its count, and a formula's its value. Any other starts with the `MOMENT`s. A histogram's goes on with
 * its range and its counts, and a distribution's with a key and a count for each bucket, in order of key.
 */
export type Window = number[];

/** `offsets` and `squares` are the sums of the samples' differences from `origin`, and of those squared. */
export const MOMENT = { count: 0, sum: 1, origin: 2, offsets: 3, squares: 4, min: 5, max: 6, length: 7 } as const;

export function afterMoments(window: Window): number[] {
  return window.slice(MOMENT.length);
}

export function joinWindows(kind: StatisticKind, first: Window, second: Window): Window {
  if (kind === 'formula') return second;
  if (kind === 'counter') return [first[0] + second[0]];
  if (first[MOMENT.count] === 0) return second;
  if (second[MOMENT.count] === 0) return first;
  if (kind === 'average') return joinMoments(first, second);
  const rest = (kind === 'histogram' ? joinBins : joinBuckets)(afterMoments(first), afterMoments(second));
  return joinMoments(first, second).concat(rest);
}

/** For whole numbers this is exact, so the result doesn't depend on where the windows were divided. */
function joinMoments(first: Window, second: Window): number[] {
  const { count, sum, origin, offsets, squares, min, max } = MOMENT;
  const shift = second[origin] - first[origin];
  return [
    first[count] + second[count],
    first[sum] + second[sum],
    first[origin],
    first[offsets] + second[offsets] + second[count] * shift,
    first[squares] + second[squares] + shift * (2 * second[offsets] + second[count] * shift),
    Math.min(first[min], second[min]),
    Math.max(first[max], second[max]),
  ];
}

/** Histograms with different ranges give one without bins. */
function joinBins(first: number[], second: number[]): number[] {
  if (first.length !== second.length || first[0] !== second[0] || first[1] !== second[1]) return [];
  return first.map((value, index) => (index < 2 ? value : value + second[index]));
}

function joinBuckets(first: number[], second: number[]): number[] {
  const joined: number[] = [];
  for (let a = 0, b = 0; a < first.length || b < second.length;) {
    const key = Math.min(first[a] ?? Infinity, second[b] ?? Infinity);
    let count = 0;
    if (first[a] === key) count += first[(a += 2) - 1];
    if (second[b] === key) count += second[(b += 2) - 1];
    joined.push(key, count);
  }
  return joined;
}

/** A long series keeps very many windows, so those of one time go in one array: each after an id and its length. */
export function packWindows(windows: [id: number, window: Window][]): Float64Array {
  const packed = new Float64Array(windows.reduce((size, [, window]) => size + 2 + window.length, 0));
  let at = 0;
  for (const [id, window] of windows) {
    packed[at++] = id;
    packed[at++] = window.length;
    for (let index = 0; index < window.length; index++) packed[at++] = window[index];
  }
  return packed;
}

export function unpackWindows(packed: Float64Array = new Float64Array(0)): [id: number, window: Window][] {
  const windows: [number, Window][] = [];
  for (let at = 0; at < packed.length;) {
    const [id, length] = [packed[at++], packed[at++]];
    const window: Window = [];
    while (window.length < length) window.push(packed[at++]);
    windows.push([id, window]);
  }
  return windows;
}
