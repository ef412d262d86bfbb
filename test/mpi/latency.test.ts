// Ranks whose cut nets have latency run windows of phases, and go back for a stop, a failure or a pause.
import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { ENDINGS } from '../latency/endings.js';
import { jobs } from './jobs.js';

const { sitar, onRanks, expectSerialResult } = jobs({
  'ring.sitar': fs.readFileSync(new URL('../latency/ring.sitar', import.meta.url)),
});
const RING = 'ring.wasm --cycles 4000';

beforeAll(() => expect(sitar('build ring.sitar').status).toBe(0));

test.each(ENDINGS)('the result is the serial one for %s', (_, members, sign) => {
  const words = Object.entries(members).map(([name, value]) => `--set ${name}=${value}`);
  const workers = words.length % 2 === 0 ? 2 : 1;
  expect(JSON.stringify(expectSerialResult(2, [RING, ...words].join(' '), { workers }))).toMatch(sign);
});

test('each window takes one message to each neighbour', () => {
  const { stderr } = onRanks(2, `${RING} --workers 1 --profile`);
  expect(stderr).toContain('rank 1: 2 nets to other ranks');
  // The 8,000 phases go in windows of 7, but for the first slices, in which a phase may be run by itself.
  expect(Number(/(\d+) messages to neighbours/.exec(stderr)[1])).toBeLessThan(8000 / 6);
});

test('a checkpoint of ranks that allocate goes on without them', () => {
  const first = onRanks(3, 'ring.wasm --cycles 1501 --checkpoint half --workers 1');
  expect(first.stdout + sitar(`run ${RING} --restore half`).stdout).toBe(sitar(`run ${RING}`).stdout);
});
