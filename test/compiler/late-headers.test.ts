// The checker may read any header of the index first, so each must include what it needs.
import { expect, test } from 'vitest';
import { libraryIndex } from '../../compiler/assets.generated.js';
import { checkModel } from '../../compiler/model/check-model.js';
import { DiagnosticList, formatDiagnostic } from '../../compiler/source/diagnostic.js';

const headers = new Set(Object.values(libraryIndex).flatMap((names) => Object.values(names)));

test.each([...headers])('%s can be read by itself', (header) => {
  const list = new DiagnosticList();
  checkModel({ files: { 'main.cpp': `#include <${header}>\nint main() {}` } }, list);
  expect(list.diagnostics.map(formatDiagnostic)).toEqual([]);
});
