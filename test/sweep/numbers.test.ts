import { expect, test } from 'vitest';
import { estimate } from '../../host/sweep/results/interval.js';
import { makePlan, pointAt } from '../../host/sweep/plan/plan.js';
import { Summary } from '../../host/sweep/results/summary.js';
import { expandValues } from '../../host/sweep/plan/values.js';

test.each([
  ['1, 2,5,2', '1 2 5'],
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
])('the list %s', (list, values) => expect(expandValues('x', list).join(' ')).toBe(values));

test.each(['', '1,,2', '3..1', '1..5:0', '0..8:x2', '1..8:x1', 'a..b', '1...3', '0..1e9'])(
  "the list '%s' is refused",
  (list) => expect(() => expandValues('x', list)).toThrow(/^x/),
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
  const plan = makePlan({ model: new Uint8Array() });
  const summary = new Summary(plan);
  const row = (index, count, mean) => ({ name: `TOP.a[${index}].x`, kind: 'average', values: { count, mean } });
  summary.add(pointAt(plan, 0), [row(0, 1, 10), row(1, 3, 2), row(2, 0, null)]);
  expect(summary.measures()).toMatchObject([{ name: 'TOP.a[*].x', estimates: [{ mean: 4 }] }]);
});
