// Checks the tables of the tutorials against the sweeps that their commands leave.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'vitest';
import { numberText } from '../../host/sweep/report/number-text.js';
import { installed, type Page } from './pages.js';

const { openSweep } = await import(pathToFileURL(path.join(installed, 'dist/sweep.js')).href);

function read(page: Page, sweepFolder: string) {
  const { measures } = openSweep(sweepFolder).merge();
  const manual = page.text.replace(/ +/g, ' ');
  return { manual, estimatesOf: (name: string) => measures.find((measure) => measure.name === name).estimates };
}

/** The confidence intervals cover the analytic latency. */
function checkQueue(page: Page, folder: string): void {
  const { manual, estimatesOf } = read(page, path.join(folder, 'queue-study'));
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
  const [figure] = /<figure>.*?<\/figure>/s.exec(fs.readFileSync(path.join(folder, 'queue-study/report.html'), 'utf8'));
  expect(figure).toContain('TOP.server.latency: mean');
  expect(/class="intervals".*?<\/g>/s.exec(figure)[0].match(/<line /g)).toHaveLength(5);
}

/** The mesh carries what is offered until it saturates, and the larger one saturates sooner. */
function checkMesh(page: Page, folder: string): void {
  const { manual, estimatesOf } = read(page, path.join(folder, 'mesh-study'));
  const curve = (name: string, size: number) =>
    estimatesOf(`TOP.mesh.core[*][*].${name}`).filter(({ values }) => values[0] === String(size));
  for (const size of [4, 8]) {
    const [delivered, latency] = [curve('delivered', size), curve('latency', size)];
    expect(delivered[1].mean).toBeCloseTo(0.2, 2);
    expect(delivered.at(-1).mean).toBeLessThan(Math.min(0.8, 4 / size));
    expect(latency.at(-1).mean).toBeGreaterThan(20 * latency[0].mean);
    expect(manual).toContain(`| ${size} | ${latency[0].mean.toFixed(1)} | ${delivered.at(-1).mean.toFixed(2)} |`);
  }
  expect(curve('delivered', 8).at(-1).high).toBeLessThan(curve('delivered', 4).at(-1).low);
}

export const FIGURES = { 'docs/tutorials/queue.md': checkQueue, 'docs/tutorials/mesh.md': checkMesh };
