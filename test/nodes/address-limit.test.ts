// The command line under `ulimit -v`, on each Node.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { program } from '../host/built.js';
import { project } from '../host/project.js';
import { VERSIONS, nodeProgram } from './nodes.js';

const LIMIT = 4_000_000;
const NAMED = `(ulimit -v ${LIMIT})`;

const { at, execute, sitar } = project({
  'model.sitar': `module Top
    submodule_array n[4] : Counter
    decl $std::string order; int hoards = 0; char* volatile kept;$
    init $std::cin >> order;$
    behavior
      $if (order == "exit") exit(7);
      if (order == "hoard" || hoards) for (;;) kept = new char[1 << 26];
      if (order == "wild") *(volatile int*)0xf0000000UL = 1;
      if (order == "go") std::cout << "going" << std::endl;$;
    end behavior
  end module
  module Counter
    decl $sitar::counter turns;$
    behavior while (true) do $++turns;$; wait; end while; end behavior
  end module`,
});
const SWEEP = 'sweep model.wasm --seed 1..5 --jobs 64 -o';

describe.runIf(process.platform === 'linux')('under a limit on the address space', () => {
  beforeAll(() => {
    expect(sitar('build model.sitar').status).toBe(0);
    expect(sitar(`${SWEEP} free`).status).toBe(0);
  });

  describe.each(VERSIONS)('Node %i', (version) => {
    const script = (words: string, limit = LIMIT) => [
      '-c',
      `ulimit -v ${limit} && exec "$0" "$1" ${words}`,
      nodeProgram(version),
      program,
    ];
    const run = (words: string, input = '', limit = LIMIT) => execute('bash', script(words, limit), { input });
    const stopped = '\nSimulation stopped at time (100,0)\n';

    test('builds and runs on several workers', () => {
      expect(run('run model.sitar --workers 2 --exact-workers', 'go')).toMatchObject({
        status: 0,
        stdout: `going\n${stopped}`,
      });
    });

    test('takes as many workers as fit, or refuses an exact number', () => {
      const stderr = expect.stringContaining(NAMED);
      expect(run('run model.wasm --workers 200')).toMatchObject({ status: 0, stdout: stopped, stderr });
      expect(run('run model.wasm --workers 200 --exact-workers')).toMatchObject({ status: 1, stdout: '', stderr });
    });

    test("passes on the shell's descriptors and the exit code", () => {
      expect(run('run model.wasm --partition <(echo "TOP.n[*] 0")', 'exit')).toMatchObject({ status: 7, stderr: '' });
    });

    test('a failed run says why', () => {
      expect(run('run model.wasm', 'wild').stderr).toContain('access to an invalid address');
      const { status, stderr } = run('run model.wasm', 'hoard');
      expect([status, stderr]).toEqual([3, expect.stringMatching(/out of memory: .* only \d+ MB under .*4000000/)]);
    });

    test('sweeps', () => {
      expect(run(`${SWEEP} sweep${version}`)).toMatchObject({ status: 0, stderr: '' });
      const [limited, free] = [`sweep${version}`, 'free'].map((name) =>
        fs.readFileSync(at(`${name}/results.csv`), 'utf8'),
      );
      expect(limited).toBe(free);
      expect(run(`sweep model.wasm --set TOP.hoards=1 -o greedy${version}`).stderr).toContain(NAMED);
    });

    test('keeps the guard regions, and so its speed, under a high limit', () => {
      expect(run('run model.wasm --workers 2', '', 70e6)).toMatchObject({ status: 0, stdout: stopped, stderr: '' });
    });

    /** The run is under way when it resolves. Its output closes only when both processes have ended. */
    async function startEndless(checkpoint: string) {
      const words = script(`run model.wasm --cycles unlimited --checkpoint ${checkpoint}`);
      const child = spawn('bash', words, { cwd: at('.'), detached: true, timeout: 60_000, killSignal: 'SIGKILL' });
      const closed = once(child, 'close');
      child.stdin.end('go');
      await once(child.stdout, 'data');
      return { pid: child.pid!, closed };
    }

    test.each([
      ['SIGINT', 'its group', 130],
      ['SIGTERM', 'it', 143],
    ])('saves the run when %s is sent to %s', async (signal, target, code) => {
      const { pid, closed } = await startEndless(`${signal}${version}.ckpt`);
      process.kill(target === 'it' ? pid : -pid, signal);
      expect(await closed).toEqual([code, null]);
      expect(fs.existsSync(at(`${signal}${version}.ckpt`))).toBe(true);
    });

    test.each(['SIGHUP', 'SIGKILL'])('leaves nothing running after %s', async (signal) => {
      const { pid, closed } = await startEndless('unsaved.ckpt');
      process.kill(pid, signal);
      expect(await closed).toEqual([null, signal]);
    });
  });
});
