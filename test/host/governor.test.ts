import { expect, test } from 'vitest';
import { Governor } from '../../host/core/advance/policy/worker-count.js';

/** Runs slices on a pretend machine, and returns the share of the time that each count of workers had. */
function shares(governor, rates, sleeps = 0, slices = 600) {
  const spent = {};
  let total = 0;
  for (let slice = 0; slice < slices; slice++) {
    const { workers, milliseconds } = governor.plan();
    governor.report({ phases: rates[workers] * milliseconds, milliseconds, sleeps: workers > 1 ? sleeps : 0 });
    spent[workers] = (spent[workers] ?? 0) + milliseconds;
    total += milliseconds;
  }
  return Object.fromEntries(Object.entries(spent).map(([workers, time]) => [workers, time / total]));
}

test('a fixed count is kept while its workers stay awake', () => {
  expect(shares(new Governor(4, 4, true), { 1: 900, 2: 500, 4: 100 })).toEqual({ 4: 1 });
});

test('a fixed count is kept when its sleeps are harmless', () => {
  expect(shares(new Governor(2, 2, true), { 1: 5, 2: 9 }, 100)[2]).toBeGreaterThan(0.98);
});

test('a fixed count that collapses gives way, and returns when the machine is free', () => {
  const governor = new Governor(5, 2, true);
  expect(governor.plan().workers).toBe(5);
  expect(shares(governor, { 1: 9000, 2: 5, 5: 20 }, 100)[1]).toBeGreaterThan(0.95);
  expect(shares(governor, { 1: 90, 2: 150, 5: 300 })[5]).toBeGreaterThan(0.75);
});

test('a fixed count gives way for good where phases are shorter than a barrier', () => {
  expect(shares(new Governor(2, 2, true), { 1: 9000, 2: 3000 })[1]).toBeGreaterThan(0.99);
});

test('auto settles on the fastest count', () => {
  const governor = new Governor(8, 8, false);
  expect(governor.plan().workers).toBe(1);
  expect(shares(governor, { 1: 10, 2: 19, 4: 30, 8: 22 })[4]).toBeGreaterThan(0.95);
});

test('auto starts no thread for phases that are shorter than a barrier', () => {
  expect(shares(new Governor(8, 8, false), { 1: 30_000 })).toEqual({ 1: 1 });
});
