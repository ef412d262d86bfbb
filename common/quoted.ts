// Reads a value that stands in double quotes on a command line. In it, `\"` is a quote and `\\` a backslash.

/** A pattern for a regular expression. */
export const QUOTED = String.raw`"(?:[^"\\]|\\[^])*"`;

const WHOLE = new RegExp(`^${QUOTED}$`);

/** Undefined unless all of the text is in quotes. */
export function unquoted(text: string): string | undefined {
  return WHOLE.test(text) ? text.slice(1, -1).replace(/\\(["\\])/g, '$1') : undefined;
}
