// The entry of dist/sweep-report.cjs, which holds the libraries for charts and statistics. Only a merge loads it.
export { Summary } from '../results/summary.js';
export { reportText } from './page.js';
