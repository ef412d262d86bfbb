// The statistics of a run that fails, or that a signal ends under a model's own main.
import { once } from 'node:events';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { project } from '../host/project.js';
import { LANES, build } from './models.js';

// The reader is between the sources and the sinks, so on one worker some modules have had their turn and some haven't.
const READER = `
module Reader
    decl $ sitar::counter total; int number = 0; std::ofstream copy{"copy.txt"}; $
    behavior
        do
            $ if (getenv("STUCK")) std::cerr << "reading" << std::endl;
              static char skipped[1 << 20];
              if (getenv("GREEDY")) std::cin.read(skipped, sizeof skipped);
              std::cin >> number; total += number; copy << number << std::endl; assert(number >= 0); $;
            wait;
        while (1) end do;
    end behavior
end module`;
const source = LANES.replace('    submodule_array sink', '    submodule reader : Reader\n$&') + READER;
const MAIN = `
  #include "Top.h"
  int main() {
    auto* top = new sitar::Top;
    top->setInstanceId("TOP");
    top->setHierarchicalId("");
    for (int now = 0; ; now++) top->runHierarchical(now);
  }`;
const { at, sitar, start } = project({
  'm.wasm': await build(source),
  'main.wasm': await build('', { files: { 'model.sitar': source, 'main.cpp': MAIN } }),
});
const read = (name) => fs.readFileSync(at(name), 'utf8');
const inputOf = (phases) => `${Array.from({ length: phases }, (_, index) => `${index % 97}\n`).join('')}-1\n`;
const run = (words, phases) =>
  sitar(`run m.wasm --exact-workers --every 70 --to 1 ${words}`, { input: inputOf(phases) });

test('are those of a run that ends before the failing phase, on any number of workers and after a restore', () => {
  run('--cycles 600 --stats whole.csv', 1200);
  const expected = read('whole.csv').replace('\n', '\nTOP,run,0,600,partial,1\n');
  const saving = '--checkpoint c --checkpoint-every 250';
  for (const words of ['--workers 1', `--workers 3 ${saving}`, '--workers 2 --restore c']) {
    const { status, stderr } = run(`--cycles 9000 --stats s.csv ${words}`, 1200);
    expect([status, stderr]).toEqual([3, expect.stringMatching(/at time \(600,0\)\n.*s.csv has partial statistics/)]);
    expect(read('s.csv')).toBe(expected);
    expect(read('copy.txt')).toBe(inputOf(1200));
    fs.rmSync(at('s.csv'));
  }
});

test('come from a checkpoint in memory once the run has read more than can be recorded', () => {
  const input = Buffer.concat(
    [...inputOf(140).split('\n', 141)].flatMap((line) => [Buffer.alloc(1 << 20), Buffer.from(line)]),
  );
  const { stderr } = sitar('run m.wasm --stats greedy.csv --env GREEDY=1 --workers 1 --every 70 --to 1', { input });
  expect(stderr).toContain('has partial statistics');
  run('--cycles 70 --stats plain.csv', 140);
  expect(read('greedy.csv').replace('TOP,run,0,70,partial,1\n', '')).toBe(read('plain.csv'));
});

test('include phase 0 of a cycle that fails in phase 1', () => {
  run('--stats s.json --workers 2', 5);
  const { to, partial, rows } = JSON.parse(read('s.json'));
  const valuesOf = (wanted) => rows.find(({ name }) => name === wanted).values;
  expect([to, partial, valuesOf('TOP.reader.total').count, valuesOf('TOP.line[2]').pushed]).toEqual([3, true, 10, 2]);
});

test("are the same under a model's own main, and so is the waveform", () => {
  for (const name of ['m', 'main']) {
    const words = `run ${name}.wasm --stats ${name}.csv --vcd ${name}.vcd --watch **.number --log-dir logs --workers 2`;
    expect(sitar(words, { input: inputOf(151) }).status).toBe(3);
  }
  expect(read('main.csv')).toContain('TOP,run,0,76,partial,1');
  expect([read('main.csv'), read('main.vcd')]).toEqual([read('m.csv'), read('m.vcd')]);
});

test("SIGUSR1 and SIGTERM write the statistics of a model's own main", async () => {
  const child = start('run main.wasm --stats cut.json --workers 1');
  child.stdin.end();
  await once(child.stdout, 'data');
  child.stdout.resume();
  child.kill('SIGUSR1');
  expect(`${await once(child.stderr, 'data')}`).toContain('wrote cut.json');
  fs.rmSync(at('cut.json'));
  child.kill('SIGTERM');
  expect(await once(child, 'close')).toEqual([143, null]);
  expect(JSON.parse(read('cut.json')).to).toBeGreaterThan(0);
});

test('SIGTERM ends a model that is stuck within a phase', async () => {
  const child = start('run m.wasm --cycles 9 --workers 1 --env STUCK=1');
  await once(child.stderr, 'data');
  child.kill('SIGTERM');
  expect(await once(child, 'close')).toEqual([null, 'SIGTERM']);
});
