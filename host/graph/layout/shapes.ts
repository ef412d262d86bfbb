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
  /** It is in a grid, and shows only its subscripts. */
  isCell?: boolean;
}

export interface PlacedLink {
  link: Link;
  points: Point[];
  /** The rest of a link that is drawn in two parts. */
  sequel?: Point[];
  /** The middle of what shows its fill. */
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
export const SLOT = 12;
/** A link that holds more is drawn as a bar. */
export const MOST_SLOTS = 8;
const BAR = 56;
const FOLD_BUTTON = 22;

/** In ems. A file may be shown in any font, so this is that of a wide one. */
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

export function meterWidth({ capacity }: Link): number {
  return capacity > MOST_SLOTS ? BAR : capacity * SLOT;
}

/** The meter is in the middle, on the line, with the name above it and perhaps a count below. */
export function gaugeSize(link: Link): Size {
  return { width: Math.max(meterWidth(link), textWidth(link.label, 11)), height: 42 };
}
