// Effects outside the model stop where the serial run's do, though a later module may run first on another worker.
import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { load } from './built.js';
import { project } from './project.js';

const { at, save, sitar } = project({
  'model.sitar': `module Top
  submodule a, z : Recorder
  submodule m : Checker
  submodule f : Flusher
  init $a.name = 'a'; z.name = 'z'; std::cin >> z.act; a.act = z.act;$
end module
module Checker
  decl $unsigned long work = 1;$
  behavior
    wait(2, 0);
    // Long enough for the other worker to get ahead.
    $for (int i = 0; i < 20000000; i++) work = work * 6364136223846793005UL + (work >> 33); assert(work == 0);$;
  end behavior
end module
module Flusher
  behavior wait(1, 1); $fflush(NULL);$; end behavior
end module
module Recorder
  include $#include <fstream>
    extern "C" void notify(int name, int cycle);$
  decl $char name; int act; std::ofstream kept;$
  behavior
    while (true) do
      $if (act == 0) std::ofstream("record.txt", std::ios::app) << name << this_cycle;
       if (act == 1) notify(name, this_cycle);
       if (act == 3 && name == 'z' && this_cycle == 0) kept.open("record.txt");
       if (act == 3) kept << this_cycle;
       if (act == 2 && this_cycle == 2) remove(name == 'a' ? "a.txt" : "z.txt");$;
      wait(1, 0);
    end while;
  end behavior
end module`,
});

beforeAll(() => {
  expect(sitar('build model.sitar -o model.wasm').status).toBe(0);
  const home = process.cwd();
  process.chdir(at('.'));
  return () => process.chdir(home);
});

async function failedRun(act: number, options): Promise<string> {
  let calls = '';
  const imports = { notify: (name, cycle) => void (calls += `${String.fromCharCode(name)}${cycle}`) };
  const settings = { ...options, exactWorkers: true, input: `${act}`, imports };
  const simulation = await load(fs.readFileSync('model.wasm'), settings);
  await expect(simulation.run(10)).rejects.toThrow('work == 0');
  await simulation.close();
  return calls;
}

test.each([
  { workers: 1, schedule: 'barrier' },
  { workers: 2, schedule: 'barrier' },
  { workers: 2, schedule: 'lookahead' },
])('only what precedes a failure has an effect, with %o', async (options) => {
  for (const name of ['record.txt', 'a.txt', 'z.txt']) save(name, '');
  await failedRun(0, options);
  expect(fs.readFileSync('record.txt', 'utf8')).toBe('a0z0a1z1a2');
  expect(await failedRun(1, options)).toBe('a0z0a1z1a2');
  await failedRun(3, options);
  expect(fs.readFileSync('record.txt', 'utf8')).toBe('01');
  await failedRun(2, options);
  expect(['a.txt', 'z.txt'].filter((name) => fs.existsSync(name))).toEqual(['z.txt']);
});
