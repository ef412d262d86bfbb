// `sitar sweep`: turns the options into a new sweep of host/sweep, or opens a sweep's folder.
import path from 'node:path';
import { LARGEST_LOOP_LIMIT } from '../../../core/api/limits.js';
import { statusOf } from '../../../node/files/disk.js';
import { SweepError, openSweep, planSweep, type Sweep } from '../../../sweep/index.js';
import { MODEL_OPTIONS, compileOptions, compileThroughCache, parseSettings } from '../../build/compile-sources.js';
import { builtModel } from '../../build/given-model.js';
import { UsageError } from '../../io/report.js';
import type { Arguments, Command, OptionSpec } from '../../options/command.js';
import {
  ENV_OPTION,
  LOOP_LIMIT_OPTION,
  allowDirOption,
  cyclesOption,
  namedVariables,
  outputOption,
} from '../../options/shared.js';
import { carryOut } from './steps.js';

const { parameter, ...BUILD_OPTIONS } = MODEL_OPTIONS;

/** These describe a sweep, and so are stored in its folder. */
const PLAN_OPTIONS: Record<string, OptionSpec> = {
  parameter: { ...parameter, describe: "A parameter's values: 'TOP.mesh.M=2,4,8' (repeatable)" },
  set: { type: 'string', describe: "A member's values: 'TOP.source.rate=0.1..0.9:0.1' (repeatable)" },
  seed: { type: 'string', describe: 'The seeds of each combination: 1..10' },
  cycles: cyclesOption("The most cycles of a point, or 'unlimited'"),
  warmup: { type: 'string', describe: 'Leave this many cycles out of the statistics' },
  watch: { type: 'string', describe: 'Report the members that match this pattern (repeatable)' },
  nets: { type: 'boolean', describe: 'Report the nets; --no-nets leaves them out', defaultDescription: 'on' },
  'loop-limit': LOOP_LIMIT_OPTION,
  env: ENV_OPTION,
  output: outputOption('folders', "The sweep's folder", 'MODEL-sweep'),
  restart: { type: 'boolean', describe: 'Discard the results that the folder holds' },
  ...BUILD_OPTIONS,
};

export const command: Command = {
  usage: 'sweep <files..>',
  describe: "Run a model over lists of parameters, members and seeds, or go on with a sweep's folder",
  options: {
    ...PLAN_OPTIONS,
    jobs: { alias: 'j', type: 'string', describe: 'How many points run at once', defaultDescription: 'all cores' },
    timeout: { type: 'string', describe: 'Fail a point after this many seconds' },
    'keep-output': { type: 'boolean', describe: 'Save what each point prints, as points/N.txt' },
    'allow-dir': allowDirOption('Let the model read files'),
    against: { type: 'string', describe: 'Plot against this parameter or member' },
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
  ],
  async action(given) {
    const steps = ['plan', 'list', 'point', 'merge'].filter((name) => given.has(name));
    if (steps.length > 1) throw new UsageError(`--${steps[0]} and --${steps[1]} can't be given together`);
    if (steps.length > 0 && given.has('restart') && !given.has('plan'))
      throw new UsageError(`--restart would discard the other points, so it can't be given with --${steps[0]}`);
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
  return openSweep(folder, { compile: compileThroughCache });
}

function planned(given: Arguments): Sweep {
  given.refusePassed();
  const cycles = given.count('cycles', 0, Number.MAX_SAFE_INTEGER, 'unlimited');
  const seeds = given.all('seed');
  return planSweep({
    folder: given.one('output') ?? `${path.parse(given.files[0]).name}-sweep`,
    model: builtModel(given) ?? { ...compileOptions(given), parameters: undefined },
    parameters: lists('-P', given.all('parameter')),
    set: lists('--set', given.all('set')),
    seeds: seeds.length > 0 ? seeds.join(',') : undefined,
    cycles: cycles === 'unlimited' ? Infinity : cycles,
    warmup: given.count('warmup', 0, Infinity),
    watch: given.all('watch'),
    nets: given.flag('nets'),
    loopLimit: given.count('loop-limit', 1, LARGEST_LOOP_LIMIT),
    env: namedVariables(given),
    against: given.one('against'),
    restart: given.flag('restart'),
    compile: compileThroughCache,
  });
}

/** A name that is given twice has the values of both. */
function lists(option: string, texts: string[]): Record<string, string> {
  const joined = new Map<string, string>();
  for (const [name, values] of parseSettings(option, texts))
    joined.set(name, joined.has(name) ? `${joined.get(name)},${values}` : values);
  return Object.fromEntries(joined);
}
