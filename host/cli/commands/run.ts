// `sitar run`: reads the options, and hands them to run/, or to mpi/ or watch/.
import { MAXIMUM_WORKERS } from '../../../contract/exports.js';
import { DEFAULT_CYCLES, DEFAULT_LOOP_LIMIT, LARGEST_LOOP_LIMIT } from '../../core/api/limits.js';
import { modelWordsOf } from '../build/build-arguments.js';
import { COMPILE_OPTIONS } from '../build/compile-sources.js';
import { obtainModel } from '../build/given-model.js';
import { SHAPING_OPTIONS } from '../failure/debug-command.js';
import { readInput } from '../io/input-files.js';
import type { Arguments, Command } from '../options/command.js';
import { ENV_OPTION, LOOP_LIMIT_OPTION, allowDirOption, cyclesOption, readAccess } from '../options/shared.js';
import { TIME_LIMIT_OPTION, readTimeLimit } from '../options/time-limit.js';
import type { RunSettings } from '../run/run-job.js';
import { runModel } from '../run/run-model.js';
import { STUDY_OPTIONS, readStudySettings } from '../run/study-options.js';

export const command: Command = {
  usage: 'run <files..>',
  describe: 'Run a model.wasm, or compile source files and run them',
  options: {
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
    ...COMPILE_OPTIONS,
  },
  examples: [
    ['run model.sitar', 'Build in memory, and run 100 cycles'],
    ['run model.sitar --watch-files', 'Run again on each save'],
    ['run model.wasm --cycles unlimited --workers 4', 'Run a built model to its end, on four threads'],
    ['run model.sitar --cycles 10000 --stats nets.csv', 'Write the statistics of every net'],
  ],
  async action(given) {
    if (given.flag('mpi'))
      return (await import('../mpi/run-as-rank.js')).runAsRank(given, { readSettings, obtainModel });
    const settings = readSettings(given);
    if (given.flag('watch-files')) return (await import('../watch/watch-files.js')).watchFiles(given);
    return runModel(settings, () => obtainModel(given));
  },
};

function readSettings(given: Arguments): RunSettings {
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
