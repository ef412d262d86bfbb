// Words the command that repeats a run in the debugger.
import { join } from 'shlex';

/** The other options of a run only observe it, save it or change its speed. */
export const SHAPING_OPTIONS = ['cycles', 'loop-limit', 'allow-dir', 'env', 'config', 'set', 'seed'];

/** Plain data, as it goes to another thread. */
export interface DebugWords {
  own: string[];
  /** For the model's own `main`. */
  passed: string[];
}

/** The debugger then stands at the start of `cycle`, or without one before the model is made. It is quoted for a shell. */
export function debugCommand({ own, passed }: DebugWords, cycle?: number): string {
  const going = cycle === undefined ? [] : ['--ex', `goto ${cycle}`];
  return join(['sitar', 'debug', ...own, ...going, ...(passed.length > 0 ? ['--', ...passed] : [])]);
}
