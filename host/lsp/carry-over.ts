// Keeps the findings of the last thorough check on the lines that an edit left alone, until the next thorough check.
import type { Finding, Lines, QuickResult } from '../../compiler/editing/index.js';

/** The new text's lines that differ, and how many lines it has gained. */
export interface Edit extends Lines {
  gained: number;
}

export function editBetween(before: string, after: string): Edit {
  const [old, present] = [before, after].map((text) => text.split(/\r\n?|\n/));
  const shorter = Math.min(old.length, present.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === present[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === present.at(-1 - tail)) tail++;
  return { first: head + 1, last: present.length - tail, gained: present.length - old.length };
}

/** Joins a quick check's findings with the earlier ones that it doesn't look for, moved to their new lines. */
export function carryOver(earlier: Finding[], path: string, edit: Edit, { findings, checked }: QuickResult): Finding[] {
  const moved = <Item extends { file?: string; line?: number }>(item: Item): Item[] => {
    if (item.file !== path || item.line === undefined || item.line < edit.first) return [item];
    return item.line + edit.gained > edit.last ? [{ ...item, line: item.line + edit.gained }] : [];
  };
  const wasChecked = ({ file, line, severity }: Finding): boolean =>
    severity === 'error' && file === path && checked.some(({ first, last }) => first <= line && line <= last);
  const kept = earlier
    .filter(({ stage }) => stage !== 'sitar')
    .flatMap(moved)
    .filter((finding) => !wasChecked(finding));
  return [...findings, ...kept.map((finding) => ({ ...finding, notes: finding.notes.flatMap(moved) }))];
}
