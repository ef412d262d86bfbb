import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.mjs';

export default defineConfig({
  test: { ...base.test, include: ['test/docs/*.test.ts'], exclude: [], maxConcurrency: 2, testTimeout: 600_000 },
});
