import { expect, test } from 'vitest';
import { estimate } from '../../host/sweep/results/interval.js';
import { fillArguments } from '../../host/sweep/plan/arguments.js';
import { parseSettings } from '../../host/cli/build/compile-sources.js';
import { judge } from '../../host/sweep/results/precision.js';
import { goalsOf } from '../../host/sweep/plan/aims.js';
import { Summary } from '../../host/sweep/results/summary.js';
import { listParameters, listValues, listWords } from '../../host/sweep/plan/values.js';

test.each([
  ['1, 2,5,2', '1 2 5 2'],
  ['1..3,8', '1 2 3 8'],
  ['0.1..0.7:0.2', '0.1 0.3 0.5 0.7'],
  ['-0.3..0.1:0.1', '-0.3 -0.2 -0.1 0 0.1'],
  ['0..11:4', '0 4 8'],
  ['3..1:-1', '3 2 1'],
  ['5..5:3', '5'],
  ['1_000..3e3:1_000', '1000 2000 3000'],
  ['1..20:x2', '1 2 4 8 16'],
  ['1e-3..1:x10', '0.001 0.01 0.1 1'],
  ["',',b", "',' b"],
  ['0xe0..0x100:0b10000,0b11', '224 240 256 0b11'],
  ['0x20000000000001..0x20000000000003', '9007199254740993 9007199254740994 9007199254740995'],
  ['0x1000000000000001..0x7000000000000000:x0x4', '1152921504606846977 4611686018427387908'],
])('the list %s', (list, values) => expect(listValues('x', list).join(' ')).toBe(values));

test("a comma in a parameter's angle brackets divides nothing", () => {
  const items = ['A<1, B<2,3>>', 'C', '<', "D<'>',(8 >> 1),1 << 2>", "','", 'E<>'];
  expect(listParameters('x', `${items.join(',')},1..2`)).toEqual([...items, '1', '2']);
});

test.each(['', '1,,2', '3..1', '1..5:0', '0..8:x2', '1..8:x1', 'a..b', '1...3', '0..1e9', '1e18..2e18:0', '0.5..1e18'])(
  "the list '%s' is refused",
  (list) => expect(() => listValues('x', list)).toThrow(/^x/),
);

test("intervals are Student's", () => {
  const table = { 1: 12.7062, 2: 4.3027, 3: 3.1824, 9: 2.2622, 30: 2.0423, 1000: 1.9623 };
  for (const [freedom, value] of Object.entries(table)) {
    // These samples have a mean of 0 and a standard error of 1.
    const samples = [Number(freedom), ...Array(Number(freedom)).fill(-1)];
    expect(estimate(samples).high).toBeCloseTo(value, 4);
  }
  expect(estimate([1, 2, 3]).high).toBeCloseTo(2 + 4.30265 / Math.sqrt(3), 4);
  expect(estimate([5])).toEqual({ runs: 1, mean: 5 });
});

test("an array's mean is that of all its samples", () => {
  const summary = new Summary();
  const row = (index, count, mean) => ({ name: `TOP.a[${index}].x`, kind: 'average', values: { count, mean } });
  summary.add([], [row(0, 1, 10), row(1, 3, 2), row(2, 0, null)]);
  expect(summary.measures()).toMatchObject([{ name: 'TOP.a[*].x', estimates: [{ mean: 4 }] }]);
});

test('an argument may be any word, and only known names in braces are filled in', () => {
  expect(listWords('x', "../a.hex,1..2,'b,c',0/../d")).toEqual(['../a.hex', '1', '2', 'b,c', '0/../d']);
  const words = fillArguments(['-n={N}', '{x}{seed}', '{toString}'], { N: '$& {seed}', seed: 3 });
  expect(words).toEqual(['-n=$& {seed}', '{x}3', '{toString}']);
});

/** Judges 40 seeds whose samples are 9 and 11 in turn, of which only the first `stored` have run. */
function verdictOn(precision, stored = 40) {
  const row = (value) => ({ name: 'TOP.a[0].x', kind: 'average', values: { count: 1, mean: value, max: 12 } });
  const resultOf = (index) => (index < stored ? { rows: [row(9 + 2 * (index % 2))] } : undefined);
  const { wanted, ...rest } = judge({ goals: goalsOf({ precision }), minSeeds: 4 }, [...Array(40).keys()], resultOf);
  return { count: wanted.length, ...rest };
}

test('seeds are added in rounds until the interval is narrow enough', () => {
  // The half-width is t / sqrt(n - 1): 1.84 for 4 runs, 0.894 for 8, 0.550 for 16, and 0.480 for 20.
  expect([2, 0.9, '5%'].map((width) => verdictOn({ 'TOP.a[*].x': width }).count)).toEqual([4, 8, 20]);
  expect(verdictOn({ 'TOP.a[0].x': '5%' }, 20)).toEqual({ count: 20, isSettled: true, tooWide: [] });
  expect(verdictOn({ 'TOP.a[0].x': '5%' }, 9)).toMatchObject({ count: 16, isSettled: false });
  expect(verdictOn({ 'TOP.a[*].x:max': '1%', 'TOP.a[*].x': '1%' })).toMatchObject({
    count: 40,
    tooWide: ['TOP.a[*].x'],
  });
  expect(verdictOn({ 'TOP.x': 1 }).refusal).toContain("have 'TOP.a[*].x';");
  expect(verdictOn({ 'TOP.a[*].x:p99': 1 }).refusal).toContain("'TOP.a[*].x:max'");
});

test('a sum takes the place of the mean over an array', () => {
  const summary = new Summary();
  const row = (index, rate) => ({ name: `TOP.a[${index}].x`, kind: 'counter', values: { rate, unit: 'bytes' } });
  summary.add([], [row(0, 1), row(1, 3), row('*', 4)]);
  expect(summary.measures()).toMatchObject([{ isSum: true, unit: 'bytes', estimates: [{ mean: 4 }] }]);
});

test("a precision may name a map's key that has an equals sign", () => {
  const name = String.raw`TOP.byOp["a\"=b"]`;
  expect(parseSettings('--precision', [`${name}=2%`])).toEqual([[name, '2%']]);
});
