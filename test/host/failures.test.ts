import { once } from 'node:events';
import fs from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { RunFailure, load } from './built.js';
import { project } from './project.js';

const { at, save, sitar, start } = project({
  'model.sitar': `module Top
  submodule_array n[6] : Node
  init $int act = 0; std::cin >> act; n[4].act = n[5].act = act; if (act == 9) for (cout << std::string(1 << 16, 'x');;) cout.flush();$
end module
module Node
  inport loose
  include $#include <vector>$
  decl $int act = 0, zero = 0; int* none = nullptr; int few[2]; token<> t; std::vector<std::vector<char>> hoard;
    int deep(int n) { volatile int kept = n; return deep(n + 1) + kept; }$
  behavior
    do
      $cout << this_cycle << " "; delete new int;$;
      wait(1, 0);
      $if (act == 1) few[zero + 0x3e000000] = 1;
       if (act == 2) cout << 1 / zero;
       assert(act != 3);
       if (act == 4) loose.pull(t);
       if (act == 5) *none = 1;
       if (act == 6) cout << deep(0);
       while (act == 7) hoard.emplace_back().reserve(1 << 30);
       $;
      do nothing; while (act == 8) end do;
    while (true) end do;
  end behavior
end module`,
  'main.cpp': `#include "Top.h"
#include <csignal>
struct Farewell { ~Farewell() { std::cout << "bye"; } } farewell;
int main() { std::signal(SIGINT, [](int) {}); auto* top = new sitar::Top; for (unsigned long t = 0;; t++) top->runHierarchical(t); }`,
});

beforeAll(() => {
  expect(sitar('build model.sitar -o model.wasm').status).toBe(0);
  expect(sitar('build model.sitar main.cpp -o main.wasm').status).toBe(0);
}, 120_000);

describe('a failed run', { timeout: 60_000 }, () => {
  test.each([
    [1, 14, 'invalid address'],
    [2, 15, 'division by zero'],
    [3, 16, 'act != 3'],
    [4, 17, 'TOP.n[4].loose'],
    [5, 18, 'null pointer'],
    [7, 20, 'out of memory'],
    [8, 22, 'never ends'],
  ])('of kind %i names line %i and says "%s", on any number of workers', async (act, line, reason) => {
    const results = [];
    for (const workers of [1, 2, 5]) {
      let output = '';
      const options = { workers, exactWorkers: true, input: `${act}`, onOutput: (text) => (output += text) };
      const simulation = await load(fs.readFileSync(at('model.wasm')), options);
      const failure = await simulation.run(5).catch((error) => error);
      await simulation.close();
      expect(failure).toBeInstanceOf(RunFailure);
      expect(failure).toMatchObject({ place: { line }, instance: 'TOP.n[4]', time: { cycle: 1, phase: 0 } });
      expect(failure.reason).toContain(reason);
      results.push([failure.message, output]);
    }
    expect(results).toEqual(Array(3).fill([results[0][0], '0 0 0 0 0 0 1 1 1 1 ']));
  });

  test.each([1, 2, 5])('overflows its stack at the same place on %i workers', (workers) => {
    expect(sitar(`run model.wasm --workers ${workers} --exact-workers`, { input: '6' })).toMatchObject({
      status: 3,
      stdout: '0 0 0 0 0 0 1 1 1 1 ',
      stderr: expect.stringMatching(/^model.sitar:9:\d+: error: stack overflow\n[^]*in TOP.n\[4\] at time \(1,0\)\n/),
    });
  });

  test('refuses a model that is cut short anywhere, and a foreign one', async () => {
    const wasm = fs.readFileSync(at('model.wasm'));
    for (let size = 0; size < wasm.length; size += size < 16 ? 1 : 997)
      await expect(load(wasm.subarray(0, size))).rejects.toThrow('not a Sitar model');
    save('cut.wasm', wasm.subarray(0, -1));
    save('empty.wasm', wasm.subarray(0, 8));
    for (const name of ['cut.wasm', 'empty.wasm'])
      expect(sitar(['run', name])).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(`^${name}: error: not a`),
      });
  });
});

describe.each([1, 3])('on %i workers', { timeout: 60_000 }, (workers) => {
  const flags = `--cycles unlimited --workers ${workers} --exact-workers`;

  function startWith(model, input) {
    const child = start(`run ${model} ${flags}`);
    child.stdin.end(input);
    return { child, closed: once(child, 'close') };
  }

  test("Ctrl-C ends a model's own main between two phases", async () => {
    const { child, closed } = startWith('main.wasm', '0');
    await once(child.stdout, 'readable');
    child.kill('SIGINT');
    const items = Buffer.concat(await child.stdout.toArray())
      .toString()
      .split(' ');
    expect([items.pop(), items.length % 6]).toEqual(['bye', 0]);
    expect(items.every((item, index) => Number(item) === Math.floor(index / 6))).toBe(true);
    expect((await closed)[0]).toBe(130);
  });

  test('a second Ctrl-C ends a model that is stuck', async () => {
    const { child, closed } = startWith('main.wasm', '9');
    await once(child.stdout, 'data');
    child.kill('SIGINT');
    for await (const text of child.stderr) if (`${text}`.includes('Ctrl-C again')) child.kill('SIGINT');
    expect((await closed)[1]).toBe('SIGINT');
  });

  test("a closed pipe ends a model's own main quietly", async () => {
    const { child, closed } = startWith('main.wasm', '0');
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect([await child.stderr.toArray(), (await closed)[0]]).toEqual([[], 0]);
  });

  test.runIf(fs.existsSync('/dev/full')).each(['model.wasm', 'main.wasm'])('a full disk ends %s', (model) => {
    const full = fs.openSync('/dev/full', 'w');
    const result = sitar(`run ${model} ${flags}`, { stdio: ['ignore', full, 'pipe'] });
    fs.closeSync(full);
    expect(result).toMatchObject({ status: 3, stderr: "sitar: error: can't write the output: the disk is full\n" });
  });
});
