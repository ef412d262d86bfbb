// The cost of one phase when a host drives the model through the library.
import { fileURLToPath } from 'node:url';
import { bestOfRounds, timeProcess } from '../harness/process.mjs';
import { verdict } from '../harness/report.mjs';

const CLIENT = fileURLToPath(new URL('step-client.mjs', import.meta.url));

export function measureStep(session) {
  const trials = { step: () => Number(timeProcess([process.execPath, CLIENT], session).output) };
  const microseconds = 1e6 * bestOfRounds(trials, session).step;
  const result = `${microseconds.toFixed(3)} µs`;
  return [{ title: 'sim.step() on a small model', result, target: '< 0.2 µs', mark: verdict(microseconds < 0.2) }];
}
