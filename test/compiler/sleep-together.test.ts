// Sleep in groups, in the embed target and under a model's own main. As in sleep.test.ts, these runs are far too long to
// finish unless modules sleep, or check the moment of waking.
import { expect, test } from 'vitest';
import { embed } from '../embed/bare-host.js';
import { load } from '../host/built.js';
import { build, run } from './run.js';

/** The two watchers learn of the driver's changes only through memory, one before it in serial order and one after. */
const shared = (declaration: string, wiring: string, flag: string): string => `
module Top
  submodule a, z : Watcher
  submodule driver : Driver
  submodule source : Source
  net line : capacity 1
  source.tx => line
  driver.rx <= line
  init $${wiring}$
end module

module Source
  outport tx
  behavior wait(300000000, 0); send to tx; end behavior
end module

module Driver
  inport rx
  include $inline int level;$
  decl $${declaration}$
  behavior
    wait(100000000, 1); $${flag} = 1;$;
    receive from rx; $${flag} = 2;$;
  end behavior
end module

module Watcher
  include $#include "Driver.h"$
  decl $${declaration} int seen = 0;$
  behavior
    do
      $if (seen != ${flag}) { seen = ${flag}; cout << instanceId() << seen << current_time << ' '; }$;
      wait;
      wait;
    while (1) end do;
  end behavior
end module`;

const SEEN = 'a1(100000001,0) z1(100000001,0) z2(300000001,0) a2(300000002,0) ';

test.each([
  ['a global', shared('', '', 'level')],
  ['a pointer', shared('int* flag;', 'a.flag = z.flag = driver.flag = new int(0);', '*flag')],
])('modules that share %s sleep and wake together, in both targets', async (_, model) => {
  const { wasm } = await build({ 'model.sitar': model });
  for (const workers of [1, 2])
    expect((await run(wasm, { cycles: 2e10, workers, exactWorkers: true })).output).toContain(SEEN);
  const { call, printed } = await embed({ 'model.sitar': model });
  call('start', 0);
  call('run', 40_000_000_000n);
  expect(printed[1]).toBe(SEEN);
});

test('in the embed target, two modules on one end of a net both see a token', async () => {
  const { call, printed } = await embed({
    'model.sitar': `module Top
      submodule a, b : Reader
      outport tx
      net line : capacity 1
      tx => line
      init $a.rx.setNet(&line); b.rx.setNet(&line);$
      behavior wait(1000, 0); send to tx; end behavior
    end module
    module Reader
      inport rx
      behavior wait until (this_phase == 0 and not rx.empty()); $cout << current_time;$; end behavior
    end module`,
  });
  call('start', 0);
  call('run', 40_000_000_000n);
  expect(printed[1]).toBe('(1001,0)(1001,0)');
});

test("modules sleep under a model's own main, and wake when it changes them or makes another Top", async () => {
  const { wasm } = await build({
    'model.sitar': `module Top
      submodule_array node[20000] : Node
    end module
    module Node
      inport rx
      net line : capacity 1
      rx <= line
      decl $bool isArmed = false; token<> t;$
      behavior
        do
          $if (isArmed || rx.pull(t)) cout << current_time; isArmed = false;$;
          wait;
          wait;
        while (1) end do;
      end behavior
    end module`,
    'main.cpp': `#include "Top.h"
    [[gnu::noinline]] void arm(bool& flag) { flag = true; }
    int main() {
      for (int round = 0; round < 2; round++) {
        sitar::Top* top = new sitar::Top;
        for (unsigned long now = 0; now < 2000000; now++) {
          if (now == 1000 + round) top->node[7].isArmed = true;
          if (now == 500002) arm(top->node[19999].isArmed);
          if (now == 700001) top->node[3].line.push(sitar::token<>());
          top->runHierarchical(now);
        }
        top->node[0].isArmed = true;
        top->node[0].run(5);
        delete top;
      }
    }`,
  });
  let output = '';
  const simulation = await load(wasm, { workers: 1, onOutput: (text) => (output += text) });
  simulation.runMain();
  await simulation.close();
  expect(output).toBe('(500,0)(250001,0)(350001,0)(2,1)(501,0)(250001,0)(350001,0)(2,1)');
});

test('a host function that sets a member wakes the sleepers on both sides of its caller', async () => {
  const model = `module Top
    submodule a, z : Sleeper
    submodule caller : Caller
  end module
  module Caller
    include $extern "C" void arm();$
    behavior wait(1000, 0); $arm();$; end behavior
  end module
  module Sleeper
    decl $bool isArmed = false;$
    behavior
      do $if (isArmed) cout << instanceId() << current_time; isArmed = false;$; wait; wait; while (1) end do;
    end behavior
  end module`;
  const arm = () => handles.forEach((handle) => embedded.model.setInteger(handle, 1n));
  const embedded = await embed({ 'model.sitar': model }, { model: { arm } });
  embedded.call('start', 0);
  const handles = ['a', 'z'].map((name) => embedded.model.findMember(embedded.copyIn(`TOP.${name}.isArmed`)));
  embedded.call('run', 40_000_000_000n);
  expect(embedded.printed[1]).toBe('z(1000,0)a(1001,0)');
});
