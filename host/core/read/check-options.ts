// Refuses wrong options before the model has run any of its code.
import { checkWhole } from '../../../common/whole-number.js';
import type { Description } from '../../../contract/description.js';
import { checkEnvironment } from '../api/environment.js';
import { StudyError } from '../api/errors.js';
import { LARGEST_LOOP_LIMIT, LARGEST_SEED } from '../api/limits.js';
import type { LoadOptions, StudyOptions } from '../api/options.js';

export function checkOptions(options: LoadOptions): void {
  const { loopLimit, schedule = 'barrier', env, seed, statistics, from, to, watch, log } = options;
  const { warmup, every, sum } = typeof statistics === 'object' ? statistics : {};
  if (loopLimit !== undefined) checkWhole(RangeError, 'loopLimit', loopLimit, 1, LARGEST_LOOP_LIMIT);
  if (schedule !== 'barrier' && schedule !== 'lookahead')
    throw new RangeError(`schedule must be 'barrier' or 'lookahead', not '${schedule}'`);
  checkEnvironment(RangeError, env);
  checkIfGiven('seed', seed, 0, LARGEST_SEED);
  checkIfGiven('warmup', warmup, 0);
  checkIfGiven('every', every, 1);
  checkIfGiven('stall', options.stall, 1);
  checkIfGiven('from', from, 0);
  checkIfGiven('to', to, (from ?? 0) + 1);
  for (const [name, patterns = []] of Object.entries({ watch, log, sum }))
    if (!Array.isArray(patterns) || patterns.some((pattern) => typeof pattern !== 'string'))
      throw new StudyError(`${name} must be an array of patterns`);
}

function checkIfGiven(name: string, value: number | undefined, least: number, most?: number): void {
  if (value !== undefined) checkWhole(StudyError, name, value, least, most);
}

export function controlsLogs({ log, onLog, from, to }: StudyOptions): boolean {
  return [log, onLog, from, to].some((option) => option !== undefined);
}

/** A model's own `main` keeps state on the stack, which can't be restored. */
export function checkOptionsForOwnMain(options: StudyOptions): void {
  if (options.restore !== undefined) throw refusalOfOwnMain('a checkpoint');
}

export function checkCanCover({ coverage }: Description): void {
  if (!coverage)
    throw new StudyError("the model wasn't built for coverage; run its source files, or build it with --coverage");
}

export function refusalOfOwnMain(need: string): StudyError {
  return new StudyError(`${need} can't be used with a model that has its own main; build it without that main`);
}
