import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { compile, load } from '../host/built.js';
import { State, embed } from './bare-host.js';

const example = (name: string) => new URL(`../../examples/${name}`, import.meta.url);

test('a model prints what it does in a normal run, and needs no threads', async () => {
  const files = Object.fromEntries(['mesh.sitar', 'packet.h'].map((n) => [n, fs.readFileSync(example(`mesh/${n}`))]));
  const { wasm, call, printed } = await embed(files);
  call('start', 0);
  call('run', 200n);
  expect(call('finish', 1)).toBe(State.finished);
  expect(printed[1]).toBe(fs.readFileSync(example('mesh/expected.txt'), 'latin1'));
  // wabt refuses shared memory and atomics unless told otherwise.
  const validation = spawnSync('wasm-validate', ['--disable-simd', '-'], { input: wasm, encoding: 'utf8' });
  expect([validation.status, validation.stderr]).toEqual([0, '']);
});

const ENDINGS = `module Top
  submodule_array n[12][2] : Node
  submodule n2 : Node
  submodule a : Node
  behavior $log << endl << "top";$; end behavior
end module
module Node
  inport loose : width 1
  include $#include <cassert>
  #include <cstdlib>
  struct Last { ~Last() { std::cout << "last"; } };
  inline int deep(int n) { volatile char pad[4000]; pad[0] = n; return n ? deep(n + 1) + pad[0] : 0; }$
  decl $int how = 0, zero = 0; int* nowhere = nullptr;$
  init $static Last last;$
  behavior
    $log << endl << "here";$;
    wait(1, 0);
    $token<1> t;
    if (how == 1) zero = 1 / zero;
    if (how == 2) loose.pull(t);
    if (how == 3) assert(zero);
    if (how == 4) exit(7);
    if (how == 5) zero = deep(1);
    if (how == 6) zero = nowhere[0x3fff0000];$;
    if (how == 7) then stop simulation; end if;
    do $zero++;$; while (how == 8) end do;
    $log << endl << "done";$;
  end behavior
end module`;

test('the order of modules, and every way of ending, are those of a normal run', async () => {
  const files = { 'm.sitar': ENDINGS };
  const { wasm, diagnostics } = await compile({ files });
  expect(wasm, JSON.stringify(diagnostics)).toBeDefined();
  const build = await embed(files);
  const statuses = [];
  for (let how = 0; how <= 8; how++) {
    const normal = { output: '', errors: '', status: 0 };
    const simulation = await load(wasm, { onOutput: (text) => (normal.output += text) });
    simulation.set('TOP.n[10][1].how', how);
    try {
      await simulation.run(5);
      simulation.finish();
      normal.status = simulation.exitCode ?? 0;
    } catch ({ place, reason, context }) {
      normal.errors = `${place.file}:${place.line}:${place.column}: error: ${reason}\nnote: ${context}\n`;
      normal.status = 3;
    }
    await simulation.close();

    const { model, call, copyIn, printed } = await build.again();
    call('start', 0);
    expect(model.setInteger(model.findMember(copyIn('TOP.n[10][1].how')), BigInt(how))).toBe(1);
    call('run', 10n);
    call('finish', 1);
    // An embedded model has no map of its code, so it places a trap only by the last wait.
    if (/stack overflow|invalid address/.test(normal.errors))
      normal.errors = normal.errors
        .replace(/^m.sitar:\d+:\d+/, 'm.sitar:17:5')
        .replace(/\n$/, ', in the code that runs from this statement to the next wait\n');
    expect({ output: printed[1], errors: printed[2], status: model.exitStatus() }).toEqual(normal);
    statuses.push(normal.status);
  }
  expect(statuses).toEqual([0, 3, 3, 3, 7, 3, 3, 0, 3]);
});

test('the host reaches nets and members, and wrong use is refused', async () => {
  const { model, call, copyIn, bytes } = await embed({
    'm.sitar': `module Top
      submodule echo : Echo
      net_array link[2] : capacity 2 width 3
      echo.d <= link[0]
      echo.q => link[1]
    end module
    module Echo
      inport d : width 3
      outport q : width 3
      decl $token<3> t; struct { signed char small[2]; unsigned low : 3; int high : 5; } s; float rate = 0.5; const int fixed = 4; bool on;$
      behavior do
        wait until (this_phase == 0 and on and d.pull(t));
        wait until (this_phase == 1 and q.push(t));
      while (1) end do; end behavior
    end module`,
  });
  const [net, member] = [model.findNet, model.findMember].map((find) => (name: string) => find(copyIn(name)));
  expect(model.scratch(1)).toBe(0);
  expect(call('run', 1n)).toBe(0);
  call('start', 0);
  const [request, reply] = [net('TOP.link[0]'), net('TOP.echo.q')];
  for (const name of [
    '',
    'TOP',
    'TOP.',
    'TOP.link',
    'TOP.link[2]',
    'TOP.link[]',
    'TOP.link[0',
    'TOP.lin[0]',
    'TOP.echo.rate',
  ])
    expect(net(name), name).toBe(0);
  for (const name of ['TOP.echo', 'TOP.echo.s', 'TOP.echo.s.small[2]', 'TOP.link[0]'])
    expect(member(name), name).toBe(0);

  const push = (handle, width = 3) => model.push(handle, copyIn([1, 2, 3]), width, 9, 2n ** 40n);
  expect([push(reply), push(request, 2), push(0), push(member('TOP.echo.on'))]).toEqual([-1, -1, -1, -1]);
  // Long enough for it to fall asleep.
  call('run', 100n);
  expect([push(request), push(request), push(request)]).toEqual([1, 1, 0]);
  expect([model.pull(request), model.pull(reply)]).toEqual([-1, 0]);
  call('run', 100n);
  model.setInteger(member('TOP.echo.on'), 1n);
  expect(call('run', 2n)).toBe(State.running);
  expect([model.time(), model.netCount(reply), model.netCapacity(reply), model.netWidth(reply)]).toEqual([
    202n,
    1,
    2,
    3,
  ]);
  const token = bytes(model.pull(reply), 15);
  expect([token[8], token.readBigUInt64LE(0), ...token.subarray(12)]).toEqual([9, 2n ** 40n, 1, 2, 3]);

  const names = ['s.small[0]', 's.small[1]', 's.low', 's.high', 'rate', 'fixed'];
  const handles = names.map((name) => member(`TOP.echo.${name}`));
  const setAll = (values) => values.map((value, index) => model.setFloat(handles[index], value));
  expect(setAll([-128, 127, 7, -16, 0.25, 5])).toEqual([1, 1, 1, 1, 1, 0]);
  expect(setAll([128, 0.5, 8, 16])).toEqual([0, 0, 0, 0]);
  expect(handles.map((handle) => model.getFloat(handle))).toEqual([-128, 127, 7, -16, 0.25, 4]);
});

test("a model's own main is refused", async () => {
  const { wasm, diagnostics } = await compile({ files: { 'main.cpp': '\nint main() {}' }, target: 'embed' });
  expect(wasm).toBeUndefined();
  expect(diagnostics).toMatchObject([
    { file: 'main.cpp', line: 2, message: expect.stringContaining('stepped by its host') },
  ]);
});
