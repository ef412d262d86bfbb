import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FILE_MODE } from '../../contract/imports.js';
import { MemoryFiles } from '../../host/core/memory-files.js';
import { SandboxedFiles } from '../../host/node/files.js';

const { read, write, create, truncate, append } = FILE_MODE;
const MODES = [
  read,
  read | write,
  write | create | truncate,
  read | write | create | truncate,
  append | create,
  read | append | create,
];
const name = fc.constantFrom('a', './a', 'b', '__proto__');
const file = fc.integer({ min: 3, max: 5 });
const action = fc.oneof(
  fc.tuple(fc.constant('open'), name, fc.constantFrom(...MODES)),
  fc.tuple(fc.constantFrom('read', 'write'), file, fc.uint8Array({ minLength: 1, maxLength: 9 })),
  fc.tuple(fc.constant('seek'), file, fc.integer({ min: -6, max: 12 }), fc.integer({ min: 0, max: 3 })),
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
