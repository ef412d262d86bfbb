// Each program here uses one outside library broadly, and must print what g++'s build of it prints. The libraries are
// the system's packages, which .ci/install-tools installs. g++ runs each time, since their versions vary among systems.
// A program sets its library's configuration macros itself, and takes no arguments.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { program } from '../host/built.js';

const folder = import.meta.dirname;
const names = fs.readdirSync(folder).filter((name) => name.endsWith('.cpp'));

test.each(names)('%s', async (name) => {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'sitar-library-'));
  onTestFinished(() => fs.rmSync(scratch, { recursive: true }));
  fs.copyFileSync(path.join(folder, name), path.join(scratch, name));
  const outputOf = async (command: string, ...words: string[]): Promise<string> =>
    (await promisify(execFile)(command, words, { cwd: scratch, encoding: 'latin1', maxBuffer: 1 << 26 })).stdout;

  await outputOf('g++', '-std=gnu++17', '-w', name, '-o', 'native');
  const expected = await outputOf('./native');
  expect(expected).not.toBe('');
  expect(await outputOf(process.execPath, program, 'run', name)).toBe(expected);
});
