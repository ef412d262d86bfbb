import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { project } from './project.js';

const { at, save, execute, sitar } = project({
  'parts.sitar': `// Two counters, and a Top to try them.
module Top end module
module Counter
  include $#include "step.h"$
  decl $int count = 0;$
  behavior
    do $count += step() * SCALE; cout << NAME << count / (count != 60) << " ";$; wait(1, 0); while (true) end do;
  end behavior
end module
module Unused submodule gone : Missing end module`,
  'top.sitar': 'module Top submodule a, b : Counter end module',
  'lib/scale.h': '#define SCALE FACTOR',
  'lib/step.h': 'int step();',
  'lib/step.cpp': 'int step() { return 2; }',
  'main.cpp':
    '#include "Top.h"\nint main(int argc, char** argv) { std::cout << argv[0] << argv[argc - 1]; return argc; }',
  'Output/Top.cpp': '//file Top.cpp\n//Describes module Top  \n//Auto-generated from input "x"\n#error stale',
});
const COMPILE = ['compile', '-d', 'Output/', '-d', 'lib', '--cflags', `-O3 -D FACTOR=5 -include scale.h -DNAME='"n "'`];

describe("the reference's workflow", { timeout: 60_000 }, () => {
  test('compile needs a translated Top', () => {
    expect(sitar('compile')).toMatchObject({ status: 1, stderr: expect.stringContaining("run 'sitar translate") });
  });

  test('translations add up, and the executable takes the cycles', () => {
    for (const name of ['parts.sitar', 'top.sitar']) expect(sitar(['translate', name])).toMatchObject({ status: 0 });
    expect(sitar([...COMPILE, '--openmp', '-l', 'm,quadmath'])).toMatchObject({
      status: 0,
      stderr: 'sitar: note: ignored, since no native code is made: -O3 -lquadmath\n',
    });
    const stdout = 'n 10 n 10 n 20 n 20 \nSimulation stopped at time (2,0)\n';
    for (const OMP_NUM_THREADS of ['', '2'])
      expect(execute('./sitar_sim', '2', { env: { OMP_NUM_THREADS } })).toMatchObject({
        status: 0,
        stdout,
        stderr: '',
      });
    expect(execute('./sitar_sim', [])).toMatchObject({ status: 3, stderr: expect.stringMatching(/^parts.sitar:7:/) });
    expect(execute('./sitar_sim', '1e-1')).toMatchObject({ status: 2, stdout: '' });
  });

  test('a main gets the arguments, and gives the exit code', () => {
    expect(sitar([...COMPILE, '-d', '.', '-m', 'main.cpp', '-o', 'my sim', '--no-logging']).status).toBe(0);
    expect(execute('./my sim', ['--help', 'a b'])).toMatchObject({ status: 3, stdout: './my sima b' });
  });

  test('a main sees the variable that the script hides from Node', () => {
    save('certs.cpp', '#include "Top.h"\nint main() { std::cout << getenv("NODE_EXTRA_CA_CERTS"); }');
    expect(sitar([...COMPILE, '-m', 'certs.cpp', '-o', 'certs']).status).toBe(0);
    // Node would warn that the file is missing.
    const env = { NODE_EXTRA_CA_CERTS: 'no such file' };
    expect(execute('./certs', [], { env })).toMatchObject({ stdout: 'no such file', stderr: '' });
  });

  test('compile overrides a parameter', () => {
    const part = 'module Part parameter int N = 1 init $cout << N;$ end module';
    save('sized.sitar', `module Top submodule part : Part<2> end module ${part}`);
    expect(sitar('translate sized.sitar -o Sized').status).toBe(0);
    expect(sitar('compile -d Sized -P TOP.part.N=7 -o sized')).toMatchObject({ status: 0, stderr: '' });
    expect(execute('./sized', '0').stdout).toBe('7\nSimulation stopped at time (0,0)\n');
  });

  test('the C files of a folder are compiled if the model needs them', () => {
    save('c.sitar', 'module Top include $extern "C" int size();$ init $cout << size();$ end module');
    save('C/size.c', '#include "part.c"\nint size(void) { int new = sizeof \'a\'; return new + part; }');
    save('C/part.c', 'int part = 10;');
    save('C/tool.c', 'int main(void) { return 1; }');
    expect(sitar('translate c.sitar -o C').status).toBe(0);
    expect(sitar('compile -d C -o with-c')).toMatchObject({ status: 0, stderr: '' });
    expect(execute('./with-c', '0').stdout).toBe('14\nSimulation stopped at time (0,0)\n');
  });

  test('a syntax error leaves nothing stale to run', () => {
    save('top.sitar', 'module Top submodule : Counter end module');
    expect(sitar('translate top.sitar')).toMatchObject({ status: 1, stderr: expect.stringMatching(/^top.sitar:1:/) });
    expect(sitar(COMPILE).status).toBe(1);
    expect(fs.existsSync(at('sitar_sim'))).toBe(false);
  });
});
