import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { numberText } from '../../host/sweep/report/scales.js';
import { codeBlocks, entry, root, shellProject } from './helpers.js';

const { openSweep } = await entry('sweep');
const { at, shell, text } = shellProject();

function follow(page, folder) {
  const { status, stderr } = shell(codeBlocks(page, 'sh').join('\n'));
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const { measures } = openSweep(at(folder)).merge();
  const manual = fs.readFileSync(path.join(root, 'docs', page), 'utf8').replace(/ +/g, ' ');
  return { manual, estimatesOf: (name) => measures.find((measure) => measure.name === name).estimates };
}

test("the queue's confidence intervals cover the analytic latency", () => {
  expect(text('examples/studies/queue.sitar')).toContain(codeBlocks('tutorial-queue.md', 'sitar')[0]);
  const { manual, estimatesOf } = follow('tutorial-queue.md', 'queue-study');
  const estimates = estimatesOf('TOP.server.latency');
  expect(estimates).toHaveLength(5);
  for (const { values, low, high } of estimates) {
    const load = Number(values[0]);
    const analytic = 4 + (load * 3) / (2 * (1 - load));
    expect(low).toBeLessThan(analytic);
    expect(high).toBeGreaterThan(analytic);
    expect(high - low).toBeLessThan(0.1 * analytic);
    expect(manual).toContain(`| ${load} | ${numberText(analytic)} | ${numberText(low)} to ${numberText(high)} |`);
  }
  const [figure] = /<figure>.*?<\/figure>/s.exec(text('queue-study/report.html'));
  expect(figure).toContain('TOP.server.latency: mean');
  expect(figure.match(/class="interval"/g)).toHaveLength(5);
});

test('the mesh carries what is offered until it saturates, and the larger one saturates sooner', () => {
  const { manual, estimatesOf } = follow('tutorial-mesh.md', 'mesh-study');
  const curve = (name, size) =>
    estimatesOf(`TOP.mesh.core[*][*].${name}`).filter(({ values }) => values[0] === String(size));
  for (const size of [4, 8]) {
    const [delivered, latency] = [curve('delivered', size), curve('latency', size)];
    expect(delivered[1].mean).toBeCloseTo(0.2, 2);
    expect(delivered.at(-1).mean).toBeLessThan(Math.min(0.8, 4 / size));
    expect(latency.at(-1).mean).toBeGreaterThan(20 * latency[0].mean);
    expect(manual).toContain(`| ${size} | ${latency[0].mean.toFixed(1)} | ${delivered.at(-1).mean.toFixed(2)} |`);
  }
  expect(curve('delivered', 8).at(-1).high).toBeLessThan(curve('delivered', 4).at(-1).low);
});
