// What the option `debug` adds to a model: its points, its records of calls, and the kernel's counts of steps.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { WATCHED_WORD } from '../../contract/debug.js';
import { descriptionOf, loadStopping } from './probed/stops.js';
import { build } from './run.js';

const read = (name) => [name, fs.readFileSync(new URL(`probed/${name}`, import.meta.url), 'utf8')];
const { wasm } = await build(Object.fromEntries(['pair.sitar', 'tour.cpp'].map(read)), { debug: true });

async function stopsOf(prepare, look = (target, _point) => ({ moment: target.moment, frames: target.frames })) {
  const stops = [];
  const { simulation } = await loadStopping(wasm, prepare, (target, point) => stops.push(look(target, point)));
  await simulation.run(60);
  simulation.finish();
  await simulation.close();
  return stops;
}

const all = await stopsOf((target) => target.arm(() => true));
const within = (name) => all.filter(({ frames }) => frames.some((frame) => frame.name === name));
const linesOf = (name) => all.flatMap(({ frames: [top] }) => (top.name === name ? top.line : []));
const stopAt = (name, line) => all.findLast(({ frames: [top] }) => top.name === name && top.line === line).frames;

test('a behavior stops once at each statement however long it waits, at each test of a loop, and in no glue', () => {
  expect(linesOf('Producer')).toEqual([18, 20, 21, 23, 24, 18, 20, 21, 23, 24, 18]);
  expect(linesOf('Consumer')).toEqual([34, 35, 36, 39, 39, 39, 41, 35, 36, 37, 41, 42, 43]);
  expect([linesOf('Top::init'), linesOf('Consumer::final')]).toEqual([[8], [46]]);
  const names = new Set(descriptionOf(wasm).debug.functions.map(({ name }) => name));
  expect([...names].filter((name) => /__|Top::Top/.test(name))).toEqual([]);
  expect(names).toContain('never');
});

test('a procedure, a branch and a code block have records, and a member initialiser has none', () => {
  const kinds = (frames) => frames.map(({ name, kind }) => `${name} ${kind}`);
  expect(kinds(stopAt('Rest', 51))).toEqual(['Rest thread', 'Consumer thread', 'Consumer thread']);
  expect(kinds(stopAt('triple', 55))).toEqual(['triple function', 'Producer piece', 'Producer thread']);
  expect(kinds(all[0].frames)).toEqual(['triple function']);
  expect(Object.keys(stopAt('Producer', 21)[0].values)).toEqual(['step', 'this']);
});

test('C++ stops at each line, and the records stay right across recursion, an exception and a longjmp', () => {
  expect(linesOf('tour')).toEqual([
    22, 23, 24, 27, 28, 27, 28, 27, 29, 30, 31, 30, 34, 35, 36, 38, 39, 40, 44, 46, 48, 50, 51, 50, 51, 52,
  ]);
  const stack = (frames) => frames.map(({ name, line }) => `${name}:${line}`).join(' ');
  expect(stack(stopAt('thrower', 11))).toBe('thrower:11 thrower:13 tour:34 Producer::final:16');
  expect(stack(stopAt('mem::C::~C', 8))).toBe('mem::C::~C:8 thrower:13 tour:34 Producer::final:16');
  expect(stack(stopAt('tour', 36))).toBe('tour:36 Producer::final:16');
  expect(stack(stopAt('tour', 40))).toBe('tour:40 Producer::final:16');
  expect(within('empty')).toHaveLength(1);
});

test('the variables in scope have their values: captures, bindings, statics, and those that a jump has skipped', () => {
  const anything = expect.anything();
  expect(stopAt('tour::lambda', 25)[0].values).toEqual({ a: 1, b: 3, k: 4, z: 2 });
  expect(stopAt('tour', 28)[0].values).toEqual({ x: 3, k: 6, v: anything });
  expect(stopAt('tour', 31)[0].values).toEqual({ key: 1, value: 2, m: anything, k: 12, v: anything });
  expect(stopAt('tour', 36)[0].values).toMatchObject({ e: 5 });
  expect(stopAt('tour', 46)[0].values).toMatchObject({ skipped: 9, s: 8 });
  expect(descriptionOf(wasm).debug.globals.map(({ name }) => name)).toEqual([
    'mem::table',
    'mem::unused',
    'mem::C::n',
    'env',
  ]);
});

test('a moment is the same whichever points are armed, and whether or not the sleepers are roused', async () => {
  expect(new Set(all.map(({ moment }) => String(moment))).size).toBe(all.length);
  const armsProducer = (target) => target.arm((name) => name.startsWith('Producer'));
  const expected = all.filter(({ frames }) => frames[0].name.startsWith('Producer')).map(({ moment }) => moment);
  expect(await stopsOf(armsProducer, (target) => target.moment)).toEqual(expected);
  expect(await stopsOf(armsProducer, (target) => (target.kernel.rouse(), target.moment))).toEqual(expected);
});

test('nothing stops before quietUntil, unless the host interrupts', async () => {
  const [from] = within('tour')[3].moment;
  const quiet = (target) => (target.arm(() => true), target.setShared('quietUntil', from));
  expect(await stopsOf(quiet)).toEqual(all.filter(({ moment }) => moment[0] >= from));
  const interrupted = (target) => (target.setShared('quietUntil', 1000), target.setShared('isInterrupted', 1));
  expect(await stopsOf(interrupted)).toEqual(all);
});

test('a watched word stops the model as the function that has changed it returns, and blames its line', async () => {
  const { globals, watched } = descriptionOf(wasm).debug;
  const { address } = globals.find(({ name }) => name === 'mem::C::n');
  const watch = (target) => (
    target.setWord(watched + WATCHED_WORD.address, address),
    target.setShared('watchedWords', 1)
  );
  const stops = await stopsOf(watch, (target, point) => {
    target.setWord(watched + WATCHED_WORD.value, target.word(address));
    return [point, target.lineOf(target.shared('lastPoint')), target.frames[0].name];
  });
  expect(stops).toEqual([[0, 8, 'mem::C::~C']]);
});

test("modules that poll still sleep under a model's own main, and their deadlock is proved", async () => {
  const files = {
    'poll.sitar': `module Top
        submodule a, b : Poller
        net ab, ba : capacity 1
        a.outp => ab  b.inp <= ab  b.outp => ba  a.inp <= ba
      end module
      module Poller
        inport inp  outport outp
        decl $bool hasWork() {
          token<> item;
          return inp.pull(item);
        }$
        behavior
          do
            wait until (this_phase == 0);
            if (hasWork()) then send to outp; end if;
            wait;
          while (true) end do;
        end behavior
      end module`,
    'main.cpp': `#include "Top.h"
      int main() {
        auto* top = new sitar::Top;
        for (unsigned long time = 0; time < 400; time++) top->runHierarchical(time);
        delete top;
      }`,
  };
  const reports = [];
  const onStuck = ({ kind }) => reports.push(kind);
  let stops = 0;
  // Arming from within a stop rouses nobody, so a sleeper passes no further point.
  const onStop = (target) => {
    if (++stops === 100) target.arm((name) => name === 'Poller');
    expect(target.frames[0].name).toBe('main');
  };
  const built = await build(files, { debug: true });
  const armsLoop = (target) => target.arm((name, line) => name === 'main' && line === 4);
  const { simulation } = await loadStopping(built.wasm, armsLoop, onStop, { onStuck, feedsNets: false });
  simulation.runMain();
  expect([stops, reports]).toEqual([100, ['deadlock']]);
});
