// Hits runs and sweeps with SIGTERM or SIGKILL at random moments, resumes them, and compares their files with those of an
// unbroken one. The seed decides everything but the timing, so a failure may take a few tries to repeat.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { hasMpirun } from '../../mpi/launch.mjs';
import { Findings, firstDifference, inScratchFolder, range, writeFiles } from '../findings.mjs';
import { Random } from '../random.mjs';
import { execute } from './commands.mjs';
import { planRound } from './plans.mjs';

const MODEL = fileURLToPath(new URL('model.sitar', import.meta.url));
const numbers = (factor) => range(0, 15_000).map((index) => `${(index * factor) % 1009}\n`);
const [TRACE, INPUT] = [7919, 613].map((factor) => numbers(factor).join(''));
/** A round whose command ends before the signal starts again, with a shorter wait. */
const MOST_TRIES = 8;
const TERMINATED = 143;

function freshFolder(scratch, name) {
  const folder = path.join(scratch, name);
  fs.rmSync(folder, { recursive: true, force: true });
  writeFiles(folder, { 'trace.txt': TRACE });
  return folder;
}

function filesIn(folder, isCompared) {
  const isFile = (name) => fs.statSync(path.join(folder, name)).isFile();
  const names = fs.readdirSync(folder, { recursive: true }).filter(isFile).filter(isCompared);
  return Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(folder, name), 'latin1')]));
}

function start({ words, ranks, isUnderWay }, cwd, blow) {
  return execute(words, { cwd, ranks, input: INPUT, blow, isUnderWay: isUnderWay && (() => isUnderWay(cwd)) });
}

/** `haste` shortens the waits. Returns undefined if no signal cut an attempt short. */
async function runBroken(plan, unbroken, random, scratch, haste) {
  let folder = freshFolder(scratch, 'broken');
  const attempts = [];
  const blows = random.pick([1, 1, 1, 2, 3]);
  for (let index = 0; index <= blows; index++) {
    const fromStart = random.chance(0.15);
    const after = ((fromStart ? unbroken.starting : unbroken.working / blows) * haste * random.below(1000)) / 1000;
    const signal = random.pick(['SIGTERM', 'SIGKILL']);
    const blow =
      index < blows ? { signal, after, fromStart, rank: random.below(6), warns: random.chance(0.3) } : undefined;
    const command = plan.attempt(folder, index === 0);
    const outcome = await start(command, folder, blow);
    attempts.push({ ...command, blow, ...outcome });
    if (!outcome.wasHit || outcome.status === plan.status) break;
    if (random.chance(0.3)) fs.renameSync(folder, (folder = `${folder}-moved`));
  }
  const files = filesIn(folder, plan.isCompared);
  fs.rmSync(folder, { recursive: true });
  return attempts.length > 1 || attempts[0].status !== plan.status ? { attempts, files } : undefined;
}

function problemOf(plan, unbroken, { attempts, files }) {
  const last = attempts.at(-1);
  const cut = attempts.slice(0, -1);
  if (last.status !== plan.status) return `the last attempt ended with ${last.status}: ${last.stderr}`;
  // Until it runs the model, the command leaves SIGTERM its usual effect.
  const odd = cut.find(({ blow, status }) => blow.signal === 'SIGTERM' && ![TERMINATED, 'SIGTERM'].includes(status));
  if (odd) return `SIGTERM ended an attempt with ${odd.status}: ${odd.stderr}`;
  for (const name of Object.keys({ ...unbroken.files, ...files })) {
    if (!(name in files && name in unbroken.files)) return `${name} is ${name in files ? 'left over' : 'missing'}`;
    const difference = firstDifference(unbroken.files[name], files[name]);
    if (difference) return `in ${name}, ${difference}`;
  }
  if (!plan.comparesOutput) return undefined;
  // What a killed run printed after its checkpoint is printed again.
  const wasKilled = cut.some(({ blow }) => blow.signal === 'SIGKILL');
  const output = wasKilled ? last.stdout : attempts.map(({ stdout }) => stdout).join('');
  const difference = firstDifference(
    wasKilled ? unbroken.stdout.slice(unbroken.stdout.length - output.length) : unbroken.stdout,
    output,
  );
  return difference && `in the output, ${difference}`;
}

function historyOf(attempts) {
  const line = ({ words, ranks, blow, status, stderr }) =>
    `sitar ${words.join(' ')}\n${JSON.stringify({ ranks, blow, status })}\n${stderr}`;
  return attempts.map(line).join('\n');
}

function savedFiles(prefix, files) {
  const flat = ([name, text]) => [`${prefix}-${name.replaceAll(path.sep, '-')}`, Buffer.from(text, 'latin1')];
  return Object.fromEntries(Object.entries(files).map(flat));
}

export function runResume({ seed, count, without = [], ...reporting }) {
  if (!without.includes('mpi') && !hasMpirun()) throw new Error('mpirun is missing: install it, or add --without mpi');
  const findings = new Findings('resume', reporting);
  const byKind = {};
  return inScratchFolder(async (scratch) => {
    const built = await execute(['build', MODEL, '-o', '../model.wasm'], { cwd: freshFolder(scratch, 'whole') });
    if (built.status !== 0) throw new Error(built.stderr);
    const sweeps = new Map();

    async function runUnbroken(plan) {
      const key = plan.unbroken.words.join(' ');
      if (sweeps.has(key)) return sweeps.get(key);
      const folder = freshFolder(scratch, 'whole');
      const outcome = await start(plan.unbroken, folder);
      if (outcome.status !== plan.status) throw new Error(`sitar ${key} gave ${outcome.status}: ${outcome.stderr}`);
      const unbroken = { ...outcome, files: filesIn(folder, plan.isCompared) };
      if (plan.kind === 'sweep') sweeps.set(key, unbroken);
      return unbroken;
    }

    for (const round of range(seed, count)) {
      if (findings.isFull) break;
      const random = new Random(round);
      const plan = planRound(round, random, without);
      const unbroken = await runUnbroken(plan);
      let broken;
      for (let tries = 0; !broken && tries < MOST_TRIES; tries++)
        broken = await runBroken(plan, unbroken, random, scratch, 2 ** -tries);
      const problem = broken ? problemOf(plan, unbroken, broken) : 'it always ended before the signal';
      if (problem) {
        const files = { ...savedFiles('expected', unbroken.files), ...savedFiles('actual', broken?.files ?? {}) };
        findings.save(round, { problem, files: { ...files, 'attempts.txt': historyOf(broken?.attempts ?? []) } });
      }
      const signals = broken?.attempts.slice(0, -1).map(({ blow }) => blow.signal) ?? [];
      const restores = broken?.attempts.filter(({ words }) => words.includes('--restore')).map(() => 'restores') ?? [];
      for (const key of [plan.kind, ...signals, ...restores]) byKind[key] = (byKind[key] ?? 0) + 1;
      findings.count(1);
    }
    return { ...findings.result, byKind };
  });
}
