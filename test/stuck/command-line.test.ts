// Deadlocks on the command line, in sweeps, and under a model's own main or a host that feeds it.
import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { compile, load } from '../host/built.js';
import { project } from '../host/project.js';

const main = (betweenPhases: string): string => `#include "Top.h"
#include <cstdio>
int main() {
  sitar::Top* top = new sitar::Top;
  top->setInstanceId("TOP");
  top->setHierarchicalId("");
  top->server.drops = 2;
  for (uint64_t time = 0; time < 200 && !sitar::simulation_stopped(); time++) {
    top->runHierarchical(time);
    ${betweenPhases}
  }
  std::cout << top->client.sent << "\\n";
  top->runFinal();
}`;

const { at, sitar } = project({
  'pair.sitar': fs.readFileSync(new URL('pair.sitar', import.meta.url)),
  'watching.cpp': main(
    'if (time == 150) std::cout << "at " << sitar::time(time) << std::endl, printf("%d\\n", top->client.sent);',
  ),
  'feeding.cpp': main('if (time == 100000) top->client.ok = true;'),
});
const LOST = '--set TOP.server.drops=2';
const read = (name: string): string => fs.readFileSync(at(name), 'utf8');

beforeAll(() => expect(sitar('build pair.sitar').status).toBe(0));

test('without a limit, a deadlock fails the run, and its statistics end with it', () => {
  const { status, stdout, stderr } = sitar(`run pair.wasm --cycles unlimited ${LOST} --stats lost.json`);
  expect([status, stdout]).toEqual([3, '']);
  expect(stderr).toMatch(/^pair.sitar:22:28: error: deadlock: [^]*sitar debug .* --ex 'goto 5'\n/);
  expect(JSON.parse(read('lost.json')).to).toBe(6);
});

test('without a limit, an idle model ends after its last change, also when it is saved and restored', () => {
  const stdout = 'final at (76,0)\n\nSimulation stopped at time (76,0)\n';
  const stderr = expect.stringMatching(/^sitar: note: the model is idle from time \(76,0\) on: .*\n$/);
  for (const words of ['--set TOP.client.style=2 --checkpoint idle.ck', '--restore idle.ck'])
    expect(sitar(`run pair.wasm --cycles unlimited ${words}`)).toMatchObject({ status: 0, stdout, stderr });
});

test('with a limit, only standard error tells of a deadlock or a stall', () => {
  const { status, stdout, stderr } = sitar('run pair.wasm --cycles 90 --set TOP.client.burst=9 --stall 20');
  expect([status, stdout]).toEqual([0, 'final at (90,0)\n\nSimulation stopped at time (90,0)\n']);
  expect(stderr).toMatch(/warning: deadlock: 2 modules wait for each other/);
  expect(stderr).toMatch(/warning: stall at time \(22,0\): .*\n {2}TOP.reply holds 2 of 2 tokens .* since cycle 2\n/);
  expect(stderr).toMatch(/its reader TOP.client waits at pair.sitar:20 to send to TOP.server on TOP.request \(full/);
});

test.each([
  ['1000', 0, ['0,-1,,TOP,run,ended,limit,', '1,2,,TOP,run,cycles,1000,']],
  ['unlimited', 3, ['0,-1,,TOP,run,ended,idle,', '0,-1,,TOP,run,cycles,11,']],
])("a sweep of %s cycles records its points' ends", (cycles, status, rows) => {
  expect(sitar(`sweep pair.wasm --set TOP.server.drops=-1,2 --cycles ${cycles} -j 1 -o ${cycles}`).status).toBe(status);
  const common = ['0,-1,,TOP,run,idle_from,11,', '1,2,,TOP,run,ended,deadlock,', '1,2,,TOP,run,deadlock_from,6,'];
  expect(read(`${cycles}/results.csv`).split('\n')).toEqual(expect.arrayContaining([...rows, ...common]));
});

test('a main that only watches gets the report, and one that may feed the model gets none', () => {
  const watching = sitar('run pair.sitar watching.cpp');
  expect(watching).toMatchObject({ status: 0, stdout: 'at (75,0)\n3\n3\nfinal at (99,1)\n' });
  expect(watching.stderr).toMatch(/warning: deadlock: .* from time \(6,0\) on\n/);
  expect(sitar('run pair.sitar feeding.cpp')).toMatchObject({ status: 0, stdout: '3\nfinal at (99,1)\n', stderr: '' });
});

test('a long line of modules whose source has ended is idle, and a ring of them is in a deadlock', async () => {
  const source = `module Top
    submodule_array stage[10000] : Stage
    net_array link[10000] : capacity 1
    for i in 0 to 9999
      stage[i].tx => link[i]
      stage[(i + 1) % 10000].rx <= link[i]
    end for
  end module
  module Stage
    inport rx
    outport tx
    decl $bool lasts = true;$
    behavior while (lasts) do receive from rx; send to tx; end while; end behavior
  end module`;
  const { wasm } = await compile({ files: { 'line.sitar': source } });
  for (const lasts of [true, false]) {
    const simulation = await load(wasm, { feedsNets: false, set: { 'TOP.stage[5].lasts': lasts } });
    await simulation.run(50);
    expect(simulation.stuck().summary).toMatch(lasts ? /^deadlock: 10000 modules/ : /idle .* 9999 modules will wait/);
    await simulation.close();
  }
});

test('a model that waits for an open net is stuck only if its host feeds none', async () => {
  const source = `module Top
    inport rx
    net open : capacity 1
    rx <= open
    behavior do receive from rx; while (true) end do; end behavior
  end module`;
  const { wasm } = await compile({ files: { 'open.sitar': source } });
  for (const feedsNets of [true, false]) {
    const simulation = await load(wasm, { feedsNets });
    await simulation.run(50);
    expect(simulation.stuck()?.kind).toBe(feedsNets ? undefined : 'idle');
    await simulation.close();
  }
});
