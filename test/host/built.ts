// Threads start from bundled scripts, so these tests use the built package. SITAR_DIST names a private build.
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const dist = process.env.SITAR_DIST ?? fileURLToPath(new URL('../../dist', import.meta.url));

export const program = path.join(dist, 'sitar.js');
export const { check, compile, explain, formatDiagnostic, load, RunFailure } = await import(
  pathToFileURL(path.join(dist, 'index.js')).href
);
