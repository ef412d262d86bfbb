// Each bug in bugs.sitar fails a checked run at its line, with the report that its comment gives.
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { build, run } from '../compiler/run.js';

const read = (name: string) => fs.readFileSync(path.join(import.meta.dirname, name), 'utf8');
const files = { 'bugs.sitar': read('bugs.sitar'), 'bugs.h': read('bugs.h') };

/** The line that ends with this word in a comment. */
function placeOf(word: string) {
  const places = Object.entries(files).map(([file, text]) => ({
    file,
    line: 1 + text.split('\n').findIndex((line) => line.endsWith(`// ${word}`)),
  }));
  return places.find(({ line }) => line > 0);
}

const bugs = files['bugs.sitar'].split('\n').flatMap((text, index) => {
  const [, input, word, report] = /case (\d+):.*\/\/ (\w*) ?=> (.*)/.exec(text) ?? [];
  if (!input) return [];
  const place = word ? placeOf(word) : { file: 'bugs.sitar', line: index + 1 };
  return { input, place, report: report.replace(/(?<=\.sitar:)[A-Z]+/g, (name) => `${placeOf(name).line}`) };
});

let wasm: Uint8Array;
beforeAll(async () => void ({ wasm } = await build(files, { checked: true })));

test.each(bugs)('$input: $report', async ({ input, place, report }) => {
  const failure = await run(wasm, { input, workers: 1 }).catch((error) => error);
  expect(failure.reason).toContain(report);
  expect(failure.place).toMatchObject(place);
  expect(failure.backtrace[0]).toMatchObject(place);
});

test('without a bug the run ends normally', async () => {
  expect(bugs.length).toBeGreaterThan(50);
  expect(await run(wasm, { input: '0', workers: 1 })).toEqual({ output: '', exitCode: undefined });
});
