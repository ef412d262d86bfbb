// `sitar run`: reads the options, and hands them to run/, or to mpi/ or watch/.
import { COMPILE_OPTIONS } from '../build/compile-sources.js';
import { obtainModel } from '../build/given-model.js';
import type { Command } from '../options/command.js';
import { runModel } from '../run/run-model.js';
import { RUN_OPTIONS, readRunSettings } from '../run/run-options.js';

export const command: Command = {
  usage: 'run <files..>',
  describe: 'Run a model.wasm, or compile source files and run them',
  options: {
    ...RUN_OPTIONS,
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
      return (await import('../mpi/run-as-rank.js')).runAsRank(given, { readSettings: readRunSettings, obtainModel });
    const settings = readRunSettings(given);
    if (given.flag('watch-files')) return (await import('../watch/watch-files.js')).watchFiles(given);
    return runModel(settings, () => obtainModel(given));
  },
};
