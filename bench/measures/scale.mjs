// What it costs to grow tandem-idle from 50,000 servers to 1,000,000.
import { timeChecked } from '../harness/contenders.mjs';
import { bestOfRounds, timeProcess } from '../harness/process.mjs';
import { printTimes, verdict } from '../harness/report.mjs';
import { build, runCommand } from '../harness/sitar.mjs';
import { Workload } from '../harness/workloads.mjs';

const ADDED_SERVERS = 1_000_000 - 50_000;
const REPORT_PEAK = new URL('report-peak-memory.mjs', import.meta.url).href;
const ONE_CYCLE = { name: 'one cycle', isRight: (output) => output === '\nSimulation stopped at time (1,0)\n' };

export function measureScale(session) {
  const [small, large] = [new Workload('tandem-idle'), new Workload('tandem-million')];
  const firstCycle = { command: runCommand(large, session, { workers: 'auto', cycles: 1 }) };
  const trials = {
    'small build': () => build(small, session),
    'large build': () => build(large, session),
    start: () => timeChecked(ONE_CYCLE, firstCycle, session),
  };
  const seconds = bestOfRounds(trials, session);
  printTimes(large.name, seconds);
  const bytes = (peakBytes(large, session) - peakBytes(small, session)) / ADDED_SERVERS;
  return [
    row('memory for a server and its net', bytes, 200, 'bytes'),
    row('added build time', seconds['large build'] - seconds['small build'], 1, 's'),
    row('start and first cycle', seconds.start, 1, 's'),
  ];
}

function row(title, value, most, unit) {
  const result = `${value.toFixed(unit === 's' ? 2 : 0)} ${unit}`;
  return { title: `1,000,000 servers: ${title}`, result, target: `≤ ${most} ${unit}`, mark: verdict(value <= most) };
}

function peakBytes(workload, session) {
  const command = runCommand(workload, session, { workers: 1, nodeFlags: ['--import', REPORT_PEAK] });
  const { output, errorOutput } = timeProcess(command, session);
  if (!workload.isRight(output)) throw new Error(`${workload.name} gave the wrong output:\n${output.slice(0, 500)}`);
  return 1024 * Number(/^peak (\d+) KiB$/m.exec(errorOutput)[1]);
}
