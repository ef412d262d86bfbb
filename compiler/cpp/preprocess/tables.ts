// Operators and escapes, which `#if`, the C++ front end and Sitar's constants all share.

const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'];

/** The precedence of the binary operators on numbers. A higher one binds more tightly. */
export const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  LEVELS.flatMap((operators, level) => operators.split(' ').map((text) => [text, level] as const)),
);
export const TIGHTEST = LEVELS.length - 1;

const ESCAPES: Partial<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

/** The character that a backslash and this one stand for. */
export function escapedBy(letter: string): string {
  return ESCAPES[letter] ?? letter;
}

export const words = (text: string): Set<string> => new Set(text.trim().split(/\s+/));
