// The library for browsers, and the playground. Each holds all that it needs, so either works without a bundler.
import path from 'node:path';
import esbuild from 'esbuild';
import { read, readFolder, replaceFile, root, writeBundles } from './files.mjs';
import { writeLicences } from './licences.mjs';

/** In the order of the playground's menu. */
const EXAMPLES = ['queue', 'hello', 'shift-register', 'behavior-tour', 'processor', 'mesh', 'parts'];

const COMMON = {
  absWorkingDir: root,
  bundle: true,
  platform: 'browser',
  format: 'esm',
  target: 'es2022',
  metafile: true,
  write: false,
  logLevel: 'warning',
};

/** AssemblyScript and binaryen import these only when they find themselves in Node. */
const withoutNode = {
  name: 'without-node',
  setup(build) {
    build.onResolve({ filter: /^(node:.*|fs|module|path|url)$/ }, ({ importer }) =>
      importer.includes('node_modules') ? { path: 'node', namespace: 'absent' } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'absent' }, () => ({ contents: 'module.exports = {};' }));
  },
};

/** The site has the library at sitar/, and the playground uses that copy. */
const sharedLibrary = {
  name: 'shared-library',
  setup(build) {
    build.onResolve({ filter: /host\/browser\/index\.js$/ }, () => ({ path: './sitar/index.js', external: true }));
  },
};

export async function bundleForBrowser(out) {
  const outdir = path.join(out, 'browser');
  const worker = await esbuild.build({ ...COMMON, entryPoints: ['host/browser/worker.ts'], format: 'iife' });
  const result = await esbuild.build({
    ...COMMON,
    outdir,
    entryPoints: ['host/browser/index.ts'],
    splitting: true,
    minifyWhitespace: true,
    charset: 'utf8',
    define: { WORKER_SCRIPT: JSON.stringify(worker.outputFiles[0].text) },
    plugins: [withoutNode],
  });
  writeBundles(outdir, [result]);
  writeLicences(outdir, result);
}

export async function bundlePlayground(out) {
  const outdir = path.join(out, 'playground');
  const workers = ['compile', 'simulation'].map((job) => [`${job}-worker`, `playground/workers/${job}-worker.ts`]);
  const entryPoints = { page: 'playground/page/main.ts', ...Object.fromEntries(workers) };
  const result = await esbuild.build({ ...COMMON, outdir, entryPoints, minify: true, plugins: [sharedLibrary] });
  writeBundles(outdir, [result]);
  writeLicences(outdir, result);
  const files = {
    'index.html': read('playground/index.html'),
    'icon.svg': read('playground/icon.svg'),
    'layout-worker.js': read('node_modules/elkjs/lib/elk-worker.min.js'),
    'examples.json': JSON.stringify(EXAMPLES.map((name) => ({ name, files: sourcesOf(name) }))),
  };
  for (const [name, text] of Object.entries(files)) replaceFile(path.join(outdir, name), text);
}

function sourcesOf(example) {
  const files = Object.entries(readFolder(`examples/${example}`)).filter(([name]) => /\.(sitar|cpp|h)$/.test(name));
  return Object.fromEntries(files.sort(([a], [b]) => b.endsWith('.sitar') - a.endsWith('.sitar')));
}
