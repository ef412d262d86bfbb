// The check of a numeric option that the compiler and the host share.
/** Throws a `Refusal` that names `what`, unless the value is a whole number in the range. */
export function checkWhole(
  Refusal: new (message: string) => Error,
  what: string,
  value: number,
  least: number,
  most = Infinity,
): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  const range = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
  throw new Refusal(`${what} must be a whole number ${range}, not ${value}`);
}
