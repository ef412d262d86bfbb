// Times each workload once for all the comparisons that use it, and holds the speed-ups against their targets.
import { CONTENDERS } from '../harness/contenders.mjs';
import { attempt, bestOfRounds, runChecked } from '../harness/process.mjs';
import { printTimes, times, verdict } from '../harness/report.mjs';

const FAILED = Symbol('failed');

const uses = ({ workloads, kind }, workload) =>
  workloads ? workloads.includes(workload.name) : kind === workload.kind;

/** Builds what the comparisons need. Returns each workload that they use, with its available contenders. */
export function prepareRuns(comparisons, session) {
  return session.chosen.flatMap((workload) => {
    const wanted = comparisons
      .filter((each) => uses(each, workload))
      .flatMap(({ ours, against }) => [ours, ...against]);
    const contenders = Object.entries(CONTENDERS)
      .filter(([name]) => wanted.includes(name))
      .map(([name, prepare]) => [name, attempt(() => prepare(workload, session), FAILED)])
      .filter(([, contender]) => contender);
    return wanted.length > 0 ? [{ workload, contenders }] : [];
  });
}

export function compareRuns(comparisons, session) {
  const prepared = prepareRuns(comparisons, session);
  const seconds = new Map(prepared.map((each) => [each.workload, timeWorkload(each, session)]));
  return comparisons.flatMap((comparison) => {
    const workloads = session.known.filter((workload) => uses(comparison, workload));
    const isLeftOut = session.workloads.length > 0 && !workloads.some((workload) => seconds.has(workload));
    return isLeftOut ? [] : rowsOf(comparison, workloads, seconds);
  });
}

/** Contenders take turns at each of the workload's runs. Returns each one's sum over the runs. */
function timeWorkload({ workload, contenders }, session) {
  const trials = {};
  for (const [index, run] of workload.runs.entries())
    for (const [name, contender] of contenders)
      trials[[name, index]] = () =>
        contender === FAILED ? NaN : runChecked(workload, contender, session, run).seconds;
  const best = bestOfRounds(trials, session);
  const total = (name) => workload.runs.reduce((sum, _, index) => sum + best[[name, index]], 0);
  const seconds = Object.fromEntries(contenders.map(([name]) => [name, total(name)]));
  printTimes(workload.name, seconds);
  return seconds;
}

function rowsOf({ name, ours, against, mean, each, leastSeconds = 0 }, workloads, seconds) {
  const title = `${ours} against ${against.length > 1 ? `the better of ${against.join(' and ')}` : against[0]}`;
  const target = [mean && `mean ≥ ${times(mean)}`, each && `each ≥ ${times(each)}`].filter(Boolean).join(', ');
  const timed = workloads.filter((workload) => [ours, ...against].every((one) => one in (seconds.get(workload) ?? {})));
  if (timed.length === 0) return [{ name, title, target, mark: 'no peer' }];

  const measured = timed.map((workload) => seconds.get(workload));
  const speedUps = measured.map((time) => Math.min(...against.map((other) => time[other])) / time[ours]);
  const geometricMean = speedUps.reduce((product, ratio) => product * ratio) ** (1 / speedUps.length);
  const isComplete = timed.length === workloads.length;
  const fallsShort = Math.min(...speedUps) < (each ?? 0);
  // Some of the workloads can show that a target is missed, but not that it is met.
  let mark = target && (isComplete || fallsShort ? verdict(!fallsShort && geometricMean >= (mean ?? 0)) : 'partial');
  if (measured.some((time) => time[ours] < leastSeconds)) mark += `, under ${leastSeconds} s`;
  const summary = { name, title, target, mark: Number.isNaN(geometricMean) ? 'FAILED' : mark };
  if (timed.length === 1) return [{ ...summary, title: `${title}, ${timed[0].name}`, result: times(speedUps[0]) }];
  return [
    { ...summary, result: `mean ${times(geometricMean)}` },
    ...timed.map((workload, index) => ({ name: '', title: `  ${workload.name}`, result: times(speedUps[index]) })),
  ];
}
