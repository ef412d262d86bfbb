// The package in Node.
export * from '../api.js';
export { load } from './load.js';
