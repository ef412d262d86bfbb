import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { program } from '../host/built.js';
import { SURVEYOR, surveyed } from '../host/surveyor.js';
import { filesOf } from '../language/helpers.js';
import { jobs } from './jobs.js';
import { mpirun } from './launch.mjs';

const { at, save, sitar, onRanks, expectSerialResult } = jobs({
  'ring.sitar': fs.readFileSync(new URL('ring.sitar', import.meta.url)),
  'period.txt': '3',
});
const RING = 'ring.wasm --cycles 300';
const read = (name: string) => fs.readFileSync(at(name), 'latin1');

beforeAll(() => expect(sitar('build ring.sitar').status).toBe(0));

describe('several ranks give the serial result', () => {
  test('with output, sleep and final blocks, and rank 0 alone uses the files of init', () => {
    save('init.txt', '');
    expect(expectSerialResult(3, RING, { input: '0' }).stdout).toMatch(/all got \w+\n[^]*\n9 is .*\nSimulation/);
    expect(read('init.txt')).toBe('onceonce');
  });

  test('with folders and variables', () => {
    save('surveyor.sitar', SURVEYOR);
    expect(sitar('build surveyor.sitar').status).toBe(0);
    expect(expectSerialResult(3, 'surveyor.wasm --cycles 40 --env LANES=8').stdout).toContain(surveyed('8'));
  });

  test('with settings and typed nets', () => {
    for (const [name, text] of Object.entries(filesOf('typed.sitar', 'typed.h'))) save(name, text);
    save('c.toml', '"*.base" = 64');
    expect(sitar('build typed.sitar').status).toBe(0);
    const { stdout } = expectSerialResult(3, 'typed.wasm --config c.toml --set TOP.core[1].trace=b.trc --cycles 5');
    expect(stdout).toMatch(/the parent sees b.trc\n64 /);
  });

  test('when modules on two ranks fail in one phase', () => {
    const { status, stderr } = expectSerialResult(3, RING, { input: '1', workers: 2 });
    expect(status).toBe(3);
    expect(stderr).toMatch(/division by zero[^]*in TOP.n\[4\] at time \(40,0\)/);
  });

  test('when a module stops the simulation', () => {
    expect(expectSerialResult(2, RING, { input: '2' }).stdout).toMatch(/stopped at time \((40|28),0\)/);
  });

  test('when one turn prints more than a buffer holds', () => {
    expect(expectSerialResult(2, RING, { input: '3', workers: 2 }).stdout.length).toBeGreaterThan(400_000);
  });

  test('when tokens, and the numbers for a final block, take several messages', () => {
    save('bulky.sitar', fs.readFileSync(new URL('bulky.sitar', import.meta.url)));
    expect(sitar('build bulky.sitar').status).toBe(0);
    expect(expectSerialResult(2, 'bulky.wasm').stdout).toMatch(/^[1-9]\d+ [1-9]\d+\n/);
  });

  test('when a final block fails on another rank than 0', () => {
    expect(expectSerialResult(3, RING, { input: '4' }).stderr).toContain('in the final block of TOP.n[4]');
  });

  test('in statistics, waveforms, traces and logs', () => {
    const study = (name: string) =>
      `${RING} --seed 5 --set TOP.n[7].period=1 --watch **.got --warmup 20 --every 70 --from 30 --to 200 ` +
      `--stats ${name}.csv --vcd ${name}.vcd --trace ${name}.json --log-dir ${name}`;
    const serial = sitar(`run ${study('serial')}`, { input: '0' });
    expect(onRanks(3, study('ranks'), { input: '0' })).toMatchObject({ status: 0, stdout: serial.stdout, stderr: '' });
    expect(read('ranks.csv')).toContain('TOP.n[11].latency');
    for (const file of ['.csv', '.vcd', '.json', '/TOP.n[1].log', '/TOP.n[8].log'])
      expect(read(`ranks${file}`), file).toBe(read(`serial${file}`));
  });

  test('with a partition that cuts every net and leaves a rank empty, as the profile shows', () => {
    save('odd.txt', [1, 3, 5, 7, 9, 11].map((index) => `TOP.n[${index}] 2`).join('\n'));
    const { status, stdout, stderr } = onRanks(3, `${RING} --partition odd.txt --profile`, { input: '0' });
    expect({ status, stdout }).toEqual({ status: 0, stdout: sitar(`run ${RING}`, { input: '0' }).stdout });
    expect(stderr.match(/^rank \d: \d+ nets/gm)).toEqual(['rank 0: 12 nets', 'rank 1: 0 nets', 'rank 2: 12 nets']);
  });
});

test('SIGINT to one rank ends all after the same phase, with their final blocks', async () => {
  const [launcher, ...words] = [
    ...[...mpirun(2), 'sh', '-c', 'echo $$ > "pid$OMPI_COMM_WORLD_RANK"; exec "$@"', 'sh'],
    ...[process.execPath, program, ...'run ring.wasm --mpi --cycles unlimited --log TOP'.split(' ')],
  ];
  const job = spawn(launcher, words, { cwd: at('.'), timeout: 60_000 });
  let output = '';
  job.stdin.end('0');
  job.stdout.on('data', (text) => (output += text));
  await once(job.stdout, 'data');
  process.kill(Number(read('pid1')), 'SIGINT');
  expect(await once(job, 'close')).toEqual([130, null]);
  expect(output).toMatch(/\n9 is .*\nSimulation stopped at time \(\w+,[01]\)\n$/);
});

describe('a job is refused once, and ends on all ranks', () => {
  beforeAll(() => {
    save('far.txt', 'TOP.n[1] 2');
    save('wrong.sitar', 'module Top submodule a : Missing end module');
    save('main.cpp', 'int main() {}');
  });

  test.each([
    ['ring.wasm --restore period.txt', 2, "isn't a Sitar checkpoint"],
    ['ring.wasm --schedule lookahead', 2, "--schedule lookahead can't be used with --mpi"],
    ['ring.wasm --partition far.txt', 2, 'far.txt:1:1: error: there is no rank 2'],
    ['ring.wasm --set TOP.nothing=1', 2, 'TOP.nothing'],
    ['wrong.sitar', 1, 'wrong.sitar:1:26: error:'],
    ['main.cpp', 2, "--mpi can't be used with a model that has its own main"],
    // Only rank 0 finds this out, while the other waits for it.
    ['ring.wasm --stats period.txt/run.csv', 2, 'period.txt/run.csv'],
  ])('%s', (words, exitCode, message) => {
    const { status, stderr } = onRanks(2, words, { input: '0' });
    expect(stderr).toContain(message);
    expect(stderr.match(/error:/g)).toHaveLength(1);
    expect(status).toBe(exitCode);
  });
});
