// How the report writes numbers.
import type { Estimate } from '../results/interval.js';

/** Keeps four significant digits, or all the whole digits of a number below a billion. */
export function numberText(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e9 || (size < 1e-4 && size > 0)) return Number(value.toPrecision(4)).toExponential();
  return String(size >= 1000 ? Math.round(value) : Number(value.toPrecision(4)));
}

export function intervalText({ low, high }: Estimate): string {
  return low === undefined || high === undefined ? '' : `${numberText(low)} to ${numberText(high)}`;
}
