// A user's program, which check.mjs compiles and runs against the installed package.
import fs from 'node:fs';
import { compile, formatDiagnostic, load } from 'sitar-wasm';

const { wasm, diagnostics } = await compile({ files: { 'hello.sitar': fs.readFileSync('hello.sitar', 'utf8') } });
if (!wasm) throw new Error(diagnostics.map(formatDiagnostic).join('\n'));

const simulation = await load(wasm, { workers: 2, onOutput: (text) => process.stdout.write(text) });
await simulation.run(100);
simulation.finish();
await simulation.close();
