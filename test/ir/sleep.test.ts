// What counts as a write, and where the pass `wake-for-main` announces one.
import { expect, test } from 'vitest';
import { Disturbances } from '../../compiler/sleep/disturbances.js';
import { Writes } from '../../compiler/sleep/writes.js';
import { readRoutine, statementsOf } from './read.js';

const kernel = (name: string, effects) => ({ name, origin: 'kernel', parameters: [], body: [], effects });
const KNOWN = {
  phase: kernel('phase', { runsPhase: true }),
  stopped: kernel('stopped', { onlyReads: true }),
  stop: kernel('stop', { keepsMemory: true }),
  reads: readRoutine('routine reads(p: i32): i32 { slot s: 4 store.i32(&s, 1) return load.i32(p) }'),
  stores: readRoutine('routine stores(p: i32) { store.i32(p, 1) }'),
};
const read = (body: string) => readRoutine(`routine f(p: i32) { slot s: 4 ${body} }`, KNOWN);

test.each([
  ['x = call reads(p) call stopped() store.i32(&s, 1)', false],
  ['if p { call failNull(1) }', false],
  ['if p { call stores(p) }', true],
  ['store.i32(choice(p, &s, p), 1)', true],
  ['call stop()', true],
  ['call host()', true],
])('%s writes: %s', (body, writes) => expect(new Writes(() => true).ofRoutine(read(body))).toBe(writes));

test.each([
  [
    'loop l { call phase() x = call reads(p) call stopped() }',
    'loop l { call phase() x = call reads(p) call stopped() }',
  ],
  [
    'loop l { call phase() if p { store.i32(&s, 1) call stores(p) } }',
    'loop l { call phase() if p { call disturb() store.i32(&s, 1) call stores(p) } }',
  ],
  [
    'call stores(p) call phase() loop l { call stores(p) }',
    'call disturb() call stores(p) call phase() call disturb() loop l { call stores(p) }',
  ],
])('wake-for-main: %s', (before, after) => {
  const [routine, disturbances] = [read(before), new Disturbances()];
  expect(disturbances.findDrivers([routine, KNOWN.stores], [])).toEqual([routine]);
  expect(statementsOf({ ...routine, body: disturbances.announcedIn(routine) })).toBe(after);
});
