// Bundles a module as a plain script, for host/node/compiler.ts to load.
import { createHash } from 'node:crypto';
import esbuild from 'esbuild';
import { root } from './files.mjs';

export async function bundleAsScript(entry, options) {
  const { outputFiles, metafile } = await esbuild.build({
    absWorkingDir: root,
    stdin: { contents: `import * as all from '${entry}'; exported = all;`, resolveDir: root },
    bundle: true,
    platform: 'node',
    target: 'node20',
    // For its top-level await. No import or export is left.
    format: 'esm',
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'scriptUrl' },
    metafile: true,
    write: false,
    logLevel: 'warning',
    ...options,
  });
  // The loader reads it as Latin-1, which is fastest. esbuild escapes all else but what is in regular expressions.
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const body = outputFiles[0].text.replace(/[\u0080-\uffff]/g, escape);
  const digest = createHash('sha256').update(body).digest('hex').slice(0, 16);
  return {
    text: `(async function (require, scriptUrl, loadScript, fitMemory) { 'use strict'; let exported; ${body}\nreturn exported; })\n// ${digest}`,
    metafile,
  };
}
