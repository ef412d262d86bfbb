import { defineConfig } from 'vitest/config';
import base, { SLOW } from '../vitest.config.mjs';

/** These files have tests of both suites. */
const MIXED = [
  'test/clocks/domains.test.ts',
  'test/language/extensions.test.ts',
  'test/language/imports.test.ts',
  'test/latency/nets.test.ts',
  'test/latency/windows.test.ts',
];

export default defineConfig({
  test: { ...base.test, include: [...SLOW, ...MIXED], exclude: [], env: { ...base.test.env, SITAR_SLOW_TESTS: '1' } },
});
