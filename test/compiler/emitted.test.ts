// What `--emit-source` shows. After a change to the generated code, `vitest -u` rewrites the snapshot: read its diff.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { build, run } from './run.js';

const read = (name) => [name, fs.readFileSync(new URL(`emitted/${name}`, import.meta.url), 'utf8')];
const files = Object.fromEntries(['pair.sitar', 'digits.cpp'].map(read));
const annotated = await build(files, { annotate: true });

const withoutComments = (text) => text.replace(/ \/\*.*?\*\/|^ *\/\/.*/gm, '').replace(/\n+/g, '\n');

test("the first file has the model's own code, and that code runs", async () => {
  expect(Object.keys(annotated.sources).slice(0, 4)).toEqual(['model.ts', 'library.ts', 'statics.ts', 'startup.ts']);
  // The numbers of functions depend on the library, which this test isn't about.
  const shown = annotated.sources['model.ts'].replace(/(?<=<i32>)\d+(?= \/\* &)/g, 'N');
  await expect(shown).toMatchFileSnapshot('emitted/model.ts.txt');
  expect((await run(annotated.wasm, { cycles: 10 })).output).toBe('digit sum 10');
});

test('an ordinary build has the same code and the same wasm, without the comments', async () => {
  const { wasm, sources } = await build(files);
  expect(sources['model.ts']).not.toMatch(/pair\.sitar|\/\*/);
  for (const [name, text] of Object.entries(sources))
    expect(withoutComments(text)).toBe(withoutComments(annotated.sources[name]));
  expect(Buffer.compare(wasm, annotated.wasm)).toBe(0);
});

test("the user's text stays within its comment, and the user's names hide none of ours", async () => {
  const odd = {
    'a */ b\nc.cpp': `#include <cstdio>
      int library(int statics, int model) { return model ? library(statics + 1, model - 1) * 2 : statics; }
      int main() { /* \u2028 one( \u2029 two( */ printf("*/ three( \\n\\r\u2028%d", library(1, 2)); }`,
  };
  const [shown, ordinary] = [await build(odd, { annotate: true }), await build(odd)];
  expect(shown.sources['model.ts']).toMatch(/\/\/ .*one\(.*two\(.*three\(/);
  expect(Buffer.compare(shown.wasm, ordinary.wasm)).toBe(0);
  expect((await run(shown.wasm)).output).toMatch(/^\*\/ three\([^]*12$/);
});
