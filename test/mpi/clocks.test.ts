// Clock domains on several ranks.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { DRAM_CYCLES, DRAM_OUTPUT, PARTITION, files } from '../clocks/scenes.js';
import { jobs } from './jobs.js';

const { at, sitar, onRanks } = jobs({ ...files, 'ranks.txt': PARTITION });
expect(sitar('build domains.sitar').status).toBe(0);
const read = (name: string) => fs.readFileSync(at(name), 'utf8');
const ON_RANKS = 'domains.wasm --partition ranks.txt';

test('ranks keep the clocks, across a checkpoint between two ticks', () => {
  const set = '--set TOP.dram.isOn=true --set TOP.plain.isOn=true';
  const first = onRanks(2, `${ON_RANKS} ${set} --cycles 6 --checkpoint early`);
  const second = onRanks(2, `${ON_RANKS} --cycles ${DRAM_CYCLES} --restore early`);
  expect(first.stdout + second.stdout).toBe(DRAM_OUTPUT);
});

test('ranks skip the cycles in which no clock ticks, and miss no token', () => {
  const words = '--set TOP.glacier.isOn=true --set TOP.ping.isOn=true --cycles 20000000000';
  const { status, stdout } = onRanks(2, `${ON_RANKS} ${words} --stats figures.csv`);
  expect([status, stdout]).toEqual([0, '\nSimulation stopped at time (20000000000,0)\n']);
  expect(sitar(`run domains.wasm ${words} --stats serial.csv`).status).toBe(0);
  expect(read('figures.csv')).toBe(read('serial.csv'));
});
