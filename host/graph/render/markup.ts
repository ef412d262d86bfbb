// HTML and SVG as data. Markup is only ever written by `markupText`, so a user's text stays text.
import escapeHtml from 'escape-html';

export type Content = Markup | string | number;

export interface Markup {
  tag: string;
  attributes: Record<string, string | number>;
  children: Content[];
}

const VOID_ELEMENTS = new Set(['meta']);

export function element(
  tag: string,
  attributes: Markup['attributes'] = {},
  ...children: (Content | Content[])[]
): Markup {
  return { tag, attributes, children: children.flat() };
}

export function markupText(content: Content): string {
  if (typeof content !== 'object') return escaped(content);
  const { tag, attributes, children } = content;
  const pairs = Object.entries(attributes).map(([name, value]) => ` ${name}="${escaped(value)}"`);
  const start = `<${tag}${pairs.join('')}>`;
  return VOID_ELEMENTS.has(tag) ? start : `${start}${children.map(markupText).join('')}</${tag}>`;
}

/** XML has no way to write most control characters, so they become the replacement character. */
function escaped(value: string | number): string {
  return escapeHtml(String(value).replace(/[^\t\n\P{Cc}]|[\ufffe\uffff]/gu, '\ufffd'));
}
