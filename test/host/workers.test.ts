import { describe, expect, test } from 'vitest';
import { RunFailure, load } from './built.js';
import { ACTS, NODES, SERIAL_ORDER, buildCrowd, expectedOutput } from './crowd.js';

const wasm = await buildCrowd();
const SLOW = { timeout: 60_000 };

async function withCrowd(workers, membersOf, use, options = {}) {
  const parts = [];
  const simulation = await load(wasm, {
    workers,
    exactWorkers: true,
    onOutput: (text) => parts.push(text),
    ...options,
  });
  for (let id = 0; id < NODES; id++)
    for (const [member, value] of Object.entries(membersOf(id))) simulation.set(`TOP.n[${id}].${member}`, value);
  try {
    return await use(simulation, () => parts.join(''));
  } finally {
    await simulation.close();
  }
}

const readAll = (simulation, member) => SERIAL_ORDER.map((id) => simulation.get(`TOP.n[${id}].${member}`));
const act = (name, actTime) => ({ act: ACTS.indexOf(name), actTime });

/** A difference between megabytes of text takes too long to show. */
function expectText(actual, expected) {
  let same = 0;
  while (same < expected.length && actual[same] === expected[same]) same++;
  expect(actual.slice(same, same + 60), `at ${same}`).toBe(expected.slice(same, same + 60));
}

describe.each([1, 2, 3, 5])('on %i workers', SLOW, (workers) => {
  test('no module gets a phase ahead, and the run stays on all workers', () =>
    withCrowd(
      workers,
      () => ({}),
      async (simulation) => {
        const counts = [];
        await simulation.run(2000, { onProgress: (_, count) => counts.push(count) });
        expect(new Set(counts)).toEqual(new Set([workers]));
        expect(readAll(simulation, 'turns')).toEqual(Array(NODES).fill(4000));
        expect(readAll(simulation, 'lagged')).toEqual(Array(NODES).fill(0));
      },
    ));

  test.each([
    ['a little output in many phases', 1500, (id) => ({ prints: id % 4 })],
    ['more output in one turn than a buffer holds', 1, (id) => ({ prints: id % 5 === 1 ? 50_000 : id * 900 })],
    ["modules that read the stream's state", 40, (id) => ({ prints: id % 2, peeks: id % 3 === 1 })],
  ])('%s comes in serial order', (_, cycles, membersOf) =>
    withCrowd(workers, membersOf, async (simulation, output) => {
      await simulation.run(cycles);
      expectText(output(), expectedOutput(membersOf, 2 * cycles));
    }),
  );

  test('steps and runs can alternate', () => {
    const membersOf = () => ({ prints: 1 });
    return withCrowd(workers, membersOf, async (simulation, output) => {
      for (let round = 0; round < 20; round++) {
        simulation.step();
        await simulation.run(2);
      }
      expect(simulation.time).toEqual({ cycle: 50, phase: 0 });
      expectText(output(), expectedOutput(membersOf, 100));
    });
  });

  test('a stop lets its phase finish everywhere', () =>
    withCrowd(
      workers,
      (id) => (id === 8 ? act('stop', 7) : {}),
      async (simulation, output) => {
        await simulation.run(100);
        expect(simulation.stopped).toBe(true);
        expect(readAll(simulation, 'turns')).toEqual(Array(NODES).fill(8));
        simulation.finish();
        expect(output()).toBe('\nSimulation stopped at time (3,1)\nbye');
      },
    ));

  test.each([
    ['divide', 3, 'division by zero'],
    ['wild', undefined, 'access to an invalid address'],
    ['recurse', undefined, 'stack overflow'],
    ['exhaust', 6, 'out of memory'],
    ['freeTwice', 7, 'freed already'],
    ['port', 8, "port TOP.n[10].in is used, but isn't connected"],
    ['message', 2, 'ow'],
  ])('the first failure in serial order counts: %s', (name, line, reason) => {
    // n[10] is on the last worker, and runs before all but n[0]. Others fail, overflow or wait after it.
    const special = {
      10: act(name, 3),
      1: act('exit', 3),
      4: { prints: 30_000 },
      6: act('exhaust', 3),
      7: { peeks: 1 },
    };
    const membersOf = (id) => ({ prints: 2, ...special[id] });
    return withCrowd(workers, membersOf, async (simulation, output) => {
      const failure = await simulation.run(10).catch((error) => error);
      expect(failure).toBeInstanceOf(RunFailure);
      expect(failure.reason).toContain(reason);
      expect(failure).toMatchObject({ instance: 'TOP.n[10]', time: { cycle: 1, phase: 1 } });
      if (line) expect(failure.place.line).toBe(line);
      expectText(output(), expectedOutput(membersOf, 20));
      expect(() => simulation.step()).toThrow('has failed');
    });
  });

  test('an exit keeps the output of earlier modules that had to pause', () => {
    const special = { 11: { prints: 50_000 }, 2: act('exit', 1), 9: act('divide', 1) };
    const membersOf = (id) => ({ prints: 1, ...special[id] });
    return withCrowd(workers, membersOf, async (simulation, output) => {
      await simulation.run(10);
      simulation.finish();
      expect(simulation.exitCode).toBe(7);
      expectText(output(), `${expectedOutput(membersOf, 20)}bye`);
    });
  });

  test.each([1, 50_000])('an output handler that throws ends the run, at %i items a turn', (prints) => {
    const onOutput = () => {
      throw new Error('no more');
    };
    const run = (simulation) => expect(simulation.run(Infinity)).rejects.toThrow('no more');
    return withCrowd(workers, () => ({ prints }), run, { onOutput });
  });
});

test("blocks stay apart, and the order of a module's addresses is the same on any workers", SLOW, async () => {
  const digests = [];
  for (const workers of [1, 2, 5]) {
    await withCrowd(
      workers,
      () => ({ allocates: 30 }),
      async (simulation) => {
        await simulation.run(10);
        digests.push(readAll(simulation, 'digest'));
      },
    );
  }
  expect(new Set(digests[0]).size).toBe(NODES);
  expect(digests).toEqual([digests[0], digests[0], digests[0]]);
});

test('a signal ends a run, which can then go on', () =>
  withCrowd(
    'auto',
    () => ({}),
    async (simulation) => {
      await simulation.run(Infinity, { signal: AbortSignal.timeout(100) });
      const { cycle } = simulation.time;
      await simulation.run(3);
      expect(simulation.time).toEqual({ cycle: cycle + 3, phase: 0 });
    },
  ));
