// A plot is plain SVG, so the report needs no script, and prints as it looks.
import { element } from '../../graph/render/markup.js';
import type { Markup } from '../../graph/render/markup.js';
import type { Estimate } from '../results/interval.js';
import type { Axis } from '../plan/plan.js';
import type { Curve } from './curves.js';
import { axisScale, numberText, valueScale } from './scales.js';

/** Okabe and Ito's, which stay distinct to the colour-blind. */
export const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#1b2433', '#8c8c8c'];

const SIZE = { width: 560, height: 330 };
const AREA = { left: 68, right: 548, top: 12, bottom: 282 };
const CAP = 4;

export function intervalText({ low, high }: Estimate): string {
  return low === undefined || high === undefined ? '' : `${numberText(low)} to ${numberText(high)}`;
}

export function plot(curves: Curve[], axis: Axis | undefined, quantity: string): Markup {
  const marks = curves.flatMap((curve) => curve.marks);
  const across = axisScale(axis?.values ?? ['']);
  const up = valueScale(
    marks.map(({ mean }) => mean),
    marks.flatMap(({ mean, low = mean, high = mean }) => [low, high]),
  );
  const xOf = (share: number): number => Number((AREA.left + share * (AREA.right - AREA.left)).toFixed(1));
  const yOf = (share: number): number => Number((AREA.bottom + share * (AREA.top - AREA.bottom)).toFixed(1));

  function draw({ label, marks: own }: Curve, index: number): Markup {
    const placed = own
      .map((mark) => ({ mark, x: xOf(across.place(mark.x)), y: yOf(up.place(mark.mean)) }))
      .sort((a, b) => a.x - b.x);
    const bars = placed.flatMap(({ mark: { low, high }, x }) => {
      if (low === undefined || high === undefined) return [];
      const [bottom, top] = [low, high].map((value) => yOf(up.place(value)));
      const d = `M${x - CAP} ${bottom}h${2 * CAP}M${x} ${bottom}V${top}M${x - CAP} ${top}h${2 * CAP}`;
      return element('path', { class: 'interval', d });
    });
    const dots = placed.map(({ mark, x, y }) => {
      const where = [label, axis && `${axis.name} = ${mark.x}`].filter(Boolean).join(', ');
      const hint = [where, numberText(mark.mean), intervalText(mark)].filter(Boolean).join('\n');
      return element('circle', { cx: x, cy: y, r: 2.8 }, element('title', {}, hint));
    });
    const line = element('polyline', { points: placed.map(({ x, y }) => `${x},${y}`).join(' ') });
    return element('g', { class: 'curve', color: COLOURS[index] }, line, bars, dots);
  }

  const title = (text: string, isLogarithmic = false): string => (isLogarithmic ? `${text} (log scale)` : text);
  return element(
    'svg',
    { viewBox: `0 0 ${SIZE.width} ${SIZE.height}`, role: 'img', 'aria-label': quantity },
    up.ticks.flatMap(({ at, label }) => [
      element('path', { class: 'grid', d: `M${AREA.left} ${yOf(at)}H${AREA.right}` }),
      element('text', { x: AREA.left - 7, y: yOf(at) + 4, 'text-anchor': 'end' }, label),
    ]),
    across.ticks.flatMap(({ at, label }) => [
      element('path', { class: 'frame', d: `M${xOf(at)} ${AREA.bottom}v5` }),
      element('text', { x: xOf(at), y: AREA.bottom + 19, 'text-anchor': 'middle' }, label),
    ]),
    element('path', { class: 'frame', d: `M${AREA.left} ${AREA.top}V${AREA.bottom}H${AREA.right}` }),
    element('text', { class: 'title', x: xOf(0.5), y: SIZE.height - 8 }, title(axis?.name ?? '', across.isLogarithmic)),
    element(
      'text',
      { class: 'title', transform: `translate(13 ${yOf(0.5)}) rotate(-90)` },
      title(quantity, up.isLogarithmic),
    ),
    curves.map(draw),
  );
}
