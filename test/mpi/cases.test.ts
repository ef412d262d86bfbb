// Whole models from test/cases on 2 and 3 ranks, built by rank 0 from their sources.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { jobs } from './jobs.js';

const { at, sitar, onRanks, expectSerialResult } = jobs();

test.each([
  ['systems/five-stage-cpu', 3],
  ['systems/mesi-snooping-bus', 2],
  ['systems/raft-election', 3],
  ['sharing/global-packet-counter', 2],
  ['sharing/shared-trace-file', 2],
  ['sharing/two-writers-one-net', 3],
])('%s on %i ranks', (name, ranks) => {
  const cwd = at(name);
  fs.cpSync(new URL(`../cases/${name}`, import.meta.url), cwd, { recursive: true });
  const read = (file: string) => fs.readFileSync(`${cwd}/${file}`, 'utf8');
  const sources = fs.readdirSync(cwd).filter((file) => /\.(sitar|cpp)$/.test(file));
  const { status, stdout } = onRanks(ranks, `${sources.join(' ')} --cycles ${read('cycles').trim()}`, { cwd });
  expect(stdout).toBe(read('expected.txt'));
  expect(status).toBe(0);
});

test('parts with mapped ports, send and receive, on 3 ranks', () => {
  fs.copyFileSync(new URL('../../examples/parts/parts.sitar', import.meta.url), at('parts.sitar'));
  expect(sitar('build parts.sitar').status).toBe(0);
  expect(expectSerialResult(3, 'parts.wasm --cycles 2000').status).toBe(0);
});
