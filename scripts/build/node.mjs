// The command line and the library for Node.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import esbuild from 'esbuild';
import { withContractNumbers } from './contract.mjs';
import { read, readFolder, replaceFile, root, writeBundles } from './files.mjs';
import { writeLicences } from './licences.mjs';
import { bundleAsScript } from './script.mjs';

/** We take only the parser from `yargs/helpers`, whose other exports load most of yargs at every start. */
const parserOnly = {
  name: 'yargs-parser-only',
  setup(build) {
    const contents = "export { default as Parser } from 'yargs-parser';";
    build.onLoad({ filter: /yargs.helpers.helpers\.mjs$/ }, () => ({ contents }));
  },
};

/** `atomically` imports `when-exit`, which would end the process at the first Ctrl-C, and a library user's too. */
const noExitHooks = {
  name: 'no-exit-hooks',
  setup(build) {
    build.onLoad({ filter: /node_modules.when-exit./ }, () => ({ contents: 'export default () => {};' }));
  },
};

/** The compiler and asc are scripts of their own: see host/node/compiler.ts. */
const compilerAsScript = {
  name: 'compiler-as-script',
  setup(build) {
    build.onResolve({ filter: /\/compiler\/index\.js$/ }, () => ({ path: path.join(root, 'host/node/compiler.ts') }));
  },
};

const ascAsScript = {
  name: 'asc-as-script',
  setup(build) {
    const contents = "export const loadToolchain = () => loadScript('asc/index.js');";
    build.onLoad({ filter: /load-toolchain\.ts$/ }, () => ({ contents }));
  },
};

export async function bundleForNode(out) {
  const common = {
    absWorkingDir: root,
    outdir: out,
    bundle: true,
    platform: 'node',
    target: 'node20',
    metafile: true,
    write: false,
    logLevel: 'warning',
    define: {
      PACKAGE_VERSION: JSON.stringify(JSON.parse(read('package.json')).version),
      // As text, because esbuild would put an object where every command loads it.
      STARTER_FILES: JSON.stringify(JSON.stringify(readFolder('host/cli/commands/init/starter'))),
      COMPLETION_SCRIPTS: JSON.stringify(JSON.stringify(readFolder('host/cli/commands/completion/scripts'))),
    },
  };
  const commonJs = {
    ...common,
    define: { 'import.meta.url': 'scriptUrl' },
    banner: { js: "'use strict';\nconst scriptUrl = require('node:url').pathToFileURL(__filename);" },
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
  };
  const [compiler, ...results] = await Promise.all([
    bundleAsScript('./compiler/index.ts', { plugins: [ascAsScript] }),
    // Split, so that running a model loads neither the compiler nor the help.
    esbuild.build({
      ...common,
      entryPoints: {
        sitar: 'host/cli/main.ts',
        index: 'host/node/index.ts',
        sweep: 'host/sweep/index.ts',
        graph: 'host/graph/index.ts',
      },
      external: ['elkjs', '@vscode/debugadapter'],
      format: 'esm',
      splitting: true,
      plugins: [parserOnly, noExitHooks, compilerAsScript],
    }),
    // A thread starts sooner from CommonJS.
    esbuild.build({
      ...commonJs,
      entryPoints: {
        worker: 'host/node/worker.ts',
        'run-thread': 'host/cli/run/run-thread.ts',
        'rank-thread': 'host/cli/mpi/rank-thread.ts',
        'debug-thread': 'host/cli/debug/debug-thread.ts',
        'point-thread': 'host/sweep/run/point-thread.ts',
        // The model's thread requires these two only when it needs them.
        'replace-file': 'host/node/files/replace-file.ts',
        'status-line': 'host/cli/io/status-line.ts',
      },
      // Every run parses the model's thread's script. Names stay, for stack traces.
      minifyWhitespace: true,
      minifySyntax: true,
      plugins: [noExitHooks],
    }),
    // The language server's thread holds the compiler's stages, and never reaches asc.
    esbuild.build({
      ...commonJs,
      entryPoints: { 'lsp-server': 'host/lsp/server.ts', 'lsp-thread': 'host/lsp/thread.ts' },
      external: ['vscode-languageserver', 'vscode-languageserver-textdocument'],
      plugins: [ascAsScript],
    }),
    // The libraries for charts are large, so only a sweep's merge loads them.
    esbuild.build({ ...commonJs, entryPoints: { 'sweep-report': 'host/sweep/report/index.ts' }, minify: true }),
  ]);
  writeBundles(out, results);
  writeLicences(out, compiler, ...results);
  // Go to definition leads an editor into the library and the parts.
  for (const folder of ['include', 'parts'])
    fs.cpSync(path.join(root, 'compiler', folder), path.join(out, folder), { recursive: true });
  // The user's C compiler reads these for the native target.
  const runtime = { ...readFolder('host/cli/native/runtime'), 'posix-host.h': read('compiler/embed/posix-host.h') };
  fs.mkdirSync(path.join(out, 'native'), { recursive: true });
  for (const [name, text] of Object.entries(runtime))
    replaceFile(path.join(out, 'native', name), withContractNumbers(text));
  replaceFile(path.join(out, 'compiler.js'), compiler.text);
  replaceFile(path.join(out, 'identity.txt'), identityOf(compiler, results[0]));
}

/** Differs between any two compilers, so that the build cache never serves one the other's work. */
function identityOf(compiler, { outputFiles }) {
  const hash = createHash('sha256')
    .update(read('package.json'))
    .update(compiler.text)
    .update(read('scripts/build/assemblyscript.mjs'));
  for (const { contents } of outputFiles) hash.update(contents);
  return hash.digest('hex');
}
