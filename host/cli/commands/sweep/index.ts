// `sitar sweep`: turns the options into a new sweep of host/sweep, or opens a sweep's folder.
import path from 'node:path';
import { LARGEST_LOOP_LIMIT } from '../../../core/api/limits.js';
import { statusOf } from '../../../node/files/disk.js';
import { SweepError, extendSweep, openSweep, planSweep } from '../../../sweep/index.js';
import type { ExtendOptions, Sweep } from '../../../sweep/index.js';
import { MOST_POINTS, type Values } from '../../../sweep/plan/values.js';
import { MODEL_OPTIONS, compileOptions, compileThroughCache, parseSettings } from '../../build/compile-sources.js';
import { builtModel } from '../../build/given-model.js';
import { UsageError } from '../../io/report.js';
import type { Arguments, Command, OptionSpec } from '../../options/command.js';
import {
  ENV_OPTION,
  LOOP_LIMIT_OPTION,
  allowDirOption,
  allowedFolders,
  cyclesOption,
  namedVariables,
  outputOption,
} from '../../options/shared.js';
import { CONFIG_OPTION, inOrder } from '../../options/assignments.js';
import { readConfigFile } from '../../options/config-file.js';
import { TIME_LIMIT_OPTION } from '../../options/time-limit.js';
import { carryOut } from './steps.js';

const { parameter, ...BUILD_OPTIONS } = MODEL_OPTIONS;

/** With a sweep's folder, these add to its lists, or change how much of them is used. */
const EXTENDING_OPTIONS: Record<string, OptionSpec> = {
  parameter: { ...parameter, describe: "A parameter's values: 'TOP.mesh.M=2,4,8' (repeatable)" },
  set: { type: 'string', describe: "A setting's or member's values: 'TOP.source.rate=0.1..0.9:0.1' (repeatable)" },
  arg: { type: 'string', describe: "The values of {NAME} in the arguments after --: 'NAME=a.hex,b.hex' (repeatable)" },
  seed: { type: 'string', describe: 'The seeds of each combination: 1..10' },
  precision: {
    type: 'string',
    describe: "Take seeds until a measure's 95% interval is within this of its mean: 'TOP.latency=2%' (repeatable)",
  },
  'min-seeds': { type: 'string', describe: 'The seeds to take before --precision is judged', defaultDescription: '5' },
};

/** The rest of what describes a sweep. A folder has these already. */
const PLAN_OPTIONS: Record<string, OptionSpec> = {
  pair: { type: 'string', describe: "Step through these lists together: 'TOP.rows,TOP.columns' (repeatable)" },
  cycles: cyclesOption("The most cycles of a point, or 'unlimited'"),
  warmup: { type: 'string', describe: 'Leave this many cycles out of the statistics' },
  'warm-start': {
    type: 'string',
    describe: 'Run this many cycles once for each build and seed, and start the points there',
  },
  watch: { type: 'string', describe: 'Report the members that match this pattern (repeatable)' },
  sum: { type: 'string', describe: "Add the sums of statistics over an array: 'TOP.core[*].hits' (repeatable)" },
  nets: { type: 'boolean', describe: 'Report the nets; --no-nets leaves them out', defaultDescription: 'on' },
  'loop-limit': LOOP_LIMIT_OPTION,
  env: ENV_OPTION,
  config: CONFIG_OPTION,
  output: outputOption('folders', "The sweep's folder", 'MODEL-sweep'),
  restart: { type: 'boolean', describe: 'Discard the results that the folder holds' },
  ...BUILD_OPTIONS,
};

export const command: Command = {
  usage: 'sweep <files..>',
  describe: "Run a model over lists of parameters, members and seeds, or go on with a sweep's folder",
  options: {
    ...EXTENDING_OPTIONS,
    ...PLAN_OPTIONS,
    jobs: { alias: 'j', type: 'string', describe: 'How many points run at once', defaultDescription: 'all cores' },
    timeout: { type: 'string', describe: 'Fail a point after this many seconds' },
    'time-limit': TIME_LIMIT_OPTION,
    'rerun-changed': { type: 'boolean', describe: 'Run the points again that read a file which has changed since' },
    'keep-output': { type: 'boolean', describe: 'Save what each point prints, as points/N.txt' },
    'allow-dir': allowDirOption('Let the model read files'),
    against: { type: 'string', describe: 'Plot against this parameter or member' },
    title: {
      type: 'string',
      describe: 'The title of the report and its plots',
      defaultDescription: "the model's file",
    },
    plan: { type: 'boolean', describe: 'Build the models and print the number of points, but run none' },
    list: { type: 'boolean', describe: "Print each point's index, state and settings, and run none" },
    point: { type: 'string', describe: 'Run only this point, or this list or range, counting from 0' },
    merge: {
      type: 'boolean',
      describe: 'Write the CSV and the report from the results so far, in one folder or several',
    },
  },
  examples: [
    ['sweep model.sitar -P TOP.mesh.M=4,8 --seed 1..5 -o study', 'Run two sizes with five seeds each'],
    ['sweep study', 'Go on with a sweep that was interrupted'],
    ['sweep study --seed 6..10', 'Add five seeds to it'],
    ['sweep cpu.wasm --arg PROGRAM=a.hex,b.hex -- {PROGRAM}', "Vary an argument of the model's own main"],
  ],
  async action(given) {
    const steps = ['plan', 'list', 'point', 'merge'].filter((name) => given.has(name));
    if (steps.length > 1) throw new UsageError(`--${steps[0]} and --${steps[1]} can't be given together`);
    if (steps.length > 0 && given.has('restart') && !given.has('plan'))
      throw new UsageError(`--restart would discard the other points, so it can't be given with --${steps[0]}`);
    if (given.flag('rerun-changed') && steps.length > 0 && !given.has('point'))
      throw new UsageError(`--rerun-changed runs points, so it can't be given with --${steps[0]}`);
    const isFolder = statusOf(given.files[0])?.isDirectory() === true;
    try {
      return await carryOut(
        given,
        () => (isFolder ? opened(given) : planned(given)),
        isFolder ? given.files.slice(1) : [],
      );
    } catch (error) {
      throw error instanceof SweepError ? new UsageError(error.message) : error;
    }
  },
};

function opened(given: Arguments): Sweep {
  const [folder, second] = given.files;
  const misplaced = Object.keys(PLAN_OPTIONS).find((name) => given.has(name));
  if (misplaced) throw new UsageError(`--${misplaced} goes with a model's files, and '${folder}' is a sweep's folder`);
  if (second !== undefined && !given.flag('merge')) throw new UsageError('only --merge takes several folders');
  if (given.passed.length > 0) throw new UsageError(`'${folder}' is a sweep's folder, and has its arguments already`);
  if (Object.keys(EXTENDING_OPTIONS).some((name) => given.has(name))) return extendSweep(folder, listOptions(given));
  return openSweep(folder, { compile: compileThroughCache });
}

function planned(given: Arguments): Sweep {
  const cycles = given.count('cycles', 0, Number.MAX_SAFE_INTEGER, 'unlimited');
  return planSweep({
    folder: given.one('output') ?? `${path.parse(given.files[0]).name}-sweep`,
    model: builtModel(given) ?? { ...compileOptions(given), parameters: undefined },
    ...listOptions(given),
    set: inOrder<Values>([...configured(given), ...Object.entries(lists('--set', given.all('set')))]),
    pairs: given.all('pair').map((names) => names.split(',').map((name) => name.trim())),
    args: given.passed,
    cycles: cycles === 'unlimited' ? Infinity : cycles,
    warmup: given.count('warmup', 0, Infinity),
    warmStart: given.count('warm-start', 0, Infinity),
    watch: given.all('watch'),
    sum: given.all('sum'),
    nets: given.flag('nets'),
    loopLimit: given.count('loop-limit', 1, LARGEST_LOOP_LIMIT),
    env: namedVariables(given),
    restart: given.flag('restart'),
  });
}

function listOptions(given: Arguments): ExtendOptions {
  const seeds = given.all('seed');
  return {
    parameters: lists('-P', given.all('parameter')),
    set: lists('--set', given.all('set')),
    placeholders: lists('--arg', given.all('arg')),
    seeds: seeds.length > 0 ? seeds.join(',') : undefined,
    precision: given.has('precision')
      ? Object.fromEntries(parseSettings('--precision', given.all('precision')))
      : undefined,
    minSeeds: given.count('min-seeds', 2, MOST_POINTS),
    against: given.one('against'),
    title: given.one('title'),
    allowDirs: allowedFolders(given),
    rerunChanged: given.flag('rerun-changed'),
    compile: compileThroughCache,
  };
}

/** Each value in a file is a list of one, and so the results record it too. */
function configured(given: Arguments): [pattern: string, values: Values][] {
  return given
    .all('config')
    .flatMap(readConfigFile)
    .map(([pattern, value]) => [pattern, [value]]);
}

/** A name that is given twice has the values of both. */
function lists(option: string, texts: string[]): Record<string, string> {
  const joined = new Map<string, string>();
  for (const [name, values] of parseSettings(option, texts))
    joined.set(name, joined.has(name) ? `${joined.get(name)},${values}` : values);
  return Object.fromEntries(joined);
}
