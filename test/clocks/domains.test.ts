// Clock domains, alone and with the other features. test/generated/ runs random models that have them.
import { describe, expect, test } from 'vitest';
import { embed } from '../embed/bare-host.js';
import { load } from '../host/built.js';
import { project } from '../host/project.js';
import { built, finished, slowTest } from '../language/helpers.js';
import { errorsOf, expectError, top } from '../robust/check.js';
import { DRAM, DRAM_CYCLES, DRAM_OUTPUT, PARTITION, files } from './scenes.js';

const wasm = await built(files);
const folder = project({ ...files, 'domains.wasm': wasm });
const FLOOD = { 'TOP.flood.isOn': true };

async function using(options, action, model = wasm) {
  const simulation = await load(model, { onOutput() {}, ...options });
  try {
    return await action(simulation);
  } finally {
    await simulation.close();
  }
}

describe('a domain', () => {
  test('counts its own cycles in waits, timeouts, times, latencies and final blocks', async () => {
    expect((await finished(wasm, DRAM_CYCLES, { set: DRAM })).output).toBe(DRAM_OUTPUT);
  });

  test.each(['barrier', 'lookahead'])('runs alike on two workers, with the %s', async (schedule) => {
    const options = { set: DRAM, workers: undefined, partition: PARTITION, schedule };
    expect(await finished(wasm, DRAM_CYCLES, options)).toMatchObject({ output: DRAM_OUTPUT, notes: [] });
  });

  test('goes on from a checkpoint, on a tick or between two', async () => {
    for (const cycles of [5, 6, 14]) {
      let before = '';
      const onOutput = (text) => (before += text);
      const restore = await using({ set: DRAM, onOutput }, async (run) => (await run.run(cycles), run.checkpoint()));
      expect(before + (await finished(wasm, DRAM_CYCLES - cycles, { restore })).output).toBe(DRAM_OUTPUT);
    }
  });

  test('costs nothing in the cycles that it skips', async () => {
    await using({ set: { 'TOP.glacier.isOn': true } }, async (simulation) => {
      await simulation.run(100_000_000_001);
      expect(simulation.get('TOP.glacier.turns')).toBe(202);
    });
  });

  test('sleeps in a group with modules of other clocks', async () => {
    expect((await finished(wasm, 7e9, { set: { 'TOP.setter.isOn': true } })).output.split('\n').slice(1, 5)).toEqual([
      '(3000000000,1)TOP.watcher:level 1 at (857142857,1)',
      '(3000000000,1)TOP.witness:level 1 at (3000000000,1)',
      '(6000000003,0)TOP.watcher:level 2 at (1714285715,0)',
      '(6000000003,0)TOP.witness:level 2 at (6000000003,0)',
    ]);
  });
});

describe('what the host shows', () => {
  test("a net refuses a sleeping writer once in each of the writer's cycles", async () => {
    // The writer is refused at the end of each of its turns in phase 1. The reader pulls in 50, 100 and so on.
    for (const cycles of [999, 1001, 1024]) {
      const { rows } = await finished(wasm, cycles, { set: FLOOD, statistics: true });
      const [refused, pulled] = [Math.floor(((cycles - 1) * 2) / 3) + 1, Math.floor((cycles - 1) / 50)];
      expect(rows.find(({ name }) => name === 'TOP.pipe').values).toMatchObject({ refused, pulled });
    }
  });

  test("a stall is counted in the reader's cycles", async () => {
    const stalls: string[] = [];
    const onStall = ({ time, nets }) => stalls.push(`${time.cycle} ${nets}`);
    await finished(wasm, 1000, { set: FLOOD, stall: 3, onStall });
    expect(stalls).toEqual([]);
    // It pulls in cycle 100 for the last time, and has three more cycles.
    await finished(wasm, 1000, { set: { ...FLOOD, 'TOP.drain.left': 2 }, stall: 3, onStall });
    expect(stalls).toEqual(['251 TOP.pipe', '1000 TOP.pipe']);
  });

  test('a module that awaits its clock is not stuck, and a deadlock between domains has the global time', async () => {
    const reports = [];
    const options = { set: { 'TOP.ping.isOn': true }, feedsNets: false, onStuck: (stuck) => reports.push(stuck) };
    for (const cycles of [20, 60, 95]) await finished(wasm, cycles, options);
    expect(reports).toEqual([]);
    await finished(wasm, 1000, options);
    expect(reports).toMatchObject([{ kind: 'deadlock', time: { cycle: 101, phase: 0 } }]);
  });

  test('info and diagrams have the ratio', () => {
    expect(folder.sitar('info domains.wasm').stdout).toMatch(
      /^TOP\.dram : Dram clock 2\/5 [^]*^TOP\.dram\.bank\[\*\] : Bank clock 1\/2 [^]*^TOP\.plain : Bank \(/m,
    );
    expect(folder.sitar('graph domains.wasm -o graph.dot').status).toBe(0);
    expect(folder.execute('cat', 'graph.dot').stdout).toContain('Dram clock 2/5');
  });
});

describe('in other builds', () => {
  const mainWith = (phase: string) => `#include "Top.h"
    void runEach(sitar::module& module, sitar::time now) {
      module.run(now);
      for (auto& [name, child] : module._submodules) runEach(*child, now);
    }
    int main() {
      auto& top = *new sitar::Top<>;
      top.setInstanceId("TOP");
      top.setHierarchicalId("");
      top.dram.isOn = top.plain.isOn = true;
      for (unsigned long now = 0; now <= ${2 * DRAM_CYCLES}; now++) ${phase};
      top.runFinal();
      std::cout << "\\nSimulation stopped at time (${DRAM_CYCLES},0)\\n";
    }`;

  slowTest.each(['top.runHierarchical(now)', 'runEach(top, now)'])('main gives the global time: %s', async (phase) => {
    let output = '';
    const model = await built({ ...files, 'main.cpp': mainWith(phase) });
    await using({ onOutput: (text) => (output += text) }, (simulation) => simulation.runMain(), model);
    expect(output).toBe(DRAM_OUTPUT);
  });

  slowTest('the embed target keeps the clocks', async () => {
    const { model, printed, copyIn } = await embed(files);
    model.start(0);
    for (const name of Object.keys(DRAM)) model.setInteger(model.findMember(copyIn(name)), 1n);
    model.run(BigInt(2 * DRAM_CYCLES));
    model.finish(1);
    expect(printed[1]).toBe(DRAM_OUTPUT);
  });

  slowTest('a parameter sets the ratio, also without logging and with checks', async () => {
    const model = await built(files, { parameters: { 'TOP.PER': 20 }, logging: false, checked: true });
    const last = await using({ set: DRAM }, async (run) => (await run.run(200), run.get('TOP.dram.last')), model);
    expect(Number(last)).toBe(19);
  });

  slowTest("the debugger's this_cycle is that of the frame's module", () => {
    const line = files['domains.sitar'].split('\n').findIndex((text) => text.endsWith('// waited')) + 1;
    const input = [`break domains.sitar:${line}`, 'continue', 'print this_cycle', 'print current_time'].join('\n');
    const { stdout } = folder.sitar('debug domains.sitar --set TOP.dram.isOn=true', { input });
    expect(stdout).toMatch(/\(5,1\)[^]*= 2\n[^]*= \(2,1\)\n/);
  });
});

describe('a wrong ratio', () => {
  const clocked = (ratio: string, before = '') =>
    `${top(`${before} submodule a : C clock ${ratio}`)} module C end module`;

  test.each([
    [clocked('^5/2'), /'a' is 5\/2, but can't be faster than its parent's; make the fastest clock Top's/],
    [clocked('^2'), /is 2\/1, but can't be faster/],
    [clocked('^0/3'), /is 0\/3, but needs two numbers that are at least 1/],
    [clocked('^1/0'), /at least 1/],
    [clocked('^N/N', 'parameter int N = -2'), /is -2\/-2, but needs/],
    [clocked('^1/2000000000'), /above 1000000000/],
    [clocked('^0.4'), /such as 2\/5, takes a whole number/],
    [clocked('^FAST/2', 'include $const int FAST = 3;$'), /make the fastest clock Top's/],
    [
      `${top('procedure p : P clock ^1/2')} procedure P behavior wait end behavior end procedure`,
      /only a submodule has/,
    ],
  ])('%s', expectError);

  test('a ratio may be a constant of C++, and clock is still a name', () => {
    expect(errorsOf(clocked('1/SLOW net clock : capacity 1', 'include $const int SLOW = 3;$'))).toEqual([]);
  });
});
