// Builds and runs a folder's model in this process, as `sitar build` and `sitar run` would.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { program } from './host/built.js';

export const library = await import(pathToFileURL(path.join(path.dirname(program), 'index.js')).href);

export function compileFolder(folder: string) {
  const names = fs.readdirSync(folder).filter((name) => /\.(sitar|cpp|c|h)$/.test(name));
  const files = Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(folder, name))]));
  return library.compile({ files });
}

/** The output is decoded as Latin-1, so that it compares byte for byte. */
export async function runToEnd(
  wasm: Uint8Array,
  { workers = 1, cycles = 100, input = new Uint8Array(), schedule = 'barrier' },
) {
  const chunks: Buffer[] = [];
  const notes: string[] = [];
  const simulation = await library.load(wasm, {
    workers,
    schedule,
    exactWorkers: true,
    input,
    onBytes: (channel: number, bytes: Uint8Array) => channel === 1 && chunks.push(Buffer.from(bytes)),
    onNote: (note: string) => notes.push(note),
  });
  try {
    await simulation.run(cycles);
    simulation.finish();
  } finally {
    await simulation.close();
  }
  return { output: Buffer.concat(chunks).toString('latin1'), exitCode: simulation.exitCode ?? 0, notes };
}
