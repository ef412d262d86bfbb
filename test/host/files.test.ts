import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { FAILURE, FILE_MODE } from '../../contract/imports.js';
import { AccessRefused } from '../../host/core/platform/files.js';
import { SandboxedFiles } from '../../host/node/files/sandboxed-files.js';
import { ReadOnlyFiles } from '../../host/node/files/read-only-files.js';

const { read, write, create, append } = FILE_MODE;
const root = fs.mkdtempSync(path.join(os.tmpdir(), 'sitar-files-'));
const inside = (name) => `${root}/allowed/${name}`;
fs.mkdirSync(inside(''));
fs.writeFileSync(`${root}/allowed.txt`, 'outside');
const files = new SandboxedFiles([inside('')], Buffer.from('input'));
afterAll(() => fs.rmSync(root, { recursive: true }));

function readText(file, count) {
  const bytes = Buffer.alloc(count);
  return bytes.toString('utf8', 0, files.read(file, bytes));
}

test('a file is written, sought, read, appended to and removed', () => {
  const file = files.open(inside('data'), read | write | create);
  files.write(file, Buffer.from('abcdef'));
  expect(files.seek(file, -4, 2)).toBe(2);
  expect([readText(file, 3), readText(file, 3), readText(file, 3)]).toEqual(['cde', 'f', '']);
  const appender = files.open(inside('data'), write | append);
  files.write(appender, Buffer.from('g'));
  expect(files.seek(appender, 0, 1)).toBe(7);
  expect(readText(file, 3)).toBe('g');
  expect([files.close(file), files.close(file), files.close(appender)]).toEqual([0, FAILURE.EBADF, 0]);
  expect([files.remove(inside('data')), files.open(inside('data'), read)]).toEqual([0, FAILURE.ENOENT]);
});

test('standard input can be given', () => {
  expect([readText(0, 3), readText(0, 3), readText(0, 3)]).toEqual(['inp', 'ut', '']);
});

test('files outside the allowed folders are refused, also through links', () => {
  fs.symlinkSync(root, inside('up'));
  fs.symlinkSync(`${root}/allowed.txt`, inside('link'));
  fs.symlinkSync(`${root}/new.txt`, inside('dangling'));
  for (const name of ['../allowed.txt', 'up/allowed.txt', 'link'])
    expect(() => files.open(inside(name), read)).toThrow(AccessRefused);
  expect(() => files.remove(inside('../allowed.txt'))).toThrow(AccessRefused);
  expect(files.open(inside('dangling'), write | create)).toBe(FAILURE.ELOOP);
  files.close(files.open(inside('own'), write | create));
  for (const name of ['../allowed.txt', 'up/allowed.txt', '..', 'up/new'].map(inside)) {
    for (const use of ['status', 'names', 'realPath', 'makeFolder'])
      expect(() => files[use](name)).toThrow(AccessRefused);
    expect(() => files.rename(name, inside('own'))).toThrow(AccessRefused);
    expect(() => files.rename(inside('own'), name)).toThrow(AccessRefused);
  }
  expect(() => files.status(inside('link'), true)).toThrow(AccessRefused);
  expect([files.status(inside('dangling'), true), files.remove(inside(''))]).toEqual([FAILURE.ENOENT, FAILURE.EBUSY]);
  expect(fs.readdirSync(root).sort()).toEqual(['allowed', 'allowed.txt']);
});

test('a file that is changed only in memory shows its change under any spelling of its name', () => {
  fs.writeFileSync(inside('kept'), 'old');
  const copies = new ReadOnlyFiles([inside('')]);
  copies.write(copies.open(inside('kept'), write), Buffer.from('new'));
  const bytes = Buffer.alloc(3);
  copies.read(copies.open(inside('./kept'), read), bytes);
  copies.closeAll();
  expect([bytes.toString(), fs.readFileSync(inside('kept'), 'utf8')]).toEqual(['new', 'old']);
});
