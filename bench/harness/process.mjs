import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const HANG_MILLISECONDS = 300_000;

/** Runs a whole process, and returns its wall time and what it printed. A failure throws. */
export function timeProcess([command, ...words], { scratch }, { cwd = scratch, env = {} } = {}) {
  // Output goes to a file, so that no reader competes for the cores.
  const outputFile = path.join(scratch, 'output');
  const descriptor = fs.openSync(outputFile, 'w');
  const options = {
    cwd,
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env },
    stdio: ['ignore', descriptor, 'pipe'],
    maxBuffer: 2 ** 26,
  };
  const start = performance.now();
  const { status, signal, error, stderr } = spawnSync(command, words, { ...options, timeout: HANG_MILLISECONDS });
  const seconds = (performance.now() - start) / 1000;
  fs.closeSync(descriptor);
  if (status !== 0) {
    const reason = error?.message ?? signal ?? `exit code ${status}`;
    throw new Error(`'${[command, ...words].join(' ')}' failed: ${reason}\n${stderr ?? ''}`);
  }
  return { seconds, output: fs.readFileSync(outputFile, 'latin1'), errorOutput: stderr.toString() };
}

export function succeeds(command, ...words) {
  return spawnSync(command, words, { stdio: 'ignore' }).status === 0;
}

/**
 * Gives each trial a turn in every round, so that a change in the machine's speed reaches them all.
 * `trials` maps names to functions that return seconds. Returns the least of each.
 */
export function bestOfRounds(trials, { rounds }) {
  const best = {};
  for (let round = 0; round < rounds; round++)
    for (const [name, trial] of Object.entries(trials)) best[name] = Math.min(best[name] ?? Infinity, trial());
  return best;
}
