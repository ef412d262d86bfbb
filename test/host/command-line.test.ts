import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { program } from './built.js';
import { ACTS, buildCrowd, expectedOutput } from './crowd.js';

const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'sitar-cli-'));
const save = (name, contents) => fs.writeFileSync(path.join(cwd, name), contents);
afterAll(() => fs.rmSync(cwd, { recursive: true }));

save('chatty.wasm', await buildCrowd({ prints: 1 }));
save('deep.wasm', await buildCrowd({ act: `id == 3 ? ${ACTS.indexOf('recurse')} : 0`, actTime: 5 }));
save('foreign.wasm', 'not wasm');

const sitar = (words, options = {}) =>
  spawnSync(process.execPath, [program, ...words.split(' ').filter(Boolean)], {
    cwd,
    encoding: 'utf8',
    timeout: 30_000,
    killSignal: 'SIGKILL',
    ...options,
  });
const startEndless = () =>
  spawn(process.execPath, [program, 'run', 'chatty.wasm', '--cycles=unlimited', '--workers=2'], { cwd });

describe('sitar', { timeout: 60_000 }, () => {
  test('run takes 100 cycles by default, and ends with the time', () => {
    const expected = `${expectedOutput(() => ({ prints: 1 }), 200)}\nSimulation stopped at time (64,0)\nbye`;
    // The last module leaves the stream in hexadecimal.
    expect(sitar('run chatty.wasm')).toMatchObject({ status: 0, stdout: expected, stderr: '' });
  });

  test.each([1, 3])("the model's own stack overflows first, on %i workers", (workers) => {
    const advice = "note: to debug it, run: sitar debug deep.wasm --ex 'goto 2'";
    const stderr = `model.sitar:5:1: error: stack overflow\nnote: in TOP.n[3] at time (2,1)\n${advice}\n`;
    expect(sitar(`run deep.wasm --workers ${workers}`)).toMatchObject({ status: 3, stdout: '', stderr });
  });

  test.each([
    ['', 2, 'no command'],
    ['frob', 2, "unknown command 'frob'"],
    ['run', 2, 'no input files'],
    ['run absent.wasm', 2, "can't read 'absent.wasm'"],
    ['run chatty.wasm --cycels 3', 2, "unknown option '--cycels'"],
    ['run chatty.wasm --cycles -1', 2, '--cycles takes a whole number'],
    ['run chatty.wasm --cycles', 2, '--cycles needs a value'],
    ['run chatty.wasm --workers 0', 2, "from 1 to 256 or 'auto'"],
    ['run chatty.wasm 50', 2, 'did you mean --cycles 50?'],
    ['run chatty.wasm -DX=1', 2, 'already built'],
    ['run foreign.wasm', 1, 'foreign.wasm: error: not a Sitar model'],
    ['build model.sitar -o model.sitar', 2, 'would replace a source file'],
    ['run chatty.wasm --vcd policy.hpp', 2, "--vcd can't write to 'policy.hpp'"],
    ['run chatty.wasm --checkpoint policy.cc', 2, "--checkpoint can't write to 'policy.cc'"],
    ['graph chatty.wasm --format dot -o policy.h', 2, 'would replace the model'],
  ])("refuses '%s'", (words, status, message) => {
    expect(sitar(words)).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) });
  });

  test('run takes its sources in any order', () => {
    save('answer.ts', 'export function answer(): i32 { return 42; }');
    save('main.cpp', 'extern "C" int answer(); int main() { return answer(); }');
    expect(sitar('run answer.ts main.cpp')).toMatchObject({ status: 42, stderr: '' });
  });

  test('has help and a version', () => {
    expect(sitar('--help').stdout).toContain('sitar build <files..>');
    expect(sitar('run --help').stdout).toContain('--loop-limit');
    expect(sitar('--version').stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  });

  test('ends quietly when its reader leaves', async () => {
    const child = startEndless();
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await child.stderr.toArray()).toEqual([]);
    expect(child.exitCode ?? (await once(child, 'exit'))[0]).toBe(0);
  });

  test.runIf(fs.existsSync('/dev/full'))('reports a full disk', () => {
    const full = fs.openSync('/dev/full', 'w');
    const result = sitar('run chatty.wasm --cycles unlimited --workers 2', { stdio: ['ignore', full, 'pipe'] });
    fs.closeSync(full);
    expect(result).toMatchObject({ status: 3, stderr: expect.stringContaining('the disk is full') });
  });

  test('ends at a whole phase on Ctrl-C', async () => {
    const child = startEndless();
    const closed = once(child, 'close');
    await once(child.stdout, 'readable');
    child.kill('SIGINT');
    const output = Buffer.concat(await child.stdout.toArray()).toString();
    const [, items, cycle] = /^(.*)\nSimulation stopped at time \((\w+),0\)\nbye$/.exec(output);
    expect(items === expectedOutput(() => ({ prints: 1 }), 2 * parseInt(cycle, 16))).toBe(true);
    expect((await closed)[0]).toBe(130);
  });
});
