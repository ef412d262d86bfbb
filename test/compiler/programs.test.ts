// Each program in test/programs must print what g++'s build of it printed.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runProgram } from './run.js';

const folder = new URL('../programs/', import.meta.url);
const names = fs.readdirSync(folder).filter((name) => name.endsWith('.cpp'));

describe.concurrent('C++ programs', () => {
  test.each(names)('%s', async (name) => {
    const { stdout, stderr } = await runProgram(new URL(name, folder));
    expect(stdout, stderr).toBe(fs.readFileSync(new URL(name.replace(/cpp$/, 'txt'), folder), 'latin1'));
  });
});
