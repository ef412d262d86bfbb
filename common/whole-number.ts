// Reads and checks the options that are whole numbers, for the compiler and the host.
const COUNT = /^\d+(?:_\d+)*(?:(?:\.(\d*?)0*)?e\+?(\d+))?$/i;

/** A pattern for a number in hexadecimal or binary, without a sign, for a regular expression that ignores case. */
export const HEX_OR_BINARY = String.raw`0x[\da-f]+(?:_[\da-f]+)*|0b[01]+(?:_[01]+)*`;
const DIGITS = new RegExp(String.raw`^(?:${HEX_OR_BINARY}|\d+(?:_\d+)*)$`, 'i');

/** Reads a count exactly, however large, with or without a sign. */
export function readWhole(text: string): bigint | undefined {
  const digits = text.replace(/^[-+]/, '');
  const size = DIGITS.test(digits) ? digits.replaceAll('_', '') : readCount(digits);
  return size === undefined ? undefined : BigInt(size) * (text.startsWith('-') ? -1n : 1n);
}

/** Reads `1000000`, `1_000_000`, `1e6`, `2.5e6`, `0xff` or `0b101`. Gives undefined for a fraction, and for all other text. */
export function readCount(text: string): number | undefined {
  const [whole, decimals = '', exponent = '0'] = COUNT.exec(text) ?? [];
  // The digits decide, since a double would round a small fraction away.
  if ((whole === undefined && !DIGITS.test(text)) || decimals.length > Number(exponent)) return undefined;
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
