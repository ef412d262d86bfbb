// Builds two models apart, and joins them: the host reads a net of one and writes a net of the other.
import fs from 'node:fs';
import process from 'node:process';
import { URL } from 'node:url';
import { compile, formatDiagnostic, load } from 'sitar-wasm';

async function build(...names) {
  const files = Object.fromEntries(names.map((name) => [name, fs.readFileSync(new URL(name, import.meta.url))]));
  const { wasm, diagnostics } = await compile({ files });
  if (!wasm) throw new Error(diagnostics.map(formatDiagnostic).join('\n'));
  return load(wasm);
}

const producer = await build('producer.sitar', 'primes.ts');
const consumer = await build('consumer.sitar');
const from = producer.net('TOP.out');
const to = consumer.net('TOP.input');

while (!consumer.stopped) {
  producer.step();
  consumer.step();
  // Between cycles, a token crosses if there is room. So a slow consumer holds the producer back.
  if (consumer.time.phase === 0 && from.count > 0 && to.push(from.peek())) from.pull();
}

consumer.finish();
process.stdout.write(`The producer sent ${producer.get('TOP.producer.sent')}.\n`);
await Promise.all([producer.close(), consumer.close()]);
