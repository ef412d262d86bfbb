// Whole models from test/cases on 2 and 3 ranks, built by rank 0 from their sources.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { jobs } from './jobs.js';

const { at, onRanks } = jobs();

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
