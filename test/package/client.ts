// A user's program, which check.mjs compiles and runs against the installed package.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { compile, formatDiagnostic, load } from 'sitar-wasm';
import { graph } from 'sitar-wasm/graph';
import { sweep } from 'sitar-wasm/sweep';

const { wasm, diagnostics } = await compile({ files: { 'hello.sitar': fs.readFileSync('hello.sitar', 'utf8') } });
if (!wasm) throw new Error(diagnostics.map(formatDiagnostic).join('\n'));

const simulation = await load(wasm, { workers: 2, onOutput: (text) => process.stdout.write(text) });
await simulation.run(100);
simulation.finish();
await simulation.close();

assert.match(await graph(wasm), /<svg/);
const { failures } = await sweep({ model: wasm, seeds: '1..2', cycles: 100, folder: 'study' });
assert.deepEqual(failures, []);
assert.ok(fs.existsSync('study/report.html'));
