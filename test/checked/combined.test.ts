// A checked build with workers, both schedules, checkpoints, the debugger's build, a model's own main and the embed target.
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { FailureKind } from '../../contract/exports.js';
import { build, run } from '../compiler/run.js';
import { load } from '../host/built.js';

const read = (name: string) => fs.readFileSync(path.join(import.meta.dirname, name), 'utf8');
const files = { 'traffic.sitar': read('traffic.sitar') };

const OUTPUT = '0:3593 1:3787 2:3981 3:4175 ';
const REASON =
  'use after free: a read of 4 bytes at offset 16 of a freed block of 24 bytes; it was allocated at traffic.sitar:18' +
  ' in TOP.nodes[2] at time (10,0), and freed at traffic.sitar:20 in TOP.nodes[2] at time (13,0)';
const SETTINGS = [{ workers: 1 }, { workers: 4 }, { workers: 2, schedule: 'lookahead' }];

let wasm: Uint8Array;
beforeAll(async () => void ({ wasm } = await build(files, { checked: true })));

test.each(SETTINGS)('the output and the report are the same with %j', async (setting) => {
  const options = { ...setting, exactWorkers: true };
  expect((await run(wasm, { ...options, input: '0' })).output).toBe(OUTPUT);
  await expect(run(wasm, { ...options, input: '1' })).rejects.toMatchObject({
    reason: REASON,
    instance: 'TOP.nodes[2]',
  });
});

test('a block that was freed before a checkpoint is still known after it', async () => {
  const first = await load(wasm, { input: '1', workers: 2, exactWorkers: true });
  await first.run(20);
  const restore = await first.checkpoint();
  await first.suspend();
  await expect(run(wasm, { restore, workers: 3, exactWorkers: true })).rejects.toMatchObject({ reason: REASON });
});

test('a build for the debugger can be checked', async () => {
  const { wasm } = await build(files, { checked: true, debug: true });
  expect((await run(wasm, { input: '0' })).output).toBe(OUTPUT);
  await expect(run(wasm, { input: '1' })).rejects.toMatchObject({ reason: REASON });
});

test('an embedded model gives the same report', async () => {
  const source = files['traffic.sitar'].replace('std::cin >> bug', 'bug = 1');
  const { wasm } = await build({ 'traffic.sitar': source }, { checked: true, target: 'embed' });
  let text = '';
  const write = (_: number, at: number, count: number) => (text += Buffer.from(model.memory.buffer, at, count));
  const model = (await WebAssembly.instantiate(wasm, { host: { write } })).instance.exports;
  model.start(0);
  expect(() => model.run(100n)).toThrow(WebAssembly.RuntimeError);
  model.recover(FailureKind.Trap);
  expect(text).toContain(`error: ${REASON}\n`);
});

test("working code passes, and the members of a Top on main's stack have their bounds", async () => {
  const { wasm } = await build({ ...files, 'idioms.cpp': read('idioms.cpp') }, { checked: true });
  const printed =
    'o a longer text 7 7 9 union 24\n11 3 kept\n3\n2147483618 -2147483648 -16 0 -9223372036854775808 2147483647\n';
  expect((await run(wasm, { input: '0 0' })).output).toBe(`${printed}10\n10\n`);
  const simulation = await load(wasm, { input: '0', onBytes: () => {} });
  expect(() => simulation.runMain(['bug'])).toThrow("overrun: a read of 4 bytes at offset 16 of 'TOP.nodes[1].recent'");
  await simulation.close();
});
