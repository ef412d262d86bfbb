// The cost of one phase when a host drives the model through the library.
import { fileURLToPath } from 'node:url';
import { bestOfRounds, timeProcess } from '../harness/process.mjs';
import { atMost } from '../harness/report.mjs';

const CLIENT = fileURLToPath(new URL('step-client.mjs', import.meta.url));

export function measureStep(session) {
  const trials = { step: () => Number(timeProcess([process.execPath, CLIENT], session).output) };
  const microseconds = 1e6 * bestOfRounds(trials, session).step;
  return [atMost('sim.step() on a small model', microseconds, 0.2, (value) => `${value.toFixed(3)} µs`)];
}
