// The error that a sweep throws for wrong usage.
/** The sweep is wrongly described, or its folder can't be used. A point that fails is a result instead. */
export class SweepError extends Error {
  override readonly name = 'SweepError';
}
