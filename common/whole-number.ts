// Reads and checks the options that are whole numbers, for the compiler and the host.
const COUNT = /^\d+(?:_\d+)*(?:(?:\.(\d*?)0*)?e\+?(\d+))?$/i;

/** Reads `1000000`, `1_000_000`, `1e6` or `2.5e6`. Gives undefined for a fraction, and for all other text. */
export function readCount(text: string): number | undefined {
  const [whole, decimals = '', exponent = '0'] = COUNT.exec(text) ?? [];
  // The digits decide, since a double would round a small fraction away.
  if (whole === undefined || decimals.length > Number(exponent)) return undefined;
  const count = Number(text.replaceAll('_', ''));
  return Number.isFinite(count) ? count : undefined;
}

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
