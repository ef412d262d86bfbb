import fs from 'node:fs';
import { expect, test } from 'vitest';
import { compile, formatDiagnostic, load } from '../host/built.js';

export const filesOf = (...names: string[]) =>
  Object.fromEntries(names.map((name) => [name, fs.readFileSync(new URL(`models/${name}`, import.meta.url), 'utf8')]));

/** Without a warning. */
export async function built(files, options = {}): Promise<Uint8Array> {
  const { wasm, diagnostics } = await compile({ files, ...options });
  expect(diagnostics.map(formatDiagnostic)).toEqual([]);
  return wasm;
}

export async function finished(wasm: Uint8Array, cycles: number, options = {}) {
  const result = { output: '', notes: [] as string[] };
  const onOutput = (text: string) => (result.output += text);
  const onNote = (note: string) => result.notes.push(note);
  const simulation = await load(wasm, { workers: 1, exactWorkers: true, onOutput, onNote, ...options });
  try {
    await simulation.run(cycles);
    const rows = simulation.hasStatistics ? simulation.statistics().rows : [];
    simulation.finish();
    return { ...result, rows, exitCode: simulation.exitCode };
  } finally {
    await simulation.close();
  }
}

/** Each of these takes a build of its own, so only the slow suite runs them. */
export const slowTest = test.runIf(process.env.SITAR_SLOW_TESTS === '1');
