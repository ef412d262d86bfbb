// Replays measurements to the slice policy on a clock of the test's own. Those in recorded-slices.json are from real runs
// of two of bench/workloads, on two cores: `[phases, milliseconds, sleeps]` for each number of workers.
import { describe, expect, test } from 'vitest';
import { Ending } from '../../contract/lookahead.js';
import { SlicePolicy } from '../../host/core/advance/policy/slice-policy.js';
import recorded from './recorded-slices.json';

const MODULES = 40;
const order = Uint32Array.from({ length: MODULES }, (_, index) => index);
/** A chain of modules that share nothing. */
const chain = {
  design: {
    description: {},
    tree: { count: MODULES },
    order,
    wiring: { eachLink: (visit) => order.slice(1).forEach((module) => visit(module - 1, module)), eachConnection() {} },
  },
  groups: { ofPosition: order, sizes: order.map(() => 1), ofPassiveModule: new Map() },
};

/** Slices that each run this many phases a millisecond. */
const steady = (rates, sleeps = 0) =>
  Object.fromEntries(Object.entries(rates).map(([workers, rate]) => [workers, [[rate, 1, workers > 1 ? sleeps : 0]]]));

class Replay {
  now = 0;
  notes = [];

  constructor(most, settings) {
    const noteBarrier = (reason) => this.notes.push(reason);
    this.policy = new SlicePolicy({ cores: most, profiles: false, looksAhead: false, noteBarrier, ...settings });
    this.policy.adopt(chain, most, undefined, 0);
  }

  /** Answers each decision with the next slice that was recorded on that many workers, at the same rate. */
  run(slices, count, { costOf = () => 1e-5, readyWorkers = Infinity, phasesLeft = Infinity, ahead } = {}) {
    return Array.from({ length: count }, (_, index) => {
      const { now: start, present } = this;
      const decision = this.policy.decide({
        now: start,
        learnedAt: start,
        phasesLeft,
        readyWorkers,
        present,
        repeatsAtStop: false,
      });
      const { workers } = (this.present = decision.placement);
      const [phasesThen, millisecondsThen, sleeps] = slices[workers][index % slices[workers].length];
      const rate = phasesThen / millisecondsThen;
      const phases = decision.lookahead?.phases ?? rate * decision.milliseconds;
      const milliseconds = phases / rate;
      const sample = decision.timesTurns ? { started: start, turns: 100 * MODULES, costOf } : undefined;
      const busy = { snapshotMilliseconds: 0, outputBytes: 0, busyPhases: phases, endings: [Ending.Reached] };
      const lookahead = decision.lookahead && { ...busy, allowedPhases: phases, phases, milliseconds, ...ahead };
      this.policy.learn({ start, end: (this.now += milliseconds), phases, stopped: false, sleeps, sample, lookahead });
      return { ...decision, workers, milliseconds };
    });
  }

  /** The share of the time that each number of workers gets. */
  shares(slices, count = 600) {
    const start = this.now;
    const shares = {};
    for (const { workers, milliseconds } of this.run(slices, count))
      shares[workers] = (shares[workers] ?? 0) + milliseconds / (this.now - start);
    return shares;
  }
}

describe('the number of workers', () => {
  test.each([
    ['auto', 'mesh-compute', 2],
    ['eager', 'mesh-compute', 2],
    ['auto', 'mesh-tiny', 1],
    ['eager', 'mesh-tiny', 1],
    ['exact', 'mesh-tiny', 2],
    ['eager', 'mesh-tiny, on a busy machine', 1],
  ])('%s, for %s, is %i', (mode, recording, workers) => {
    expect(new Replay(2, { mode }).shares(recorded[recording])[workers]).toBeGreaterThan(0.9);
  });

  test('stays as given while the workers stay awake', () => {
    expect(Object.keys(new Replay(4, { mode: 'eager' }).shares(steady({ 1: 900, 2: 500, 4: 100 })))).toEqual(['4']);
  });

  test('stays as given when their sleeps are harmless', () => {
    expect(new Replay(2, { mode: 'eager' }).shares(steady({ 1: 5, 2: 9 }, 100))[2]).toBeGreaterThan(0.98);
  });

  test('gives way when the given one collapses, and returns when the machine is free', () => {
    const replay = new Replay(5, { mode: 'eager', cores: 2 });
    expect(replay.shares(steady({ 1: 9000, 2: 5, 5: 20 }, 100))[1]).toBeGreaterThan(0.95);
    expect(replay.shares(steady({ 1: 90, 2: 150, 5: 300 }))[5]).toBeGreaterThan(0.75);
  });

  test('settles on the fastest of many', () => {
    expect(new Replay(8, { mode: 'auto' }).shares(steady({ 1: 10, 2: 19, 4: 30, 8: 22 }))[4]).toBeGreaterThan(0.95);
  });

  test('asks for no thread where phases are shorter than a barrier', () => {
    const decisions = new Replay(8, { mode: 'auto' }).run(steady({ 1: 30_000 }), 100);
    expect(decisions.filter(({ wantedWorkers }) => wantedWorkers > 1)).toEqual([]);
  });

  test('asks for a second thread after one slice if the run is long, and not if it is short', () => {
    const wanted = (phasesLeft) =>
      new Replay(2, { mode: 'auto' })
        .run(steady({ 1: 10, 2: 19 }), 3, { phasesLeft })
        .map(({ wantedWorkers }) => wantedWorkers);
    expect([wanted(10_000), wanted(500)]).toEqual([
      [1, 2, 2],
      [1, 1, 1],
    ]);
  });

  test('waits in short slices for a thread that has yet to start', () => {
    const decisions = new Replay(2, { mode: 'auto' }).run(steady({ 1: 10 }), 20, { readyWorkers: 1 });
    expect(decisions.at(-1)).toMatchObject({ workers: 1, wantedWorkers: 2, milliseconds: 3 });
  });
});

describe('the placement', () => {
  const slices = steady({ 2: 10 });
  const heaviest = ({ ofGroup }, costOf) =>
    Math.max(...[0, 1].map((worker) => order.reduce((sum, at) => sum + (ofGroup[at] === worker) * costOf(at), 0)));

  test('follows a load that shifts, and keeps the first group on worker 0', () => {
    const replay = new Replay(2, { mode: 'exact' });
    const [early, late] = [(at) => (at < 10 ? 9 : 1), (at) => (at >= 15 && at < 25 ? 9 : 1)];
    for (const costOf of [early, late]) {
      replay.run(slices, 300, { costOf: (at) => costOf(at) / 1000 });
      expect(heaviest(replay.present, costOf)).toBeLessThanOrEqual(63);
    }
    expect([replay.policy.rebalancings, replay.present.ofGroup[0]]).toEqual([2, 0]);
  });

  test("isn't moved by pauses of the machine", () => {
    const replay = new Replay(2, { mode: 'exact' });
    const victims = [3, 5];
    while (replay.now < 5000) {
      const [{ timesTurns }] = replay.run(slices, 1, { costOf: (at) => (at === victims[0] ? 0.02 : 0.001) });
      if (timesTurns) victims.shift();
    }
    expect([victims, replay.policy.rebalancings]).toEqual([[], 0]);
  });

  test('is sampled ever less often while it is even', () => {
    const replay = new Replay(2, { mode: 'exact' });
    const samples = () => replay.run(slices, 100).filter(({ timesTurns }) => timesTurns).length;
    const [first, later] = [samples(), samples()];
    expect(later).toBeGreaterThan(0);
    expect(later).toBeLessThan(first);
  });
});

describe('a slice without barriers', () => {
  const slices = steady({ 2: 1000 });
  const replay = () => new Replay(2, { mode: 'exact', looksAhead: true });

  test('grows by steps, up to 400 ms', () => {
    const decisions = replay().run(slices, 60);
    expect(decisions.slice(0, 3).map(({ lookahead }) => lookahead.phases)).toEqual([16, 128, 1024]);
    expect(Math.max(...decisions.map(({ milliseconds }) => milliseconds))).toBeCloseTo(400);
  });

  test("doesn't grow while its output is large", () => {
    const decisions = replay().run(slices, 10, { ahead: { outputBytes: 1 << 18 } });
    expect(decisions.at(-1).lookahead.phases).toBe(16);
  });

  test.each([
    ['nearly all phases are idle', { busyPhases: 0 }, 0],
    ['workers keep halting, and the user is told once', { endings: [Ending.Halted] }, 1],
  ])('gives way to the barrier if %s', (_, ahead, notes) => {
    const run = replay();
    expect(run.run(slices, 200, { ahead }).filter(({ lookahead }) => lookahead).length).toBeLessThan(12);
    expect(run.notes).toHaveLength(notes);
  });

  test('waits earlier for its neighbours after a turn took more tokens than was expected', () => {
    const decisions = replay().run(slices, 3, { ahead: { endings: [Ending.Misjudged] } });
    expect(decisions.map(({ lookahead }) => lookahead.minimumBurst)).toEqual([1, 4, 16]);
  });
});
