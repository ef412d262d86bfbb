import { describe, expect, test } from 'vitest';
import { groupsByName, groupsOf, testGroups } from './helpers.js';

const COUNTER = 'inline int count@;';
const given = (decl, setUp) => ({ decl, parentDecl: 'int total = 0;', setUp });

const CHAIN = `#include <cstddef>
  struct Chain@ { Chain@* next; };
  struct Request@ { long born; int* tally; Chain@ chain; };
  inline Request@* owner@(Chain@* p) { return (Request@*)((char*)p - offsetof(Request@, chain)); }`;

const DIAMOND = `struct Base@ { int* inBase = nullptr; virtual void tick() {} virtual ~Base@() {} };
  struct Left@ : virtual Base@ { int* inLeft = nullptr; void tick() override { if (inLeft) ++*inLeft; } };
  struct Right@ : virtual Base@ { long pad[3] = {}; void poke() { ++*inBase; } };
  struct Both@ : Right@, Left@ { long more[9] = {}; };`;

const SIZES = `struct Part@ { virtual void tick() {} };
  struct Large@ : Part@ { int* p[12] = {}; void tick() override { for (int* q : p) if (q) ++*q; } };`;

const BOUND = {
  "a pointer in a new block's container": {
    shared: `${CHAIN} ${COUNTER}`,
    decl: 'Chain@ head;',
    behavior: '$head.next = &(new Request@{0, &count@})->chain;$; wait; $++*owner@(head.next)->tally;$;',
  },
  "a pointer in an old block's container": {
    shared: CHAIN,
    ...given('Chain@ head;', 'c.head.next = &(new Request@{0, &total})->chain;'),
    run: '++*owner@(head.next)->tally;',
  },
  "a pointer in a member's container": {
    shared: CHAIN,
    ...given('Request@ r; Chain@* p = &r.chain;', 'c.r.tally = &total;'),
    run: '++*owner@(p)->tally;',
  },
  'a pointer that is stored through a container': {
    shared: `${CHAIN} ${COUNTER}`,
    decl: 'Request@* r = new Request@; Chain@* p = &r->chain;',
    behavior: '$owner@(p)->tally = &count@;$; wait; $++*r->tally;$;',
  },
  'the container of a global': {
    shared: `${CHAIN} inline Request@ only@;`,
    decl: 'Chain@* p = &only@.chain;',
    run: 'owner@(p)->born++;',
  },
  'an override that is called through a virtual base': {
    shared: DIAMOND,
    ...given('Base@* p;', 'auto* x = new Both@; x->inLeft = &total; c.p = x;'),
    run: 'p->tick();',
  },
  'the same, in a member': {
    shared: DIAMOND,
    ...given('Both@ x; Base@* p = &x;', 'c.x.inLeft = &total;'),
    run: 'p->tick();',
  },
  'the same, in a local': {
    shared: `${COUNTER} ${DIAMOND}`,
    run: 'Both@ x; x.inLeft = &count@; Base@& r = x; r.tick();',
  },
  'a pointer in a virtual base': {
    shared: DIAMOND,
    ...given('Right@* p;', 'c.p = new Both@; c.p->inBase = &total;'),
    run: 'p->poke();',
  },
  "a pointer in a member's virtual base": {
    shared: DIAMOND,
    ...given('Both@ x;', 'c.x.inBase = &total;'),
    run: 'x.poke();',
  },
  'a copy of an object with a virtual base': {
    shared: DIAMOND,
    ...given('Both@ x;', 'c.x.inBase = &total;'),
    run: 'Both@ y = x; y.poke();',
  },
  'a pointer that a constructor puts in a virtual base': {
    shared: `${COUNTER} ${DIAMOND} struct Setter@ : virtual Base@ { Setter@() { inBase = &count@; } };
      struct Last@ : Setter@ { long more[20]; Last@() { ++*inBase; } };`,
    run: 'Last@ x;',
  },
  'a pointer in a covariant result': {
    shared: `struct View@ { int* p; }; struct Pad@ { virtual ~Pad@() {} long pad[5] = {}; }; struct Full@ : Pad@, View@ {};
      struct Source@ { virtual View@* get() = 0; }; struct Store@ : Pad@, Source@ { Full@ full; Full@* get() override { return &full; } };`,
    ...given('Source@* source;', 'auto* x = new Store@; x->full.p = &total; c.source = x;'),
    run: '++*source->get()->p;',
  },
  'a pointer in a member that is cast down': {
    shared: DIAMOND,
    ...given('Both@ x[2];', 'c.x[1].inLeft = &total;'),
    run: 'Right@& r = x[1]; ++*dynamic_cast<Left@&>(r).inLeft;',
  },
  'a destructor that is reached through a virtual base': {
    shared: `${DIAMOND} struct Owner@ : virtual Base@ { int* p; ~Owner@() { ++*p; } }; struct Outer@ : Owner@ { long more[9] = {}; };`,
    ...given('std::unique_ptr<Base@> p;', 'auto* x = new Outer@; x->p = &total; c.p.reset(x);'),
    run: 'p.reset();',
  },
  'a pointer to a member of a virtual base': {
    shared: DIAMOND,
    ...given('Both@ x; int* Base@::* which = &Base@::inBase;', 'c.x.inBase = &total;'),
    run: '++*(x.*which);',
  },
  'a mutex and what it guards': {
    shared: `#include <mutex>\n${COUNTER} inline std::mutex m@;`,
    run: 'std::lock_guard<std::mutex> hold(m@); count@++;',
  },
  'a flag for calling once': {
    shared: '#include <mutex>\ninline std::once_flag once@;',
    run: 'std::call_once(once@, [&] { n++; });',
  },
  'an atomic flag': { shared: '#include <atomic>\ninline std::atomic_flag m@;', run: 'n = m@.test_and_set();' },
  "a derived class's method, through a pointer to a method of its base": {
    shared: 'struct P@ { int* p; }; struct Q@ { long z; }; struct W@ : P@, Q@ { void f() { ++*p; } };',
    ...given('W@ w; void (Q@::*m)() = static_cast<void (Q@::*)()>(&W@::f);', 'c.w.p = &total;'),
    run: 'Q@& q = w; (q.*m)();',
  },
  'a pointer that is found backwards from the end of a global': {
    shared: 'inline int* row@[2]; inline int* after@;',
    ...given('int** end;', 'row@[1] = &total; c.end = row@ + 2;'),
    run: '++*end[-1];',
  },
  'a cast across a diamond': {
    shared: DIAMOND,
    ...given('Right@* p;', 'auto* x = new Both@; x->inLeft = &total; c.p = x;'),
    run: '++*dynamic_cast<Left@*>(p)->inLeft;',
  },
  'a pointer in an any': {
    shared: '#include <any>',
    ...given('std::any x;', 'c.x = &total;'),
    run: '++*std::any_cast<int*>(x);',
  },
  'a pointer that is put in an any during the run': {
    shared: `#include <any>\n${COUNTER}`,
    decl: 'std::any x, y;',
    behavior: '$x = &count@;$; wait; $y = x;$; wait; $++**std::any_cast<int*>(&y);$;',
  },
  'a global any': { shared: '#include <any>\ninline std::any x@ = 1L;', run: 'std::any_cast<long&>(x@)++;' },
  'a table of types': {
    shared: '#include <typeindex>\ninline std::map<std::type_index, int> seen@;',
    run: 'seen@[typeid(n)]++;',
  },
  "typeid's operand": {
    shared: `#include <typeinfo>\n${COUNTER} ${SIZES} inline Part@& next@(Part@& p) { count@++; return p; }`,
    decl: 'Part@ part;',
    run: 'n = typeid(next@(part)) == typeid(Part@);',
  },
  'the type of an object that is replaced': {
    shared: `#include <typeinfo>\n${SIZES}`,
    decl: 'Part@* p;',
    parentDecl: 'Part@* one = new Large@;',
    setUp: 'c.p = one;',
    run: 'if (typeid(*p) == typeid(Large@)) new (p) Part@;',
  },
  'a thread_local': { shared: 'inline thread_local int count@;', run: 'n = count@++;' },
  "a function's thread_local": { run: 'thread_local int calls; n = calls++;' },
  'an atomic': { shared: '#include <atomic>\ninline std::atomic<int> count@;', run: 'n = count@.fetch_add(1);' },
  'an atomic pointer': {
    shared: '#include <atomic>',
    ...given('std::atomic<int*> p;', 'c.p = &total;'),
    run: '++*p.load();',
  },
  'a pointer in an array of variable length': { shared: COUNTER, run: 'int* all[n + 1]; all[n] = &count@; ++*all[0];' },
  'the same, in two dimensions': {
    shared: COUNTER,
    run: 'int* all[n + 2][n + 2]; all[1][1] = &count@; ++*all[1][n + 1];',
  },
  "such an array's length": { shared: COUNTER, run: 'char text[++count@]; n = sizeof text;' },
  "the parent's rng": {
    decl: 'sitar::rng* r;',
    parentDecl: 'sitar::rng random;',
    setUp: 'c.r = &random;',
    run: 'n = r->chance(0.5);',
  },
  'a static rng': { run: 'static sitar::rng r(7); n = r.chance(0.5);' },
  "the parent's counter": {
    decl: 'sitar::counter* k;',
    parentDecl: 'sitar::counter all;',
    setUp: 'c.k = &all;',
    run: '(*k)++;',
  },
  "the parent's histogram": {
    decl: 'sitar::histogram<4>* h;',
    parentDecl: 'sitar::histogram<4> all{0, 8};',
    setUp: 'c.h = &all;',
    run: 'h->add(n);',
  },
  'a global that is not always set first': { shared: COUNTER, run: 'if (n) count@ = 1; n += count@;' },
  'a global that is set before a wait': {
    shared: COUNTER,
    behavior: '$count@ = n;$; wait until (this_cycle > 3); $n = count@;$;',
  },
  'a global that a loop may leave unset': {
    shared: COUNTER,
    run: 'do { if (n) break; count@ = 1; } while (0); n = count@;',
  },
  'a global that a callback reads': {
    shared: COUNTER,
    decl: 'std::function<short(short)> f = [](short) -> short { return count@; };',
    run: 'n = f(0); count@ = n + 1;',
  },
  'a global that is set under &&': { shared: COUNTER, run: 'if (n && (count@ = n) > 2) n--; n += count@;' },
  'a port after a wait on the cycle that may end at once': {
    behavior: 'wait; wait until (this_cycle >= 0); $rx.pull(t);$;',
  },
  'a port after a wait on the cycle and a member': {
    behavior: 'wait until (this_cycle >= $n$); $n = 0;$; wait until (this_cycle > 2 or $n++ > 0$); $rx.pull(t);$;',
  },
};

const FREE = {
  "the container of a module's own block": {
    shared: CHAIN,
    decl: 'Chain@ head;',
    run: 'auto* r = (Request@*)calloc(1, sizeof(Request@)); head.next = &r->chain; owner@(head.next)->born++; free(owner@(head.next));',
  },
  'a small object on the heap, where a larger class could be': {
    shared: SIZES,
    decl: 'Part@* p; int** mine; Large@* unused;',
    setUp: 'c.p = new Part@; c.mine = new int*(&c.n); if (&c == &b) c.unused = new Large@;',
    run: 'p->tick(); n++;',
  },
  'a small global, where a larger class could be': {
    shared: `${SIZES} inline Part@ part@; inline int* other@; inline Large@ large@;`,
    decl: 'Part@* p = &part@;',
    setUp: 'other@ = large@.p[0] = &c.n;',
    run: 'p->tick(); n++;',
  },
  "a pointer to a member of a module's member": {
    shared: 'struct W@ { int a, b; void f() { a++; } };',
    decl: 'W@ w; int W@::*field = &W@::b; void (W@::*method)() = &W@::f;',
    run: '(w.*field)++; (w.*method)();',
  },
  'a diamond each': {
    shared: DIAMOND,
    decl: 'Base@* p;',
    setUp: 'auto* x = new Both@; x->inLeft = &c.n; c.p = x;',
    run: 'p->tick();',
  },
  'a diamond as a member': {
    shared: DIAMOND,
    decl: 'Both@ x;',
    setUp: 'c.x.inLeft = c.x.inBase = &c.n;',
    run: 'Base@& base = x; base.tick(); x.poke(); x.inBase = dynamic_cast<Left@&>(base).inLeft;',
  },
  'an rng and a counter each': {
    decl: 'sitar::rng random; sitar::counter hits;',
    run: 'if (random.chance(0.5)) hits++;',
  },
};

describe('sharing through the less common parts of C++', () => {
  const found = groupsByName({ ...BOUND, ...FREE });
  testGroups(found, BOUND, FREE);
});

test('errno and the environment bind only those that may change them to those that read them', async () => {
  const [drawing, printing, rooting, reading] = [
    { decl: 'std::mt19937 engine;', run: 'n += std::exponential_distribution<>()(engine);' },
    { run: 'fprintf(stderr, "%g", n * 0.5); fflush(stdout); fflush(NULL); if (getenv("A")) n++;' },
    { run: 'n += std::sqrt(n);' },
    { run: 'n = errno;' },
  ];
  const boundIn = async (scenarios) => (await groupsOf(scenarios)).map(({ bound }) => bound);
  expect(await boundIn([rooting, { run: 'setenv("A", "1", 1);' }])).toEqual(['', 'a b']);
  expect((await boundIn([drawing, printing, rooting, reading])).slice(0, 3)).toEqual(['', '', 'a b TOP.s3.a TOP.s3.b']);
});
