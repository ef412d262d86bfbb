// Coverage on several ranks has the counts of a serial run.
import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { COVERED } from '../studies/covered-model.js';
import { jobs } from './jobs.js';

const { at, sitar, onRanks } = jobs(COVERED);
const read = (file: string) => fs.readFileSync(at(file), 'utf8');

beforeAll(() => expect(sitar('build line.sitar classify.cpp --coverage').status).toBe(0));

test.each([
  ['ends', '--cycles 300', 0],
  ['fails', '--cycles 300 --set TOP.stage[3].failsAt=3', 3],
  ['deadlocks', '--cycles unlimited --set TOP.sink.most=3', 3],
])('in a run that %s', (_, words, status) => {
  const serial = sitar(`run line.wasm ${words} --workers 1 --coverage serial.info`);
  const spread = onRanks(3, `line.wasm ${words} --coverage ranks.info`);
  expect([serial.status, spread.status, spread.stderr.includes('note: running on')]).toEqual([status, status, false]);
  expect(read('ranks.info')).toBe(read('serial.info'));
});

test('across checkpoints that ranks write and read', () => {
  expect(sitar('run line.wasm --cycles 300 --workers 1 --coverage whole.info').status).toBe(0);
  expect(onRanks(3, 'line.wasm --cycles 77 --checkpoint first').status).toBe(0);
  const words = 'line.wasm --cycles 300 --restore first --checkpoint second --checkpoint-every 100';
  expect(onRanks(2, `${words} --coverage resumed.info`).status).toBe(0);
  expect(read('resumed.info')).toBe(read('whole.info'));
});
