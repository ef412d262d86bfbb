// Starts processes, times them, and checks what they print.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { digestOfOutput, readIn } from './workloads.mjs';

const HANG_MILLISECONDS = 300_000;

/** Runs a whole process, and returns its wall time and what it printed. A failure throws. */
export function timeProcess([command, ...words], { scratch, cache }, options = {}) {
  const { cwd = scratch, env = {}, input, exitCode = 0, mayTakeLong } = options;
  // Output goes to a file, so that no reader competes for the cores.
  const files = [fs.openSync(input ?? '/dev/null'), fs.openSync(path.join(scratch, 'output'), 'w')];
  const settings = {
    cwd,
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, SITAR_CACHE: cache, ...env },
    stdio: [...files, 'pipe'],
    maxBuffer: 2 ** 26,
    timeout: mayTakeLong ? undefined : HANG_MILLISECONDS,
  };
  const start = performance.now();
  const { status, signal, error, stderr } = spawnSync(command, words, settings);
  const seconds = (performance.now() - start) / 1000;
  for (const file of files) fs.closeSync(file);
  if (status !== exitCode) {
    const reason = error?.message ?? signal ?? `exit code ${status}`;
    throw new Error(`'${[command, ...words].join(' ')}' failed: ${reason}\n${stderr ?? ''}`);
  }
  return { seconds, output: readIn(scratch, 'output'), errorOutput: stderr.toString() };
}

/** The same for one of a workload's runs, in a new copy of its working folder. A wrong output throws. */
export function runChecked(workload, { command, env, trim = (output) => output }, session, run = workload.runs[0]) {
  const { folder, results = [], exitCode } = workload;
  const [files, cwd] = [path.join(folder, 'files'), path.join(session.scratch, 'files')];
  fs.rmSync(cwd, { recursive: true, force: true });
  fs.mkdirSync(cwd);
  const isInput = (file) => !results.includes(path.relative(files, file));
  if (fs.existsSync(files)) fs.cpSync(files, cwd, { recursive: true, dereference: true, filter: isInput });

  const words = [...command, ...run.arguments];
  const ended = timeProcess(words, session, { cwd, env, exitCode, input: run.input && path.join(cwd, run.input) });
  const output = trim(ended.output) + results.map((name) => readIn(cwd, name)).join('');
  const digest = digestOfOutput(output, workload);
  run.digest ??= digest;
  if (digest !== run.digest)
    throw new Error(`'${words.join(' ')}' gave the wrong output for ${workload.name}:\n${output.slice(0, 500)}`);
  return ended;
}

/** What a command prints, or nothing if it fails. */
export function outputOf(command, ...words) {
  const { status, stdout } = spawnSync(command, words, { encoding: 'latin1' });
  return status === 0 ? stdout : undefined;
}

/** Reports a failure and returns `instead`, so that it doesn't cost the other results of a long benchmark. */
export function attempt(action, instead) {
  try {
    return action();
  } catch (error) {
    console.error(`bench: error: ${error.message}`);
    process.exitCode = 1;
    return instead;
  }
}

/**
 * Gives each trial a turn in every round, so that a change in the machine's speed reaches them all.
 * `trials` maps names to functions that return seconds. Returns the least of each, or NaN for one that failed.
 */
export function bestOfRounds(trials, { rounds, lastRoundSeconds }) {
  const best = {};
  const deadline = performance.now() + 1000 * lastRoundSeconds;
  for (let round = 0; round < rounds && performance.now() < deadline; round++)
    for (const [name, trial] of Object.entries(trials))
      if (!Number.isNaN(best[name])) best[name] = Math.min(best[name] ?? Infinity, attempt(trial, NaN));
  return best;
}
