// The options of a run, and how they are read. The debugger takes them too.
import { MAXIMUM_WORKERS } from '../../../contract/exports.js';
import { DEFAULT_CYCLES, DEFAULT_LOOP_LIMIT, LARGEST_LOOP_LIMIT } from '../../core/api/limits.js';
import { modelWordsOf } from '../build/build-arguments.js';
import { SHAPING_OPTIONS } from '../failure/debug-command.js';
import { readInput } from '../io/input-files.js';
import type { Arguments, Command } from '../options/command.js';
import { ENV_OPTION, LOOP_LIMIT_OPTION, allowDirOption, cyclesOption, readAccess } from '../options/shared.js';
import { TIME_LIMIT_OPTION, readTimeLimit } from '../options/time-limit.js';
import type { RunSettings } from './run-job.js';
import { STUDY_OPTIONS, readStudySettings } from './study-options.js';

export const RUN_OPTIONS: Command['options'] = {
  cycles: cyclesOption("The most cycles to run, or 'unlimited'"),
  'time-limit': TIME_LIMIT_OPTION,
  workers: {
    type: 'string',
    offers: ['auto'],
    describe: "How many threads to use, or 'auto'",
    defaultDescription: 'auto',
  },
  'exact-workers': { type: 'boolean', describe: 'Keep --workers N even where fewer prove faster' },
  partition: { type: 'string', offers: 'files', describe: 'Place modules on workers as this file says' },
  profile: { type: 'boolean', describe: 'Report time per module type and per worker, and the cut nets' },
  schedule: {
    type: 'string',
    offers: ['barrier', 'lookahead'],
    describe: "'barrier' or 'lookahead'",
    defaultDescription: 'barrier',
  },
  mpi: { type: 'boolean', describe: 'Spread the model over the ranks that mpirun or srun has started' },
  'loop-limit': LOOP_LIMIT_OPTION,
  'allow-dir': allowDirOption('Let the model use files'),
  env: ENV_OPTION,
  'watch-files': { type: 'boolean', describe: 'Run again whenever one of the files, or a header, is saved' },
  ...STUDY_OPTIONS,
};

export function readRunSettings(given: Arguments): RunSettings {
  const cycles = given.count('cycles', 0, Infinity, 'unlimited') ?? DEFAULT_CYCLES;
  const partitionFile = given.one('partition');
  return {
    cycles: cycles === 'unlimited' ? Infinity : cycles,
    workers: given.count('workers', 1, MAXIMUM_WORKERS, 'auto') ?? 'auto',
    loopLimit: given.count('loop-limit', 1, LARGEST_LOOP_LIMIT) ?? DEFAULT_LOOP_LIMIT,
    timeLimit: readTimeLimit(given),
    name: given.files[0],
    schedule: given.choice('schedule', ['barrier', 'lookahead']) ?? 'barrier',
    exactWorkers: given.flag('exact-workers'),
    profile: given.flag('profile'),
    partitionFile,
    partition: partitionFile && new TextDecoder().decode(readInput(partitionFile)),
    ...readAccess(given),
    args: given.passed,
    debugWords: { own: [...modelWordsOf(given), ...given.wordsOf(SHAPING_OPTIONS)], passed: given.passed },
    study: readStudySettings(given),
  };
}
