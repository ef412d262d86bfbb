/** The sweep is wrongly described, or its folder can't be used. A point that fails is a result, and not this. */
export class SweepError extends Error {
  override readonly name = 'SweepError';
}
