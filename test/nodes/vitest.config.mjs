import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.mjs';

export default defineConfig({
  test: {
    ...base.test,
    include: ['test/nodes/*.test.ts'],
    exclude: [],
    env: { ...base.test.env, SITAR_VERIFY: '' },
    globalSetup: 'test/nodes/nodes.ts',
  },
});
