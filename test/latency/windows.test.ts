// Workers whose cut nets have latency run windows of phases. Each run is compared with the same run on one worker.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { load } from '../host/built.js';
import { built, slowTest } from '../language/helpers.js';
import { ENDINGS } from './endings.js';

const source = fs.readFileSync(new URL('ring.sitar', import.meta.url), 'utf8');
const ring = await built({ 'ring.sitar': source });

async function outcomeOf(options, { wasm = ring, runs = [250, 1, 3749], after } = {}) {
  const result = { output: '', notes: [], states: [] };
  const handlers = { onOutput: (text) => (result.output += text), onNote: (note) => result.notes.push(note) };
  const simulation = await load(wasm, { exactWorkers: true, ...handlers, ...options });
  try {
    for (const cycles of runs) {
      await simulation.run(cycles);
      if (simulation.exitCode === undefined) result.states.push(simulation.get('TOP.router[0].state'));
    }
    await after?.(simulation);
    simulation.finish();
    return { ...result, exitCode: simulation.exitCode };
  } catch (error) {
    return { ...result, failure: error.message };
  } finally {
    await simulation.close();
  }
}

describe.each([
  { workers: 2, schedule: 'barrier' },
  { workers: 4, schedule: 'barrier' },
  { workers: 2, schedule: 'lookahead' },
])('on $workers workers with $schedule', (options) => {
  // Each run starts threads, so the quick suite has only the first of these.
  const each = options.workers === 2 && options.schedule === 'barrier' ? test : slowTest;
  each.each(ENDINGS)('the result is the serial one for %s', async (_, set, sign) => {
    const serial = await outcomeOf({ set });
    expect(JSON.stringify(serial)).toMatch(sign);
    expect(await outcomeOf({ ...options, set })).toEqual(serial);
  });
});

test('the model is cut at its nets with latency, and the workers meet every 2L - 1 phases', async () => {
  let profile;
  await outcomeOf({ workers: 2, profile: true }, { after: (simulation) => (profile = simulation.profile()) });
  expect(profile).toMatchObject({ cutNets: 2, window: 7 });
});

test('one cut net without latency leaves the workers at the barrier', async () => {
  let profile;
  const after = (simulation) => (profile = simulation.profile());
  const options = { partition: 'TOP.router[2..3] 1', profile: true };
  expect(await outcomeOf(options, { runs: [100], after })).toEqual(await outcomeOf({}, { runs: [100] }));
  expect(profile).not.toHaveProperty('window');
});

test('a checkpoint from the middle of a window goes on to the serial result', async () => {
  let restore;
  const set = { 'TOP.router[3].stopAt': 302 };
  await outcomeOf({ workers: 2, set }, { runs: [201], after: async (first) => (restore = await first.checkpoint()) });
  const [rest, whole] = [await outcomeOf({ workers: 2, restore }), await outcomeOf({ set })];
  expect(rest.output).toContain('router 0 took 303 turns');
  expect(whole.output.endsWith(rest.output)).toBe(true);
});

slowTest('a host function is called once, and never after the stop', async () => {
  const reporter = `module Reporter
    include $extern "C" void report(unsigned cycle);$
    behavior do $report(this_cycle);$; wait(1, 0); while (1) end do; end behavior
  end module`;
  const wasm = await built({
    'ring.sitar': source.replace('  net_array link', '  submodule a : Reporter\n$&') + reporter,
  });
  const calls = [];
  const imports = { report: (cycle) => void calls.push(cycle) };
  const set = { 'TOP.router[3].stopAt': 101, 'TOP.router[3].work': 5000 };
  await outcomeOf({ partition: 'TOP.router[2..3] 1\nTOP.sink[2..3] 1', imports, set }, { wasm });
  expect(calls).toEqual(Array.from({ length: 102 }, (_, cycle) => cycle));
});
