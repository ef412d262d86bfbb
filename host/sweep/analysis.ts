// Loads the libraries for statistics and charts when they are first needed, and asks them which points count.
import { createRequire } from 'node:module';
import { DEFAULT_MIN_SEEDS, goalsOf } from './plan/aims.js';
import { SweepError } from './plan/errors.js';
import type * as report from './report/index.js';
import type { Verdict } from './results/precision.js';
import type { SweepFolder } from './store/folder.js';

/** A merge is synchronous, so `import()` can't load this. */
export function analysis(): typeof report {
  return createRequire(import.meta.url)('./sweep-report.cjs') as typeof report;
}

/** Without a precision, every seed is wanted. */
export function verdictOn(folder: SweepFolder, combination: number): Verdict {
  const indices = folder.points.ofCombination(combination);
  if (!folder.aims.precision) return { wanted: indices, isSettled: false, tooWide: [] };
  const rule = { goals: goalsOf(folder.aims), minSeeds: folder.aims.minSeeds ?? DEFAULT_MIN_SEEDS };
  const verdict = analysis().judge(rule, indices, (index) => folder.result(index));
  // It is thrown here, as the other bundle would have a `SweepError` of its own.
  if (verdict.refusal) throw new SweepError(verdict.refusal);
  return verdict;
}
