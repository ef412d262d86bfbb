// Expands the lists and ranges that give the values of a parameter, a member or the seed.
import { QUOTED, unquoted } from '../../../common/quoted.js';
import { HEX_OR_BINARY, readCount, readWhole } from '../../../common/whole-number.js';
import { SweepError } from './errors.js';

export const MOST_POINTS = 1_000_000;

type Value = number | bigint | boolean | string;

/** An array, one value, or a list as on the command line: `1,2,5`, `0.1..0.9:0.2`, `1..64:x2`. */
export type Values = Value | readonly Value[];

const NUMBER = String.raw`[-+]?(?:${HEX_OR_BINARY}|\d+(?:_\d+)*(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?`;
const RANGE = new RegExp(String.raw`^(${NUMBER})\.\.(${NUMBER})(?::(x?)(${NUMBER}))?$`, 'i');

const ITEM = new RegExp(String.raw`(?<=^|,)(?:\s*(?:'[^']+'|${QUOTED})\s*(?=,|$)|[^,]*)`, 'g');

/** Gives the values as text, with any repeats. One in double quotes is taken as it is. */
export function listValues(what: string, values: Values, expand = expandItem): string[] {
  const items =
    typeof values === 'string'
      ? (values.match(ITEM) ?? []).flatMap((item) => unquoted(item.trim()) ?? expand(what, item.trim()))
      : [values].flat().map(String);
  if (items.length === 0) throw new SweepError(`${what} has no values`);
  return items;
}

/** The same for a list of any words. A path such as `../a.hex` is no range, and quotes only protect commas. */
export function listWords(what: string, values: Values): string[] {
  return listValues(what, values, (_, item) =>
    item === '' || /^[-+]?\.?\d[^/]*\.\.[^/]*$/.test(item) ? expandItem(what, item) : [item.replace(/^'(.+)'$/s, '$1')],
  );
}

/** The same for a parameter's values. A comma between a type's angle brackets, as in `Fifo<int, 4>`, divides nothing. */
export function listParameters(what: string, values: Values): string[] {
  if (typeof values !== 'string') return listValues(what, values);
  const isOpen = (text: string): boolean => {
    const brackets = text.replace(/'[^']+'|\([^()]*\)|<</g, '');
    return brackets.split(/\w\s*</).length > brackets.split('>').length;
  };
  const items: string[] = [];
  for (const item of values.match(ITEM) ?? []) items.push(isOpen(items.at(-1) ?? '') ? `${items.pop()},${item}` : item);
  return items.flatMap((item) => expandItem(what, item.trim()));
}

export function wholeNumbers(what: string, values: Values, most: number): number[] {
  const numbers = listValues(what, values).map((text) => {
    const count = readCount(text);
    if (count !== undefined && count <= most) return count;
    throw new SweepError(`${what} takes whole numbers from 0 to ${most}, not '${text}'`);
  });
  return [...new Set(numbers)];
}

function expandItem(what: string, item: string): string[] {
  if (item === '') throw new SweepError(`${what} has an empty value in its list`);
  if (!item.includes('..')) return [item];
  const refuse = (reason: string): never => {
    throw new SweepError(`${what}: the range '${item}' ${reason}`);
  };
  const [, fromText, toText, times, stepText = '1'] =
    RANGE.exec(item) ??
    refuse('is not FROM..TO, FROM..TO:STEP or FROM..TO:xFACTOR; a string with two dots goes in double quotes');
  const texts = [fromText, toText, stepText];
  const [from, to, step] = texts.map((text) => Number(readWhole(text) ?? text.replaceAll('_', '')));
  if (Math.max(Math.abs(from), Math.abs(to)) > Number.MAX_SAFE_INTEGER)
    return longRange(
      texts.map((text) => readWhole(text) ?? refuse('goes beyond 2^53, and so needs whole numbers')),
      Boolean(times),
      refuse,
    );
  const steps = times ? Math.log(to / from) / Math.log(step) : (to - from) / step;
  if (!Number.isFinite(steps) || !Number.isFinite(step) || steps < 0 || (times && step <= 0))
    refuse(`never gets from ${from} to ${to}`);
  if (steps >= MOST_POINTS) refuse(`has more than ${MOST_POINTS} values`);
  const decimals = Math.min(Math.max(decimalsOf(from), decimalsOf(step)), 100);
  // Rounded, so that 0.1 + 0.2 is 0.3.
  const valueAt = (index: number): number => {
    if (!times) return Number((from + index * step).toFixed(decimals));
    const value = from * step ** index;
    return Number.isInteger(value) ? value : Number(value.toPrecision(12));
  };
  const last = Math.round(steps);
  const overshoots = (valueAt(last) - to) * (to - from) > 0;
  return Array.from({ length: overshoots ? last : last + 1 }, (_, index) => String(valueAt(index)));
}

/** A range of numbers that a double can't hold. */
function longRange([from, to, step]: bigint[], isGeometric: boolean, refuse: (reason: string) => never): string[] {
  const next = (value: bigint): bigint => (isGeometric ? value * step : value + step);
  const direction = to < from ? -1n : 1n;
  if ((next(from) - from) * direction <= 0n || (isGeometric && step < 0n)) refuse(`never gets from ${from} to ${to}`);
  const values: string[] = [];
  for (let value = from; (to - value) * direction >= 0n; value = next(value))
    if (values.push(String(value)) > MOST_POINTS) refuse(`has more than ${MOST_POINTS} values`);
  return values;
}

function decimalsOf(value: number): number {
  const [digits, exponent] = value.toExponential().split('e');
  return Math.max(0, (digits.split('.').at(1)?.length ?? 0) - Number(exponent));
}
