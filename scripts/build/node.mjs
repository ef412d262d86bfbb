// The command line and the library for Node.
import esbuild from 'esbuild';
import { read, root, writeBundles } from './files.mjs';

/** We take only the parser from `yargs/helpers`, whose other exports load most of yargs at every start. */
const parserOnly = {
  name: 'yargs-parser-only',
  setup(build) {
    const contents = "export { default as Parser } from 'yargs-parser';";
    build.onLoad({ filter: /yargs.helpers.helpers\.mjs$/ }, () => ({ contents }));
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
      external: ['assemblyscript'],
      plugins: [parserOnly],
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
}
