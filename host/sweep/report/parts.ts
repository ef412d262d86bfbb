// Pieces of markup that the page and its figures both use.
import { element, type Content, type Markup } from '../../graph/render/markup.js';

export function table(headings: string[], rows: Content[][]): Markup {
  const row = (tag: string, cells: Content[]): Markup =>
    element(
      'tr',
      {},
      cells.map((cell) => element(tag, {}, cell)),
    );
  return element(
    'table',
    {},
    row('th', headings),
    rows.map((cells) => row('td', cells)),
  );
}

/** `rest` completes "5 more …". */
export function leftOut(count: number, rest: string): Markup[] {
  return count > 0 ? [element('p', {}, `${count} more ${rest}.`)] : [];
}
