// Keeps each folder of the host small, and free of import cycles. Imports of types count too.
import fs from 'node:fs';
import path from 'node:path/posix';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { read, root } from '../../scripts/build/files.mjs';

const files = fs
  .readdirSync(`${root}/host`, { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.ts'))
  .map((name) => `host/${name.replaceAll('\\', '/')}`);
const imports = files.flatMap((file) =>
  ts
    .preProcessFile(read(file))
    .importedFiles.map(({ fileName }) => [file, path.join(path.dirname(file), fileName).replace(/\.js$/, '.ts')])
    .filter(([, target]) => files.includes(target)),
);

/** Drops the edges that can't be on a cycle, until only those that can are left. */
function cyclesIn(edges) {
  const [sources, targets] = [0, 1].map((end) => new Set(edges.map((edge) => edge[end])));
  const kept = edges.filter(([from, to]) => from !== to && targets.has(from) && sources.has(to));
  return kept.length === edges.length ? kept.map((edge) => edge.join(' imports ')) : cyclesIn(kept);
}

test('a cycle is found', () => {
  const backwards = ['host/core/start/engine.ts', 'host/core/run.ts'];
  expect(cyclesIn([...imports, backwards])).toContain(backwards.join(' imports '));
});

test('no files of the host import each other in a cycle', () => expect(cyclesIn(imports)).toEqual([]));

test('nor do its folders', () => expect(cyclesIn(imports.map((edge) => edge.map(path.dirname)))).toEqual([]));

test('no folder of the host has more than twelve loose files', () => {
  const folders = files.map(path.dirname);
  expect([...new Set(folders)].filter((one) => folders.filter((other) => other === one).length > 12)).toEqual([]);
});
