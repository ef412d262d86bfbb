// A host for `--target embed` that uses nothing but docs/reference/wasm-contract.md.
import { expect } from 'vitest';
import { compile } from '../host/built.js';

export const State = { running: 1, stopped: 2, exited: 3, failed: 4, finished: 5 };

const TRAP_KINDS: [RegExp, number][] = [
  [/by zero/, 4],
  [/call stack/, 6],
  [/out of bounds/, 9],
];

export async function embed(files: Record<string, string | Uint8Array>, imports = {}) {
  const { wasm, diagnostics } = await compile({ files, target: 'embed' });
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return instantiate(wasm, imports);
}

async function instantiate(wasm: Uint8Array, imports = {}) {
  const printed = ['', '', ''];
  const bytes = (address: number, count: number) => Buffer.from(model.memory.buffer, address, count);
  const write = (channel, address, count) => (printed[channel] += bytes(address, count).toString('latin1'));
  const model = (await WebAssembly.instantiate(wasm, { ...imports, host: { write } })).instance.exports;

  function call(name: string, ...values) {
    try {
      return model[name](...values);
    } catch (error) {
      return model.recover(TRAP_KINDS.find(([pattern]) => pattern.test(error.message))?.[1] ?? 12);
    }
  }

  function copyIn(contents: string | number[]) {
    const data = Buffer.from(typeof contents === 'string' ? `${contents}\0` : contents);
    const address = model.scratch(data.length);
    bytes(address, data.length).set(data);
    return address;
  }

  return { wasm, model, printed, call, copyIn, bytes, again: () => instantiate(wasm) };
}
