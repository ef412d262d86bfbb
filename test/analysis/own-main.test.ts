import { describe, expect, test } from 'vitest';
import { compile, explain, formatDiagnostic } from '../host/built.js';
import { analysisOf, filesOf } from './helpers.js';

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

describe('between two phases, main', () => {
  const obstacleOf = (between) => {
    const main = `#include "Top.h"
      #include "all.h"
      namespace own { struct vector { int* p; void begin(int* q) { p = q; } }; }
      int main() {
        auto* top = new sitar::Top;
        auto& cell = top->s0.a;
        std::vector<int> numbers{1};
        std::list<int> more;
        std::vector<std::string> words;
        std::map<int, int*> pointers;
        std::string word = "a";
        std::ofstream file;
        own::vector mine;
        for (int t = 0; t < 9; t++) {
          top->runHierarchical(t);
          ${between}
        }
      }`;
    const decl =
      'std::vector<int> numbers; std::list<int> linked; std::vector<int*> all; std::vector<int>::iterator at;';
    const { obstacle } = analysisOf({ ...filesOf([{ decl }]), 'main.cpp': main });
    return (
      obstacle && `${obstacle.reason} at ${Object.values(obstacle.at.file.position(obstacle.at.offset)).join(':')}`
    );
  };

  test('may read anything, print, and change data', () => {
    const between = `
      for (int* p : cell.all) std::cout << *p << std::endl;
      for (auto& [key, p] : pointers) file << key << *p << word << std::setw(3) << top->hierarchicalId();
      if (pointers.find(t) != pointers.end() && pointers.count(t) && !cell.all.empty()) cell.n = *pointers[t] + *cell.all.at(0);
      words.push_back(word), words.emplace_back(word), word += words[0], std::getline(std::cin, word);
      std::sort(words.begin(), words.end());
      cell.numbers = numbers;
      cell.log << word << t << std::endl;
      cell.log.turnOFF();
      fprintf(stderr, "%d %s", t, word.c_str()), fflush(stdout), printf("%d", top->s0.ab.numTokens());
      delete new int;`;
    expect(obstacleOf(between)).toBeUndefined();
  });

  test.each([
    'cell.numbers.swap(numbers);',
    'std::swap(cell.numbers, top->s0.b.numbers);',
    'cell.linked.splice(cell.linked.end(), more);',
    'cell.all.push_back(&cell.n);',
    '++cell.at;',
    'mine.begin(&cell.n);',
  ])('stores a pointer with %s', (between) => expect(obstacleOf(between)).toMatch(/may store a pointer/));
});
