import { expect, test } from 'vitest';
import { analyse } from '../../compiler/analysis/index.js';
import { checkModel } from '../../compiler/model/check-model.js';
import { DiagnosticList } from '../../compiler/source/diagnostic.js';
import { filesOf } from './helpers.js';

function analysisOf(...scenarios) {
  const list = new DiagnosticList();
  const model = checkModel({ files: filesOf(scenarios) }, list);
  expect(list.diagnostics).toEqual([]);
  return analyse(model, list, { copiesGlobals: true });
}
const namesIn = (variables) =>
  [...variables].map(({ name }) => name).filter((name) => !/^__(info|components)/.test(name));

test('a static is made at start-up only if nothing could tell, and binds only if its value depends on the run', () => {
  const { statics } = analysisOf({
    shared: `inline int setting = 1; const int LIMIT = 4;
      inline std::vector<int> squares() { std::vector<int> v; for (int i = 0; i < LIMIT; i++) v.push_back(i * i); return v; }
      inline int noisy() { puts("made"); return 1; } inline int checked(int k) { assert(k > 0); return k; }
      struct Loud { ~Loud() { puts("gone"); } };`,
    run: `static int calls = 0; static const auto table = squares(); static const std::string name = "x";
      static int member = n; static int global = setting; static int prints = noisy(); static int fails = checked(0);
      static auto when = current_time; static int drawn = rand(); static Loud loud;
      static int halved = LIMIT / 2; static int divided = 8 / (LIMIT - 4); static const char* words[] = {"a"};
      n = halved + divided + *words[0] + calls + table[0] + name[0] + member + global + prints + fails + when.cycle() + drawn;`,
  });
  expect(namesIn(statics.eager).sort()).toEqual(['calls', 'halved', 'words']);
  expect(namesIn(statics.orderIndependent).sort()).toEqual(['divided', 'fails', 'name', 'table']);
});

test('a global that every turn overwrites before reading gets a copy for each worker', () => {
  const using = (name, behavior, decl = '') => ({ shared: `inline int ${name};`, decl, behavior });
  const { perWorkerGlobals } = analysisOf(
    { behavior: '$srand(n);$; if (n) then $n = rand() + rand();$; end if;' },
    using('direct', '$direct = n; n += direct++;$;'),
    using('called', '$set(); n = called;$;', 'void set() { if (n) called = 1; else called = 2; }'),
    using('onOneBranch', '$if (n) onOneBranch = 1; n = onOneBranch;$;'),
    using('acrossWait', '$acrossWait = n;$; wait; $n = acrossWait;$;'),
    using('returnsEarly', '$set(); n = returnsEarly;$;', 'void set() { if (n) return; returnsEarly = 1; }'),
    using('inLoop', '$for (int i = 0; i < n; i++) inLoop = i; n = inLoop;$;'),
    using('aliased', '$n = *p; aliased = 1;$;', 'int* p = &aliased;'),
    using('passedOn', '$p = &set(); n = *p;$;', 'int* p; int& set() { return passedOn = 1; }'),
    using('bumped', '$bumped += 1;$;'),
    using('inStatic', '$f(); inStatic = 1;$;', 'void f() { static int first = inStatic; n = first; }'),
    { behavior: '$n = lrand48(); srand48(n);$;' },
  );
  expect(namesIn(perWorkerGlobals).sort()).toEqual(['__rand_state', 'called', 'direct']);
});

test('a read is seen in while, send, receive and timeouts, and after a break', () => {
  const using = (name, behavior) => ({ shared: `inline long ${name};`, behavior: behavior.replaceAll('#', name) });
  const { perWorkerGlobals } = analysisOf(
    using('setFirst', 'while (true) do $# = n;$; $n += #;$; wait; end while;'),
    using('inBody', 'while (true) do $n = #++;$; wait; end while;'),
    using('inTest', '$# = 1;$; while (#) do wait; end while;'),
    using('sent', '$# = n;$; send # to tx;'),
    using('beforeReceive', '$# = n;$; receive t from rx; $n = #;$;'),
    using('inLength', 'wait until (n) timeout (#); $# = 1;$;'),
    using('inExpiry', 'wait until (n) timeout (1) then $#++;$; end timeout;'),
    using('inSuccess', 'receive t from rx timeout (1) then nothing; else $#++;$; end timeout;'),
    using('skipped', 'do wait; if (n) then break; end if; $# = 1;$; while (n) end do; $n = #;$;'),
    { behavior: 'while (true) do $n = rand();$; wait; end while;' },
  );
  expect(namesIn(perWorkerGlobals)).toEqual(['setFirst']);
});

test("a global that a model's own main can read has no copies, but main may seed a generator", () => {
  const list = new DiagnosticList();
  const files = {
    ...filesOf([
      { shared: 'inline int seen, unseen;', run: 'seen = unseen = n; srand(n); srand48(n); n = rand() + lrand48();' },
    ]),
    'main.cpp': `#include "Top.h"
      int main() { srand(1); auto* top = new sitar::Top; top->runHierarchical(0); return seen + lrand48(); }`,
  };
  const { perWorkerGlobals } = analyse(checkModel({ files }, list), list, { copiesGlobals: true });
  expect(namesIn(perWorkerGlobals).sort()).toEqual(['__rand_state', 'unseen']);
});
