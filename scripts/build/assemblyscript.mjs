// The AssemblyScript compiler for Node, as one script and binaryen's wasm beside it.
// As published, binaryen holds its wasm in a 13 MB string, which takes longer to parse than a small model to build.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';
import { read, replaceFile } from './files.mjs';
import { writeLicences } from './licences.mjs';
import { bundleAsScript } from './script.mjs';

export async function bundleAssemblyScript(out) {
  const outdir = path.join(out, 'asc');
  const stampFile = path.join(outdir, 'versions.txt');
  const versions = ['assemblyscript', 'binaryen']
    .map((name) => `${name} ${JSON.parse(read(`node_modules/${name}/package.json`)).version}\n`)
    .join('');
  const stamp = `${versions}script ${createHash('sha256')
    .update(
      read('scripts/build/assemblyscript.mjs') +
        read('scripts/build/script.mjs') +
        read('compiler/assemble/toolchain.ts'),
    )
    .digest('hex')}\n`;
  if (fs.existsSync(stampFile) && fs.readFileSync(stampFile, 'utf8') === stamp) return;
  fs.mkdirSync(outdir, { recursive: true });
  const result = await bundleAsScript('./compiler/assemble/toolchain.ts', {
    minifyWhitespace: true,
    logLevel: 'error',
    plugins: [separateWasm(outdir)],
  });
  replaceFile(path.join(outdir, 'index.js'), withoutFetch(result.text));
  writeLicences(outdir, result);
  replaceFile(stampFile, stamp);
}

/** asc fetches a little wasm from a `data:` URL, for which Node would load its whole HTTP client. */
function withoutFetch(text) {
  return text.replace(
    /instantiateStreaming\(fetch\(([\w$]+)\)\)/,
    "instantiate(Buffer.from($1.split(',')[1], 'base64'))",
  );
}

function separateWasm(outdir) {
  function load({ path: file }) {
    const text = fs.readFileSync(file, 'utf8');
    const { start, end, literal } = findWasm(text);
    // Each character is a byte.
    replaceFile(path.join(outdir, 'binaryen.wasm'), Buffer.from(vm.runInNewContext(literal), 'latin1'));
    const reading = "require('node:fs').readFileSync(new URL('binaryen.wasm', import.meta.url))";
    return { contents: text.slice(0, start) + reading + text.slice(end) };
  }
  return { name: 'separate-wasm', setup: (build) => build.onLoad({ filter: /binaryen.index\.js$/ }, load) };
}

/** The call that decodes the string. */
function findWasm(text) {
  const call = /\w+\((?=`\\0asm)/.exec(text);
  if (!call) throw new Error('binaryen no longer holds its wasm as this script expects');
  const opening = call.index + call[0].length;
  let closing = opening + 1;
  while (text[closing] !== '`') closing += text[closing] === '\\' ? 2 : 1;
  return { start: call.index, end: closing + 2, literal: text.slice(opening, closing + 1) };
}
