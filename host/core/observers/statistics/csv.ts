// Writes a cell of a CSV file so that a spreadsheet shows it as it is.

/** Text that a spreadsheet would take for a formula gets an apostrophe in front. */
export function csvCell(value: string | number | null): string {
  if (typeof value !== 'string') return value === null ? '' : String(value);
  const text = /^(\s*[-+=@]|[\t\r])/.test(value) && !/^-\d+$/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
