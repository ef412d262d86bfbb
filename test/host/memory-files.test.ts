import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FAILURE, FILE_MODE } from '../../contract/imports.js';
import { isFolder } from '../../host/core/platform/files.js';
import { MemoryFiles } from '../../host/core/platform/memory-files.js';
import { SandboxedFiles } from '../../host/node/files/sandboxed-files.js';
import { ReadOnlyFiles } from '../../host/node/files/read-only-files.js';

const { read, write, create, truncate, append, exclusive } = FILE_MODE;
const MODES = [
  read,
  read | write,
  write | create | truncate,
  read | write | create | truncate,
  write | create | exclusive,
  append | create,
  read | append | create,
];
const name = fc.constantFrom('a', './a', 'b', '__proto__');
const file = fc.integer({ min: 3, max: 5 });
const action = fc.oneof(
  fc.tuple(fc.constant('open'), name, fc.constantFrom(...MODES)),
  fc.tuple(fc.constantFrom('read', 'write'), file, fc.uint8Array({ minLength: 1, maxLength: 9 })),
  fc.tuple(fc.constant('seek'), file, fc.integer({ min: -6, max: 12 }), fc.integer({ min: 0, max: 3 })),
  fc.tuple(fc.constant('resize'), file, fc.integer({ min: 0, max: 12 })),
  fc.tuple(fc.constant('close'), file),
  fc.tuple(fc.constant('remove'), name),
);

function play(files, actions, prefix) {
  const results = actions.map(([verb, first, second, third]) => {
    const argument = second instanceof Uint8Array ? second.slice() : second;
    return [files[verb](typeof first === 'string' ? prefix + first : first, argument, third), argument];
  });
  files.closeAll();
  return results;
}

test('files in memory behave as those on disk do', () => {
  const property = fc.property(fc.array(action, { maxLength: 60, size: 'max' }), (actions) => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'sitar-files-'));
    fs.writeFileSync(path.join(folder, 'a'), 'first');
    const record = { a: new TextEncoder().encode('first') };
    const expected = play(new SandboxedFiles([folder]), actions, `${folder}/`);
    const left = fs.readdirSync(folder).map((each) => [each, [...fs.readFileSync(path.join(folder, each))]]);
    fs.rmSync(folder, { recursive: true });
    expect(play(new MemoryFiles(record, () => 0), actions, '')).toEqual(expected);
    expect(
      Object.entries(record)
        .map(([key, bytes]) => [key, [...bytes]])
        .sort(),
    ).toEqual(left.sort());
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

const nested = fc.constantFrom('a', 'b', 'd', 'e', 'd/x', 'd/y', 'e/x', 'a/x', 'd/y/z');
const change = fc.tuple(fc.constantFrom('create', 'append', 'makeFolder', 'remove', 'rename'), nested, nested);

/** Each file's size, and each folder's contents. */
function treeOf(files, at) {
  const status = files.status(at, true);
  return isFolder(status)
    ? files
        .names(at)
        .sort()
        .map((each) => [each, treeOf(files, `${at}/${each}`)])
    : status.size;
}

function playWithFolders(files, changes, top) {
  return changes.map(([verb, ...names]) => {
    const [first, second] = names.map((each) => `${top}/${each}`);
    // In memory a missing folder is made.
    if (files.status(path.dirname(verb === 'rename' ? second : first), true) === FAILURE.ENOENT) return [];
    if (verb !== 'create' && verb !== 'append') return [files[verb](first, second) < 0, treeOf(files, top)];
    const opened = files.open(first, write | create | (verb === 'create' ? truncate : append));
    return [opened < 0 ? opened : files.write(opened, new Uint8Array(3)), files.close(opened), treeOf(files, top)];
  });
}

test('so do folders in memory, and those in memory over a disk', () => {
  const property = fc.property(fc.array(change, { maxLength: 20, size: 'max' }), (changes) => {
    const top = fs.mkdtempSync(path.join(os.tmpdir(), 'sitar-files-'));
    const record = { a: 'first', 'd/x': 'second', 'd/y/z': 'third' };
    fs.mkdirSync(`${top}/d/y`, { recursive: true });
    for (const [key, text] of Object.entries(record)) fs.writeFileSync(`${top}/${key}`, text);
    const disk = new SandboxedFiles([top]);
    const before = treeOf(disk, top);
    const overDisk = playWithFolders(new ReadOnlyFiles([top]), changes, top);
    expect(treeOf(disk, top)).toEqual(before);
    const expected = playWithFolders(disk, changes, top);
    fs.rmSync(top, { recursive: true });
    expect(overDisk).toEqual(expected);
    expect(playWithFolders(new MemoryFiles(record, () => 0), changes, '.')).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
