// The model runs on a thread of its own. That gives it a large stack, which the main thread can't get once the
// process has started, and leaves the main thread free to answer Ctrl-C however long a phase takes.
import v8 from 'node:v8';
import { MAXIMUM_WORKERS } from '../../../contract/exports.js';
import { DEFAULT_LOOP_LIMIT, LARGEST_LOOP_LIMIT } from '../../core/limits.js';
import { reply, startScript } from '../../node/threads.js';
import type { Arguments } from '../arguments.js';
import type { Command } from '../command.js';
import { COMPILE_OPTIONS, checkSources, compileSources } from '../compile-sources.js';
import { readInput, statusOf } from '../input-files.js';
import { EXIT, UsageError, reportLine } from '../report.js';
import type { Job, RunSettings } from '../run-job.js';

const DEFAULT_CYCLES = 100;

export const command: Command = {
  usage: 'run <files..>',
  describe: 'Run a model.wasm, or compile source files and run them',
  options: {
    cycles: { type: 'string', describe: "The most cycles to run, or 'unlimited'", defaultDescription: '100' },
    workers: { type: 'string', describe: "How many threads to use, or 'auto'", defaultDescription: 'auto' },
    schedule: { type: 'string', describe: "'barrier' or 'lookahead'", defaultDescription: 'barrier' },
    'loop-limit': { type: 'string', describe: 'The most turns of a loop in a phase', defaultDescription: '1000000' },
    'allow-dir': { type: 'string', describe: 'Let the model use files in this folder (repeatable)' },
    ...COMPILE_OPTIONS,
  },
  action: run,
};

async function run(given: Arguments): Promise<number> {
  const settings = readSettings(given);
  const thread = startScript('./run-thread.cjs');
  const exitCode = reply<number>(thread);
  const wasm = await obtainModel(given);
  if (!wasm) return EXIT.wrongModel;
  // V8 doesn't swap a running loop for its optimised version. Set only now, as it would slow the compiler's own wasm.
  v8.setFlagsFromString('--no-liftoff');
  thread.postMessage({ ...settings, name: given.files[0], wasm } satisfies Job);
  // With the handler gone, a second Ctrl-C ends the process at once.
  process.once('SIGINT', () => thread.postMessage('interrupt'));
  return exitCode;
}

function readSettings(given: Arguments): RunSettings {
  const cycles = given.count('cycles', 0, Infinity, 'unlimited') ?? DEFAULT_CYCLES;
  const schedule = given.one('schedule') ?? 'barrier';
  if (schedule === 'lookahead') reportLine("sitar: note: 'lookahead' isn't available; 'barrier' gives the same output");
  else if (schedule !== 'barrier') throw new UsageError(`--schedule takes 'barrier' or 'lookahead', not '${schedule}'`);
  const allowDirs = given.all('allow-dir');
  const missing = allowDirs.find((folder) => !statusOf(folder)?.isDirectory());
  if (missing !== undefined) throw new UsageError(`--allow-dir '${missing}' is not a folder`);
  return {
    cycles: cycles === 'unlimited' ? Infinity : cycles,
    workers: given.count('workers', 1, MAXIMUM_WORKERS, 'auto') ?? 'auto',
    loopLimit: given.count<never>('loop-limit', 1, LARGEST_LOOP_LIMIT) ?? DEFAULT_LOOP_LIMIT,
    allowDirs,
    args: given.passed,
  };
}

async function obtainModel(given: Arguments): Promise<Uint8Array | undefined> {
  const { files } = given;
  const [first] = files;
  if (files.some((name) => /\.sitar$/i.test(name)) || /\.(cpp|cc|cxx|c)$/i.test(first)) {
    checkSources(files);
    return compileSources(given);
  }
  if (files.length > 1) {
    const hint = /^\d+$/.test(files[1]) ? `; did you mean --cycles ${files[1]}?` : '';
    throw new UsageError(`'${files[1]}' can't be given with a built model${hint}`);
  }
  const misplaced = Object.keys(COMPILE_OPTIONS).find((name) => given.has(name));
  if (misplaced) throw new UsageError(`--${misplaced} applies to source files, and '${first}' is already built`);
  return readInput(first);
}
