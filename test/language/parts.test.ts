import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { explain } from '../host/built.js';
import { built, filesOf, finished } from './helpers.js';

const files = filesOf('parts.sitar');
let wasm: Uint8Array;
beforeAll(async () => void (wasm = await built(files)));

test('each part is tested and documented', () => {
  const manual = fs.readFileSync(new URL('../../docs/reference/parts.md', import.meta.url), 'utf8');
  const names = fs
    .readdirSync(new URL('../../compiler/parts', import.meta.url))
    .filter((name) => /\.sitar$/.test(name));
  expect(names.filter((name) => manual.includes(`\`${name}\``) && files['parts.sitar'].includes(`/${name}"`))).toEqual(
    names,
  );
});

test('the parts keep their order and their times, and share nothing', async () => {
  expect((await explain(wasm)).groups).toEqual([]);
  for (const options of [{ workers: 1 }, { workers: 3 }, { workers: 2, schedule: 'lookahead' }])
    expect((await finished(wasm, 40, options)).output).toBe(`TOP.a.delayed a0@4 a1@5 a2@6 a3@7 a4@8 a5@9
TOP.a.served a0@4 a1@7 a2@10 a3@13 a4@16 a5@19
TOP.a.stalled a0@20 a1@21 a2@22 a3@23 a4@24 a5@25
TOP.b.merged a0@2 b0@3 a1@4 b1@5 a2@6 a3@7
TOP.c.out[0] c0@2 c1@3
TOP.c.out[1] a0@2 b0@3 a1@4 b1@5
TOP.d.out[0] b0@8
TOP.d.out[1] c0@2
TOP.d.out[5] a0@8 a1@9
TOP.e 0@4 42@7 42@10

Simulation stopped at time (40,0)
`);
});

test('a source, a random server and a sink agree with queueing theory', async () => {
  const { rows } = await finished(wasm, Infinity, { statistics: true });
  const value = (part: string, wanted: string) => rows.find(({ name }) => name === `TOP.f.${part}`).values[wanted];
  const [arrival, service] = [0.2, 1 / 2.5];
  expect([value('source.made', 'count'), value('sink.received', 'count')]).toEqual([20000, 20000]);
  expect(value('server.busy', 'rate')).toBeCloseTo(arrival / service, 1);
  // The time in a Geo/Geo/1 queue, and a cycle to reach it.
  expect(value('sink.latency', 'mean')).toBeCloseTo((1 - arrival) / (service - arrival) + 1, 0);
});

test.each([
  ['a destination', 'TOP.c.a', /must be one of the Crossbar's outputs/],
  ['a place', 'TOP.d.a', /must be in the mesh/],
])('%s that is out of range fails the run', async (_, teller, message) => {
  await expect(finished(wasm, 40, { set: { [`${teller}.destination`]: 6 } })).rejects.toThrow(message);
});

test('an address that is out of range fails the run', async () => {
  await expect(finished(wasm, 40, { set: { 'TOP.e.address': 8 } })).rejects.toThrow(/below the Memory's WORDS/);
});
