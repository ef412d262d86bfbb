// The options of `sitar run` that observe a run, change it, or save it.
import { LARGEST_SEED } from '../../core/api/limits.js';
import type { StudyOptions } from '../../core/api/options.js';
import { isSourceName, readInput } from '../io/input-files.js';
import { UsageError } from '../io/report.js';
import { fileIdentity } from '../../node/files/disk.js';
import { CONFIG_OPTION, readAssignments } from '../options/assignments.js';
import type { Arguments, Command } from '../options/command.js';

export const STUDY_OPTIONS = {
  set: { type: 'string', describe: "Set settings, and other members after init: 'TOP.node[*].rate=0.3' (repeatable)" },
  config: CONFIG_OPTION,
  seed: { type: 'string', describe: 'Seed rand() and sitar::rng', defaultDescription: '1' },
  stats: { type: 'string', offers: 'files', describe: 'Write statistics to this .json or .csv file' },
  watch: { type: 'string', describe: 'Add these members to the statistics and the waveform (repeatable)' },
  warmup: { type: 'string', describe: 'Leave this many cycles out of the statistics' },
  every: { type: 'string', describe: 'Add statistics for each interval of this many cycles' },
  sum: { type: 'string', describe: "Add the sums of statistics over an array: 'TOP.core[*].hits' (repeatable)" },
  vcd: { type: 'string', offers: 'files', describe: 'Write a waveform to this .vcd or .vcd.gz file' },
  trace: { type: 'string', offers: 'files', describe: 'Write a trace for Perfetto to this .json or .json.gz file' },
  coverage: { type: 'string', offers: 'files', describe: 'Write the coverage of lines and branches to this lcov file' },
  log: { type: 'string', describe: "Show only these modules' logs (repeatable)" },
  'log-dir': { type: 'string', offers: 'folders', describe: "Write each module's log to a file in this folder" },
  from: { type: 'string', describe: 'The first cycle of the waveform, the trace and the logs' },
  to: { type: 'string', describe: 'The cycle before which they end' },
  stall: { type: 'string', describe: "Report the nets whose oldest token hasn't moved for this many cycles" },
  checkpoint: { type: 'string', offers: 'files', describe: 'Save the run to this file at its end, and on a signal' },
  'checkpoint-every': { type: 'string', describe: 'Also save it every so many cycles' },
  restore: { type: 'string', offers: 'files', describe: 'Go on from this checkpoint, up to the time in --cycles' },
} satisfies Command['options'];

export type StudyHandlers = Pick<
  StudyOptions,
  'onVcd' | 'onTrace' | 'continuesTrace' | 'onLog' | 'onStall' | 'onRestore'
>;

/** Plain data, as it goes to another thread. */
export interface StudySettings extends Omit<StudyOptions, keyof StudyHandlers> {
  statsFile?: string;
  vcdFile?: string;
  traceFile?: string;
  coverageFile?: string;
  logFolder?: string;
  checkpointFile?: string;
  checkpointEvery?: number;
  restoreFile?: string;
}

/** Each of these options does nothing unless one of those in its list is given too. */
const NEEDS = {
  warmup: ['stats', 'checkpoint'],
  every: ['stats', 'checkpoint'],
  sum: ['stats'],
  watch: ['stats', 'vcd', 'checkpoint'],
  'checkpoint-every': ['checkpoint'],
};

/** The suffixes of other formats for waveforms, and of other kinds of compression. */
const FOREIGN_WAVEFORM =
  /\.(fst|fsdb|lxt2?|lx2|vzt|ghw|wlf|vpd|shm|trn|wdb|evcd|saif|bz2|xz|zst|zstd|lz4|lzma|br|zip|7z|tgz|z)(\.gz)?$/i;

export function readStudySettings(given: Arguments): StudySettings {
  for (const [name, others] of Object.entries(NEEDS))
    if (given.has(name) && !others.some((other) => given.has(other)))
      throw new UsageError(
        `--${name} needs --${others.filter((other, index) => index === 0 || other === 'vcd').join(' or --')}`,
      );
  const cycles = (name: string, least: number): number | undefined => {
    const count = given.count(name, 0, Infinity);
    if (count !== undefined && count < least) throw new UsageError(`--${name} must be at least ${least}, not ${count}`);
    return count;
  };
  const patterns = (name: string): string[] | undefined => (given.has(name) ? given.all(name) : undefined);
  const [statsFile, vcdFile, traceFile, coverageFile, checkpointFile] = outputFiles(given, [
    'stats',
    'vcd',
    'trace',
    'coverage',
    'checkpoint',
  ]);
  if (statsFile && !/\.(json|csv)$/i.test(statsFile))
    throw new UsageError(`--stats takes a file that ends in .json or .csv, not '${statsFile}'`);
  const foreign = vcdFile && FOREIGN_WAVEFORM.exec(vcdFile)?.[0];
  if (foreign) {
    const hint = /fst/i.test(foreign) ? "; GTKWave's vcd2fst converts a .vcd file" : '';
    throw new UsageError(
      `--vcd can't write the format ${foreign}: name the file .vcd, or .vcd.gz to compress it${hint}`,
    );
  }
  if (traceFile && (FOREIGN_WAVEFORM.test(traceFile) || /\.vcd(\.gz)?$/i.test(traceFile)))
    throw new UsageError(`--trace writes JSON: name the file .json, or .json.gz to compress it, not '${traceFile}'`);
  const [warmup, every, from] = [cycles('warmup', 0), cycles('every', 1), cycles('from', 0)];
  const collects = [statsFile, warmup, every].some((option) => option !== undefined);
  return {
    set: readAssignments(given),
    seed: given.count('seed', 0, LARGEST_SEED),
    statistics: collects && { warmup, every, sum: patterns('sum') },
    watch: patterns('watch'),
    log: patterns('log'),
    from,
    to: cycles('to', (from ?? 0) + 1),
    stall: cycles('stall', 1),
    restore: given.has('restore') ? readInput(given.one('restore')!) : undefined,
    restoreFile: given.one('restore'),
    statsFile,
    vcdFile,
    traceFile,
    coverage: coverageFile !== undefined,
    coverageFile,
    logFolder: given.one('log-dir'),
    checkpointFile,
    checkpointEvery: cycles('checkpoint-every', 1),
  };
}

function outputFiles(given: Arguments, options: string[]): (string | undefined)[] {
  const taken = new Set([...given.files, ...given.all('config')].map((file) => fileIdentity(file)));
  const restored = given.has('restore') && fileIdentity(given.one('restore')!);
  return options.map((option) => {
    const file = given.one(option);
    if (file === undefined) return undefined;
    const isTaken = taken.has(fileIdentity(file)) || (option !== 'checkpoint' && fileIdentity(file) === restored);
    if (isTaken || isSourceName(file) || /\.wasm$/i.test(file))
      throw new UsageError(`--${option} can't write to '${file}', which is a source, a model or another option's file`);
    taken.add(fileIdentity(file));
    return file;
  });
}
