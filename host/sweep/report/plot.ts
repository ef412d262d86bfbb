// Draws curves with Observable Plot. The result is plain SVG, so the report needs no script and prints as it looks.
import { dot, line, plot, ruleX, type ScaleOptions, type SymbolType } from '@observablehq/plot';
import { DOMImplementation } from '@xmldom/xmldom';
import { element, type Content, type Markup } from '../../graph/render/markup.js';
import { distinctValues, type Axis } from '../plan/lists.js';
import { PLOT_CLASS } from '../store/plot-class.js';
import type { Curve, Mark } from './curves.js';
import { intervalText, numberText } from './number-text.js';
import { SERIES } from './series.js';

const [WIDTH, MARGIN] = [560, 16];
const FRAME = { width: WIDTH, height: 330, marginLeft: 76, marginRight: MARGIN, marginTop: 12, marginBottom: 46 };
const FONT = { 'font-family': 'Helvetica, Arial, sans-serif', 'font-size': 12, fill: '#1b2433' };
const LINE_HEIGHT = 18;
/** Text can't be measured here, so this is a generous width of a character, as a share of the font's size. */
const CHARACTER_WIDTH = 0.6;
/** The piece of line in an entry of the legend. */
const SAMPLE_WIDTH = 40;
const AXIS = { line: true, labelAnchor: 'center', labelArrow: 'none' } as const;
const MARKER_RADIUS = 4.5;
const MOST_TICKS = 9;
/** Words that don't fit side by side are slanted, and then there is room for more of them. */
const SLANTED = { degrees: 40, mostTicks: 30, longest: 24 };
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

export interface Labels {
  /** The model's title, and what is plotted. */
  title: string;
  subtitle: string;
  /** The names of the axes. */
  across: string;
  up: string;
}

/** A whole picture, with its headings and its legend. It is the same in the page as in a file of its own. */
export function drawPlot(curves: Curve[], axis: Axis | undefined, labels: Labels): Markup {
  // Bold letters are as wide as those of a larger font.
  const headings = [
    ...wrapped(labels.title, 16).map((text) => ({ text, 'font-size': 14, 'font-weight': 'bold' })),
    ...wrapped(labels.subtitle, 12).map((text) => ({ text })),
  ].map(({ text, ...style }, row) => element('text', { x: MARGIN, y: LINE_HEIGHT * (row + 1), ...style }, text));
  const top = LINE_HEIGHT * headings.length + 8;
  const frame = drawFrame(curves, axis, labels);
  const legend = drawLegend(curves, top + frame.height + 20);
  const height = top + frame.height + legend.height + 12;
  return element(
    'svg',
    {
      class: PLOT_CLASS,
      xmlns: 'http://www.w3.org/2000/svg',
      width: WIDTH,
      height,
      viewBox: `0 0 ${WIDTH} ${height}`,
      ...FONT,
    },
    element('title', {}, `${labels.title}: ${labels.subtitle}`),
    element('rect', { width: WIDTH, height, fill: '#fff' }),
    headings,
    element('g', { transform: `translate(0,${top})`, 'text-anchor': 'middle', color: FONT.fill }, frame.contents),
    legend.entries,
  );
}

function drawFrame(curves: Curve[], axis: Axis | undefined, labels: Labels): { contents: Content[]; height: number } {
  const across = horizontalScale(axis ? distinctValues(axis) : [''], labels.across);
  const x = (mark: Mark): number | string => (across.type === 'linear' ? Number(mark.x) : mark.x);
  const place = (mark: Mark): number =>
    across.type === 'linear' ? Number(mark.x) : [...across.domain!].indexOf(mark.x);
  // There is nothing between two words, so lines join them only to tell several curves apart.
  const isJoined = curves.some(
    ({ label, marks }) => label !== '' || marks.every((mark) => Number.isFinite(Number(mark.x))),
  );
  const drawn = curves.map(({ label, marks }, index) => {
    const { colour: stroke, dashes: strokeDasharray, symbol } = SERIES[index];
    const hint = (mark: Mark): string => {
      const where = [label, axis && `${axis.name} = ${mark.x}`].filter(Boolean).join(', ');
      return [where, numberText(mark.mean), intervalText(mark)].filter(Boolean).join('\n');
    };
    const intervals = marks.filter(({ low }) => low !== undefined);
    return [
      line(isJoined ? marks : [], { x, y: 'mean', stroke, strokeDasharray, strokeLinecap: 'butt', sort: place }),
      ruleX(intervals, { x, y1: 'low', y2: 'high', stroke, strokeWidth: 1.5, className: 'intervals' }),
      ['low', 'high'].map((y) => dot(intervals, { x, y, stroke, symbol: CAP })),
      dot(marks, { x, y: 'mean', fill: stroke, symbol, r: MARKER_RADIUS, title: hint }),
    ];
  });
  const up = verticalScale(curves, labels.up);
  const scales = {
    x: { ...AXIS, ...across },
    y: { ...AXIS, ...up, grid: true, labelOffset: FRAME.marginLeft - MARGIN + 8, tickFormat: numberText },
  };
  const longest = across.tickRotate
    ? Math.max(...Array.from(across.ticks as string[], (text) => shortened(text).length))
    : 0;
  const room = Math.ceil(textWidth(longest) * Math.sin((SLANTED.degrees * Math.PI) / 180));
  const size = { height: FRAME.height + room, marginBottom: FRAME.marginBottom + room };
  return { contents: contentsOf(plot({ ...FRAME, ...size, ...scales, document, marks: drawn })), height: size.height };
}

/** Entries fill each row from the left. One that is too long for a row takes several. */
function drawLegend(curves: Curve[], top: number): { entries: Markup[]; height: number } {
  const labelled = curves.filter(({ label }) => label !== '');
  const longest = Math.max(0, ...labelled.map(({ label }) => label.length));
  const entryWidth = SAMPLE_WIDTH + 24 + textWidth(longest);
  const columns = Math.max(1, Math.floor((WIDTH - 2 * MARGIN) / entryWidth));
  const texts = labelled.map(({ label }) => wrapped(label, FONT['font-size'], SAMPLE_WIDTH + 6));
  const rowHeight = LINE_HEIGHT * Math.max(0, ...texts.map((lines) => lines.length));
  const entries = texts.map((lines, index) => {
    const { colour, dashes, symbol } = SERIES[index];
    const [left, middle] = [MARGIN + entryWidth * (index % columns), top + rowHeight * Math.floor(index / columns)];
    const marker = dot([0], { frameAnchor: 'top-left', dx: SAMPLE_WIDTH / 2, fill: colour, symbol, r: MARKER_RADIUS });
    return element(
      'g',
      { class: 'legend', transform: `translate(${left},${middle})` },
      element('path', {
        d: `M0,0h${SAMPLE_WIDTH}`,
        stroke: colour,
        'stroke-width': 1.5,
        ...(dashes && { 'stroke-dasharray': dashes }),
      }),
      contentsOf(plot({ document, margin: 0, marks: [marker] })),
      lines.map((text, row) => element('text', { x: SAMPLE_WIDTH + 6, y: 4 + LINE_HEIGHT * row }, text)),
    );
  });
  return { entries, height: rowHeight * Math.ceil(entries.length / columns) };
}

function textWidth(characters: number): number {
  return Math.ceil(characters * CHARACTER_WIDTH * FONT['font-size']);
}

/** The end of a long value is kept, since that is where paths differ. */
function shortened(text: string): string {
  return text.length > SLANTED.longest ? `…${text.slice(1 - SLANTED.longest)}` : text;
}

/** Breaks text into lines that fit the picture, at spaces where it can. */
function wrapped(text: string, fontSize: number, indent = 0): string[] {
  const most = Math.floor((WIDTH - 2 * MARGIN - indent) / (CHARACTER_WIDTH * fontSize));
  return text.match(new RegExp(String.raw`\S.{0,${most - 1}}(?=\s|$)|\S{1,${most}}`, 'gu')) ?? [];
}

/** The parts of one of Plot's pictures, without its style sheet: a program that reads an SVG file may ignore that. */
function contentsOf(picture: Node): Content[] {
  return Array.from(picture.childNodes)
    .filter((node) => (node as Element).localName !== 'style')
    .map(markupOf);
}

/** Values that aren't numbers, or that grow by a constant factor as 1, 2, 4, 8 do, are evenly spaced. */
function horizontalScale(given: string[], label: string): ScaleOptions {
  // An extended list needn't be in order.
  const values = given.map(Number).every(Number.isFinite) ? given.toSorted((a, b) => Number(a) - Number(b)) : given;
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
  const thinned = (count: number): string[] =>
    values.filter((_, index) => index % Math.ceil(values.length / count) === 0);
  const scale = { type: 'point', domain: values, label: isGeometric ? `${label} (log scale)` : label } as const;
  // Numbers can be guessed from their neighbours, and words can't.
  const ticks = numbers.every(Number.isFinite) ? thinned(MOST_TICKS) : thinned(SLANTED.mostTicks);
  const fits = ticks.every(({ length }) => textWidth(length + 1) * ticks.length <= WIDTH - FRAME.marginLeft - MARGIN);
  return fits
    ? { ...scale, ticks }
    : { ...scale, ticks, tickRotate: -SLANTED.degrees, tickFormat: shortened, insetLeft: 48 };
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
