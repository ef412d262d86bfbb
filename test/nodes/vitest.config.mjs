import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.mjs';

export default defineConfig({
  test: {
    ...base.test,
    include: ['test/nodes/*.test.ts'],
    exclude: [],
    env: { ...base.test.env, SITAR_VERIFY: '' },
    // One hook builds all the models.
    hookTimeout: 600_000,
    globalSetup: 'test/nodes/nodes.ts',
  },
});
