// The options of a run under the debugger. They are those of `sitar run`, so that any command of that can be repeated.
import { COMPILE_OPTIONS } from '../build/compile-sources.js';
import { UsageError } from '../io/report.js';
import type { Arguments, OptionSpec } from '../options/command.js';
import { RUN_OPTIONS, readRunSettings } from '../run/run-options.js';
import type { RunSettings } from '../run/run-job.js';

/** The result is the same on any number of workers, so the debugger takes these, and uses one worker. */
const IGNORED = ['workers', 'exact-workers', 'partition', 'schedule', 'mpi'];

const ANOTHER_BUILD = "a checkpoint belongs to one build, and the debugger makes its own; 'goto' reaches any cycle";
const FOR_RUN = "give it to 'sitar run'";
const REFUSED: Record<string, string> = {
  restore: ANOTHER_BUILD,
  checkpoint: ANOTHER_BUILD,
  'checkpoint-every': ANOTHER_BUILD,
  'time-limit': FOR_RUN,
  'watch-files': FOR_RUN,
  profile: FOR_RUN,
  coverage: FOR_RUN,
};

export const DEBUG_OPTIONS: Record<string, OptionSpec> = {
  stdin: { type: 'string', offers: 'files', describe: 'Give the model this file as its standard input' },
  ...Object.fromEntries(
    Object.entries({ ...RUN_OPTIONS, ...COMPILE_OPTIONS }).map(([name, option]) => [
      name,
      { ...option, hidden: name in REFUSED || IGNORED.includes(name) },
    ]),
  ),
};

export function readDebugSettings(given: Arguments): RunSettings {
  const refused = Object.keys(REFUSED).find((name) => given.has(name));
  if (refused) throw new UsageError(`--${refused} can't be used in the debugger: ${REFUSED[refused]}`);
  return { ...readRunSettings(given), partition: undefined, exactWorkers: false };
}
