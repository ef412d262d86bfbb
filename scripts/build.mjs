// Builds the package: node scripts/build.mjs [--out DIR] [--assets-only] [--no-types] [--no-browser]
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { bundleAssemblyScript } from './build/assemblyscript.mjs';
import { bundleForBrowser, bundlePlayground } from './build/browser.mjs';
import { removeStaleBytecode, warmUp } from './build/bytecode.mjs';
import { withContractNumbers, writeContract } from './build/contract.mjs';
import { read, readFolder, replaceFile, root } from './build/files.mjs';
import { grammar, writeKeywords } from './build/grammar.mjs';
import { indexLibrary } from './build/library-index.mjs';
import { bundleForNode } from './build/node.mjs';

const { values: options } = parseArgs({
  options: {
    out: { type: 'string', default: path.join(root, 'dist') },
    'assets-only': { type: 'boolean' },
    'no-types': { type: 'boolean' },
    'no-browser': { type: 'boolean' },
  },
});
const out = path.resolve(options.out);

/** The compiler also runs in a browser, so the files that it needs are compiled into it. */
function writeAssets() {
  const headers = readFolder('compiler/include');
  const posixHost = read('compiler/embed/posix-host.h');
  const embedHeader = read('compiler/embed/header.h').replace('#include "posix-host.h"\n', () => posixHost);
  const assets = [
    ['headers', 'Record<string, string>', headers],
    ['libraryIndex', "Record<'functions' | 'others' | 'globals', Record<string, string>>", indexLibrary(headers)],
    ['parts', 'Record<string, string>', readFolder('compiler/parts')],
    ['kernel', 'Record<string, string>', readFolder('kernel-as')],
    ['embedHeader', 'string', withContractNumbers(embedHeader)],
    ['asconfig', 'string', read('asconfig.json')],
    ['grammar', 'string', grammar.toRecipe()],
  ];
  const lines = assets.map(([name, type, value]) => `export const ${name}: ${type} = ${JSON.stringify(value)};\n`);
  replaceFile(path.join(root, 'compiler/assets.generated.ts'), `// Written by scripts/build.mjs.\n${lines.join('')}`);
}

/** Lets a build outside the package run as `dist` does. */
function linkPackage() {
  const relative = path.relative(fs.realpathSync(root), fs.realpathSync(out));
  if (!relative.startsWith('..') && !path.isAbsolute(relative)) return;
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

writeContract();
writeAssets();
writeKeywords();
if (!options['assets-only']) {
  const bundlers = [bundleForNode, bundleAssemblyScript];
  if (!options['no-browser']) bundlers.push(bundleForBrowser, bundlePlayground);
  // esbuild has printed its errors.
  await Promise.all(bundlers.map((bundle) => bundle(out))).catch((error) =>
    error.errors ? process.exit(1) : Promise.reject(error),
  );
  linkPackage();
  removeStaleBytecode(out);
  if (!options['no-types']) {
    await warmUp(out);
    writeTypes();
  }
}
