import fs from 'node:fs';
import { expect, test } from 'vitest';
import { build, run } from './run.js';

const program = (name) => fs.readFileSync(new URL(`../programs/${name}`, import.meta.url), 'latin1');

test("a behavior's code, which gets more passes, gives g++'s output", async () => {
  const { wasm } = await build({
    'model.sitar': `module Top
      include $#define AS_MODEL
               #include "memory.h"$
      decl $int size = 6;$
      behavior $report(size);$; end behavior
    end module`,
    'memory.h': program('optimizer-memory.cpp'),
  });
  expect((await run(wasm, { cycles: 1 })).output).toBe(program('optimizer-memory.txt'));
});

const ring = (size) => `module Top
  submodule_array node[${size}] : Counter
end module

module Counter
  decl $int ticks; int best[4];$
  behavior
    do
      $ticks += 3;$;
      $token<8> local; pack(local, ticks, best[1]); int a, b; unpack(local, a, b); best[0] = std::max(a, b);$;
      wait(1, 0);
    while (1) end do;
  end behavior
end module`;

test('the generated source has the names and lines of the model, and keeps local objects out of memory', async () => {
  const { source } = await build({ 'ring.sitar': ring(4) }, { annotate: true });
  const turn = /^export function run_Counter[^]*?^}/m.exec(source)[0];
  expect(turn).toMatch(/\/\/ ring\.sitar:9: \$ticks \+= 3;\$;\n.*\n.*ticks/);
  expect(turn).not.toContain('frame');
});

test("the wasm doesn't grow with an array's size", async () => {
  const [small, large] = [await build({ 'ring.sitar': ring(100) }), await build({ 'ring.sitar': ring(100000) })];
  expect(large.wasm.length - small.wasm.length).toBeLessThan(100);
});

test('each worker has its own generator for modules that seed it in every turn', async () => {
  const { wasm } = await build({
    'model.sitar': `module Top
      submodule_array node[4] : Node
      init $for (int i = 0; i < 4; i++) node[i].seed = i + 1;$
    end module
    module Node
      decl $unsigned seed;$
      behavior
        do $srand(seed); seed = rand();$; wait; while (this_cycle < 2000) end do;
        $cout << seed << endl;$;
      end behavior
    end module`,
  });
  const notes = [];
  const split = await run(wasm, { cycles: 2001, workers: 4, exactWorkers: true, onNote: (note) => notes.push(note) });
  expect(notes).toEqual([]);
  expect(split.output).toMatch(/^(\d+\n){4}$/);
  expect(split.output).toBe((await run(wasm, { cycles: 2001 })).output);
});

test('--checked fails at a subscript out of range, with its line', async () => {
  const model =
    'module Top\n decl $int cells[4]; int index = 4;$\n behavior\n $cells[index] = 1;$;\n end behavior\nend module';
  const { wasm } = await build({ 'model.sitar': model }, { checked: true });
  await expect(run(wasm)).rejects.toThrow(/model\.sitar:4:\d+: index out of range: the array has 4 elements/);
});

test('--trust-phases cuts a net whose phase is unproved, and fails a use in the wrong phase', async () => {
  const files = {
    'model.sitar': `module Top
      submodule source : Source
      submodule sink : Sink
      net wire : capacity 2
      source.tx => wire
      sink.rx <= wire
    end module
    module Source
      outport tx
      decl $token<> t; int delay = 1;$
      behavior
        do wait(0, delay); $tx.push(t); delay = ++t.ID < 3 ? 2 : 1;$; while (1) end do;
      end behavior
    end module
    module Sink
      inport rx
      decl $token<> t;$
      behavior do $if (rx.pull(t)) cout << t.ID;$; wait(1, 0); while (1) end do; end behavior
    end module`,
  };
  const notes = [];
  const options = { workers: 2, exactWorkers: true, onNote: (note) => notes.push(note) };
  const { wasm } = await build(files, { trustPhases: true });
  expect((await run(wasm, { ...options, cycles: 3 })).output).toBe('01');
  expect(notes).toEqual([]);
  await expect(run(wasm, options)).rejects.toThrow(/model\.sitar:12:\d+: this port is used in phase 0.*\(3,0\)/);
});

test("a number that a pointer can't hold fails the run", async () => {
  const { wasm } = await build({
    'main.cpp': 'int main(int count, char**) {\n return (void*)((long)count << 40) != 0;\n}',
  });
  await expect(run(wasm)).rejects.toThrow(/main\.cpp:2:\d+: this number doesn't fit in a pointer/);
});

test('a local whose declaration is jumped over starts as zero too, whatever the stack held', async () => {
  const { wasm } = await build({
    'main.cpp': `int dirty(int n) { int cells[200]; for (int& cell : cells) cell = n; return n > 9 ? 0 : dirty(n + 9) + cells[n]; }
      int byGoto(int n) { if (n) goto late; int cells[100]; late: return n > 9 ? 0 : byGoto(n + 9) + cells[n]; }
      int byCase(int n) { switch (n) { int cells[100]; case 1: return byCase(2) + cells[n]; } return 0; }
      int main(int count, char**) {
        int total = dirty(count);
        total += 10 * byGoto(count);
        total += dirty(count);
        return total + 100 * byCase(count);
      }`,
  });
  expect((await run(wasm)).exitCode).toBe(2);
});
