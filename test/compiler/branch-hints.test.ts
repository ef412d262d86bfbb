// A model's wasm says which branches are seldom taken, in the section that engines read, and keeps none of the markers.
import { expect, test } from 'vitest';
import { Reader, SECTION_ID } from '../../common/wasm-format.js';
import { build } from './run.js';

const IF = 0x04;

const SOURCE = `#include <cstdlib>
int total;
__attribute__((noinline)) void note(int i) { total += std::rand() + i; }
int main(int count, char**) {
  for (int i = 0; i < count; i++)
    if (__builtin_expect(i == 1234567, EXPECTED)) note(i);
  return total;
}`;

/** The hints of the `if`s that compare with 1234567. */
async function hintsWhen(expected: number): Promise<number[]> {
  const { wasm } = await build({ 'main.cpp': SOURCE.replace('EXPECTED', String(expected)) });
  const module = new WebAssembly.Module(wasm);
  const imported = WebAssembly.Module.imports(module).filter(({ kind }) => kind === 'function').length;
  const reader = new Reader(wasm);
  let bodies: Uint8Array[] = [];
  for (const { id } of reader.sections())
    if (id === SECTION_ID.code) bodies = Array.from({ length: reader.number() }, () => reader.sized());
  const [section] = WebAssembly.Module.customSections(module, 'metadata.code.branch_hint');
  const hints = new Reader(new Uint8Array(section), 0);
  const found: number[] = [];
  for (let functions = hints.number(); functions > 0; functions--) {
    const body = bodies[hints.number() - imported];
    for (let left = hints.number(); left > 0; left--) {
      const [offset, [isTaken]] = [hints.number(), hints.sized()];
      expect(body[offset]).toBe(IF);
      if (new Reader(body, offset - 5).number(true) === 1234567) found.push(isTaken);
    }
  }
  return found;
}

test('__builtin_expect becomes the hint of its branch', async () => {
  expect(await hintsWhen(0)).toEqual([0]);
  expect(await hintsWhen(1)).toEqual([1]);
});
