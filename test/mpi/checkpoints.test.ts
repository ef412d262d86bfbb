// Runs that are saved and restored on different numbers of ranks end as an unbroken serial run does.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { program } from '../host/built.js';
import { jobs } from './jobs.js';
import { mpirun } from './launch.mjs';

const { at, save, sitar, onRanks } = jobs({ 'hoard.sitar': fs.readFileSync(new URL('hoard.sitar', import.meta.url)) });
const read = (name: string) => fs.readFileSync(at(name), 'latin1');

beforeAll(() => expect(sitar('build hoard.sitar').status).toBe(0));

const study = (name: string) =>
  `hoard.wasm --watch **.got --warmup 10 --every 45 --stats ${name}.csv --vcd ${name}.vcd --log-dir ${name}`;
const filesOf = (name: string) => ({
  diary: read('diary.txt'),
  ...Object.fromEntries(['.csv', '.vcd', '/TOP.n[0].log', '/TOP.n[6].log'].map((end) => [end, read(name + end)])),
});

/** Runs up to each time on so many ranks, of which 0 means without MPI. Returns all the output. */
function relay(words: string, legs: [ranks: number, cycles: number, more?: string][]) {
  const outputs = legs.map(([ranks, cycles, more = '--workers 1'], leg) => {
    const isLast = leg === legs.length - 1;
    const all = `${words} --cycles ${cycles} ${more}${leg ? ' --restore saved' : ''}${isLast ? '' : ' --checkpoint saved'}`;
    const { status, stdout, stderr } = ranks ? onRanks(ranks, all) : sitar(`run ${all}`);
    expect(stderr).toMatch(isLast ? /^$/ : /^sitar: note: suspended at .*\n$/);
    expect(status).toBe(0);
    return stdout;
  });
  return outputs.join('');
}

test('a checkpoint moves between 3 ranks, none, 2 and 3', () => {
  const serial = { stdout: sitar(`run ${study('serial')} --cycles 300`).stdout, ...filesOf('serial') };
  expect(serial['/TOP.n[6].log']).toMatch(/ TOP.n\[6\]$/);
  const stdout = relay(study('relay'), [
    [3, 40, '--workers 2 --exact-workers'],
    [0, 101],
    [2, 170],
    [3, 300],
  ]);
  expect({ stdout, ...filesOf('relay') }).toEqual(serial);
});

test('periodic checkpoints disturb nothing, and the last holds all that has changed since the first', () => {
  const serial = sitar('run hoard.wasm --cycles 200').stdout;
  const words = 'hoard.wasm --cycles 150 --every 14 --stats';
  const plain = sitar(`run ${words} plain.csv`).stdout;
  const saving = onRanks(3, `${words} saving.csv --checkpoint last --checkpoint-every 9`);
  expect(saving).toMatchObject({ status: 0, stderr: '', stdout: plain });
  expect(read('saving.csv')).toBe(read('plain.csv'));
  const { stdout } = sitar('run hoard.wasm --cycles 200 --restore last');
  expect(stdout).toMatch(/^\S*\n\(15\d,0\)/);
  expect(stdout).toBe(serial.slice(-stdout.length));
});

test("an earlier release's checkpoint restores on ranks, and its model is saved by rank 0 alone", () => {
  fs.cpSync(new URL('../released/wasm-and-checkpoint', import.meta.url), at('old'), { recursive: true });
  const words = 'old/m.wasm --cycles 400 --restore old/cut.ckpt';
  expect(onRanks(2, words)).toMatchObject({ status: 0, stdout: read('old/rest.txt'), stderr: '' });
  expect(onRanks(2, `${words} --checkpoint again`).stderr).toMatch(/running on 1 of 2 ranks: .*build it again/);
});

test('modules that keep an iterator into a static share a rank', () => {
  save(
    'player.sitar',
    `module Top submodule_array p[3] : Player submodule other : Other end module
    module Other behavior wait(99, 0); end behavior end module
    module Player
      include $#include <vector>
        inline const std::vector<int>& tune() { static const std::vector<int> notes = {1, 2, 3}; return notes; }$
      decl $std::vector<int>::const_iterator next;$
      behavior
        $next = tune().begin();$;
        do $cout << *next++; if (next == tune().end()) next = tune().begin();$; wait(1, 0); while (true) end do;
      end behavior
    end module`,
  );
  expect(sitar('build player.sitar').status).toBe(0);
  const first = onRanks(3, 'player.wasm --cycles 2 --checkpoint tune');
  expect(first.stderr).toMatch(/running on 2 of 3 ranks: .*keep a pointer into 'notes'/);
  expect(first.stdout + sitar('run player.wasm --cycles 5 --restore tune').stdout).toMatch(/^111222333111222\n/);
});

test('SIGUSR1 to mpirun saves the run, and SIGTERM to one rank ends it, ready to go on', async () => {
  const words = `${study('signals')} --set TOP.n[*].bulk=9 --checkpoint stopped`;
  const [launcher, ...flags] = [
    ...[...mpirun(2), 'sh', '-c', 'echo $$ > "pid$OMPI_COMM_WORLD_RANK"; exec "$@"', 'sh'],
    ...[process.execPath, program, ...`run ${words} --mpi --cycles unlimited`.split(' ')],
  ];
  const job = spawn(launcher, flags, { cwd: at('.'), timeout: 60_000, stdio: ['ignore', 'pipe', 'pipe'] });
  let [stdout, stderr] = ['', ''];
  job.stdout.on('data', (text) => (stdout += text));
  job.stderr.on('data', (text) => (stderr += text));
  await once(job.stdout, 'data');
  job.kill('SIGUSR1');
  while (!stderr.includes('wrote signals.csv and stopped')) await once(job.stderr, 'data');
  process.kill(Number(read('pid1')), 'SIGTERM');
  expect(await once(job, 'close')).toEqual([143, null]);

  const cycles = Number(/suspended at time \((\d+),/.exec(stderr)![1]) + 60;
  stdout += sitar(`run ${study('signals')} --restore stopped --cycles ${cycles}`).stdout;
  const broken = { stdout, ...filesOf('signals') };
  const serial = sitar(`run ${study('unbroken')} --set TOP.n[*].bulk=9 --cycles ${cycles}`);
  expect(broken).toEqual({ stdout: serial.stdout, ...filesOf('unbroken') });
});

test('--time-limit ends all ranks with a checkpoint', () => {
  const { status, stderr } = onRanks(2, 'hoard.wasm --cycles unlimited --log TOP --time-limit 1s --checkpoint late');
  expect(stderr).toMatch(/^sitar: note: the time limit is reached\nsitar: note: suspended at .*\n$/);
  expect(status).toBe(143);
  expect(sitar('run hoard.wasm --cycles 0 --restore late').status).toBe(0);
});
