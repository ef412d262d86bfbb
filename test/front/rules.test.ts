// The files in rules/ are valid C++17 that asserts its own meaning, and `g++ -fsyntax-only` accepts each of them.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { checkModel } from '../../compiler/model/check-model.js';
import { DiagnosticList } from '../../compiler/source/diagnostic.js';

const folder = path.join(import.meta.dirname, 'rules');
const read = (name: string): string => fs.readFileSync(path.join(folder, name), 'utf8');

test.each(fs.readdirSync(folder).filter((name) => name.endsWith('.cpp')))('%s', (name) => {
  const list = new DiagnosticList();
  checkModel({ files: { [name]: `${read(name)}\nint main() {}`, 'prelude.h': read('prelude.h') } }, list);
  expect(list.diagnostics.map(({ file, line, message }) => `${file}:${line}: ${message}`)).toEqual([]);
});
