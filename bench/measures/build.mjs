// The time from source files to something that runs.
import fs from 'node:fs';
import path from 'node:path';
import { withoutBanners } from '../harness/contenders.mjs';
import { bestOfRounds, runChecked, timeProcess } from '../harness/process.mjs';
import { atMost, printTimes, times, verdict } from '../harness/report.mjs';
import { build, runCommand } from '../harness/sitar.mjs';
import { ownWorkload, readIn, ROOT } from '../harness/workloads.mjs';

/** Statements in one behavior. Each length is twice the last. */
const LENGTHS = [1000, 2000, 4000];

export function measureBuilds(session) {
  const shiftRegister = ownWorkload('shift-register', path.join(ROOT, 'examples/shift-register'), true);
  return [shiftRegister, ownWorkload('mesi-snooping-bus')].flatMap((workload) => measureBuild(workload, session));
}

function measureBuild(workload, session) {
  buildAndCheck(workload, session, session.cache);
  const trials = {
    cold: () => buildAndCheck(workload, session, 'off'),
    unchanged: () => buildAndCheck(workload, session, session.cache),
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
      mark: session.reference ? verdict(speedUp >= 2) : 'no peer',
    },
    atMost(`build of unchanged input, ${workload.name}`, seconds.unchanged, 0.3),
  ];
}

export function measureLongBehaviors(session) {
  const workloads = LENGTHS.map((statements) => longBehavior(statements, session));
  const trials = workloads.map((workload) => [workload.name, () => buildAndCheck(workload, session, 'off')]);
  const seconds = bestOfRounds(Object.fromEntries(trials), session);
  printTimes('build of one behavior', seconds);
  const [short, middle, long] = Object.values(seconds);
  return [
    atMost(`build of a behavior of ${LENGTHS[1]} statements`, middle, 20),
    // Linear growth is 2×, and the rest allows for noise.
    atMost(`growth from ${LENGTHS[0]} to ${LENGTHS[1]} statements`, middle / short, 2.2, times),
    atMost(`growth from ${LENGTHS[1]} to ${LENGTHS[2]} statements`, long / middle, 2.2, times),
  ];
}

/** A straight line of blocks and waits, as a generator might write it. */
function longBehavior(statements, { scratch }) {
  const folder = fs.mkdtempSync(path.join(scratch, 'long-'));
  const steps = Array.from({ length: statements / 2 }, (_, index) => index + 1);
  const code = steps.map((step) => `$total += ${step}; log << endl << "step ${step} " << total;$;\nwait(1, 0);\n`);
  const log = steps.map((step) => `\n${`(${step - 1},0)TOP`.padEnd(16)}:step ${step} ${(step * (step + 1)) / 2}`);
  const files = {
    'model.sitar': `module Top decl $long total = 0;$ behavior\n${code.join('')}end behavior end module\n`,
    'expected.txt': `${log.join('')}\nSimulation stopped at time (${statements},0)\n`,
    cycles: `${statements}`,
  };
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), text);
  return ownWorkload(`${statements} statements`, folder, true);
}

export function measureRebuilds(session) {
  const edited = session.chosen.filter(({ edit }) => edit);
  if (edited.length === 0) return [{ title: 'rebuild after a one-line edit', mark: 'no peer' }];
  return edited.map((program) => measureRebuild(program, session));
}

/** Edits a copy of the program. Each round starts from the cache as the build before the edit left it. */
function measureRebuild(program, session) {
  const { file, replace, by, seconds: most } = program.edit;
  const text = readIn(program.folder, file);
  if (!text.includes(replace)) throw new Error(`${program.name}: ${file} has no '${replace}' to edit`);
  const [folder, before, cache] = ['copy', 'before', 'after'].map((name) =>
    fs.mkdtempSync(path.join(session.scratch, name)),
  );
  // With a link left in the copy, the edit would reach the original. Node's own copy leaves them in some versions.
  timeProcess(['cp', '-RL', `${program.folder}/.`, folder], session);
  const copy = { ...program, folder };
  const cold = buildAndCheck(copy, session, before);
  fs.writeFileSync(path.join(folder, file), text.split(replace).join(by), 'latin1');
  function edited() {
    fs.rmSync(cache, { recursive: true });
    fs.cpSync(before, cache, { recursive: true });
    return buildAndCheck(copy, session, cache);
  }
  const seconds = { cold, ...bestOfRounds({ edited }, session) };
  printTimes(`build of ${program.name}`, seconds);
  return atMost(`rebuild after a one-line edit, ${program.name}`, seconds.edited, most);
}

function buildAndCheck(workload, session, cache) {
  const wasm = path.join(session.scratch, 'timed.wasm');
  const seconds = build(workload, session, { output: wasm, cache });
  runChecked(workload, { command: runCommand(workload, session, { wasm }) }, session);
  return seconds;
}

/** In a new folder, so that nothing is left from an earlier build. */
function buildWithReference(workload, session) {
  const cwd = fs.mkdtempSync(path.join(session.scratch, 'reference-'));
  fs.cpSync(workload.folder, cwd, { recursive: true });
  const commands = [
    ...workload.sources.filter((name) => name.endsWith('.sitar')).map((name) => ['translate', name]),
    ['compile', '-d', 'Output', '-d', '.', ...workload.flags],
  ];
  let seconds = 0;
  for (const words of commands) seconds += timeProcess([session.reference, ...words], session, { cwd }).seconds;
  runChecked(workload, { command: [path.join(cwd, 'sitar_sim')], trim: withoutBanners }, session);
  return seconds;
}
