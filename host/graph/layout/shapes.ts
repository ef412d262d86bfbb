// The sizes of things in the diagram, on which the layout and the drawing agree.
import type { Box, Link } from '../diagram/graph.js';

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export interface PlacedBox extends Point, Size {
  box: Box;
  /** A cell of a grid shows only its subscripts. */
  isCell?: boolean;
}

export interface PlacedLink {
  link: Link;
  points: Point[];
  /** The rest of a link that is drawn in two parts. */
  sequel?: Point[];
  /** The centre of the gauge, which shows how full the link is. */
  gauge: Point;
  isLabelled: boolean;
}

export interface Layout extends Size {
  /** Parents first. */
  boxes: PlacedBox[];
  links: PlacedLink[];
}

export const HEADER = 28;
export const PADDING = 14;
/** The size of one token's square in a gauge. */
export const SLOT = 12;
/** The gauge of a link with a larger capacity is one bar. */
export const MOST_SLOTS = 8;
const BAR = 56;
const FOLD_BUTTON = 22;

/** In ems. Outside a browser text can't be measured, so a wide font is assumed. */
const CHARACTER_WIDTH = { plain: 0.62, bold: 0.7 };

const ruler = globalThis.document?.createElement('canvas').getContext('2d');

function textWidth(text: string, size: number, isBold = false): number {
  if (!ruler) return Math.ceil(text.length * size * CHARACTER_WIDTH[isBold ? 'bold' : 'plain']);
  ruler.font = `${isBold ? 600 : 400} ${size}px system-ui, sans-serif`;
  return Math.ceil(ruler.measureText(text).width);
}

export function leafSize({ label, type, kind, canOpen }: Box): Size {
  if (kind === 'outside') return { width: textWidth(label, 11) + 16, height: 24 };
  const text = Math.max(textWidth(label, 14, true) + (canOpen ? FOLD_BUTTON : 0), textWidth(type, 11));
  return { width: Math.max(text + 20, 64), height: 54 };
}

export function titleWidth({ label, type }: Box): number {
  return textWidth(label, 14, true) + textWidth(type, 11) + FOLD_BUTTON + 32;
}

export function gaugeWidth({ capacity }: Link): number {
  return capacity > MOST_SLOTS ? BAR : capacity * SLOT;
}

/** The room for a gauge, with the link's name above it and perhaps a count below. */
export function gaugeSize(link: Link): Size {
  return { width: Math.max(gaugeWidth(link), textWidth(link.label, 11)), height: 42 };
}
