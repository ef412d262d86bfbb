// The statements and declarations that go beyond the reference's language. Each model holds many checks, to save builds.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { run } from '../compiler/run.js';
import { State, embed } from '../embed/bare-host.js';
import { explain, load } from '../host/built.js';
import { entry } from '../sweep/helpers.js';
import { built, filesOf, finished, slowTest } from './helpers.js';

test('send, receive, loops and timeouts keep their times, bind nobody and sleep', async () => {
  const wasm = await built(filesOf('behavior.sitar', 'packet.h'));
  // The long run never ends unless a blocked send and a blocked receive both sleep.
  for (const [workers, patience, cycles] of [
    [1, 2e8, 1e11],
    [2, 500, 1000],
  ]) {
    const { output, notes } = await finished(wasm, cycles, { workers, set: { 'TOP.d.patience': patience } });
    expect(notes).toEqual([]);
    expect(output).toBe(`
(0,1)TOP.a      :sent a token
(3,0)TOP.b      :token 7
(3,1)TOP.a      :sent two values
(4,0)TOP.b      :struct 20 21
(4,1)TOP.a      :sent after 1 call
(5,1)TOP.a      :gave up after 1 call
(7,0)TOP.b      :values 1 0
(8,0)TOP.b      :dropped one
(13,0)TOP.c     :while 3 4
(17,0)TOP.c     :break 0 2
(18,0)TOP.c     :members
(23,1)TOP.d     :ran out
(23,1)TOP.d     :ran out at once
(24,1)TOP.d     :in time
(25,0)TOP.d     :nothing there
${`(${25 + patience},0)TOP.d`.padEnd(16)}:slept
${`(${26 + patience},0)TOP.d`.padEnd(16)}:received
Simulation stopped at time (${cycles},0)
`);
  }
});

describe('a model with mappings, indices, double parameters and final blocks', () => {
  const files = filesOf('structure.sitar');
  const PLACES = 'place 0 at 0,0\nplace 1 at 0,1\nplace 2 at 1,0\nplace 3 at 1,1\n';
  const RESULTS = `${PLACES}top at (20,0), gain 1.5\ndrained 81\ntallied 2\n0 10 `;
  const OUTPUT = `${RESULTS}1 2 3 4 5 6 7 8 9 \nSimulation stopped at time (20,0)\n`;
  let wasm: Uint8Array;
  beforeAll(async () => void (wasm = await built(files)));

  test.each([
    [1, 'barrier'],
    [5, 'barrier'],
    [3, 'lookahead'],
  ])('prints the same on %i workers with the %s schedule', async (workers, schedule) => {
    expect(await finished(wasm, 20, { workers, schedule })).toMatchObject({ output: OUTPUT, notes: [] });
  });

  test("shows the innermost module as a net's end, to the host, statistics, waveforms and diagrams", async () => {
    let waveform = '';
    const onVcd = (text: string) => (waveform += text);
    const simulation = await load(wasm, { onOutput() {}, statistics: true, onVcd });
    await simulation.run(20);
    expect(simulation.net('TOP.chain.rx')).toMatchObject({ name: 'TOP.head', reader: 'TOP.chain.stage[0].inner' });
    expect(simulation.inspect('TOP.chain').outports).toMatchObject([{ name: 'tx', width: 8 }]);
    expect(simulation.inspect('TOP.grid[1][0]').members.map(({ name }) => name)).toEqual(['known']);
    expect(simulation.statistics().rows.map(({ values }) => values.pulled)).toEqual([2, 2, 2, 2]);
    await simulation.close();
    expect(waveform.match(/ fill /g)).toHaveLength(4);
    const { graph } = await entry('graph');
    expect(await graph(wasm, { format: 'dot', depth: 3 })).toContain('"TOP.feed" -> "TOP.chain.stage[0].inner"');
  });

  slowTest('ends as the embed target does, also when a final block exits or fails', async () => {
    const build = await embed(files);
    const endings = [];
    for (const how of [0, 1, 2]) {
      const normal = await finished(wasm, 20, { set: { 'TOP.row[1].how': how } }).catch((failure) => failure);
      const { model, call, copyIn, printed } = await build.again();
      call('start', 0);
      model.setInteger(model.findMember(copyIn('TOP.row[1].how')), BigInt(how));
      call('run', 40n);
      if (call('finish', 1) === State.exited) call('finish', 1);
      endings.push([normal.output ?? normal.context, normal.exitCode, printed[2] || printed[1], model.exitStatus()]);
    }
    const context = 'in the final block of TOP.row[1]';
    expect(endings).toEqual([
      [OUTPUT, undefined, OUTPUT, 0],
      [RESULTS, 7, RESULTS, 7],
      [context, undefined, expect.stringContaining(`note: ${context}\n`), 3],
    ]);
  });
});

slowTest("a parent that reaches a mapped port's net is kept with both its ends", async () => {
  const wasm = await built({
    'm.sitar': `module Top submodule box : Box submodule from : Writer net n : capacity 1 from.tx => n => box.rx end module
    module Writer outport tx behavior send to tx end behavior end module
    module Reader inport rx behavior receive from rx end behavior end module
    module Box inport rx submodule inner : Reader rx =>> inner.rx behavior $log << rx.getNet()->empty();$ end behavior end module`,
  });
  expect((await explain(wasm)).groups).toMatchObject([{ modules: ['TOP.box', 'TOP.box.inner', 'TOP.from'] }]);
});

slowTest('the newer keywords are still names', async () => {
  const { output } = await finished(await built(filesOf('old-names.sitar')), 3);
  expect(output).toBe('\n(1,1)TOP.send   :9\n(2,0)TOP.receive:arrived\nSimulation stopped at time (3,0)\n');
});

slowTest.each(['five-stage-cpu', 'systolic-matmul'])('%s, rewritten, is shorter and prints the same', async (name) => {
  const original = (file: string) =>
    fs.readFileSync(new URL(`../cases/systems/${name}/${file}`, import.meta.url), 'latin1');
  const text = fs.readFileSync(new URL(`systems/${name}.sitar`, import.meta.url), 'latin1');
  expect(text.length).toBeLessThan(0.95 * original('model.sitar').length);
  const header = name === 'five-stage-cpu' ? 'isa.h' : 'matrix.h';
  const wasm = await built({ 'model.sitar': text, [header]: original(header) });
  // The processor reads its program from the working directory.
  const home = process.cwd();
  process.chdir(fileURLToPath(new URL(`../cases/systems/${name}`, import.meta.url)));
  onTestFinished(() => process.chdir(home));
  const { output, notes } = await finished(wasm, Number(original('cycles')), { workers: 2 });
  expect({ output, notes }).toEqual({ output: original('expected.txt'), notes: [] });
});

slowTest("a model's own main runs the final blocks, in serial order", async () => {
  const main = '#include "Top.h"\nint main() { sitar::Top top; top.runHierarchical(sitar::time(0)); top.runFinal(); }';
  const { output } = await run(await built({ ...filesOf('structure.sitar'), 'main.cpp': main }));
  expect(output).toMatch(/top at .*\ndrained 0\ntallied 0\n0 10 1 2 3 4 5 6 7 8 9 $/);
});

test('a struct of statistics can be sent', async () => {
  const wasm = await built({
    'totals.h': '#pragma once\nstruct Totals { sitar::counter hits; sitar::average latency; };',
    'model.sitar': `module Top
      submodule a : From    submodule b : To
      net n : capacity 1 width sizeof(Totals)
      a.tx => n    b.rx <= n
    end module
    module From
      outport tx : width sizeof(Totals)
      include $#include "totals.h"$
      decl $Totals totals;$
      behavior $totals.hits += 3; totals.latency.add(4); totals.latency.add(5);$; send totals to tx; end behavior
    end module
    module To
      inport rx : width sizeof(Totals)
      include $#include "totals.h"$
      decl $Totals totals;$
      behavior receive totals from rx; $cout << totals.hits << ' ' << totals.latency.mean();$; end behavior
    end module`,
  });
  expect((await finished(wasm, 3)).output).toMatch(/^3 4.5\n/);
});
