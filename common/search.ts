// Binary search, for finding what lies at an address.

/** The index of the last of the rising `starts` that is at most `value`, or -1. */
export function lastAtOrBelow(starts: ArrayLike<number>, value: number): number {
  let [low, high] = [0, starts.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (starts[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
