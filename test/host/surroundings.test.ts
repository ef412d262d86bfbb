// Folders, descriptors and the environment, under each way of running a model.
import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { run } from '../compiler/run.js';
import { project } from './project.js';
import { SURVEYOR, surveyed } from './surveyor.js';

const { at, save, sitar, execute } = project({ 'surveyor.sitar': SURVEYOR });
const END = '\nSimulation stopped at time (40,0)\n';
const env = { LANES: '8', HIDDEN: 'yes' };
const outputOf = (words) => sitar(`run surveyor.wasm ${words}`, { env }).stdout;

beforeAll(() => expect(sitar('build surveyor.sitar')).toMatchObject({ status: 0, stderr: '' }));

test.each([
  ['', '-'],
  ['--env LANES --env ABSENT', '8'],
  ['--env LANES=a=b --workers 3 --exact-workers', 'a=b'],
  ['--env LANES --env HIDDEN= --workers 3 --exact-workers --schedule lookahead', '8+'],
])('run %s', (words, seen) => expect(outputOf(`--cycles 40 ${words}`.trim())).toBe(surveyed(seen) + END));

test('reading the environment binds no modules', () => {
  expect(JSON.parse(sitar('check surveyor.sitar --explain --json --env LANES=1').stdout).groups).toEqual([]);
});

test('a variable needs a name', async () => {
  expect(sitar('run surveyor.wasm --env =1')).toMatchObject({ status: 2 });
  await expect(run(fs.readFileSync(at('surveyor.wasm')), { env: { 'A=': '' } })).rejects.toThrow(RangeError);
});

test('a checkpoint keeps the variables, and a file that was renamed while open', () => {
  const first = outputOf('--cycles 12 --env LANES=2 --checkpoint saved');
  expect(first.replace(/\nSim.*\n/, '') + outputOf('--cycles 40 --restore saved')).toBe(surveyed('2') + END);
});

test('files in memory', async () => {
  const files = { 'out/stale/file': 'old' };
  const { output } = await run(fs.readFileSync(at('surveyor.wasm')), { cycles: 40, files, env: { LANES: '4' } });
  expect(output).toBe(surveyed('4'));
  expect(Object.entries(files).map(([name, bytes]) => `${name} ${Buffer.from(bytes)}`)).toEqual(['out/turns aab']);
});

test('a sweep leaves the disk alone, and its variables are part of its plan', () => {
  save('out/turns', 'kept');
  expect(sitar('sweep surveyor.wasm -o swept --cycles 40 --keep-output --env LANES', { env }).status).toBe(0);
  expect(fs.readFileSync(at('swept/points/0.txt'), 'utf8')).toBe(surveyed('8') + END);
  expect(fs.readFileSync(at('out/turns'), 'utf8')).toBe('kept');
  expect(sitar('sweep surveyor.wasm -o swept --cycles 40 --env LANES=9').status).toBe(2);
});

test('an executable sees every variable', () => {
  expect(sitar('translate surveyor.sitar').status).toBe(0);
  expect(sitar('compile').status).toBe(0);
  expect(execute(at('sitar_sim'), '40', { env }).stdout).toContain(surveyed('8+'));
});

test("the embed target's header", () => {
  save(
    'host.c',
    `#include "lone_sitar.h"
    int main(void) {
      static lone_t model;
      static const char* const variables[] = {"LANES=16", NULL};
      sitar_environment = variables;
      lone_start(&model, NULL, NULL);
      return lone_run(&model, 80) != SITAR_RUNNING;
    }`,
  );
  expect(sitar('build surveyor.sitar --target embed -o lone.wasm').status).toBe(0);
  expect(execute('wasm2c', 'lone.wasm -n lone_wasm -o lone_wasm.c').status).toBe(0);
  expect(execute('cc', '-std=c99 -Wall -Werror -c host.c').stderr).toBe('');
  expect(execute('cc', '-w host.o lone_wasm.c -lwasm-rt-impl -lm -o host').stderr).toBe('');
  expect(execute(at('host'), [], { env })).toMatchObject({ status: 0, stdout: surveyed('16') });
});

test('freopen sends all of standard output to a file, in serial order', () => {
  save(
    'reopens.sitar',
    `module Top
      submodule_array talker[3] : Talker
      init $puts("before"); freopen("all.txt", "w", stdout); std::cerr << "errors stay" << std::endl;$
      final $printf("end"); fflush(stdout); std::cerr << std::ifstream("all.txt", std::ios::ate).tellg();$
    end module
    module Talker
      behavior wait(1, 0); $std::cout << instanceId() << std::flush; printf(" %d\\n", 7);$; end behavior
    end module`,
  );
  const { stdout, stderr } = sitar('run reopens.sitar --cycles 40 --workers 3 --exact-workers');
  const text = 'talker[0] 7\ntalker[1] 7\ntalker[2] 7\nend';
  expect([stdout, fs.readFileSync(at('all.txt'), 'utf8')]).toEqual(['before\n', text + END]);
  expect(stderr).toMatch(new RegExp(`^errors stay\n.*1 of 3 workers.*reopens stdout or stderr[^]*\n${text.length}$`));
});
