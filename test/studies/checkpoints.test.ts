import { createHash } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { load } from '../host/built.js';
import { project } from '../host/project.js';
import { compileFolder } from '../run-model.js';
import { LANES, build, withModel } from './models.js';

const SYSTEMS = path.join(import.meta.dirname, '../cases/systems');
const systems = fs.readdirSync(SYSTEMS);

test.each(systems)('%s, cut and restored on other workers, gives the uncut output and statistics', async (name) => {
  const folder = path.join(SYSTEMS, name);
  const { wasm } = await compileFolder(folder);
  const files = Object.fromEntries(
    fs.readdirSync(folder).map((file) => [file, fs.readFileSync(path.join(folder, file))]),
  );
  const cycles = Number(files.cycles);
  const runToEnd = async (run) => {
    await run.runUntil(cycles);
    const statistics = run.statistics();
    run.finish();
    return statistics;
  };
  const options = { files, statistics: { warmup: 10, every: Math.ceil(cycles / 7) } };
  const uncut = await withModel(wasm, options, runToEnd);
  expect(uncut.output).toBe(files['expected.txt'].toString());
  for (const [before, after, part] of [
    [1, 3, 0.3],
    [2, 1, 0.6],
  ]) {
    const first = await withModel(wasm, { ...options, workers: before }, async (run) => {
      await run.run(Math.floor(uncut.result.to * part));
      run.step();
      const checkpoint = await run.checkpoint();
      await run.suspend();
      return checkpoint;
    });
    const second = await withModel(wasm, { files, workers: after, restore: first.result }, runToEnd);
    expect(first.output + second.output).toBe(uncut.output);
    expect(second.result).toEqual(uncut.result);
  }
});

const SCRIBE = `
module Scribe
    include $ #include <vector> $
    decl $
        std::ifstream numbers{"numbers.txt"}; std::ofstream sums{"sums.txt"}; FILE* notes = fopen("notes.txt", "a");
        std::vector<long> seen; long total = 0;
    $
    init $ cout << "init\\n" << std::hex; $
    behavior
        do
            $ long a = 0, b = 0; numbers >> a; std::cin >> b; seen.push_back(a * b + rand() % 7);
              total += seen[seen.size() / 2]; sums << total << "\\n"; fprintf(notes, "%ld\\n", total); fflush(notes); $;
            wait(1, 0);
        while (1) end do;
    end behavior
end module`;
const wasm = await build(LANES.replace('module Top', 'module Top\n submodule scribe : Scribe') + SCRIBE);
const numbers = Array.from({ length: 30_000 }, (_, index) => (index * 7919) % 1009).join('\n');
const STUDY = '--seed 5 --set TOP.scribe.total=9 --stats s.json --warmup 50 --every 1000 --watch **.drawn';
const TRACES = '--vcd w.vcd --log-dir logs --from 10';
const RESULTS = ['s.json', 'w.vcd', 'sums.txt', 'notes.txt', 'logs/TOP.sink[1].log'];
const folder = () => project({ 'model.wasm': wasm, 'numbers.txt': numbers });
const resultsIn = ({ at }) =>
  RESULTS.map((name) => [
    name,
    createHash('sha256')
      .update(fs.readFileSync(at(name)))
      .digest('hex'),
  ]);

describe('on the command line', () => {
  const [uncut, cut, killed] = [folder(), folder(), folder()];
  const command = `run model.wasm ${STUDY} ${TRACES} --exact-workers`;
  const { stdout } = uncut.sitar(`${command} --cycles 20000`, { input: numbers });

  test('a run in two parts prints and writes what one does', () => {
    const first = cut.sitar(`${command} --cycles 7777 --workers 2 --checkpoint c`, { input: numbers });
    const second = cut.sitar(`${command} --cycles 20000 --workers 3 --restore c`, { input: numbers });
    expect([first.status, second.status]).toEqual([0, 0]);
    expect(first.stderr).toContain('suspended at time (7777,0)');
    expect(stdout).toBe('init\n\nSimulation stopped at time (4e20,0)\n');
    expect(first.stdout + second.stdout).toBe(stdout);
    expect(resultsIn(cut)).toEqual(resultsIn(uncut));
  });

  test('a run that is killed at random moments resumes to the same files', async () => {
    let seed = 12345;
    const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
    const words = (workers) =>
      `${command} --cycles 20000 --workers ${workers} --checkpoint c --checkpoint-every 250` +
      (fs.existsSync(killed.at('c')) ? ' --restore c' : '');
    const stamp = () => fs.statSync(killed.at('c'), { throwIfNoEntry: false })?.mtimeMs;
    for (let round = 0; round < 5; round++) {
      const before = stamp();
      const child = killed.start(words(1 + (round % 2)));
      const closed = once(child, 'close');
      child.stdin.on('error', () => {}).end(numbers);
      while (stamp() === before && child.exitCode === null) await delay(2);
      await delay(60 * random());
      child.kill('SIGKILL');
      expect(await closed).toEqual([null, 'SIGKILL']);
    }
    const last = killed.sitar(words(1), { input: numbers });
    expect(last).toMatchObject({ status: 0, stdout: stdout.replace('init\n', '') });
    expect(resultsIn(killed)).toEqual(resultsIn(uncut));
  });
});

describe('a checkpoint is refused', async () => {
  const files = { 'numbers.txt': numbers };
  const saving = async (run) => (await run.run(5000), run.checkpoint());
  const { result: restore } = await withModel(wasm, { files, input: numbers }, saving);

  test('if any part is damaged or missing', async () => {
    for (const place of [8, 12, 20, 100, restore.length >> 1, restore.length - 1]) {
      const damaged = restore.with(place, restore[place] ^ 1);
      await expect(load(wasm, { files, restore: damaged })).rejects.toThrow('damaged');
      await expect(load(wasm, { files, restore: restore.subarray(0, place) })).rejects.toThrow('cut short');
    }
  });

  test('for another model or seed, or without the files that were open', async () => {
    await expect(load(await build('module Top end module'), { restore })).rejects.toThrow('another model');
    await expect(load(wasm, { files, restore, seed: 2 })).rejects.toThrow('the seed 1');
    await expect(load(wasm, { files: {}, restore })).rejects.toThrow('"numbers.txt" was open');
    await expect(load(wasm, { files: { ...files, 'notes.txt': '' }, restore })).rejects.toThrow('is shorter');
  });
});
