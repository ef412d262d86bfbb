import { expect, test } from 'vitest';
import { compile, explain, formatDiagnostic } from '../host/built.js';
import { filesOf } from './helpers.js';

test('a container that main fills between phases binds those that share its elements', async () => {
  const files = {
    ...filesOf([
      { shared: 'inline std::vector<int> flat;', run: 'if (!flat.empty()) n = flat[0]++;' },
      { shared: 'inline std::list<int> linked;', run: 'for (int& x : linked) n = x++;' },
      { shared: 'inline std::vector<std::vector<int>> rows;', run: 'for (auto& row : rows) n = row[0]++;' },
      { shared: 'inline std::vector<int> table;', run: 'for (int x : table) n += x;' },
      { decl: 'std::vector<int> own;', run: 'for (int& x : own) x++; log << n; std::cout << n;' },
    ]),
    'main.cpp': `#include "Top.h"
      int main() {
        auto* top = new sitar::Top;
        for (int t = 0; t < 9; t++) {
          top->runHierarchical(t);
          flat.push_back(t), linked.push_back(t), table.push_back(t), top->s4.a.own.push_back(t);
          rows.emplace_back(1);
        }
      }`,
  };
  const { wasm, diagnostics } = await compile({ files });
  expect(diagnostics.map(formatDiagnostic)).toEqual([]);
  const { groups } = await explain(wasm);
  expect(groups.map(({ modules }) => modules)).toEqual(
    [0, 1, 2].map((index) => [`TOP.s${index}.a`, `TOP.s${index}.b`]),
  );
});
