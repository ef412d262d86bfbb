import { defineConfig } from 'vitest/config';
import base, { SLOW } from '../vitest.config.mjs';

export default defineConfig({ test: { ...base.test, include: SLOW, exclude: [] } });
