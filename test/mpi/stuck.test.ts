import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { jobs } from './jobs.js';

const { sitar, onRanks, expectSerialResult } = jobs({
  'pair.sitar': fs.readFileSync(new URL('../stuck/pair.sitar', import.meta.url)),
});
const PAIR = 'pair.wasm --set TOP.client.style=2';

beforeAll(() => expect(sitar('build pair.sitar').status).toBe(0));

test('ranks agree on a deadlock, and on a stall', () => {
  expect(expectSerialResult(2, `${PAIR} --cycles unlimited --set TOP.server.drops=2`).status).toBe(3);
  const { stderr } = expectSerialResult(2, `${PAIR} --cycles 60 --set TOP.client.ends=0 --stall 4`);
  expect(stderr).toMatch(/stall at time .*\n {2}TOP.reply holds/);
});

test("an idle model ends at the same time, also from the ranks' checkpoint", () => {
  const { stdout } = expectSerialResult(2, `${PAIR} --cycles unlimited`);
  expect(onRanks(2, `${PAIR} --cycles 200 --checkpoint idle.ck`).status).toBe(0);
  expect(sitar('run pair.wasm --cycles unlimited --restore idle.ck').stdout).toBe(stdout);
});
