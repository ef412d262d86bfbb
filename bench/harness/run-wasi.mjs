// Runs a WASI program on this Node's V8, with the working folder open: node run-wasi.mjs PROGRAM.wasm ARGS…
import fs from 'node:fs';
import { WASI } from 'node:wasi';

const args = process.argv.slice(2);
const wasi = new WASI({ version: 'preview1', args, preopens: { '.': '.' } });
const { instance } = await WebAssembly.instantiate(fs.readFileSync(args[0]), wasi.getImportObject());
process.exit(wasi.start(instance));
