// The AssemblyScript compiler for Node, as one script and binaryen's wasm beside it.
// As published, binaryen holds its wasm in a 13 MB string, which takes longer to parse than a small model to build.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';
import { read, replaceFile } from './files.mjs';
import { writeLicences } from './licences.mjs';
import { bundleAsScript } from './script.mjs';

const DATA_URLS = 'scripts/build/data-urls.mjs';
/** The bundle is made again when any of these changes. */
const INPUTS = [
  'scripts/build/assemblyscript.mjs',
  'scripts/build/script.mjs',
  DATA_URLS,
  'compiler/assemble/toolchain.ts',
];

export async function bundleAssemblyScript(out) {
  const outdir = path.join(out, 'asc');
  const stampFile = path.join(outdir, 'versions.txt');
  const versions = ['assemblyscript', 'binaryen']
    .map((name) => `${name} ${JSON.parse(read(`node_modules/${name}/package.json`)).version}\n`)
    .join('');
  const stamp = `${versions}script ${createHash('sha256').update(INPUTS.map(read).join('')).digest('hex')}\n`;
  if (fs.existsSync(stampFile) && fs.readFileSync(stampFile, 'utf8') === stamp) return;
  fs.mkdirSync(outdir, { recursive: true });
  const result = await bundleAsScript('./compiler/assemble/toolchain.ts', {
    minifyWhitespace: true,
    logLevel: 'error',
    inject: [DATA_URLS],
    plugins: [separateWasm(outdir)],
  });
  replaceFile(path.join(outdir, 'index.js'), result.text);
  writeLicences(outdir, result);
  replaceFile(stampFile, stamp);
}

function separateWasm(outdir) {
  function load({ path: file }) {
    const text = fs.readFileSync(file, 'utf8');
    const { start, end, literal } = findWasm(text);
    // Each character is a byte.
    const wasm = Buffer.from(vm.runInNewContext(literal), 'latin1');
    replaceFile(path.join(outdir, 'binaryen.wasm'), wasm);
    const reading = "fitMemory(require('node:fs').readFileSync(new URL('binaryen.wasm', import.meta.url)))";
    return { contents: text.slice(0, start) + reading + text.slice(end) };
  }
  return { name: 'separate-wasm', setup: (build) => build.onLoad({ filter: /binaryen.index\.js$/ }, load) };
}

/** Finds the call that decodes the string. binaryen has no option to take its wasm from a file. */
function findWasm(text) {
  const call = /\w+\((?=`\\0asm)/.exec(text);
  if (!call) throw new Error('binaryen no longer holds its wasm as this script expects');
  const opening = call.index + call[0].length;
  let closing = opening + 1;
  while (text[closing] !== '`') closing += text[closing] === '\\' ? 2 : 1;
  return { start: call.index, end: closing + 2, literal: text.slice(opening, closing + 1) };
}
