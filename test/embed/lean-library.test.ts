import fs from 'node:fs';
import * as asc from 'assemblyscript/asc';
import { expect, test } from 'vitest';
import { TARGET_FLAGS } from '../../compiler/assemble/index.js';
import { withLeanLibrary } from '../../compiler/assemble/standard-library.js';
import { FLAGS_WITHOUT_USER_CODE } from '../../compiler/assemble/user-sources.js';
import { compile } from '../host/built.js';

// A build falls back on asc's whole library, so nothing else would show that the lean one no longer serves.
test.each([
  ['shift-register', 'embed'],
  ['queue', 'default'],
])("a part of asc's library is enough for %s, target %s", async (name, target) => {
  const text = fs.readFileSync(new URL(`../../examples/${name}/${name}.sitar`, import.meta.url));
  const { sources } = await compile({ files: { 'm.sitar': text }, target });
  const { stderr } = await withLeanLibrary(asc.libraryFiles, sources['model.ts'] + sources['library.ts'], () => {
    expect(asc.libraryFiles.builtins).not.toContain('namespace i8x16');
    const flags = [...TARGET_FLAGS[target], ...FLAGS_WITHOUT_USER_CODE, '--use', 'MODEL_MAP_ADDRESS=0'];
    return asc.main(['startup.ts', ...flags, '--noEmit', '--initialMemory', '32'], {
      readFile: (file) => sources[file.replace(/^\.\//, '')] ?? null,
      listFiles: () => [],
    });
  });
  expect(stderr.toString()).toBe('');
  expect(asc.libraryFiles.builtins).toContain('namespace i8x16');
});
