// What it costs to grow tandem-idle from 50,000 servers to 1,000,000.
import path from 'node:path';
import { bestOfRounds, runChecked } from '../harness/process.mjs';
import { atMost, printTimes } from '../harness/report.mjs';
import { build, runCommand } from '../harness/sitar.mjs';
import { digestOf, ownWorkload } from '../harness/workloads.mjs';

const ADDED_SERVERS = 1_000_000 - 50_000;
const REPORT_PEAK = new URL('report-peak-memory.mjs', import.meta.url).href;
const ONE_CYCLE = { arguments: ['1'], digest: digestOf('\nSimulation stopped at time (1,0)\n') };

export function measureScale(session) {
  const [small, large] = [ownWorkload('tandem-idle'), ownWorkload('tandem-million')];
  const command = runCommand(large, session, { workers: 'auto' });
  const cold = { output: path.join(session.scratch, 'timed.wasm'), cache: 'off' };
  const trials = {
    'small build': () => build(small, session, cold),
    'large build': () => build(large, session, cold),
    start: () => runChecked(large, { command }, session, ONE_CYCLE).seconds,
  };
  const seconds = bestOfRounds(trials, session);
  printTimes(large.name, seconds);
  const bytes = (peakBytes(large, session) - peakBytes(small, session)) / ADDED_SERVERS;
  return [
    atMost('memory for a server and its net', bytes, 200, (value) => `${value.toFixed(0)} bytes`),
    atMost('added build time', seconds['large build'] - seconds['small build'], 1),
    atMost('start and first cycle', seconds.start, 1),
  ].map((row) => ({ ...row, title: `1,000,000 servers: ${row.title}` }));
}

function peakBytes(workload, session) {
  const command = runCommand(workload, session, { nodeFlags: ['--import', REPORT_PEAK] });
  return 1024 * Number(/^peak (\d+) KiB$/m.exec(runChecked(workload, { command }, session).errorOutput)[1]);
}
