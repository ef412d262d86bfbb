import { defineConfig } from 'vitest/config';
import base, { CORPUS } from '../vitest.config.mjs';

export default defineConfig({ test: { ...base.test, include: CORPUS, exclude: [] } });
