// Each program in test/programs must print what g++'s or gcc's build of it printed.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, test } from 'vitest';
import { buildAndRun } from './run.js';

const folder = path.join(import.meta.dirname, '../programs');
const names = fs.readdirSync(folder).filter((name) => /\.(cpp|c)$/.test(name));
const read = (name, encoding) => fs.readFileSync(path.join(folder, name), encoding);
const HEADERS = { 'gnu-extensions.h': read('gnu-extensions.h'), 'floats/operands.h': read('floats/operands.h') };

test.each(names)('%s', async (name) => {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'sitar-program-'));
  process.chdir(scratch);
  try {
    const { output } = await buildAndRun({ [name]: read(name), ...HEADERS });
    expect(output).toBe(read(name.replace(/\w+$/, 'txt'), 'latin1'));
  } finally {
    process.chdir(folder);
    fs.rmSync(scratch, { recursive: true });
  }
});
