// The model of faults.sitar, and the frames that the tests expect of it.
import fs from 'node:fs';

export const FILES = Object.fromEntries(
  ['faults.sitar', 'faults.h'].map((name) => [name, fs.readFileSync(new URL(name, import.meta.url), 'utf8')]),
);

/** By their numbers. */
export const FAULTS = /enum Fault \{ (.*) \}/.exec(FILES['faults.h'])![1].split(', ');

/** How a backtrace shows this function at the line that ends with this comment. */
export function frame(title: string, comment: string): string {
  for (const [name, text] of Object.entries(FILES)) {
    const index = text.split('\n').findIndex((line) => line.endsWith(` // ${comment}`));
    if (index >= 0) return `${title} at ${name}:${index + 1}`;
  }
  throw new Error(`no line ends with '${comment}'`);
}

export const THROUGH_CORE = [
  frame('procedure Access', 'commit'),
  frame('procedure Fetch', 'run access'),
  frame('the behavior of Core', 'run fetch'),
];
