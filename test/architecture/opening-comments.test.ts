// Every source file opens with a comment that says what its job is.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { read, root } from '../../scripts/build/files.mjs';

const FOLDERS = ['common', 'contract', 'kernel-as', 'compiler', 'host', 'playground', 'scripts'];

test.each(FOLDERS)('each source file in %s opens with a comment', (folder) => {
  const files = fs
    .readdirSync(path.join(root, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => /(?<!\.generated)\.(ts|mjs)$/.test(name))
    .map((name) => path.join(folder, name));
  expect(files).not.toEqual([]);
  expect(files.filter((file) => !/^(#!.*\n)?\/\/ \S/.test(read(file)))).toEqual([]);
});
