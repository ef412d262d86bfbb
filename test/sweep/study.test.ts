// What a long study needs of a sweep: extension, data files, warm starts, a precision, and interruptions.
import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { compile } from '../host/built.js';
import { entry, filesIn, parseCsv, shellProject } from './helpers.js';

const { SweepError, extendSweep, openSweep, planSweep, sweep } = await entry('sweep');

// It keeps a log open, and reads it back at the end, so a checkpoint must hold the files that are in memory.
const source = `
module Top
  include $#include <cstdio>$
  decl $int spread = 1, last = -1, file = 0, datum = 0; long logged = 0, reached = 0; FILE* trace;
    sitar::rng random; sitar::average draw;$
  init $trace = fopen("trace.txt", "w+"); read("common.txt");$
  decl $void read(const char* name) { if (FILE* f = fopen(name, "r")) { fscanf(f, "%d", &datum); fclose(f); } }$
  behavior
    do
      $
      reached = current_time.cycle();
      draw.add(10 + spread * (random.uniform() - 0.5));
      if (reached == 60 && file) read(file == 1 ? "one.txt" : "two.txt");
      if (reached % 50000 == 0) { fputs("x", trace); fflush(trace); printf("%ld\\n", reached); fflush(stdout); }
      if (reached % 50 == 0) { fseek(trace, 0, SEEK_END); logged = ftell(trace); }
      assert(spread >= 0);
      $;
      if (reached == last) then stop simulation; end if;
      wait(1, 0);
    while (true) end do;
  end behavior
end module`;

const { at, save, sitar, start, text } = shellProject({ 'common.txt': '5', 'one.txt': '1' });
const home = process.cwd();
let model;

beforeAll(async () => {
  ({ wasm: model } = await compile({ files: { 'dice/dice.sitar': source } }));
  save('m.wasm', model);
  process.chdir(at('.'));
});
afterAll(() => process.chdir(home));

const rowsOf = (folder) => parseCsv(text(`${folder}/results.csv`));
const valuesOf = (folder, wanted) =>
  rowsOf(folder).flatMap(({ name, statistic, value }) => (`${name} ${statistic}` === wanted ? value : []));
const withoutNumbers = (folder) => rowsOf(folder).map((row) => ({ ...row, point: undefined }));

test('an extended sweep runs only the new points, and gives the results of one that began as large', async () => {
  const options = { model, folder: 'grown', jobs: 1, title: '<dice>' };
  await sweep({ ...options, set: { 'TOP.spread': '1,4' } });
  fs.cpSync('grown', 'branch', { recursive: true });
  const large = { ...options, set: { 'TOP.spread': '1,2,4' }, seeds: '1..3' };
  expect(await extendSweep('grown', { seeds: '2' }).run({ jobs: 1 })).toMatchObject({ total: 2 });
  await extendSweep('branch', { set: { 'TOP.spread': 2 } }).run({ jobs: 1 });
  expect(() => openSweep('grown').merge({ from: ['branch'] })).toThrow(/lacks \(TOP.spread=2\)/);
  const grown = planSweep(large);
  expect(grown.merge({ from: ['branch'] }).succeeded).toBe(5);
  expect(await grown.run({ jobs: 1 })).toMatchObject({ total: 4 });
  expect([1, 2].map((index) => grown.point(index))).toMatchObject([{ set: { 'TOP.spread': '4' } }, { seed: 2 }]);
  const { plotFiles } = openSweep('grown').merge();
  await sweep({ ...large, folder: 'fresh' });
  expect(withoutNumbers('grown')).toEqual(withoutNumbers('fresh'));
  expect(text('grown/report.html')).toBe(text('fresh/report.html'));
  expect(plotFiles).toEqual(['grown/plots/TOP-draw-mean.svg']);
  expect(text(plotFiles[0])).toContain('>&lt;dice&gt;</text>');

  save('grown/plots/mine.svg', '<svg/>');
  planSweep({ model, folder: 'grown', restart: true });
  expect(fs.readdirSync('grown/plots')).toEqual(['mine.svg']);
});

test('each point says why it ended, and one that failed can be left out', async () => {
  const set = { 'TOP.spread': '1,1,1,-1', 'TOP.last': '7,99,100,7' };
  const { endings, measures } = await sweep({ model, folder: 'ends', set, pairs: [Object.keys(set)], jobs: 1 });
  expect(valuesOf('ends', 'TOP ended')).toEqual(['stopped', 'stopped', 'limit', 'failed']);
  expect(measures.at(-1)).toMatchObject({ kind: 'run', estimates: [{ mean: 8 }, { mean: 100 }] });
  expect(endings).toEqual({ stopped: 2, limit: 1, failed: 1 });
  expect(text('ends/report.html')).toContain('Sweep of dice.sitar');

  const withoutFailure = { 'TOP.spread': '1', 'TOP.last': '7,99,100' };
  expect(await sweep({ model, folder: 'ends', set: withoutFailure })).toMatchObject({ succeeded: 3, failures: [] });
  expect(await openSweep('ends').run({ points: 3 })).toMatchObject({ total: 0 });
});

test('a file that changes, or appears, is noticed, and only the points that read it run again', async () => {
  const options = { model, folder: 'data', set: { 'TOP.file': '0..2' }, watch: ['TOP.datum'], jobs: 1 };
  const { inputs } = await sweep(options);
  expect(inputs.map(({ name }) => name)).toEqual(['common.txt', 'one.txt', 'two.txt']);
  expect(inputs[1].found).toBe('sha256:6b86b273ff34fce19d6b804eff5a3f5747ada4eaa22f1d49c01e52ddb7875b4b');
  fs.cpSync('data', 'elsewhere', { recursive: true });
  save('trace.txt', 'what a plain run leaves');
  save('one.txt', '1');
  expect((await sweep(options)).succeeded).toBe(3);

  save('two.txt', '2');
  await expect(sweep(options)).rejects.toThrow(/'two.txt' was absent when point 2/);
  save('one.txt', '9');
  const before = filesIn('data');
  await expect(sweep({ ...options, seeds: '1..2' })).rejects.toThrow(/'one.txt' has changed since point 1/);
  expect(filesIn('data')).toEqual(before);
  expect(await openSweep('data').run({ rerunChanged: true, jobs: 1 })).toMatchObject({ total: 2 });
  expect(() => openSweep('data').merge({ from: ['elsewhere'] })).toThrow(/'one.txt' changed between points/);
  openSweep('data').merge();
  expect(valuesOf('data', 'TOP.datum value')).toEqual(['5', '9', '2']);

  const onProgress = ({ done }) => done === 1 && save('common.txt', '6');
  await expect(sweep({ ...options, folder: 'during', onProgress })).rejects.toThrow(/'common.txt' changed between/);
  expect(fs.readdirSync('during/points')).toEqual(['0.json']);
});

test('points share a warm start, and give what a run from a checkpoint gives', async () => {
  const options = { model, seeds: '1..2', watch: ['TOP.logged', 'TOP.datum'], jobs: 2 };
  const warm = { ...options, folder: 'warm', set: { 'TOP.spread': '1,3' }, warmStart: 40 };
  await sweep(warm);
  expect(fs.readdirSync('warm/checkpoints')).toEqual(['warm-0-1.ckpt', 'warm-0-2.ckpt']);
  await sweep({ ...options, folder: 'cold', set: { 'TOP.spread': 1 }, warmup: 40 });
  expect(rowsOf('warm').filter(({ point }) => point < 2)).toEqual(rowsOf('cold'));
  expect(sitar('run m.wasm --seed 2 --cycles 40 --checkpoint c.ckpt').status).toBe(0);
  expect(sitar('run m.wasm --restore c.ckpt --set TOP.spread=3 --warmup 40 --stats c.csv').status).toBe(0);
  expect(valuesOf('warm', 'TOP.draw mean')[3]).toBe(
    parseCsv(text('c.csv')).find((row) => row.statistic === 'mean').value,
  );

  const made = fs.statSync('warm/checkpoints/warm-0-1.ckpt').mtimeMs;
  save('warm/checkpoints/warm-0-2.ckpt', 'damaged');
  expect(await extendSweep('warm', { set: { 'TOP.spread': 5 } }).run()).toMatchObject({ done: 2, failed: 0 });
  expect(fs.statSync('warm/checkpoints/warm-0-1.ckpt').mtimeMs).toBe(made);
  save('common.txt', '77');
  await expect(openSweep('warm').run()).rejects.toThrow(/'common.txt' has changed/);
  await sweep({ ...warm, set: { 'TOP.spread': '1,3,5' }, rerunChanged: true });
  expect(valuesOf('warm', 'TOP.datum value')).toEqual(Array(6).fill('77'));
});

test('a precision takes the same seeds with any number of jobs, across interruptions, and beside spare results', async () => {
  const options = { model, cycles: 10, set: { 'TOP.spread': '0,2,50' }, seeds: '1..20', minSeeds: 3 };
  const exact = { ...options, precision: { 'TOP.draw': '1.5%' } };
  const { measures, imprecise } = await sweep({ ...exact, folder: 'one-job', jobs: 1 });
  const [steady, middle, wild] = measures[0].estimates;
  expect([steady.runs, middle.runs > 3 && middle.runs < 20, wild.runs]).toEqual([3, true, 20]);
  expect(middle.high - middle.mean).toBeLessThanOrEqual(0.015 * middle.mean);
  expect(imprecise).toEqual([{ values: ['50'], measures: ['TOP.draw'] }]);

  const interruption = new AbortController();
  const onProgress = ({ done }) => done === 10 && interruption.abort();
  const cut = await sweep({ ...exact, folder: 'three-jobs', jobs: 3, signal: interruption.signal, onProgress });
  expect(cut.missing).not.toEqual([]);
  expect(sitar('sweep three-jobs -j 2')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/ran out of seeds/),
  });
  expect(filesIn('three-jobs')).toEqual(filesIn('one-job'));

  await planSweep({ ...exact, folder: 'spare' }).run({ points: '19,39', jobs: 1 });
  const misspelt = sweep({ ...options, precision: { 'TOP.drew': 1 }, folder: 'spare', jobs: 1 });
  await expect(misspelt).rejects.toThrow(SweepError);
  await sweep({ ...exact, folder: 'spare', jobs: 1 });
  expect(text('spare/results.csv')).toBe(text('one-job/results.csv'));
  expect(await openSweep('spare').run({ points: '10' })).toMatchObject({ total: 0 });
});

test('SIGUSR1 reports, SIGTERM suspends a point or a warm start, and the sweep ends as an unbroken one', async () => {
  const words = 'sweep m.wasm --cycles 2e7 --warm-start 1e7 --watch TOP.logged --keep-output -o';
  expect(sitar(`${words} unbroken`).status).toBe(0);
  const size = (name) => fs.statSync(name, { throwIfNoEntry: false })?.size ?? 0;
  // The output shows that the model is running. The process is held while the signals are sent.
  async function terminateAfter(output, signals) {
    const child = start(`${words} broken`);
    const exit = once(child, 'exit');
    while (size(output) === 0 && child.exitCode === null) await sleep(1);
    for (const signal of ['SIGSTOP', ...signals, 'SIGCONT']) child.kill(signal);
    const [errors, [status]] = await Promise.all([child.stderr.toArray(), exit]);
    expect(status).toBe(143);
    return errors.join('');
  }
  await terminateAfter('broken/checkpoints/warm-0-1.txt', ['SIGTERM']);
  expect(await terminateAfter('broken/points/0.txt', ['SIGUSR1', 'SIGTERM'])).toMatch(/so far, 0 of 1/);
  expect(fs.readdirSync('broken/checkpoints')).toContain('point-0.ckpt');
  // A point that began again would write this byte again.
  const printed = text('broken/points/0.txt');
  save('broken/points/0.txt', `#${printed.slice(1)}and what a killed process printed`);
  save('broken/points/0.json.tmp-0123456789abcdef', 'a draft that a killed process left');
  expect(sitar(`${words} broken --time-limit 1h`).status).toBe(0);
  expect(text('broken/points/0.txt')[0]).toBe('#');
  save('broken/points/0.txt', text('broken/points/0.txt').replace('#', printed[0]));
  // A checkpoint holds whatever was last in the buffer for output, which depends on where slices ended.
  expect(filesIn('broken')).toEqual({ ...filesIn('unbroken'), 'checkpoints/warm-0-1.ckpt': expect.any(String) });
  expect(sitar('sweep m.wasm --cycles unlimited --time-limit 0.3s -o endless').status).toBe(143);
});

test("a model's own main gets each point's arguments, and its Tops are measured", async () => {
  const files = {
    'cpu.sitar': `
      module Top
        decl $int step = 1; sitar::counter done;$
        behavior do $done += step;$; wait(1, 0); while (true) end do; end behavior
      end module`,
    'main.cpp': `
      #include "Top.h"
      #include <cstdio>
      #include <cstdlib>
      int main(int, char** words) {
        int length = atoi(words[1]);
        printf("%s\\n", words[2]);
        for (int tops = 1; tops <= 2; tops++) {
          sitar::Top top;
          for (int phase = 0; phase < 2 * tops * length; phase++) top.runHierarchical(length == 7 ? phase % 5 : phase);
        }
        return length == 0 ? 4 : 0;
      }`,
  };
  save('cpu.wasm', (await compile({ files })).wasm);
  const words = 'sweep cpu.wasm --arg N=10,0,7 --seed 3 --keep-output -o programs -j 1 -- {N} {N}/{seed}';
  expect(sitar(words)).toMatchObject({ status: 3, stderr: expect.stringMatching(/N=0 seed=3.*status 4/) });
  expect(valuesOf('programs', 'TOP ended')).toEqual(['stopped', 'failed', 'stopped']);
  expect(valuesOf('programs', 'TOP note')).toEqual([expect.stringMatching(/one Top at a time/)]);
  expect([0, 2].map((index) => text(`programs/points/${index}.txt`))).toEqual(['10/3\n', '7/3\n']);
  const options = { model: fs.readFileSync('cpu.wasm'), folder: 'stepped', args: ['10', ''], jobs: 1 };
  const { measures } = await sweep({ ...options, set: { 'TOP.step': '2,3' } });
  expect(valuesOf('stepped', 'TOP.done count')).toEqual(['40', '60']);
  expect(valuesOf('stepped', 'TOP.done@Top 1 count')).toEqual(['20', '30']);
  expect(measures.map(({ name }) => name)).toEqual(['TOP.done', 'TOP', 'TOP.done@Top 1']);
  await expect(sweep({ ...options, warmStart: 5, restart: true })).rejects.toThrow(/has its own main/);
});
