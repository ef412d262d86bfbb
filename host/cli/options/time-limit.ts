// The option `--time-limit`, which io/signals.ts enforces.
import parseDuration from 'parse-duration';
import { UsageError } from '../io/report.js';
import type { Arguments, OptionSpec } from './command.js';

/** The library skips whatever it doesn't know, so a slip such as `3hh` would pass as some other limit. */
const DURATION = /^((\d+(\.\d+)?(d|h|min|ms|m|s))+|\d+(\.\d+)?|(\d+-)?\d+:\d\d:\d\d)$/;

export const TIME_LIMIT_OPTION: OptionSpec = {
  type: 'string',
  describe: 'Stop as on SIGTERM after this much real time, such as 3h50m',
};

/** In milliseconds. */
export function readTimeLimit(given: Arguments): number | undefined {
  const text = given.one('time-limit');
  if (text === undefined) return undefined;
  // Slurm puts a dash after the days.
  const seconds = DURATION.test(text) && parseDuration(text.replace('-', 'd '), 's');
  if (seconds) return 1000 * seconds;
  throw new UsageError(`--time-limit takes a time above zero, such as 90s, 3h50m, 2d or 03:50:00, not '${text}'`);
}
