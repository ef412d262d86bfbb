import fs from 'node:fs';
import { expect, test } from 'vitest';
import { normalizePath } from '../../compiler/source/paths.js';
import { distinctFiles, fileIdentity } from '../../host/node/files/disk.js';
import { project } from './project.js';

const { at, save, sitar } = project({
  'size.h': '#error the wrong header',
  'leaf.sitar': 'the wrong import',
  'far/size.h': 'const int size = 1;',
  'far/leaf.sitar': 'module Leaf end module',
  'far/lib/inner.h': '#include "../size.h"',
  'far/out/.keep': '',
  'top.sitar': `import "lib/../leaf.sitar"
    module Top submodule leaf : Leaf include $#include "lib/inner.h"$ decl $int a = size;$ end module`,
});
fs.symlinkSync('far/lib', at('lib'));
fs.symlinkSync('far/out', at('Output'));
fs.symlinkSync('top.sitar', at('alias.sitar'));
fs.symlinkSync('lib/new.csv', at('dangling.csv'));
fs.symlinkSync('cycle', at('cycle'));

test.each([
  ['./a//c/../b/', 'a/b'],
  [String.raw`\\server\share\a\..\b.h`, '//server/share/b.h'],
  [String.raw`\\server\share\..\b.h`, '//server/share/b.h'],
  [String.raw`C:\a\..\..\b.h`, 'C:/b.h'],
])('%s is %s', (written, normal) => expect(normalizePath(written)).toBe(normal));

test('a file has one identity, even before it exists', () => {
  const names = ['lib/new.csv', 'far/lib/new.csv', 'dangling.csv', 'new.csv', 'cycle'].map(at);
  expect(distinctFiles(names)).toEqual(['lib/new.csv', 'new.csv', 'cycle'].map(at));
  expect(fileIdentity(`${at('lib')}/../size.h`)).toBe(fileIdentity(at('far/size.h')));
});

test("`..` after a link leads to its target's parent, and a file that is named twice counts once", () => {
  expect(sitar('check top.sitar alias.sitar ./top.sitar')).toMatchObject({ status: 0, stderr: '' });
});

test("two options can't write one file by two names", () => {
  const { status, stderr } = sitar('run top.sitar --stats dangling.csv --checkpoint far/lib/new.csv');
  expect([status, stderr]).toEqual([2, expect.stringContaining("another option's file")]);
});

test('a translation replaces the earlier one of its file, by whatever names', () => {
  save('far/lib/part.sitar', 'module Old end module');
  expect(sitar('translate lib/part.sitar').status).toBe(0);
  save('far/lib/part.sitar', 'module New end module');
  expect(sitar('translate far/lib/part.sitar -o far/out').status).toBe(0);
  expect(fs.readdirSync(at('Output')).sort()).toEqual(['.keep', 'New.sitar.json']);
});
