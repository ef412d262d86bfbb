// Builds each model once, and runs it from the command line on each Node.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { program } from '../host/built.js';
import { project } from '../host/project.js';
import { VERSIONS, nodeProgram } from './nodes.js';

const CASES = [
  'systems/mesi-snooping-bus',
  'systems/raft-election',
  'sharing/float-environment',
  'cpp-main/parameter-sweep',
];
const SETTINGS = ['--workers 1', '--workers 3 --exact-workers', '--workers 2 --exact-workers --schedule lookahead'];
const SWEEP = '--set TOP.door.load=0.5,0.9 --seed 1..2 --cycles 2e3';

const inRepository = (name: string) => fileURLToPath(new URL(`../../${name}`, import.meta.url));
const { at, execute, sitar } = project({
  'queue.sitar': fs.readFileSync(inRepository('examples/studies/queue.sitar')),
  // So many modules that the host collects its garbage before the run.
  'large.sitar':
    'module Top submodule_array n[200000] : Idle end module module Idle behavior wait; end behavior end module',
  'faulty.sitar': `module Top
    decl $int down(int n) { volatile int kept = n; return down(n + 1) + kept; }$
    behavior $char what = std::cin.get(); if (what == 'r') down(0); else *(volatile int*)0xf0000000UL = 1;$; end behavior
  end module`,
});
const read = (name: string) => fs.readFileSync(at(name), 'utf8');
const succeeds = { status: 0, stderr: '' };

beforeAll(() => {
  for (const name of CASES) {
    fs.cpSync(inRepository(`test/cases/${name}`), at(name), { recursive: true });
    const sources = fs.readdirSync(at(name)).filter((file) => /\.(sitar|cpp)$/.test(file));
    expect(sitar(['build', ...sources, '-o', 'model.wasm'], { cwd: at(name) }).status).toBe(0);
  }
  for (const name of ['queue', 'large', 'faulty']) expect(sitar(`build ${name}.sitar`).status).toBe(0);
  expect(sitar(`sweep queue.wasm ${SWEEP} -o sweep`)).toMatchObject(succeeds);
  expect(sitar('run queue.wasm --cycles 500 --warmup 0 --stats half.csv --checkpoint half.ckpt').status).toBe(0);
  expect(sitar('run queue.wasm --cycles 1500 --stats whole.csv')).toMatchObject(succeeds);
});

describe.each(VERSIONS)('Node %i', (version) => {
  const run = (words: string, options?) => execute(nodeProgram(version), [program, ...words.split(' ')], options);

  test.each(CASES)('runs %s', (name) => {
    const cycles = fs.existsSync(at(`${name}/cycles`)) ? read(`${name}/cycles`).trim() : 100;
    const length = name.startsWith('cpp-main') ? `-- ${cycles}` : `--cycles ${cycles}`;
    for (const setting of SETTINGS)
      expect(run(`run model.wasm ${setting} ${length}`, { cwd: at(name) }), setting).toMatchObject({
        status: 0,
        stdout: read(`${name}/expected.txt`),
      });
  });

  test('builds and sweeps in one process, and then builds the same bytes from its own bytecode', () => {
    expect(run(`sweep queue.sitar ${SWEEP} -o sweep${version}`)).toMatchObject(succeeds);
    expect(read(`sweep${version}/results.csv`)).toBe(read('sweep/results.csv'));
    const bytecode = fs.readdirSync(path.dirname(program)).filter((name) => name.endsWith('.bytecode'));
    expect(bytecode).toContainEqual(expect.stringContaining(`-${version}.`));
    expect(run(`build queue.sitar -o ${version}.wasm`)).toMatchObject(succeeds);
    expect(fs.readFileSync(at(`${version}.wasm`)).equals(fs.readFileSync(at('queue.wasm')))).toBe(true);
  });

  test("continues another Node's checkpoint, and writes one for it", () => {
    const middle = `--cycles 1000 --stats ${version}.csv --checkpoint ${version}.ckpt --workers 2 --exact-workers`;
    expect(run(`run queue.wasm --restore half.ckpt ${middle}`).status).toBe(0);
    expect(sitar(`run queue.wasm --restore ${version}.ckpt --cycles 1500 --stats ${version}.csv`).status).toBe(0);
    expect(read(`${version}.csv`)).toBe(read('whole.csv'));
  });

  test('runs a large model', () => expect(run('run large.wasm --cycles 2')).toMatchObject(succeeds));

  test.each([
    ['r', 'stack overflow'],
    ['w', 'access to an invalid address'],
  ])("words the trap '%s'", (input, reason) => {
    expect(run('run faulty.wasm', { input })).toMatchObject({ status: 3, stderr: expect.stringContaining(reason) });
  });
});
