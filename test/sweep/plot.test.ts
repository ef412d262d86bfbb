import { DOMParser } from '@xmldom/xmldom';
import { expect, test } from 'vitest';
import { markupText } from '../../host/graph/render/markup.js';
import { drawPlot } from '../../host/sweep/report/plot.js';

/** Draws one curve, and reads its SVG as XML. */
function draw(values, means, margin = undefined, name = 'x') {
  const marks = values.map((x, index) => {
    const mean = means[index];
    return { x, runs: 2, mean, ...(margin && { low: mean - margin, high: mean + margin }) };
  });
  const text = markupText(drawPlot([{ label: '', marks }], { kind: 'member', name, values }, 'y'));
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
  const { texts, numbers } = draw(['4', '1', '2'], [0, 0, 0]);
  expect(texts('x-axis tick label')).toEqual(['1', '2', '3', '4']);
  const [four, one, two] = numbers('circle', 'cx');
  expect(four - two).toBeCloseTo(2 * (two - one));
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
