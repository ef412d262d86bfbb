// The command line and the library for Node.
import { createHash } from 'node:crypto';
import path from 'node:path';
import esbuild from 'esbuild';
import { read, replaceFile, root, writeBundles } from './files.mjs';

/** We take only the parser from `yargs/helpers`, whose other exports load most of yargs at every start. */
const parserOnly = {
  name: 'yargs-parser-only',
  setup(build) {
    const contents = "export { default as Parser } from 'yargs-parser';";
    build.onLoad({ filter: /yargs.helpers.helpers\.mjs$/ }, () => ({ contents }));
  },
};

/** See assemblyscript.mjs. */
const bundledAsc = {
  name: 'bundled-asc',
  setup(build) {
    build.onResolve({ filter: /^assemblyscript\/asc$/ }, () => ({ path: './asc/index.js', external: true }));
  },
};

export async function bundleForNode(out) {
  const common = {
    absWorkingDir: root,
    outdir: out,
    bundle: true,
    platform: 'node',
    target: 'node20',
    write: false,
    logLevel: 'warning',
    define: { PACKAGE_VERSION: JSON.stringify(JSON.parse(read('package.json')).version) },
  };
  const results = await Promise.all([
    // Split, so that running a model loads neither the compiler nor the help.
    esbuild.build({
      ...common,
      entryPoints: { sitar: 'host/cli/main.ts', index: 'host/node/index.ts' },
      format: 'esm',
      splitting: true,
      plugins: [parserOnly, bundledAsc],
    }),
    // A thread starts sooner from CommonJS.
    esbuild.build({
      ...common,
      entryPoints: { worker: 'host/node/worker.ts', 'run-thread': 'host/cli/run-thread.ts' },
      define: { 'import.meta.url': 'scriptUrl' },
      banner: { js: "'use strict';\nconst scriptUrl = require('node:url').pathToFileURL(__filename);" },
      format: 'cjs',
      outExtension: { '.js': '.cjs' },
    }),
  ]);
  writeBundles(out, results);
  replaceFile(path.join(out, 'identity.txt'), identityOf(results[0]));
}

/** Differs between any two compilers, so that the build cache never serves one the other's work. */
function identityOf({ outputFiles }) {
  const hash = createHash('sha256').update(read('package.json'));
  for (const { contents } of outputFiles) hash.update(contents);
  return hash.digest('hex');
}
