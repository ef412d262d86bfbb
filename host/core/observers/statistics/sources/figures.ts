// Works out the figures of a report from a statistic's window. A figure that can't be known is null.
import type { StatisticKind } from '../../../../../contract/description.js';
import { BUCKET } from '../../../../../contract/layout.js';
import type { Figure } from '../../../api/statistics.js';
import { figureOf } from './source.js';
import { MOMENT, afterMoments, type Window } from './windows.js';

/** In tenths of a percent. */
const PERCENTILES = { histogram: [500, 900, 990], distribution: [500, 900, 950, 990, 999] };

type Numbers = Record<string, number | null>;

export function figuresOf(kind: StatisticKind, window: Window, cycles: number): Record<string, Figure> {
  const figures: Record<string, Figure> = numbersOf(kind, window, cycles);
  for (const key in figures) figures[key] = figureOf(figures[key]);
  return figures;
}

function numbersOf(kind: StatisticKind, window: Window, cycles: number): Numbers {
  switch (kind) {
    case 'counter':
      return { count: window[0], rate: cycles > 0 ? window[0] / cycles : null };
    case 'formula':
      return { value: Number.isNaN(window[0]) ? null : window[0] };
    case 'average':
      return momentsOf(window);
    case 'histogram':
      return { ...momentsOf(window), ...binsOf(window) };
    case 'distribution':
      return { ...momentsOf(window), ...percentilesOf(kind, (tenths) => percentileOfBuckets(window, tenths)) };
  }
}

function momentsOf(window: Window): Numbers {
  const [count, sum, min, max] = [window[MOMENT.count], window[MOMENT.sum], window[MOMENT.min], window[MOMENT.max]];
  const spread = window[MOMENT.squares] - window[MOMENT.offsets] ** 2 / count;
  const stddev = count > 1 ? Math.sqrt(Math.max(spread, 0) / (count - 1)) : null;
  // A NaN is neither the least sample nor the greatest.
  const hasRange = count > 0 && min <= max;
  return {
    count,
    sum,
    mean: count > 0 ? sum / count : null,
    stddev,
    min: hasRange ? min : null,
    max: hasRange ? max : null,
  };
}

function percentilesOf(kind: keyof typeof PERCENTILES, find: (tenths: number) => number | null): Numbers {
  return Object.fromEntries(PERCENTILES[kind].map((tenths) => [`p${tenths / 10}`, find(tenths)]));
}

/**
 * A percentile takes the samples of a bin to be spread evenly over as much of it as lies between the least sample and the
 * greatest. Beyond the histogram's range there is no bin to bound the error, so one that falls there is left out.
 */
function binsOf(window: Window): Numbers {
  const [start, end, ...counts] = afterMoments(window);
  const [total, min, max] = [window[MOMENT.count], window[MOMENT.min], window[MOMENT.max]];
  const bins = counts.length - 2;
  const edges = counts.slice(1).map((_, edge) => Number((start + ((end - start) * edge) / bins).toPrecision(15)));
  const isComplete = counts.reduce((sum, count) => sum + count, 0) === total;
  function percentile(tenths: number): number | null {
    let wanted = (total * tenths) / 1000;
    for (const [bin, count] of counts.entries()) {
      const [low, high] = [Math.max(edges[bin - 1] ?? min, min), Math.min(edges[bin] ?? max, max)];
      if (count === 0 || wanted > count) wanted -= count;
      else if (low === high) return low;
      else return bin > 0 && bin <= bins ? low + ((high - low) * wanted) / count : null;
    }
    return null;
  }
  const label = (bin: number): string =>
    bin === 0 ? 'below' : bin === edges.length ? 'above' : `bin[${edges[bin - 1]},${edges[bin]})`;
  return {
    ...percentilesOf('histogram', (tenths) => (isComplete ? percentile(tenths) : null)),
    ...Object.fromEntries(counts.map((count, bin) => [label(bin), count])),
  };
}

/** The least sample that this share of the samples doesn't exceed. There is none if some sample is NaN. */
function percentileOfBuckets(window: Window, tenths: number): number | null {
  const [total, min, max] = [window[MOMENT.count], window[MOMENT.min], window[MOMENT.max]];
  const rank = Math.ceil((total * tenths) / 1000);
  let [key, seen] = [0, 0];
  for (let at: number = MOMENT.length; at < window.length; seen += window[at + 1], at += 2)
    if (seen < rank) key = window[at];
  if (total === 0 || seen !== total) return null;
  return rank === total ? max : Math.min(Math.max(Math.sign(key) * valueOf(Math.abs(key)), min), max);
}

/** The least magnitude that has this key. */
function valueOf(key: number): number {
  const isSubnormal = key < BUCKET.leastNormalKey;
  const bits = BigUint64Array.of(BigInt(isSubnormal ? key : key - BUCKET.bias) << BigInt(BUCKET.droppedBits));
  return new Float64Array(bits.buffer)[0] * (isSubnormal ? 2 ** -64 : 1);
}
