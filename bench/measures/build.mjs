// The time from source files to something that runs.
import fs from 'node:fs';
import path from 'node:path';
import { timeChecked, withoutBanners } from '../harness/contenders.mjs';
import { bestOfRounds, timeProcess } from '../harness/process.mjs';
import { printTimes, times, verdict } from '../harness/report.mjs';
import { build, runCommand } from '../harness/sitar.mjs';
import { ROOT, Workload } from '../harness/workloads.mjs';

export function measureBuilds(session) {
  const shiftRegister = new Workload('shift-register', path.join(ROOT, 'examples/shift-register'), true);
  return [shiftRegister, new Workload('mesi-snooping-bus')].flatMap((workload) => measureBuild(workload, session));
}

function measureBuild(workload, session) {
  const cache = path.join(session.scratch, 'cache');
  build(workload, session, cache);
  const trials = {
    cold: () => buildAndCheck(workload, session, 'off'),
    unchanged: () => buildAndCheck(workload, session, cache),
    ...(session.reference && { reference: () => buildWithReference(workload, session) }),
  };
  const seconds = bestOfRounds(trials, session);
  printTimes(`build of ${workload.name}`, seconds);
  const speedUp = seconds.reference && seconds.reference / seconds.cold;
  return [
    {
      title: `build against the reference's, ${workload.name}`,
      result: speedUp && times(speedUp),
      target: `≥ ${times(2)}`,
      mark: speedUp ? verdict(speedUp >= 2) : 'no peer',
    },
    {
      title: `build of unchanged input, ${workload.name}`,
      result: `${seconds.unchanged.toFixed(2)} s`,
      target: '≤ 0.3 s',
      mark: verdict(seconds.unchanged <= 0.3),
    },
  ];
}

function buildAndCheck(workload, session, cache) {
  const seconds = build(workload, session, cache);
  timeChecked(workload, { command: runCommand(workload, session, { workers: 1 }) }, session);
  return seconds;
}

/** In a new folder, so that nothing is left from an earlier build. */
function buildWithReference(workload, session) {
  const cwd = fs.mkdtempSync(path.join(session.scratch, 'reference-'));
  fs.cpSync(workload.folder, cwd, { recursive: true });
  const commands = [
    ...workload.sources.filter((name) => name.endsWith('.sitar')).map((name) => ['translate', name]),
    ['compile', '-d', 'Output', '-d', '.', workload.logging ? '--logging' : '--no-logging'],
  ];
  let seconds = 0;
  for (const words of commands) seconds += timeProcess([session.reference, ...words], session, { cwd }).seconds;
  timeChecked(workload, { command: [path.join(cwd, 'sitar_sim'), workload.cycles], trim: withoutBanners }, session);
  return seconds;
}
