/**
 * A worker for each group: contiguous stretches with about the same number of modules. Neighbours in the order of
 * declaration tend to share nets, and group 0 goes to worker 0. No worker is left empty while there are groups enough.
 */
export function partition(sizes: Uint32Array, workers: number): Uint8Array {
  const workerOfGroup = new Uint8Array(sizes.length);
  const total = sizes.reduce((sum, size) => sum + size, 0);
  let worker = 0;
  let before = sizes[0];
  for (let group = 1; group < sizes.length; group++) {
    const isPastShare = (before + sizes[group] / 2) * workers > (worker + 1) * total;
    const isRunningOut = sizes.length - group < workers - worker;
    if (isPastShare || isRunningOut) worker++;
    workerOfGroup[group] = worker;
    before += sizes[group];
  }
  return workerOfGroup;
}
