// The package in a browser.
export * from '../api.js';
export { load } from './load.js';
