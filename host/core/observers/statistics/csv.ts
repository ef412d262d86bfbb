// Writes a cell of a CSV file so that a spreadsheet shows it as it is.

/** Such text is a number that JSON can't hold, or one as the user has spelt it. */
const NUMBER = /^([-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?|-Infinity)$/i;

/** Text that a spreadsheet would take for a formula gets an apostrophe in front. */
export function csvCell(value: string | number | null): string {
  if (typeof value !== 'string') return value === null ? '' : String(value);
  const text = /^(\s*[-+=@]|[\t\r])/.test(value) && !NUMBER.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
