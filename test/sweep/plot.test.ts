import { DOMParser } from '@xmldom/xmldom';
import { expect, test } from 'vitest';
import { markupText } from '../../host/graph/render/markup.js';
import { drawPlot } from '../../host/sweep/report/plot.js';

const LABELS = { title: 'queue.sitar', subtitle: 'TOP.y', across: 'x', up: 'y' };

/** Draws one curve, and reads its SVG as XML. */
function draw(values, means, margin = undefined, name = 'x') {
  const marks = values.map((x, index) => {
    const mean = means[index];
    return { x, runs: 2, mean, ...(margin && { low: mean - margin, high: mean + margin }) };
  });
  const text = markupText(
    drawPlot([{ label: '', marks }], { kind: 'member', name, values }, { ...LABELS, across: name }),
  );
  const all = (parent, tag) => [...parent.getElementsByTagName(tag)];
  const svg = new DOMParser().parseFromString(text, 'text/xml');
  const group = (label) => all(svg, 'g').find((each) => each.getAttribute('aria-label') === label);
  return {
    text,
    texts: (label) => all(group(label), 'text').map(({ textContent }) => textContent),
    numbers: (tag, attribute, parent = svg) => all(parent, tag).map((each) => Number(each.getAttribute(attribute))),
    intervals: group('rule'),
  };
}

test('numbers are placed by their size, and whole ones get whole ticks', () => {
  const { texts, numbers } = draw(['5', '1', '2'], [0, 0, 0]);
  expect(texts('x-axis tick label')).toEqual(['1', '2', '3', '4', '5']);
  const [five, one, two] = numbers('circle', 'cx');
  expect(five - two).toBeCloseTo(3 * (two - one));
  expect(texts('y-axis tick label').at(-1)).toBe('1');
});

test('wide ranges get logarithmic axes, which cut off an interval that reaches below zero', () => {
  const { texts, numbers, intervals } = draw(['1', '10', '100'], [1, 30, 900], 5);
  expect([texts('x-axis label'), texts('y-axis label')]).toEqual([['x (log scale)'], ['y (log scale)']]);
  for (const coordinate of ['cx', 'cy']) {
    const [first, second, third] = numbers('circle', coordinate);
    expect(third - second).toBeCloseTo(second - first);
  }
  const bottoms = numbers('line', 'y1', intervals);
  expect(bottoms).toHaveLength(3);
  expect(bottoms[0]).toBe(numbers('circle', 'cy')[0]);
});

test("other values keep their order, and the user's text stays text", () => {
  const values = ['lru', '</title><b>&amp;"', 'fifo'];
  const { text, texts } = draw(values, [1, 2, 3], 1, '<i>');
  expect([texts('x-axis tick label'), texts('x-axis label')]).toEqual([values, ['<i>']]);
  expect(text).not.toMatch(/<[bi]>/);
});

test('a list that was extended out of order is plotted in order', () => {
  expect(draw(['1', '4', '2', '8'], [1, 3, 2, 4]).texts('x-axis tick label')).toEqual(['1', '2', '4', '8']);
});

test('long words are slanted, and each is shown', () => {
  const values = Array.from({ length: 12 }, (_, index) => `benchmarks/integer/program-${index}.hex`);
  const { text, texts } = draw(values, Array(12).fill(1));
  expect(texts('x-axis tick label').map((label) => label.replace(/^….*-/, ''))).toEqual(
    values.map((_, index) => `${index}.hex`),
  );
  expect(text).toContain('rotate(-40)');
});

test('a plot stands alone, and its curves differ in dashes and markers', () => {
  const curves = [...'abcdefgh'].map((label, mean) => ({
    label,
    marks: ['1', '2'].map((x) => ({ x, runs: 1, mean })),
  }));
  const text = markupText(drawPlot(curves, { kind: 'member', name: 'x', values: ['1', '2'] }, LABELS));
  const svg = new DOMParser().parseFromString(text, 'image/svg+xml').documentElement;
  expect(svg.getAttribute('xmlns')).toBe('http://www.w3.org/2000/svg');
  expect(svg.getElementsByTagName('text')[0].textContent).toBe('queue.sitar');
  const groups = (attribute, value) =>
    [...svg.getElementsByTagName('g')].filter((g) => g.getAttribute(attribute) === value);
  const dashes = groups('aria-label', 'line').map((line) => line.getAttribute('stroke-dasharray'));
  const markers = groups('aria-label', 'dot').map((dots) => dots.firstChild.getAttribute('d'));
  expect([new Set(dashes).size, new Set(markers).size]).toEqual([8, 8]);
  const legend = groups('class', 'legend');
  expect(legend.map((entry) => entry.textContent).join('')).toBe('abcdefgh');
  expect(legend.map((entry) => entry.firstChild.getAttribute('stroke-dasharray'))).toEqual(dashes);
  expect(markers.slice(8)).toEqual(markers.slice(0, 8));
});
