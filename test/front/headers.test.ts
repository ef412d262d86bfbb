// The library's bodies are checked only when a model reaches them, so a mistake in a rare one would wait for a user.
import { expect, test } from 'vitest';
import { headers } from '../../compiler/assets.generated.js';
import { definitionOf } from '../../compiler/cpp/check/statements/function-bodies.js';
import { checkModel } from '../../compiler/model/check-model.js';
import { DiagnosticList } from '../../compiler/source/diagnostic.js';

function functionsIn(namespace, seen = new Set([namespace])) {
  return [...namespace.table.names.values()].flat().flatMap(({ item }) => {
    if (seen.has(item)) return [];
    seen.add(item);
    return item.kind === 'namespace' ? functionsIn(item, seen) : item.kind === 'function' ? [item] : [];
  });
}

test('all headers can be included together, and each free function of theirs is right', () => {
  const includes = Object.keys(headers).flatMap((name) => (/^(__|sitar_)/.test(name) ? [] : `#include <${name}>\n`));
  const diagnostics = new DiagnosticList();
  const model = checkModel({ files: { 'main.cpp': `${includes.join('')}int main() {}` } }, diagnostics);
  expect(diagnostics.hasErrors).toBe(false);
  const functions = functionsIn(model.program.globalNamespace);
  expect(functions.length).toBeGreaterThan(1000);
  const mistakes = functions.flatMap((decl) => {
    try {
      definitionOf(decl);
      return [];
    } catch (error) {
      return `${decl.at.file.path}: ${decl.name}: ${error.message}`;
    }
  });
  expect(mistakes).toEqual([]);
  expect(diagnostics.hasErrors).toBe(false);
}, 60_000);
