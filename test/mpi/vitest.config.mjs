import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.mjs';

// One file at a time, since ranks that wait keep their cores busy.
export default defineConfig({ test: { ...base.test, include: ['test/mpi/*.test.ts'], exclude: [], maxWorkers: 1 } });
