// The sizes of things in the diagram, on which the layout and the drawing agree.
import type { Box, Link } from '../../protocol.js';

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

const ruler = document.createElement('canvas').getContext('2d')!;

function textWidth(text: string, font: string): number {
  ruler.font = `${font} system-ui, sans-serif`;
  return Math.ceil(ruler.measureText(text).width);
}

export function leafSize({ label, type, kind, canOpen }: Box): Size {
  if (kind === 'outside') return { width: textWidth(label, '11px') + 16, height: 24 };
  const text = Math.max(textWidth(label, '600 14px') + (canOpen ? FOLD_BUTTON : 0), textWidth(type, '11px'));
  return { width: Math.max(text + 20, 64), height: 54 };
}

export function titleWidth({ label, type }: Box): number {
  return textWidth(label, '600 14px') + textWidth(type, '11px') + FOLD_BUTTON + 32;
}

export function meterWidth({ capacity }: Link): number {
  return capacity > MOST_SLOTS ? BAR : capacity * SLOT;
}

/** The meter is in the middle, on the line, with the name above it and perhaps a count below. */
export function gaugeSize(link: Link): Size {
  return { width: Math.max(meterWidth(link), textWidth(link.label, '11px')), height: 42 };
}
