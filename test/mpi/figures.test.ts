// Formulas, marks and statistics in containers give the serial file on several ranks, and across a checkpoint.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { FIGURES, MARKS } from '../studies/figures-model.js';
import { jobs } from './jobs.js';

// Distributions and formulas hold pointers, so a final block that read the cores' would keep them all on rank 0.
const source = FIGURES.replace('each.delay.percentile(50)', 'each.latency.count()').replace(
  /\.ipc\b/g,
  '.latency.mean()',
);
const { at, sitar, onRanks } = jobs({ 'figures.sitar': source });
const read = (name: string) => fs.readFileSync(at(name), 'utf8');
const assignments = Object.entries(MARKS).map(([name, value]) => `--set ${name}=${value}`);
const STUDY = `figures.wasm ${assignments.join(' ')} --warmup 5 --every 25 --sum TOP.core[*]`;

test('the figures are those of a serial run', () => {
  expect(sitar('build figures.sitar').status).toBe(0);
  const { stdout, stderr } = sitar(`run ${STUDY} --stats serial.csv`);
  expect(read('serial.csv')).toContain('\nend,dump,45,100,number,4\n');
  expect(onRanks(3, `${STUDY} --stats whole.csv`)).toMatchObject({ status: 0, stdout, stderr });
  expect(read('whole.csv')).toBe(read('serial.csv'));
  expect(onRanks(3, `${STUDY} --stats cut.csv --cycles 60 --checkpoint cut.ckpt`).status).toBe(0);
  expect(onRanks(2, 'figures.wasm --restore cut.ckpt --stats rest.csv')).toMatchObject({ status: 0, stdout });
  expect(read('rest.csv')).toBe(read('serial.csv'));
});
