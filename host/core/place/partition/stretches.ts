// The simplest partition: consecutive items stay together.

/**
 * A worker for each item: contiguous stretches of about the same weight. Neighbours in the order of declaration tend to
 * share nets, and item 0 goes to worker 0. No worker is left empty while there are items enough.
 */
export function stretches(weights: Uint32Array | Float64Array, workers: number): Uint8Array {
  const workerOf = new Uint8Array(weights.length);
  if (workers === 1) return workerOf;
  let total = 0;
  for (let item = 0; item < weights.length; item++) total += weights[item];
  let worker = 0;
  let before = weights[0];
  for (let item = 1; item < weights.length; item++) {
    const isPastShare = (before + weights[item] / 2) * workers > (worker + 1) * total;
    const isRunningOut = weights.length - item < workers - worker;
    if ((isPastShare && worker + 1 < workers) || isRunningOut) worker++;
    workerOf[item] = worker;
    before += weights[item];
  }
  return workerOf;
}
