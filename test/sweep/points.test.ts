import fc from 'fast-check';
import { expect, test } from 'vitest';
import { droppedPoint as droppedIf, extended, withAdditions } from '../../host/sweep/plan/extension.js';
import { makePlan } from '../../host/sweep/plan/plan.js';
import { Points, pointText } from '../../host/sweep/plan/points.js';
import { curvesOf } from '../../host/sweep/report/curves.js';

const planOf = (options) => makePlan({ model: { files: {} }, ...options });
const all = (plan) => {
  const points = new Points(plan);
  return Array.from({ length: points.count }, (_, index) => points.at(index));
};
const droppedPoint = (earlier, plan) => droppedIf(earlier, plan, () => true);
const PAIRED = { parameters: { A: '1,1,2,1' }, set: { x: '7,8', b: '5,6,6,5' }, pairs: [['b', 'A']] };

test('paired lists advance together, keep repeated values, and share builds', () => {
  expect(all(planOf(PAIRED)).map((point) => `${point.model}: ${pointText(point)}`)).toEqual([
    '0: A=1 x=7 b=5',
    '0: A=1 x=8 b=5',
    '0: A=1 x=7 b=6',
    '0: A=1 x=8 b=6',
    '1: A=2 x=7 b=6',
    '1: A=2 x=8 b=6',
  ]);
  expect(all(planOf({ set: { x: '1,2,1' }, seeds: '3,3' })).map(pointText)).toEqual(['x=1 seed=3', 'x=2 seed=3']);
});

test('a list that is paired with the horizontal axis makes no curves of its own', () => {
  const labels = (set) => {
    const plan = planOf({ set, pairs: [['a', 'b']] });
    const estimates = all(plan).map((point) => ({ values: Object.values(point.set) }));
    return curvesOf(plan, { estimates }, plan.axes[0]).map(({ label }) => label);
  };
  expect(labels({ a: '1,2', b: '3,4', c: '5,6' })).toEqual(['c = 5', 'c = 6']);
  expect(labels({ a: '1,1', b: '3,4' })).toEqual(['b = 3', 'b = 4']);
});

test('after any extensions, points and builds keep their numbers, and each combination is there once', () => {
  const list = fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 1, maxLength: 2 });
  const lists = fc.record({ parameters: fc.record({ A: list, B: list }), set: fc.record({ x: list }), seeds: list });
  const property = fc.property(lists, fc.array(lists, { minLength: 1, maxLength: 3 }), (first, additions) => {
    let plan = planOf(first);
    for (const more of additions) {
      const longer = withAdditions(plan, more);
      // A command line may list the new values first.
      longer.axes[0] = { ...longer.axes[0], values: longer.axes[0].values.toReversed() };
      const [before, next] = [all(plan), extended(plan, 'digest', longer)];
      expect(droppedPoint(plan, next)).toBeUndefined();
      const after = all((plan = next));
      expect(after.slice(0, before.length)).toEqual(before);
      expect(new Set(after.map(pointText)).size).toBe(after.length);
      const builds = new Set(after.map(({ model, parameters }) => JSON.stringify([model, parameters])));
      expect(builds.size).toBe(plan.axes[0].values.length * plan.axes[1].values.length);
      expect(new Set(after.map(({ model }) => model)).size).toBe(builds.size);
    }
  });
  fc.assert(property, { seed: 17, numRuns: 15 });
});

test('a point that is no longer listed keeps its number, and has it again when it is', () => {
  const [first, second, third] = ['1,2,3', '1,3,4', '2,5'].map((A) => planOf({ parameters: { A } }));
  const shorter = extended(first, 'a', second);
  const listed = (plan) =>
    all(plan).map(({ index, model, parameters }) => new Points(plan).isListed(index) && [model, parameters.A]);
  expect(listed(shorter)).toEqual([[0, '1'], false, [2, '3'], [3, '4']]);
  expect(listed(extended(shorter, 'b', third))).toEqual([false, [1, '2'], false, false, [4, '5']]);
});

test('an unseeded sweep is one with the seed 1, and crossing extends a pairing', () => {
  expect(withAdditions(planOf({}), { seeds: '4' }).seeds).toEqual([1, 4]);
  expect(['1..2', '2..3'].map((seeds) => droppedPoint(planOf({}), planOf({ seeds })))).toEqual([undefined, 'seed=1']);
  const [paired, crossed] = [planOf(PAIRED), planOf({ ...PAIRED, pairs: [] })];
  expect([droppedPoint(paired, crossed), droppedPoint(crossed, paired)]).toEqual([undefined, 'A=2 x=7 b=5']);
  expect(() => withAdditions(paired, { set: { b: 9 } })).toThrow(/equally long/);
});

test.each([
  [{ set: { a: '1,2', b: '1' }, pairs: [['a', 'b']] }, /'a' has 2 values and 'b' has 1/],
  [{ set: { a: '1' }, pairs: [['a', 'c']] }, /can't pair 'c': the sweep varies 'a'/],
  [{ set: { a: '1' }, pairs: ['a', 'c'] }, /two lists or more/],
  [{ set: { a: '1' }, pairs: [['a', 'a']] }, /paired twice/],
  [{ placeholders: { N: '1' }, args: ['N'] }, /write \{N\}/],
  [{ placeholders: { value: '1' }, args: ['{value}'] }, /is a column/],
  [{ warmStart: 100 }, /leaves none of 100 cycles/],
])('%j is refused', (options, message) => expect(() => planOf(options)).toThrow(message));
