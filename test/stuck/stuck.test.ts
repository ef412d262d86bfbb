// Deadlocks, idle models and stalls, through the API.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { compile, load } from '../host/built.js';

async function build(name: string): Promise<Uint8Array> {
  const { wasm, diagnostics } = await compile({ files: { [name]: fs.readFileSync(new URL(name, import.meta.url)) } });
  expect(diagnostics).toEqual([]);
  return wasm;
}

const [pair, ring] = [await build('pair.sitar'), await build('ring.sitar')];
const DROPPED = { 'TOP.server.drops': 2 };
const styled = (style: number, more = {}) => ({ 'TOP.client.style': style, ...more });

async function using<Result>(wasm: Uint8Array, options: object, action: (simulation) => Result): Promise<Result> {
  const simulation = await load(wasm, { onOutput() {}, onNote() {}, exactWorkers: true, ...options });
  try {
    return await action(simulation);
  } finally {
    await simulation.close();
  }
}

/** What a run without a limit proves. */
function endOf(wasm: Uint8Array, options: object) {
  return using(wasm, options, (simulation) =>
    simulation.run(Infinity, { untilStuck: true }).then(
      () => ({ ...simulation.stuck(), endsAt: simulation.time }),
      (failure) => failure.stuck,
    ),
  );
}

function stuckAfter(cycles: number, wasm: Uint8Array, options: object) {
  return using(wasm, options, async (simulation) => {
    await simulation.run(cycles);
    return simulation.stuck();
  });
}

describe.each([
  ['a receive', 0, [22], 6, 11],
  ['a pull in each cycle', 1, [24], 6, 11],
  ['a pull and a timer', 2, [27], 32, 76],
  ['a pull in every third cycle', 3, [30], 14, 31],
  ['a receive with a timeout', 4, [33], 6, 11],
  ['two branches with timers', 5, [36, 37], 16, 36],
])('a client that waits with %s', (_, style, lines, deadlockAt, idleAt) => {
  test('is in a deadlock if its request is lost', async () => {
    const { kind, time, details } = await endOf(pair, { set: styled(style, DROPPED) });
    expect([kind, time]).toEqual(['deadlock', { cycle: deadlockAt, phase: 0 }]);
    const places = lines.map((line) => `pair.sitar:${line}`).join(', ');
    expect(details).toEqual([
      'the cycle of waiting:',
      `  TOP.client waits at ${places} to receive from TOP.server on TOP.reply (empty)`,
      '  TOP.server waits at pair.sitar:57 to receive from TOP.client on TOP.request (empty)',
    ]);
  });

  test('otherwise leaves the model idle, from the cycle after the last change', async () => {
    const time = { cycle: idleAt, phase: 0 };
    expect(await endOf(pair, { set: styled(style) })).toMatchObject({ kind: 'idle', time, endsAt: time });
  });
});

describe('nothing is proved', () => {
  test('of a module that counts its attempts', async () => {
    expect(await stuckAfter(1000, pair, { set: styled(6, DROPPED) })).toBeUndefined();
  });

  test('while a module that polls watches the clock', async () => {
    const set = styled(7, DROPPED);
    expect(await stuckAfter(290, pair, { set })).toBeUndefined();
    expect(await endOf(pair, { set })).toMatchObject({ time: { cycle: 328 }, summary: /stranded/ });
  });

  test('during a long wait', async () => {
    const set = { 'TOP.client.ends': false };
    expect(await stuckAfter(99_000, pair, { set })).toBeUndefined();
    expect(await endOf(pair, { set })).toMatchObject({ kind: 'idle', time: { cycle: 100_011 } });
  });

  test('once the caller has changed the model', () =>
    using(pair, { set: styled(1, DROPPED) }, async (simulation) => {
      await simulation.run(100);
      expect(simulation.stuck().kind).toBe('deadlock');
      simulation.set('TOP.client.ok', true);
      expect(simulation.stuck()).toBeUndefined();
    }));
});

test('looking ahead changes nothing', async () => {
  const outcome = (looks: boolean) =>
    using(pair, { set: styled(7, DROPPED), statistics: true }, async (simulation) => {
      for (let cycle = 0; cycle < 400; cycle += 10) {
        await simulation.run(10);
        if (looks) [simulation.waitGraph(), simulation.stuck()].forEach(String);
      }
      return [simulation.get('TOP.client.sent'), simulation.statistics()];
    });
  expect(await outcome(true)).toEqual(await outcome(false));
});

test('the report is the same with workers, lookahead, observers and a restore', async () => {
  const set = styled(2, DROPPED);
  const expected = await endOf(pair, { set });
  const restore = await using(pair, { set }, (simulation) => simulation.run(500).then(() => simulation.checkpoint()));
  const partition = 'TOP.client 0\nTOP.server 1';
  const ways = [{ partition }, { partition, schedule: 'lookahead' }, { statistics: true, onVcd() {} }, { restore }];
  for (const options of ways) expect(await endOf(pair, { set, ...options })).toEqual(expected);
});

test("an idle model's statistics and waveform are those of a run that is limited to its end", async () => {
  async function study(cycles: number) {
    let waveform = '';
    const options = {
      set: { 'TOP.router[*].packets': 2, 'TOP.router[7].delay': 23, 'TOP.router[7].lasts': false },
      statistics: { every: 2 },
    };
    const statistics = await using(ring, { ...options, onVcd: (text) => (waveform += text) }, async (simulation) => {
      await simulation.run(cycles, { untilStuck: cycles === Infinity });
      return simulation.statistics();
    });
    return { statistics, waveform };
  }
  const unlimited = await study(Infinity);
  expect(unlimited.statistics.to).toBe(26);
  expect(unlimited).toEqual(await study(26));
});

test('a large deadlock of full nets has a short report', async () => {
  const { summary, details } = await endOf(ring, {});
  expect(summary).toBe('deadlock: 40 modules wait for each other, and nothing can change from time (3,0) on');
  expect(details[1]).toBe(
    '  TOP.router[0] waits at ring.sitar:22, ring.sitar:24 to send to TOP.router[1] on TOP.link[0] (full, 2 tokens)',
  );
  expect(details).toContain('  ... 35 more modules ...');
  expect(details.length).toBeLessThan(25);
});

test('modules that wait for each other after their source has ended are idle', async () => {
  const set = { 'TOP.client.requests': 2, 'TOP.server.last': 1, 'TOP.client.ends': true };
  expect((await endOf(pair, { set })).summary).toMatch(/idle .*: every behavior has ended/);
  const starved = await endOf(pair, { set: { ...set, 'TOP.client.requests': 3 } });
  expect(starved.details.at(-1)).toMatch(/TOP.request holds 1 of 2 tokens .* for TOP.server, which has ended/);
});

test('the graph of waiting shows a partial deadlock in a busy model', () =>
  using(ring, { set: { 'TOP.ticker.ticks': 1e9 } }, async (simulation) => {
    await simulation.run(50);
    const { modules, cycle } = simulation.waitGraph('TOP.router[3]');
    const nets = [{ name: 'TOP.link[3]', action: 'send', capacity: 2, peer: 'TOP.router[4]' }];
    expect(modules).toMatchObject([{ name: 'TOP.router[3]', hasEnded: false, nets }]);
    expect([cycle.length, simulation.stuck(), simulation.get('TOP.ticker.ticks')]).toEqual([
      40,
      undefined,
      999_999_950n,
    ]);
  }));

test("a stall is reported in the cycle in which a net's oldest token reaches that age", async () => {
  const set = { 'TOP.ticker.ticks': 1e9, 'TOP.router[*].packets': 2, 'TOP.router[7].delay': 23 };
  async function stalls(stall: number) {
    const found = [];
    await using(ring, { set, stall, onStall: ({ time, nets }) => found.push([time.cycle, nets]) }, (run) =>
      run.run(99),
    );
    return found;
  }
  // The token arrives in cycle 0, and is pulled in cycle 25.
  expect(await stalls(24)).toEqual([[25, ['TOP.link[6]']]]);
  expect(await stalls(25)).toEqual([]);
});
