// Exceptions bind no modules by themselves, but the pointers in them are followed.
import { expect, test } from 'vitest';
import { analysisOf, groupsOf } from './helpers.js';

test('modules are bound by what their handlers and destructors touch, and by nothing else', async () => {
  const SCENARIOS = [
    [
      '',
      {
        run: 'try { if (++n % 2) throw std::runtime_error("odd"); } catch (const std::exception& e) { log << e.what(); }',
      },
    ],
    [
      '',
      {
        decl: 'std::exception_ptr kept;',
        run: 'try { throw &n; } catch (int* own) { ++*own; kept = std::current_exception(); }',
      },
    ],
    ['', { run: 'static const std::vector<int> table{1}; try { n += table.at(n); } catch (...) {}' }],
    ['a b', { shared: 'inline int faults@;', run: 'try { throw 1; } catch (int) { faults@++; }' }],
    [
      'a b',
      {
        shared: 'struct Fault@ { int* counter; }; inline int count@; inline void fail@() { throw Fault@{&count@}; }',
        run: 'try { fail@(); } catch (Fault@& fault) { ++*fault.counter; }',
      },
    ],
    [
      'a b',
      {
        shared:
          'inline int undone@; struct Part@ { ~Part@() { undone@++; } }; struct Whole@ { Part@ part; Whole@() { throw 1; } };',
        run: 'try { new Whole@; } catch (int) {}',
      },
    ],
    [
      'a b',
      {
        decl: 'std::exception_ptr kept;',
        parentDecl: 'std::exception_ptr one = std::make_exception_ptr(1L);',
        setUp: 'c.kept = one;',
        run: 'try { std::rethrow_exception(kept); } catch (long& count) { count++; }',
      },
    ],
  ];
  const groups = await groupsOf(SCENARIOS.map(([, scenario]) => scenario));
  expect(groups.map(({ bound }) => bound)).toEqual(SCENARIOS.map(([bound]) => bound));
});

test.each([
  ['throw 1;', 'try { step(); } catch (int) {}', true],
  ['throw 1;', 'try { step(); } catch (long) {}', false],
  ['throw 1;', 'try { throw 2; } catch (int) {} step();', false],
  ['try { throw 1; } catch (int) {}', 'try { step(); } catch (int) {}', false],
  ['throw;', 'try { throw 1; } catch (int) { step(); }', true],
  ['longjmp(trap, 1);', 'if (!setjmp(trap)) step();', true],
])('with the block %s and the main %s, one worker is needed: %s', (block, main, isNeeded) => {
  const { obstacle } = analysisOf({
    'trap.h': '#pragma once\n#include <csetjmp>\ninline jmp_buf trap;',
    'm.sitar': `module Top include $#include "trap.h"$ behavior $${block}$; end behavior end module`,
    'main.cpp': `#include "Top.h"\nvoid step() { sitar::Top top; top.runHierarchical(0); }\nint main() { ${main} }`,
  });
  expect(obstacle?.reason).toBe(isNeeded ? 'can catch what a behavior throws' : undefined);
});
