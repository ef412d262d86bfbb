// Draws curves with Observable Plot. The result is plain SVG, so the report needs no script and prints as it looks.
import { dot, line, plot, ruleX, type ScaleOptions, type SymbolType } from '@observablehq/plot';
import { DOMImplementation } from '@xmldom/xmldom';
import { element, type Content } from '../../graph/render/markup.js';
import type { Axis } from '../plan/plan.js';
import type { Curve, Mark } from './curves.js';
import { intervalText, numberText } from './number-text.js';

/** Okabe and Ito's palette, whose colours stay distinct to the colour-blind. */
export const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#1b2433', '#8c8c8c'];

const FRAME = { width: 560, height: 330, marginLeft: 76, marginRight: 16, marginTop: 12, marginBottom: 46 };
const AXIS = { line: true, labelAnchor: 'center', labelArrow: 'none' } as const;
const MOST_TICKS = 9;
/** If the largest mean is this many times the smallest, a linear scale would flatten the small ones. */
const LOGARITHMIC_RATIO = 50;

/** The stroke across each end of a confidence interval. */
const CAP: SymbolType = {
  draw(path: CanvasPath) {
    path.moveTo(-4, 0);
    path.lineTo(4, 0);
  },
};

/** Plot builds its SVG in a DOM, which Node lacks. It needs no more of one than XML has. */
const document = new DOMImplementation().createDocument(null, 'plots') as unknown as Document;

export function drawPlot(curves: Curve[], axis: Axis | undefined, quantity: string): Content {
  const across = horizontalScale(axis?.values ?? [''], axis?.name ?? '');
  const x = (mark: Mark): number | string => (across.type === 'linear' ? Number(mark.x) : mark.x);
  const drawn = curves.map(({ label, marks }, index) => {
    const stroke = COLOURS[index];
    const hint = (mark: Mark): string => {
      const where = [label, axis && `${axis.name} = ${mark.x}`].filter(Boolean).join(', ');
      return [where, numberText(mark.mean), intervalText(mark)].filter(Boolean).join('\n');
    };
    const intervals = marks.filter(({ low }) => low !== undefined);
    return [
      line(marks, { x, y: 'mean', stroke, sort: across.type === 'linear' ? x : undefined }),
      ruleX(intervals, { x, y1: 'low', y2: 'high', stroke, strokeWidth: 1.5, className: 'intervals' }),
      ['low', 'high'].map((y) => dot(intervals, { x, y, stroke, symbol: CAP })),
      dot(marks, { x, y: 'mean', fill: stroke, title: hint }),
    ];
  });
  const up = verticalScale(curves, quantity);
  const scales = { x: { ...AXIS, ...across }, y: { ...AXIS, ...up, grid: true, tickFormat: numberText } };
  return markupOf(plot({ ...FRAME, ...scales, document, ariaLabel: quantity, marks: drawn }));
}

/** Values that aren't numbers, or that grow by a constant factor as 1, 2, 4, 8 do, are evenly spaced. */
function horizontalScale(values: string[], label: string): ScaleOptions {
  const numbers = values.map(Number);
  const [least, most] = extent(numbers);
  const isGeometric =
    numbers.length > 2 &&
    least > 0 &&
    numbers.slice(1).every((value, index) => Math.abs(value / numbers[index] / (numbers[1] / numbers[0]) - 1) < 1e-6);
  if (numbers.every(Number.isFinite) && least < most && !isGeometric) {
    // Whole numbers get no ticks between them.
    const ticks = Math.min(MOST_TICKS - 2, numbers.every(Number.isInteger) ? most - least : Infinity);
    return { type: 'linear', domain: [least, most], inset: 18, ticks, tickFormat: String, label };
  }
  const ticks = values.filter((_, index) => index % Math.ceil(values.length / MOST_TICKS) === 0);
  return { type: 'point', domain: values, ticks, label: isGeometric ? `${label} (log scale)` : label };
}

function verticalScale(curves: Curve[], label: string): ScaleOptions {
  const marks = curves.flatMap((curve) => curve.marks);
  const [least, most] = extent(marks.map(({ mean }) => mean));
  const [bottom, top] = extent([0, ...marks.flatMap(({ mean, low = mean, high = mean }) => [low, high])]);
  // An interval may reach below zero, so it is cut off where a logarithmic scale ends.
  return least > 0 && most > LOGARITHMIC_RATIO * least
    ? { type: 'log', domain: [least, top], nice: true, clamp: true, label: `${label} (log scale)` }
    : { type: 'linear', domain: [bottom, top > bottom ? top : 1], nice: true, label };
}

function extent(values: number[]): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** A plot is written out with the rest of the page, so that the user's text is escaped in one place. */
function markupOf(node: Node): Content {
  if (node.nodeType === node.TEXT_NODE) return node.textContent!;
  const { localName, attributes, childNodes } = node as Element;
  const pairs = Array.from(attributes, ({ name, value }) => [name, value] as const);
  return element(localName, Object.fromEntries(pairs), Array.from(childNodes, markupOf));
}
