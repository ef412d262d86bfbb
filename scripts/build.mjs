// Builds the package: node scripts/build.mjs [--out DIR] [--assets-only] [--no-types]
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import esbuild from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const { values: options } = parseArgs({
  options: {
    out: { type: 'string', default: path.join(root, 'dist') },
    'assets-only': { type: 'boolean' },
    'no-types': { type: 'boolean' },
  },
});
const out = path.resolve(options.out);

function read(name) {
  return fs.readFileSync(path.join(root, name), 'utf8');
}

/** The files below `folder`, by their relative names. */
function readFolder(folder) {
  const names = fs.readdirSync(path.join(root, folder), { recursive: true }).sort();
  const files = names.filter((name) => fs.statSync(path.join(root, folder, name)).isFile());
  return Object.fromEntries(files.map((name) => [name.replaceAll(path.sep, '/'), read(path.join(folder, name))]));
}

/** Whoever reads the file meanwhile sees a whole one, old or new. */
function replaceFile(file, contents, mode) {
  const draft = `${file}.${process.pid}.tmp`;
  fs.writeFileSync(draft, contents, { mode });
  fs.renameSync(draft, file);
}

/** The compiler also runs in a browser, so the files that it needs are compiled into it. */
function writeAssets() {
  const assets = [
    ['headers', 'Record<string, string>', readFolder('compiler/include')],
    ['kernel', 'Record<string, string>', readFolder('kernel-as')],
    ['asconfig', 'string', read('asconfig.json')],
    ['grammar', 'string', readFolder('compiler/sitar')['grammar.ohm'] ?? ''],
  ];
  const lines = assets.map(([name, type, value]) => `export const ${name}: ${type} = ${JSON.stringify(value)};\n`);
  replaceFile(path.join(root, 'compiler/assets.generated.ts'), `// Written by scripts/build.mjs.\n${lines.join('')}`);
}

/** We take only the parser from `yargs/helpers`, whose other exports load most of yargs at every start. */
const parserOnly = {
  name: 'yargs-parser-only',
  setup(build) {
    const contents = "export { default as Parser } from 'yargs-parser';";
    build.onLoad({ filter: /yargs.helpers.helpers\.mjs$/ }, () => ({ contents }));
  },
};

async function bundle() {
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
  const files = results.flatMap((result) => result.outputFiles);
  fs.mkdirSync(out, { recursive: true });
  for (const file of files) replaceFile(file.path, file.contents, file.text.startsWith('#!') ? 0o755 : 0o644);
  removeOldChunks(new Set(files.map((file) => path.basename(file.path))));
}

function removeOldChunks(current) {
  for (const name of fs.readdirSync(out))
    if (/-[A-Z0-9]{8}\.js$/.test(name) && !current.has(name)) fs.rmSync(path.join(out, name), { force: true });
}

/** Lets a build outside the package run as `dist` does. */
function linkPackage() {
  if (!path.relative(root, out).startsWith('..')) return;
  const manifest = path.join(out, 'package.json');
  const modules = path.join(out, 'node_modules');
  if (!fs.existsSync(manifest)) fs.writeFileSync(manifest, '{ "type": "module" }\n');
  if (!fs.existsSync(modules)) fs.symlinkSync(path.join(root, 'node_modules'), modules, 'junction');
}

function writeTypes() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const flags = ['--declaration', '--emitDeclarationOnly', '--noCheck', '--rootDir', root];
  const result = spawnSync(process.execPath, [tsc, '-p', root, ...flags, '--outDir', path.join(out, 'types')], {
    stdio: 'inherit',
  });
  if (result.status !== 0) process.exit(1);
}

writeAssets();
if (!options['assets-only']) {
  // esbuild has printed its errors.
  await bundle().catch((error) => (error.errors ? process.exit(1) : Promise.reject(error)));
  linkPackage();
  if (!options['no-types']) writeTypes();
}
