// Traces for Perfetto.
import { once } from 'node:events';
import fs from 'node:fs';
import zlib from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { project } from '../host/project.js';
import { build, withModel } from './models.js';
import { readTrace, wayTo } from './perfetto.js';
import { TRACED, UNRULY } from './trace-models.js';

const wasm = await build(TRACED);
const { at, sitar, start } = project({ 'model.wasm': wasm });
const read = (name) => fs.readFileSync(at(name), 'utf8');
const lineOf = (text) => TRACED.split('\n').findIndex((line) => line.includes(text)) + 1;

async function traced(cycles, options = {}, use = () => {}) {
  let text = '';
  const onTrace = (piece) => (text += piece);
  const { result } = await withModel(wasm, { onTrace, ...options }, async (simulation) => {
    await simulation.runUntil(cycles);
    return use(simulation);
  });
  return { text, result, ...readTrace(text) };
}

const whole = await traced(100);

describe('onTrace', () => {
  test('gives each branch and procedure a track, and shows nothing of a behavior that has ended', () => {
    const waits = whole.waits.filter(({ owner }) => owner === 'TOP.core[1]');
    expect(waits.map(({ track, name, start, end }) => [track, name, start, end]).sort()).toEqual([
      ['TOP.core[1] branch 1', `model.sitar:${lineOf('run drain')}`, 22, 27],
      ['TOP.core[1] branch 2', `model.sitar:${lineOf('in a branch')}`, 22, 24],
      ['TOP.core[1]', `model.sitar:${lineOf('in the pipeline')}`, 0, 22],
      ['TOP.core[1]', `model.sitar:${lineOf('the block')}`, 22, 27],
      ['TOP.core[1].drain', `model.sitar:${lineOf('in the procedure')}`, 22, 27],
    ]);
  });

  test('shows the fills and the waits that the model has at each phase', async () => {
    await withModel(wasm, {}, (simulation) => {
      for (let time = 0; time < 100; time += 0.5) {
        simulation.step();
        const isOn = ({ start, end }) => start <= time && time < end;
        for (const net of ['TOP.first', 'TOP.second', 'TOP.last[1]']) {
          const { count } = simulation.net(net);
          expect(whole.counters[net].findLast(([when]) => when <= time)[1]).toBe(count);
          expect(whole.tokens.filter((stay) => stay.net === net && isOn(stay)).length).toBe(count);
        }
        const wait = whole.waits.find((wait) => wait.track === 'TOP.swap' && isOn(wait));
        expect(wait.line).toBe(simulation.waits('TOP.swap')[0].line);
      }
    });
  });

  test('follows a payload through a module that reorders tokens, and one that copies them', () => {
    for (const net of ['TOP.last[0]', 'TOP.last[1]']) {
      const stays = whole.tokens.filter((stay) => stay.net === net);
      expect(stays.slice(0, 4).map(({ payload }) => payload)).toEqual(['01000000', '00000000', '03000000', '02000000']);
      for (const stay of stays)
        expect(wayTo(stay).map(({ net, name, payload }) => [net, name, payload])).toEqual(
          ['TOP.first', 'TOP.second', net].map((hop) => [hop, stay.name, stay.payload]),
        );
    }
  });

  test('follows an ID when the payload changes', () => {
    const stay = whole.tokens.find(({ net }) => net === 'TOP.last[2]');
    expect(wayTo(stay)).toMatchObject([
      { net: 'TOP.tagged', ID: '18446744073709551615', payload: '00000000', start: 0.5, end: 1 },
      { net: 'TOP.last[2]', ID: '18446744073709551615', payload: '01000000', start: 1.5, end: 2 },
    ]);
  });

  test('puts overlapping spans on as few tracks as they need, and keeps their text', () => {
    const spans = whole.spans.filter(({ owner }) => owner === 'TOP.core[0]');
    expect(spans.filter(({ id }) => id === '7')).toMatchObject([
      { name: 'add r7', start: 7, end: 10, depth: 0 },
      ...['fetch', 'decode', 'execute'].map((name, index) => ({ name, start: 7 + index, end: 8 + index, depth: 1 })),
    ]);
    expect(new Set(spans.map(({ track }) => track)).size).toBe(3);
    expect(spans.at(-1)).toMatchObject({ name: '"]}\n\\ é\uFFFD', start: 22, end: 22 });
  });

  test('cuts all to the window, with the same bytes on any workers and schedule', async () => {
    const window = { from: 10, to: 20 };
    const { text, waits, tokens, spans } = await traced(60, window);
    for (const slices of [waits, tokens, spans]) {
      const times = slices.flatMap(({ start, end }) => [start, end]);
      expect([Math.min(...times), Math.max(...times)]).toEqual([10, 20]);
    }
    expect(spans.find(({ name }) => name === 'add r8')).toMatchObject({ start: 10, end: 11 });
    const notes = [];
    for (const schedule of ['barrier', 'lookahead'])
      expect((await traced(60, { ...window, schedule, workers: 8, onNote: (note) => notes.push(note) })).text).toBe(
        text,
      );
    expect(notes).toEqual([]);
  });

  test('gives a restored run a trace of its own, and leaves a run without one alone', async () => {
    const { result: restore } = await traced(10, {}, (simulation) => simulation.checkpoint());
    expect((await traced(40, { restore })).text).toBe((await traced(40, { from: 10 })).text);
    expect((await withModel(wasm, { restore }, (simulation) => simulation.runUntil(40))).output).toBe('');
  });
});

test('follows tokens out of phase, bounds the open spans, and ends when the model became idle', async () => {
  let text = '';
  const notes = [];
  const options = { onTrace: (piece) => (text += piece), onNote: (note) => notes.push(note) };
  const { result: end } = await withModel(await build(UNRULY), options, async (simulation) => {
    await simulation.run(Infinity, { untilStuck: true });
    return simulation.time.cycle;
  });
  const { tokens, waits, spans } = readTrace(text);
  const arrivals = tokens.filter(({ net }) => net === 'TOP.far').map(wayTo);
  expect(arrivals.slice(1).map((way) => way.map(({ payload }) => parseInt(payload.slice(0, 2))))).toEqual(
    [2, 3, 4, 5, 6].map((number) => [number, number]),
  );
  expect([end, Math.max(...waits.map((wait) => wait.end))]).toEqual([4, 4]);
  expect([spans.length, spans[0].end, spans.at(-1).end]).toEqual([4200, 2.5, 4]);
  expect(notes).toEqual([expect.stringContaining('TOP has over 4096 open spans')]);
});

describe('--trace', () => {
  test('is continued by a restored run, as if that had never stopped', () => {
    const run = (words) => expect(sitar(`run model.wasm --trace t.json.gz ${words}`).status).toBe(0);
    run('--cycles 11 --checkpoint saved');
    const unpacked = () => zlib.gunzipSync(fs.readFileSync(at('t.json.gz'))).toString();
    expect(readTrace(unpacked()).waits.at(-1).end).toBe(11);
    run('--cycles 100 --restore saved --workers 2');
    expect(unpacked()).toBe(whole.text);
  });

  test('ends with the phase that failed', () => {
    expect(sitar('run model.wasm --set TOP.source.failAt=3 --trace failed.json').status).toBe(3);
    expect(readTrace(read('failed.json')).counters['TOP.first']).toEqual([
      [0, 0],
      [0.5, 3],
    ]);
  });

  test('ends all its slices after Ctrl-C', async () => {
    const child = start('run model.wasm --cycles unlimited --trace cut.json');
    await expect
      .poll(() => fs.existsSync(at('cut.json')) && read('cut.json').includes('"X"'), { timeout: 50_000 })
      .toBe(true);
    child.kill('SIGINT');
    child.stdout.resume();
    expect(await once(child, 'close')).toEqual([130, null]);
    const { waits } = readTrace(read('cut.json'));
    const ends = ['TOP.source', 'TOP.swap', 'TOP.tagger'].map(
      (name) => waits.findLast(({ track }) => track === name).end,
    );
    expect(new Set(ends).size).toBe(1);
  });

  test("refuses another format, and another option's file", () => {
    expect(sitar('run model.wasm --trace t.vcd')).toMatchObject({ status: 2, stderr: expect.stringMatching(/JSON/) });
    expect(sitar('run model.wasm --trace t.json --stats t.json').status).toBe(2);
  });
});
