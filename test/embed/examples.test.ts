import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { program } from '../host/built.js';

const folderOf = (name: string) => fileURLToPath(new URL(`../../examples/${name}`, import.meta.url));
const expected = (name: string) => fs.readFileSync(path.join(folderOf(name), 'expected.txt'), 'utf8');
const env = { ...process.env, SYSTEMC_DISABLE_COPYRIGHT_MESSAGE: '1' };

test.each(['embed-c', 'embed-systemc'])('%s builds and prints what it should', (name) => {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'sitar-embed-'));
  onTestFinished(() => fs.rmSync(cwd, { recursive: true }));
  fs.cpSync(folderOf(name), cwd, { recursive: true });
  execFileSync('make', ['--always-make', `SITAR="${process.execPath}" "${program}"`, 'CFLAGS=-O0'], { cwd });
  expect(execFileSync('./testbench', { cwd, env, encoding: 'utf8' })).toBe(expected(name));
});

test('embed-js prints what it should', () => {
  const script = path.join(folderOf('embed-js'), 'join.mjs');
  expect(execFileSync(process.execPath, [script], { encoding: 'utf8' })).toBe(expected('embed-js'));
});
