// `sitar debug --dap`. Each launch builds a model, so the tests of one group share a session and go on from one another.
import { once } from 'node:events';
import fs from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { project } from '../host/project.js';
import { Client } from './debug-client.js';

const MODEL = `module Top
  submodule_array core[2] : Core
  submodule sink : Sink
  net link : capacity 1 width 4
  sink.out => link
  sink.inp <= link
  init $core[1].stride = 10; cout << "café" << endl;$
end module

module Core
  include $#include "table.h"$
  decl $Table table; int stride = 1, total = 0, failAt = -1;$
  behavior
    while (true) do
      $total += stride;$;
      $table.store(this_cycle % 3000, total);$;
      $assert(total != failAt);$;
      wait(1, 0);
    end while;
  end behavior
end module

module Sink
  inport inp : width 4
  outport out : width 4
  behavior
    wait(5, 0);
    $cout << "five" << endl;$;
  end behavior
end module
`;
const HEADER = `#include <vector>
struct Table {
  std::vector<int> cells = std::vector<int>(3000);
  void store(int index, int value);
};
`;
const TABLE = `#include "table.h"
void Table::store(int index, int value) {
  int doubled = 2 * value;

  cells[index] = doubled;
}
`;
const STUCK = `module Top
  submodule a : Waiter
  submodule b : Waiter
  net ab : capacity 1
  net ba : capacity 1
  a.out => ab => b.inp
  b.out => ba => a.inp
end module
module Waiter
  inport inp
  outport out
  behavior
    receive from inp;
    send to out;
  end behavior
end module
`;

const { at, start } = project({
  'src/model.sitar': MODEL,
  'src/table.h': HEADER,
  'src/table.cpp': TABLE,
  'other/table.cpp': TABLE,
  'stuck.sitar': STUCK,
  'wrong.sitar': 'module Top\n  behavior\n    $int n = {_x};$;\n  end behavior\nend module\n',
});
const [model, table] = ['src/model.sitar', 'src/table.cpp'].map((name) => fs.realpathSync(at(name)));
const ADDS = 15;
const files = { program: 'model.sitar', files: ['table.cpp'], cwd: at('src') };

describe('a session', () => {
  let client: Client;
  beforeAll(() => void (client = new Client(start('debug --dap'))));
  afterAll(() => void client.adapter.kill());

  test('takes a breakpoint before the launch, and starts at the entry', async () => {
    expect((await client.initializeRequest()).body).toMatchObject({ supportsStepBack: true });
    const [early] = await client.breakAt(table, { line: 4, condition: 'in TOP.core[1] if index >= 2' });
    expect(early.verified).toBe(false);
    const changed = once(client, 'breakpoint');
    await client.launchRequest({ ...files, args: ['--cycles', 'unlimited'], stopOnEntry: true });
    expect((await changed)[0].body.breakpoint).toMatchObject({ id: early.id, verified: true, line: 5 });
    expect(await client.stopAfter(() => client.configurationDoneRequest())).toMatchObject({ reason: 'entry' });
    expect(client.output.stdout).toBe('café\n');
    expect(await client.move('continue')).toMatchObject({
      reason: 'breakpoint',
      hitBreakpointIds: [early.id],
      frames: [
        { name: 'Table::store', line: 5, source: { path: table } },
        { name: 'behavior of TOP.core[1]', line: ADDS + 1, source: { path: model } },
      ],
    });
    expect((await client.threadsRequest()).body.threads).toEqual([{ id: 1, name: 'TOP.core[1] at time (2,0)' }]);
  });

  test('unfolds scopes, and gives a long container by pages', async () => {
    const { scopes } = (await client.scopesRequest({ frameId: 1 })).body;
    expect(scopes.map(({ name }) => name)).toEqual(['Locals', 'Members', 'TOP']);
    expect(await client.children(scopes[0].variablesReference)).toMatchObject({
      index: { value: '2', type: 'int' },
      doubled: { value: '60' },
    });
    const { cells } = await client.children(scopes[1].variablesReference);
    expect(cells.indexedVariables).toBe(3000);
    const page = (start, count) => client.children(cells.variablesReference, { filter: 'indexed', start, count });
    expect(Object.values(await page(1, 2)).map(({ value }) => value)).toEqual(['40', '0']);
    expect(Object.keys(await page(2998, 100))).toEqual(['[2998]', '[2999]']);
    expect(await client.children(cells.variablesReference, { filter: 'named' })).toEqual({});
    expect(await client.value((await page(1, 1))['[1]'].evaluateName!)).toBe('40');
  });

  test('evaluates in any frame, and completes names and commands', async () => {
    expect([await client.value('/x doubled + 4'), await client.value('stride', 2)]).toEqual(['0x40', '10']);
    await expect(client.value('dobled')).rejects.toThrow('doubled');
    expect((await client.command('value * 2')).body.result).toBe('60');
    expect((await client.command('bt')).body.result).toMatch(/^#0 +Table::store.*\n#1 /);
    const complete = async (text) => (await client.completionsRequest({ text, column: text.length + 1 })).body.targets;
    expect(await complete('1 + TOP.core[0].str')).toEqual([{ label: 'stride', start: 17, length: 3 }]);
    expect(await complete('reverse-c')).toEqual([{ label: 'reverse-continue', start: 1, length: 9 }]);
    expect(await complete('info wai')).toMatchObject([{ label: 'waits' }]);
  });

  test('steps forwards and backwards, and repeats no output', async () => {
    expect(await client.move('stepBack')).toMatchObject({ reason: 'step', line: 3 });
    expect((await client.move('stepBack')).line).toBe(ADDS + 1);
    expect((await client.move('stepIn')).line).toBe(3);
    await client.breakAt(table);
    expect((await client.move('stepOut')).frames).toHaveLength(1);
    expect((await client.move('next')).line).toBe(ADDS + 2);
    expect(await client.move('stepOut')).toMatchObject({ line: ADDS + 2 });
    expect(client.output.stderr).toContain('outermost frame');

    expect(await client.stopAfter(() => client.command('goto 100'))).toMatchObject({ reason: 'goto' });
    expect((await client.command('info waits')).body.result).toContain('TOP.core[1]');
    await client.breakAt(model, { line: ADDS, condition: 'total == 30 && stride == 10' });
    expect(await client.move('reverseContinue')).toMatchObject({ reason: 'breakpoint', line: ADDS });
    expect(await client.value('TOP.core[0].total')).toBe('4');
    await client.stopAfter(() => client.command('goto 50'));
    expect(client.output.stdout).toBe('café\nfive\n');
  });

  test("says why a breakpoint can't be set", async () => {
    const refusals = [
      ...(await client.breakAt(at('other/table.cpp'), { line: 3 })),
      ...(await client.breakAt(model, { line: ADDS, condition: 'total ==' }, { line: 500 })),
      ...(await client.setFunctionBreakpointsRequest({ breakpoints: [{ name: 'stor' }] })).body.breakpoints,
    ];
    expect(refusals).toMatchObject(
      [/no code in this file/, /./, /line 500/, /Table::store/].map((reason) => ({
        verified: false,
        message: expect.stringMatching(reason),
      })),
    );
  });

  test("stops in a function, and at a change of one module's member", async () => {
    await client.setFunctionBreakpointsRequest({
      breakpoints: [{ name: 'store', condition: 'in TOP.core[1] if value == 600' }],
    });
    expect((await client.move('continue')).frames[0].name).toBe('Table::store');
    await client.setFunctionBreakpointsRequest({ breakpoints: [] });
    const { variablesReference } = (await client.scopesRequest({ frameId: 2 })).body.scopes[1];
    const { dataId } = (await client.dataBreakpointInfoRequest({ variablesReference, name: 'total' })).body;
    for (const after of [610, 620]) {
      // An editor sends the whole list again, wherever the model is by then.
      await client.setDataBreakpointsRequest({ breakpoints: [{ dataId: dataId! }] });
      expect((await client.move('continue')).reason).toBe('data breakpoint');
      expect(client.output.console).toContain(`Old value = ${after - 10}\nNew value = ${after}\n`);
    }
    await client.setDataBreakpointsRequest({ breakpoints: [] });
  });

  test('takes breakpoints and a pause while the model runs', async () => {
    await client.continueRequest({ threadId: 1 });
    await expect(client.stackTraceRequest({ threadId: 1 })).rejects.toThrow('notStopped');
    await expect(client.nextRequest({ threadId: 1 })).rejects.toThrow('notStopped');
    expect(await client.stopAfter(() => client.breakAt(table, { line: 3 }))).toMatchObject({ reason: 'breakpoint' });
    await client.breakAt(table);
    const pauseAtOnce = () => Promise.all([client.command('continue'), client.pauseRequest({ threadId: 1 })]);
    expect((await client.stopAfter(pauseAtOnce)).reason).toBe('pause');
  });

  test('ends when the editor leaves a running model', async () => {
    await client.continueRequest({ threadId: 1 });
    await client.disconnectRequest();
    expect(await client.ended).toEqual([0, null]);
  });
});

test('a failure is an exception, from which the model can go back', async () => {
  const client = new Client(start('debug --dap src/model.sitar src/table.cpp'));
  const args = ['--set', 'TOP.core[1].failAt=40'];
  await client.hitBreakpoint({ args }, { path: model, line: ADDS }, { path: model, line: ADDS });
  await client.breakAt(model);
  expect(await client.move('continue')).toMatchObject({ reason: 'exception', line: ADDS + 2 });
  expect((await client.exceptionInfoRequest({ threadId: 1 })).body.description).toContain('total != failAt');
  await client.move('stepBack');
  await client.move('continue');
  const [[exited]] = await Promise.all([once(client, 'exited'), client.continueRequest({ threadId: 1 })]);
  expect(exited.body.exitCode).toBe(3);
  client.adapter.stdin.end();
  expect(await client.ended).toEqual([0, null]);
});

test('a wrong launch is explained; a deadlock is an exception; and the end of the run ends the session', async () => {
  const client = new Client(start('debug --dap'));
  await client.initializeRequest();
  await expect(client.launchRequest({})).rejects.toThrow('no input files');
  await expect(client.launchRequest({ program: 'stuck.sitar', args: [5] })).rejects.toThrow('a list of strings');
  await expect(client.launchRequest({ program: 'wrong.sitar' })).rejects.toThrow(/^wrong.sitar:3:\d+: error: '_x'/);
  expect(client.output.stderr).toContain('$int n = {_x};$;');

  await client.launchRequest({ program: 'stuck.sitar' });
  expect((await client.stopAfter(() => client.configurationDoneRequest())).reason).toBe('exception');
  expect((await client.exceptionInfoRequest({ threadId: 1 })).body.exceptionId).toBe('deadlock');
  await client.setExceptionBreakpointsRequest({ filters: ['end'] });
  expect((await client.move('continue')).reason).toBe('end');
  await Promise.all([once(client, 'terminated'), client.continueRequest({ threadId: 1 })]);
  expect(client.output.stdout).toBe('\nSimulation stopped at time (100,0)\n');
  await client.disconnectRequest();
});
