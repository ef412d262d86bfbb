// The package in Node.
export * from '../api.js';
export type { Explanation } from '../core/dry-run.js';
export { explain, load } from './load.js';
