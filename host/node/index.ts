// The package in Node.
export * from '../api.js';
export type { Explanation } from '../core/explain-model.js';
export { explain, load } from './load.js';
