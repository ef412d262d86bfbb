import { checkWhole } from '../../../common/whole-number.js';
import { StudyError } from '../study/errors.js';
import type { StudyOptions } from '../api/statistics.js';

export const DEFAULT_SEED = 1;
export const LARGEST_SEED = 2 ** 32 - 1;

export function checkStudyOptions({ seed, statistics, from, to, watch, log }: StudyOptions): void {
  const { warmup, every } = typeof statistics === 'object' ? statistics : {};
  checkIfGiven('seed', seed, 0, LARGEST_SEED);
  checkIfGiven('warmup', warmup, 0);
  checkIfGiven('every', every, 1);
  checkIfGiven('from', from, 0);
  checkIfGiven('to', to, (from ?? 0) + 1);
  for (const [name, patterns = []] of Object.entries({ watch, log }))
    if (!Array.isArray(patterns) || patterns.some((pattern) => typeof pattern !== 'string'))
      throw new StudyError(`${name} must be an array of patterns`);
}

function checkIfGiven(name: string, value: number | undefined, least: number, most?: number): void {
  if (value !== undefined) checkWhole(StudyError, name, value, least, most);
}

export function controlsLogs({ log, onLog, from, to }: StudyOptions): boolean {
  return [log, onLog, from, to].some((option) => option !== undefined);
}

/** The first thing asked for that needs the host to drive the run, for a message. */
export function needOfHost(options: StudyOptions): string | undefined {
  const needs = {
    'setting members': Object.keys(options.set ?? {}).length > 0,
    statistics: Boolean(options.statistics),
    'a waveform': options.onVcd !== undefined,
    'watching members': (options.watch?.length ?? 0) > 0,
    'choosing logs': controlsLogs(options),
    'a checkpoint': options.restore !== undefined,
  };
  return Object.entries(needs).find(([, isNeeded]) => isNeeded)?.[0];
}

export function refusalOfOwnMain(need: string): StudyError {
  return new StudyError(`${need} can't be used with a model that has its own main; build it without that main`);
}
