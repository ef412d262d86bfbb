// Native executables, made with a real C compiler. Most tests compare one with `sitar run`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { project } from '../host/project.js';
import { SURVEYOR, surveyed } from '../host/surveyor.js';

/** Standard input chooses what goes wrong, so that one build serves for all. */
const FAULTS = `module Top
  submodule cpu : Cpu
  final $cout << "final\\n";$
end module
module Cpu
  inport loose : width 4
  include $
    #include <cassert>
    #include <cmath>
    #include <string>
    using namespace std;
    struct Cache {
      static long descend(long depth, long limit) { return depth == limit ? 0 : descend(depth + 1, limit) * 3 % 7 + 1; }
    };
  $
  decl $string what; long number = 0;$
  init $cin >> what >> number; assert(what != "init");$
  behavior
    $cout << "before" << endl;$;
    wait(2, 0);
    $
      if (what == "assert")\tassert(number == 1 /* é */);
      if (what == "divide") cout << 7 / number;
      if (what == "address") cout << *(int*)(0x70000000 + number);
      if (what == "recurse") cout << Cache::descend(0, number);
      if (what == "exit") exit(number);
      if (what == "port") { token<4> t; loose.pull(t); }
      if (what == "floats") {
        double zero = number, tenth = 0.1 + number;
        printf("%a %f %f %f", tenth * 10 - 1, zero / zero, sqrt(zero - 1), fabs(zero / zero));
      }
    $;
    if (what == "stop") then stop simulation; end if;
    do wait; $number++;$; while (what == "spin") end do;
  end behavior
end module`;

const MAIN = `#include "Top.h"
int main(int count, char** words) {
  for (int round = 0; round < 3; round++) {
    sitar::Top top;
    top.setInstanceId("TOP");
    for (int time = 0; time < 8; time++) top.runHierarchical(time);
  }
  assert(count == 3);
  std::cout << words[1] << '|' << words[2];
  return 7;
}`;

const { at, save, sitar, execute } = project({
  'faults.sitar': FAULTS,
  'main.cpp': MAIN,
  'surveyor.sitar': SURVEYOR,
});
const DONE = { status: 0, stderr: '' };
const outcomeOf = ({ status, stdout, stderr }) => ({ status, stdout, stderr });

/** Native code has no backtrace, no debugger and no proof that it is idle. */
function plainRun(words, input: string) {
  const outcome = outcomeOf(sitar(words, { input }));
  const added = /^( {2}#\d| {2}\.\.\. |note: to debug it|sitar: note: the model is idle).*\n/gm;
  return { ...outcome, stderr: outcome.stderr.replace(added, '') };
}

function buildBoth(name: string, files: string): void {
  for (const output of [`${name}.wasm`, `${name} --target native`]) {
    const { status, stderr } = sitar(`build ${files} -o ${output}`);
    expect(status, stderr).toBe(0);
  }
}

describe('without a main', () => {
  beforeAll(() => buildBoth('faults', 'faults.sitar'));

  test.each([
    ['nothing', 0],
    ['stop', 0],
    ['floats 0', 0],
    ['recurse 400000', 0],
    ['exit 42', 42],
    ['init', 3],
    ['assert', 3],
    ['divide 0', 3],
    ['recurse -1', 3],
    ['port', 3],
  ])('%s ends as it does under sitar run', (input, status) => {
    const native = outcomeOf(execute(at('faults'), '5', { input }));
    expect(native.status).toBe(status);
    expect(native).toEqual(plainRun('run faults.wasm --cycles 5', input));
  });

  test('an invalid address is placed by the last wait', () => {
    expect(execute(at('faults'), '5', { input: 'address 0' })).toMatchObject({
      status: 3,
      stderr: expect.stringMatching(
        /^faults.sitar:20:5: error: access to an invalid address\n.*in TOP.cpu at time \(2,0\)/s,
      ),
    });
  });

  test('it takes the cycles as the reference does', () => {
    expect(execute(at('faults'), []).stdout).toContain('stopped at time (100,0)');
    expect(execute(at('faults'), '-1', { input: 'stop' }).stdout).toContain('stopped at time (2,0)');
    expect(execute(at('faults'), '1e-1')).toMatchObject({ status: 2, stderr: expect.stringContaining("not '1e-1'") });
  });

  test('idle modules sleep', () => {
    expect(execute(at('faults'), '1000000000000').stdout).toContain('stopped at time (1000000000000,0)');
  });

  test.runIf(process.arch === 'x64' && process.platform === 'linux')('it runs under a low ulimit -v', () => {
    expect(execute('sh', ['-c', 'ulimit -v 500000 && ./faults 5'], { input: 'nothing' })).toMatchObject(DONE);
  });

  test.each([
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ] as const)('output shows during the run, and %s ends it in order', async (signal, status) => {
    const child = spawn(at('faults'), ['-1']);
    child.stdin.end('spin');
    let output = '';
    child.stdout.on('data', (bytes) => (output += bytes));
    await once(child.stdout, 'data');
    child.kill(signal);
    expect(await once(child, 'close')).toEqual([status, null]);
    expect(output).toMatch(/^before\nfinal\n\nSimulation stopped at time/);
  });

  test("nm and gdb show the user's names", () => {
    expect(execute('nm', '-C faults').stdout).toContain('Cache::descend');
    save('input', 'recurse 50');
    const commands = ['break Cache::descend', 'run < input', 'backtrace'].flatMap((command) => ['-ex', command]);
    expect(execute('gdb', ['-nx', '-batch', ...commands, 'faults']).stdout).toMatch(/^#0 .*Cache::descend/m);
  });
});

describe('with a main', () => {
  beforeAll(() => buildBoth('driven', 'faults.sitar main.cpp'));

  test.each([
    ['a 0 b 0 c 0', ['one', 'two words'], 7],
    ['a 0 b 0 c 0', [], 3],
    ['a 0 divide 0', [], 3],
    ['exit 5', [], 5],
  ])('%s with %j ends as it does under sitar run', (input, words, status) => {
    const native = outcomeOf(execute(at('driven'), words, { input }));
    expect(native.status).toBe(status);
    expect(native).toEqual(plainRun(['run', 'driven.wasm', '--', ...words], input));
  });
});

test('compile --native makes an executable that has files and the environment, and needs no Node', () => {
  expect(sitar('translate surveyor.sitar').status).toBe(0);
  expect(sitar(['compile', '--native', '--cflags=-O1 -std=c++11'])).toMatchObject({
    status: 0,
    stderr: 'sitar: note: ignored, since the native code is made from wasm: -std=c++11\n',
  });
  const { stdout } = execute(at('sitar_sim'), '40', { env: { LANES: '8', PATH: '' } });
  expect(stdout).toBe(`${surveyed('8')}\nSimulation stopped at time (40,0)\n`);
});

test("a C program, with a clock and the user's AssemblyScript, is named after its first file", () => {
  save(
    'program.c',
    `#include <stdio.h>
    #include <time.h>
    int total(int);
    int main(void) { printf("%d %ld", total(4), (long)time(0)); }`,
  );
  save('total.ts', 'export function total(n: i32): i32 { return [n, 2].reduce((sum: i32, x: i32) => sum + x, 0); }');
  expect(sitar('build program.c total.ts --target native')).toMatchObject(DONE);
  const [total, seconds] = execute(at('program'), []).stdout.split(' ').map(Number);
  expect(total).toBe(6);
  expect(Math.abs(seconds - Date.now() / 1000)).toBeLessThan(3600);
});

test("an interpreter's switch becomes a computed goto, the hints reach the C, and -static works", () => {
  // So many nested blocks would overflow the stack that wasm2c comes with.
  const OPCODES = 600;
  const cases = Array.from({ length: OPCODES }, (_, code) => `case ${code}: sum = sum * ${code + 2} + ${code}; break;`);
  save(
    'machine.cpp',
    `#include <cstdio>
    #include <cstdlib>
    #include <vector>
    int main(int, char** words) {
      std::vector<unsigned> sums;
      unsigned sum = 1;
      for (int code = atoi(words[1]); code < atoi(words[2]); code++) {
        switch (code) { ${cases.join('\n')} default: sum++; }
        sums.push_back(sum);
      }
      printf("%u", sums.back());
    }`,
  );
  fs.mkdirSync(at('kept'));
  const env = { CFLAGS: '-static', SITAR_KEEP_C: '1', TMPDIR: at('kept') };
  expect(sitar('build machine.cpp --target native', { env }).status).toBe(0);
  const source = fs.readFileSync(at(`kept/${fs.readdirSync(at('kept'))[0]}/model.c`), 'latin1');
  expect(source).toContain('goto *targets[');
  expect(source).toContain('if (UNLIKELY(var_');
  let sum = 1;
  for (let code = -2; code < OPCODES + 2; code++)
    sum = (code >= 0 && code < OPCODES ? sum * (code + 2) + code : sum + 1) % 2 ** 32;
  expect(execute(at('machine'), ['-2', `${OPCODES + 2}`])).toMatchObject({ ...DONE, stdout: `${sum}` });
});

test.each([
  ['no C compiler', 'int main() {}', 'no-such-cc', 2, "no C compiler: 'no-such-cc', from CC, can't be run"],
  ['a C compiler that fails', 'int main() {}', 'cc --no-such-flag', 2, "the C compiler 'cc' failed"],
  ['a wrong model', 'int main() { x; }', 'cc', 1, "'x'"],
  [
    'a host function',
    'extern "C" int f(); int main() { return f(); }',
    'cc',
    1,
    "bad.cpp:1:16: error: 'f' is declared",
  ],
])('%s is an error that leaves nothing behind', (_, source, CC, status, message) => {
  save('bad.cpp', source);
  save('bad', 'stale');
  fs.mkdirSync(at('scratch'), { recursive: true });
  const result = sitar('build bad.cpp --target native', { env: { CC, TMPDIR: at('scratch') } });
  expect(result).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(fs.existsSync(at('bad'))).toBe(false);
  expect(fs.readdirSync(at('scratch'))).toEqual([]);
});

test('what needs the JavaScript host is refused', () => {
  const refusal = (text: string) => ({ status: 2, stderr: expect.stringContaining(text) });
  expect(sitar('compile --native --openmp')).toMatchObject(refusal("don't combine"));
  expect(sitar('run faults --workers 2')).toMatchObject(refusal('is native code'));
});
