// Each program in test/programs must print what g++'s build of it printed.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, test } from 'vitest';
import { buildAndRun } from './run.js';

const folder = path.join(import.meta.dirname, '../programs');
const names = fs.readdirSync(folder).filter((name) => name.endsWith('.cpp'));
const read = (name, encoding) => fs.readFileSync(path.join(folder, name), encoding);
const HEADERS = { 'floats/operands.h': read('floats/operands.h') };

test.each(names)('%s', async (name) => {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'sitar-program-'));
  process.chdir(scratch);
  try {
    const { output } = await buildAndRun({ [name]: read(name), ...HEADERS });
    expect(output).toBe(read(name.replace(/cpp$/, 'txt'), 'latin1'));
  } finally {
    process.chdir(folder);
    fs.rmSync(scratch, { recursive: true });
  }
});
