/** A mean over independent runs. With two or more, `low` and `high` bound its 95% confidence interval. */
export interface Estimate {
  runs: number;
  mean: number;
  low?: number;
  high?: number;
}

const CONFIDENCE = 0.95;

const criticalValues = new Map<number, number>();

export function estimate(samples: number[]): Estimate {
  const runs = samples.length;
  // Counted from the first, so that equal samples have no spread at all.
  const mean = samples[0] + samples.reduce((sum, sample) => sum + (sample - samples[0]), 0) / runs;
  if (runs < 2) return { runs, mean };
  const variance = samples.reduce((sum, sample) => sum + (sample - mean) ** 2, 0) / (runs - 1);
  if (!criticalValues.has(runs)) criticalValues.set(runs, studentCritical(runs - 1));
  const margin = criticalValues.get(runs)! * Math.sqrt(variance / runs);
  return { runs, mean, low: mean - margin, high: mean + margin };
}

/** The t for which P(|T| < t) is `CONFIDENCE`, by bisection on the angle atan(t / √freedom). */
export function studentCritical(freedom: number): number {
  let [low, high] = [0, Math.PI / 2];
  for (let step = 0; step < 60; step++) {
    const middle = (low + high) / 2;
    if (centralProbability(middle, freedom) < CONFIDENCE) low = middle;
    else high = middle;
  }
  return Math.sqrt(freedom) * Math.tan(low);
}

/** For whole degrees of freedom it is a finite series in the angle's cosine. */
function centralProbability(angle: number, freedom: number): number {
  const isOdd = freedom % 2 === 1;
  const cosine = Math.cos(angle);
  let [sum, term] = [0, isOdd ? cosine : 1];
  for (let power = freedom % 2; power <= freedom - 2; power += 2) {
    sum += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  return isOdd ? (2 / Math.PI) * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum;
}
