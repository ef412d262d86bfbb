// Estimates a mean from independent runs, with a confidence interval by Student's t.
import jStat from 'jstat';

/** A mean over independent runs. With two or more, `low` and `high` bound its 95% confidence interval. */
export interface Estimate {
  runs: number;
  mean: number;
  low?: number;
  high?: number;
}

const CONFIDENCE = 0.95;

export function estimate(samples: number[]): Estimate {
  const runs = samples.length;
  // Summing the differences from the first sample gives equal samples an exact mean, and so an interval of no width.
  const mean = samples[0] + samples.reduce((sum, sample) => sum + (sample - samples[0]), 0) / runs;
  if (runs < 2) return { runs, mean };
  const variance = samples.reduce((sum, sample) => sum + (sample - mean) ** 2, 0) / (runs - 1);
  const margin = jStat.studentt.inv((1 + CONFIDENCE) / 2, runs - 1) * Math.sqrt(variance / runs);
  return { runs, mean, low: mean - margin, high: mean + margin };
}
