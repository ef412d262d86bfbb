// Short runs of the generated suites. test/long/run.mjs makes long ones.
import { expect, it } from 'vitest';
import { hasMpirun } from '../mpi/launch.mjs';
import { runControlFlow } from './control-flow/suite.mjs';
import { runCsmith, runCsmithAsC } from './csmith/suite.mjs';
import { runFuzz } from './fuzz/suite.mjs';
import { runModels } from './models/suite.mjs';
import { runPrograms } from './programs/suite.mjs';
import { runResume } from './resume/suite.mjs';

/** For runs that take about a minute on an idle machine. */
const MILLISECONDS = 600_000;

it('prints what g++ prints for random programs', async () => {
  expect(await runPrograms({ seed: 1, count: 25, maxFailures: 1 })).toEqual({ checked: 25, failures: [] });
});

it('prints what g++ prints for random control flow', { timeout: MILLISECONDS }, async () => {
  expect(await runControlFlow({ seed: 1, count: 200, maxFailures: 1 })).toEqual({
    checked: 200,
    failures: [],
    skipped: {},
  });
});

it("prints what g++ prints for Csmith's programs", { timeout: MILLISECONDS }, async () => {
  const { checked, failures } = await runCsmith({ seed: 1, count: 50, maxFailures: 1 });
  expect(failures).toEqual([]);
  expect(checked).toBeGreaterThan(35);
});

it("prints what gcc prints for Csmith's programs as C", { timeout: MILLISECONDS }, async () => {
  const { checked, failures } = await runCsmithAsC({ seed: 1, count: 30, maxFailures: 1 });
  expect(failures).toEqual([]);
  expect(checked).toBeGreaterThan(20);
});

it('runs random models as the interpreter does, with both schedules', { timeout: MILLISECONDS }, async () => {
  const result = await runModels({ seed: 1, count: 50, maxFailures: 1 });
  expect(result).toEqual({ checked: 50, failures: [], undivided: 0 });
});

it('runs random models with clocks, and the same models without them', { timeout: MILLISECONDS }, async () => {
  const result = await runModels({ seed: 51, count: 8, maxFailures: 1, workers: [1, 2, 5] });
  expect(result).toMatchObject({ checked: 8, failures: [] });
});

it('runs random models whose nets all have latency, and the same without it', { timeout: MILLISECONDS }, async () => {
  const result = await runModels({ seed: 501, count: 8, maxFailures: 1, workers: [1, 2, 5] });
  expect(result).toMatchObject({ checked: 8, failures: [] });
});

it.each(['main', 'embed'])('runs random models with --%s', { timeout: MILLISECONDS }, async (driver) => {
  const result = await runModels({ seed: 201, count: 20, maxFailures: 1, workers: [1, 2], [driver]: true });
  expect(result).toMatchObject({ checked: 20, failures: [] });
});

it(
  'resumes runs and sweeps that signals have cut short, to the files of unbroken ones',
  { timeout: MILLISECONDS },
  async () => {
    const result = await runResume({ seed: 1, count: 4, maxFailures: 1, without: hasMpirun() ? [] : ['mpi'] });
    expect(result).toMatchObject({ checked: 4, failures: [], byKind: { sweep: 1 } });
  },
);

it('accepts a mutated source, or refuses it with located errors', async () => {
  const { accepted, refused, byStage, ...result } = await runFuzz({ seed: 1, count: 500, maxFailures: 1 });
  expect(result).toEqual({ checked: 500, failures: [] });
  expect(accepted).toBeGreaterThan(0);
  expect(refused).toBeGreaterThan(0);
  expect(Math.min(...Object.values(byStage))).toBeGreaterThan(0);
});
