// The backtraces of failures: their frames, and that neither the workers nor the way of building changes them.
import { beforeAll, describe, expect, test } from 'vitest';
import { compile } from '../../compiler/index.js';
import { backtraceLines } from '../../host/core/backtrace/text.js';
import { RunFailure, load } from '../host/built.js';
import { FAULTS, FILES, THROUGH_CORE, frame } from './faults.js';

async function failureOf(wasm, fault, options = {}) {
  const set = { 'TOP.core[3].fault': FAULTS.indexOf(fault) };
  let simulation;
  try {
    simulation = await load(wasm, { set, workers: 1, exactWorkers: true, onOutput() {}, ...options });
    await simulation.run(10);
    simulation.finish();
  } catch (error) {
    if (error instanceof RunFailure) return error;
    throw error;
  } finally {
    await simulation?.close();
  }
}

const shown = ({ backtrace }) => backtraceLines(backtrace).map((line) => line.replace(/^ +(#\d+ )?/, ''));
const commit = (call) => [frame('Faults::commit', `call ${call}`), ...THROUGH_CORE];

const EXPECTED = {
  FIRST: [frame('value_of', 'null'), frame('second', 'first'), ...commit('second')],
  OTHER: [frame('value_of', 'null'), frame('second', 'other'), ...commit('second')],
  STORE: [frame('poke', 'store'), ...commit('poke')],
  LOAD: [frame('peek', 'load'), ...commit('peek')],
  DIVIDE: [frame('divide', 'divide'), frame('once', 'once'), ...commit('once')],
  VIRTUAL: [frame('Numbered<3>::step', 'virtual'), ...commit('step')],
  THROW: [frame('reject', 'throw'), frame('guard', 'guard'), ...commit('guard')],
  DESCEND: [
    frame('descend', 'bottom'),
    frame('descend', 'descend'),
    '... the last frame 8 more times',
    ...commit('descend'),
  ],
  SORT: [frame('lambda::operator()', 'compare'), frame('order', 'sort'), ...commit('order')],
  AT: [frame('report', 'at'), ...commit('report')],
  FINAL: [frame('divide', 'divide'), frame('once', 'once'), frame('the final block of Core', 'final')],
};

describe.each([false, true])('with functions compiled separately: %s', (separately) => {
  let wasm;
  beforeAll(async () => {
    const sources = { files: { 'faults.sitar': FILES['faults.sitar'] }, readFile: (name) => FILES[name] };
    ({ wasm } = await compile({ ...sources, separately, verify: false }));
  });

  test.each(Object.keys(EXPECTED))('%s names each caller and its line', async (fault) => {
    const failure = await failureOf(wasm, fault);
    expect(shown(failure)).toEqual(EXPECTED[fault]);
    expect(failure.place.line).toBe(failure.backtrace[0].line);
  });

  test('a failure in init names the modules that are being made', async () => {
    expect(shown(await failureOf(wasm, 'NONE', { env: { FAIL: '1' } })).slice(2)).toEqual([
      frame('the init of Core', 'init'),
      'the init of Top at faults.sitar:3',
    ]);
  });

  test.runIf(!separately).each(['barrier', 'lookahead'])('another worker gives the same with %s', async (schedule) => {
    const partition = 'TOP.core[0] 0\nTOP.core[3] 1\n';
    expect(shown(await failureOf(wasm, 'OTHER', { workers: 2, partition, schedule }))).toEqual(EXPECTED.OTHER);
  });
});

test('a long backtrace is shown without its middle', () => {
  const frames = Array.from({ length: 100 }, (_, line) => ({
    name: 'f',
    kind: 'function',
    file: 'f.h',
    line,
    column: 1,
  }));
  expect(backtraceLines(frames as never).slice(39, 42)).toEqual(['  #39 f at f.h:39', '  ...', '  #80 f at f.h:80']);
});
