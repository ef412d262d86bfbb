import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{ts,mjs}'],
    exclude: ['test/docs/**', 'test/long/**', 'test/mpi/**'],
    // Processes rather than threads, because cases change the working directory.
    pool: 'forks',
    // Tests leave the user's build cache alone.
    env: { SITAR_CACHE: 'off' },
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Node loads the built package itself, as it does for users.
    server: { deps: { external: [/\/dist\//] } },
  },
});
