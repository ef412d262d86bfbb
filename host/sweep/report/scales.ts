/** Places values along one side of a plot, from 0 to 1. */
export interface Scale<Value> {
  place(value: Value): number;
  ticks: { at: number; label: string }[];
  isLogarithmic?: boolean;
}

const MOST_TICKS = 9;
/** A wider ratio than this would flatten the smaller values. */
const LOGARITHMIC_RATIO = 50;
const INSET = 0.04;

export function numberText(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e9 || (size < 1e-4 && size > 0)) return Number(value.toPrecision(4)).toExponential();
  return String(size >= 1000 ? Math.round(value) : Number(value.toPrecision(4)));
}

/** `bounds` are the ends of the intervals. One that reaches beyond a logarithmic scale is cut off. */
export function valueScale(means: number[], bounds: number[]): Scale<number> {
  const [least, most] = extent(means);
  if (!(least > 0 && most > LOGARITHMIC_RATIO * least)) {
    const [low, high] = extent([0, ...means, ...bounds]);
    return linear(low, high > low ? high : low + 1);
  }
  const [low, high] = [Math.floor(Math.log10(least)), Math.ceil(Math.log10(extent([most, ...bounds])[1]))];
  const place = (value: number): number => (value > 10 ** low ? (Math.log10(value) - low) / (high - low) : 0);
  const powers = Array.from({ length: high - low + 1 }, (_, index) => 10 ** (low + index));
  const ticks = thinned(powers).map((value) => ({ at: place(value), label: numberText(value) }));
  return { place, ticks, isLogarithmic: true };
}

/** Values that aren't numbers, or that grow by a constant factor, are evenly spaced. */
export function axisScale(values: string[]): Scale<string> {
  const numbers = values.map(Number);
  const [least, most] = extent(numbers);
  const isGeometric =
    numbers.length > 2 &&
    least > 0 &&
    numbers.slice(1).every((value, index) => Math.abs(value / numbers[index] / (numbers[1] / numbers[0]) - 1) < 1e-6);
  const inset = (share: number): number => INSET + share * (1 - 2 * INSET);
  if (numbers.every(Number.isFinite) && least < most && !isGeometric) {
    const place = (value: number | string): number => inset((Number(value) - least) / (most - least));
    const round = roundValues(least, most).filter((value) => value >= least && value <= most);
    const shown = numbers.every(Number.isInteger) ? round.filter(Number.isInteger) : round;
    return { place, ticks: shown.map((value) => ({ at: place(value), label: String(value) })) };
  }
  const positions = new Map(values.map((value, index) => [value, (index + 0.5) / values.length]));
  const place = (value: string): number => positions.get(value)!;
  return { place, ticks: thinned(values).map((label) => ({ at: place(label), label })), isLogarithmic: isGeometric };
}

function linear(least: number, most: number): Scale<number> {
  const values = roundValues(least, most);
  const place = (value: number): number => (value - values[0]) / (values.at(-1)! - values[0]);
  return { place, ticks: values.map((value) => ({ at: place(value), label: numberText(value) })) };
}

/** Multiples of 1, 2 or 5 times a power of ten, which enclose the range. */
function roundValues(least: number, most: number): number[] {
  const rough = (most - least) / (MOST_TICKS - 1);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough * 0.999) ?? 10);
  const [first, last] = [Math.floor(least / step + 1e-9), Math.ceil(most / step - 1e-9)];
  return Array.from({ length: last - first + 1 }, (_, index) => Number(((first + index) * step).toPrecision(15)));
}

function thinned<Value>(values: Value[]): Value[] {
  return values.filter((_, index) => index % Math.ceil(values.length / MOST_TICKS) === 0);
}

function extent(values: number[]): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
}
