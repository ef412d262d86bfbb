// The entry of dist/sweep-report.cjs, which holds the libraries for charts and statistics. `analysis.ts` loads it.
export { judge } from '../results/precision.js';
export { Summary } from '../results/summary.js';
export { makeReport } from './page.js';
