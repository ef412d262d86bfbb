import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { compileFolder, runToEnd } from './run-model.js';

const root = fileURLToPath(new URL('../examples', import.meta.url));
const names = fs.readdirSync(root).filter((name) => fs.existsSync(path.join(root, name, `${name}.sitar`)));

test('the examples are found', () => {
  expect(names).toEqual(
    expect.arrayContaining(['hello', 'shift-register', 'behavior-tour', 'queue', 'processor', 'mesh']),
  );
});

test.each(names)('%s builds without warnings, splits across workers and prints what it should', async (name) => {
  const folder = path.join(root, name);
  const { wasm, diagnostics } = await compileFolder(folder);
  expect(diagnostics).toEqual([]);
  for (const workers of [1, 2]) {
    const { output, notes } = await runToEnd(wasm, { workers, cycles: 100 });
    expect(output).toBe(fs.readFileSync(path.join(folder, 'expected.txt'), 'latin1'));
    expect(notes).toEqual([]);
  }
});
