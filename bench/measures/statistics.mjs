// What `--stats` adds to a whole run, the writing of its file included.
import path from 'node:path';
import { timeChecked } from '../harness/contenders.mjs';
import { bestOfRounds } from '../harness/process.mjs';
import { printTimes, times, verdict } from '../harness/report.mjs';
import { runCommand } from '../harness/sitar.mjs';
import { LARGE_MESHES, Workload } from '../harness/workloads.mjs';

const MOST = 1.15;

export function namesToMeasure({ workloads }) {
  return workloads.length > 0 ? workloads : [...LARGE_MESHES, 'tandem-idle'];
}

export function measureStatistics(session) {
  return namesToMeasure(session).map((name) => {
    const workload = new Workload(name);
    const command = runCommand(workload, session, { workers: 1 });
    const trial = (words) => () => timeChecked(workload, { command: [...command, ...words] }, session);
    const trials = { plain: trial([]), '--stats': trial(['--stats', path.join(session.scratch, 'statistics.json')]) };
    const seconds = bestOfRounds(trials, session);
    printTimes(name, seconds);
    const ratio = seconds['--stats'] / seconds.plain;
    const title = `time with --stats on ${name}`;
    return { title, result: times(ratio), target: `≤ ${times(MOST)}`, mark: verdict(ratio <= MOST) };
  });
}
