// Opens what an earlier release wrote. Its kernel has that release's layouts, so this also pins the contract.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { project } from '../host/project.js';

function copyOf(sample) {
  const copy = project();
  fs.cpSync(new URL(sample, import.meta.url), copy.at('.'), { recursive: true });
  const read = (name) => fs.readFileSync(copy.at(name), 'utf8');
  // A later release may add rows.
  const expectRows = (file, released) =>
    expect(read(file).split('\n')).toEqual(expect.arrayContaining(read(released).split('\n')));
  return { ...copy, read, expectRows };
}

const [model, sweep, translated] = ['wasm-and-checkpoint', 'half-done-sweep', 'translated-and-compiled'].map(copyOf);

test.each([
  ['--workers 1 --stats figures.csv', 'whole.txt'],
  ['--workers 2 --exact-workers --schedule lookahead', 'whole.txt'],
  ['--workers 2 --exact-workers --restore cut.ckpt --stats figures.csv', 'rest.txt'],
])('a model gives its results with %s', (flags, expected) => {
  fs.rmSync(model.at('figures.csv'), { force: true });
  expect(model.sitar(`run m.wasm --cycles 400 ${flags}`).stdout).toBe(model.read(expected));
  if (flags.includes('--stats')) model.expectRows('figures.csv', 'whole.csv');
});

test('a sweep keeps its points, runs the rest, and takes more seeds', () => {
  expect(sweep.sitar('sweep study --list').stdout.match(/^.*done/gm)).toHaveLength(2);
  expect(sweep.sitar('sweep study').status).toBe(0);
  sweep.expectRows('study/results.csv', 'results.csv');
  const kept = sweep.read('study/points/2.json');
  expect(sweep.sitar('sweep study --seed 3').stdout).toMatch(/^6 of 6/);
  sweep.expectRows('study/results.csv', 'results.csv');
  expect(sweep.read('study/results.csv').match(/,run,ended,limit,/g)).toHaveLength(6);
  expect(sweep.read('study/points/2.json')).toBe(kept);
});

test('an executable runs, and a translation compiles', () => {
  const { sitar, execute, read } = translated;
  expect(sitar('launch sitar_sim').stdout).toBe(read('tiny.txt'));
  expect(sitar('compile -o again').status).toBe(0);
  expect(execute('./again', []).stdout).toBe(read('tiny.txt'));
});
