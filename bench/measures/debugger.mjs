// How long the debugger takes to go back one stop, in a run of a million cycles.
import { fileURLToPath } from 'node:url';
import { timeProcess } from '../harness/process.mjs';
import { atMost, printTimes } from '../harness/report.mjs';

const CLIENT = fileURLToPath(new URL('debugger-client.mjs', import.meta.url));

export function measureDebugger(session) {
  const seconds = JSON.parse(timeProcess([process.execPath, CLIENT], session).output);
  printTimes('code-risc-core in the debugger', seconds);
  const share = (part) => `1/${Math.round(1 / part)}`;
  const { run, ...motions } = seconds;
  return Object.entries(motions).map(([name, time]) => atMost(`${name}, of the run's time`, time / run, 1 / 20, share));
}
