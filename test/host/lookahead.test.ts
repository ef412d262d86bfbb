// Each run with lookahead is compared with the same run on one worker. The last stage is slow, so the first run ahead.
import { describe, expect, test } from 'vitest';
import { areInStep } from '../../host/core/advance/lookahead/slack.js';
import { compile, load } from './built.js';

const STAGES = 6;
const source = `
module Top
  submodule_array s[${STAGES}] : Stage
  net_array link[${STAGES + 1}] : capacity 40 width 4
  for i in 0 to ${STAGES - 1}
    s[i].rx <= link[i]
    s[i].tx => link[i + 1]
  end for
  init $ for (int i = 0; i < ${STAGES}; i++) s[i].id = i; s[${STAGES - 1}].work = 20000; $
end module
module Stage
  inport rx : width 4
  outport tx : width 4
  decl $
    token<4> t;
    unsigned id, work = 1, state = 1, turns, pause, gulpAt = -1, counts, prints = 1, hexAt = -1, peeksAt = -1;
    unsigned stopAt = -1, exitAt = -1, failAt = -1, zero;
    std::vector<unsigned> kept;
  $
  include $ #include <vector> $
  behavior
    do
      $
      for (unsigned i = 0; i < work; i++) state = state * 69069 + (state >> 7);
      if (counts) state += rx.numTokens();
      if (turns % 3 || turns >= gulpAt)
        while (rx.pull(t)) { state += t.ID; if (turns < gulpAt) break; }
      kept.push_back(state);
      if (turns == hexAt) cout << std::hex;
      if (turns == peeksAt) state += cout.flags();
      for (unsigned i = 0; i < prints; i++) cout << id << ":" << state % 1000 << " ";
      if (turns == exitAt) exit(5);
      if (turns == failAt) state /= zero;
      $;
      if (turns == stopAt) then stop simulation; end if;
      wait(pause, 1);
      $ t.ID = state; if (!tx.push(t)) state++; turns++; $;
      wait;
    while (true) end do;
  end behavior
end module`;

async function build(text) {
  const { wasm, diagnostics } = await compile({ files: { 'model.sitar': text } });
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return wasm;
}

const chain = await build(source);
const LOOKAHEAD = { schedule: 'lookahead', exactWorkers: true };
const names = (member) => Array.from({ length: STAGES }, (_, index) => `TOP.s[${index}].${member}`);

async function outcomeOf(options, members = {}, { wasm = chain, runs = [600], after } = {}) {
  const result = { output: '', states: [] };
  const simulation = await load(wasm, { onOutput: (text) => (result.output += text), ...options });
  try {
    for (const [name, value] of Object.entries(members)) simulation.set(`TOP.${name}`, value);
    for (const cycles of runs) {
      await simulation.run(cycles);
      if (simulation.exitCode === undefined) result.states.push(names('state').map((name) => simulation.get(name)));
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

describe.each([2, 5])('lookahead on %i workers', { timeout: 60_000 }, (workers) => {
  test.each([
    ['a run in parts', {}, 'stopped at time (600,0)'],
    ['a stop behind the first worker', { 's[5].stopAt': 333 }, 'stopped at time (333,0)'],
    ['a stop ahead of the last worker', { 's[0].stopAt': 333 }, 'stopped at time (333,0)'],
    ['a failure after the stop', { 's[5].stopAt': 333, 's[0].failAt': 335 }, 'stopped at time (333,0)'],
    ['the earlier of two failures', { 's[5].failAt': 333, 's[0].exitAt': 335 }, 'division by zero'],
    ['an exit', { 's[5].exitAt': 333, 's[0].failAt': 335 }, '"exitCode":5'],
    ['a reader that starts to take many tokens', { 's[3].gulpAt': 300, 's[2].work': 40000 }, '(600,0)'],
    ['counts of tokens', { 's[3].counts': 1, 's[2].work': 40000 }, '(600,0)'],
    ['timers, which neighbours run ahead of', { 's[2].pause': 9, 's[3].pause': 4, 's[2].work': 90000 }, '(600,0)'],
    ["a look at cout's state", { 's[5].hexAt': 333, 's[0].peeksAt': 334 }, '(258,0)'],
    ['more output than a buffer holds', { 's[0].prints': 120 }, '(600,0)'],
  ])('gives the serial result for %s', async (_, members, sign) => {
    const runs = [250, 1, 349];
    const serial = await outcomeOf({}, members, { runs });
    expect(JSON.stringify(serial)).toContain(sign);
    expect(await outcomeOf({ ...LOOKAHEAD, workers }, members, { runs })).toEqual(serial);
  });

  test('saves a checkpoint that the barrier goes on from', async () => {
    let restore;
    const after = async (simulation) => (restore = await simulation.checkpoint());
    await outcomeOf({ ...LOOKAHEAD, workers }, {}, { runs: [400], after });
    const { states } = await outcomeOf({ restore }, {}, { runs: [200] });
    expect(states).toEqual((await outcomeOf({})).states);
  });
});

test('calls the host and writes files once each, and not after the stop', { timeout: 60_000 }, async () => {
  const wasm = await build(
    source.replace('  submodule_array', '  submodule early : Caller\n  submodule_array').concat(
      `
module Caller
  include $ #include <fstream>
  extern "C" int ask(int); $
  decl $ std::ofstream out{"turns.txt"}; int n; $
  behavior do $ out << ask(n++) << std::endl; $; wait(1, 0); while (true) end do; end behavior
end module`,
    ),
  );
  const results = [];
  for (const options of [{}, { ...LOOKAHEAD, workers: 3 }]) {
    const [calls, files] = [[], {}];
    const imports = { ask: (n) => calls.push(n) };
    const outcome = await outcomeOf({ ...options, imports, files }, { 's[5].stopAt': 333 }, { wasm });
    results.push({ ...outcome, calls, written: Buffer.from(files['turns.txt']).toString() });
  }
  expect(results[0].calls).toHaveLength(334);
  expect(results[1]).toEqual(results[0]);
});

test('leaves statistics to the barrier, and says so', async () => {
  const notes = [];
  const statistics = [];
  const after = (simulation) => statistics.push(simulation.statistics());
  await outcomeOf({ statistics: true }, {}, { after });
  await outcomeOf({ ...LOOKAHEAD, workers: 2, statistics: true, onNote: (note) => notes.push(note) }, {}, { after });
  expect(statistics[1]).toEqual(statistics[0]);
  expect(statistics).toHaveLength(2);
  expect(notes).toContainEqual(expect.stringContaining('using the barrier in place of lookahead'));
});

test('workers are in step only if many nets without slack lead each way', () => {
  const end = (worker, forecast) => ({ worker, user: { port: { component: { forecast } } } });
  const nets = (from, { capacity = 4, forecast } = {}) =>
    Array(4).fill({ net: 0, capacity, writer: end(from, forecast), reader: end(1 - from) });
  const holding = (count) => ({ u32: () => count });
  expect(areInStep([...nets(0), ...nets(1)], holding(2))).toBe(true);
  expect(areInStep([...nets(0), ...nets(0)], holding(2))).toBe(false);
  expect(areInStep([...nets(0), ...nets(1, { forecast: [] })], holding(2))).toBe(false);
  expect(areInStep([...nets(0, { capacity: 64 }), ...nets(1, { capacity: 64 })], holding(30))).toBe(false);
});

test('refuses an unknown schedule', () =>
  expect(load(chain, { schedule: 'eager' })).rejects.toThrow("schedule must be 'barrier' or 'lookahead'"));
