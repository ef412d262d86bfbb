// Times each workload once for all the comparisons that use it, and holds the speed-ups against their targets.
import { CONTENDERS, timeChecked } from '../harness/contenders.mjs';
import { bestOfRounds } from '../harness/process.mjs';
import { printTimes, times, verdict } from '../harness/report.mjs';
import { TIMED_WORKLOADS, Workload } from '../harness/workloads.mjs';

export function compareRuns(comparisons, session) {
  const chosen = session.workloads.length > 0 ? session.workloads : TIMED_WORKLOADS;
  const seconds = new Map(chosen.map((name) => [name, timeWorkload(new Workload(name), comparisons, session)]));
  return comparisons
    .filter(({ workloads }) => workloads.some((name) => seconds.has(name)))
    .flatMap((comparison) => rowsOf(comparison, seconds));
}

function timeWorkload(workload, comparisons, session) {
  const wanted = comparisons
    .filter(({ workloads }) => workloads.includes(workload.name))
    .flatMap(({ ours, against }) => [ours, ...against]);
  const trials = {};
  for (const [name, prepare] of Object.entries(CONTENDERS)) {
    const run = wanted.includes(name) && prepare(workload, session);
    if (run) trials[name] = () => timeChecked(workload, run, session);
  }
  const seconds = bestOfRounds(trials, session);
  if (wanted.length > 0) printTimes(workload.name, seconds);
  return seconds;
}

function rowsOf({ name, ours, against, workloads, mean, each }, seconds) {
  const title = `${ours} against ${against.length > 1 ? `the better of ${against.join(' and ')}` : against[0]}`;
  const target = [mean && `mean ≥ ${times(mean)}`, each && `each ≥ ${times(each)}`].filter(Boolean).join(', ');
  const timed = workloads.filter((workload) => against.every((other) => seconds.get(workload)?.[other]));
  if (timed.length === 0) return [{ name, title, target, mark: 'no peer' }];

  const speedUps = timed.map((workload) => {
    const time = seconds.get(workload);
    return Math.min(...against.map((other) => time[other])) / time[ours];
  });
  const geometricMean = speedUps.reduce((product, ratio) => product * ratio) ** (1 / speedUps.length);
  const isComplete = timed.length === workloads.length;
  const fallsShort = Math.min(...speedUps) < (each ?? 0);
  // Some of the workloads can show that a target is missed, but not that it is met.
  const mark = isComplete || fallsShort ? verdict(!fallsShort && geometricMean >= (mean ?? 0)) : 'partial';
  const summary = { name, title, target, mark: target && mark };
  if (timed.length === 1) return [{ ...summary, title: `${title}, ${timed[0]}`, result: times(speedUps[0]) }];
  return [
    { ...summary, result: `mean ${times(geometricMean)}` },
    ...timed.map((workload, index) => ({ name: '', title: `  ${workload}`, result: times(speedUps[index]) })),
  ];
}
