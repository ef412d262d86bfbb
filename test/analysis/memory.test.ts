import { describe, expect, test } from 'vitest';
import { groupsByName, testGroups } from './helpers.js';

const CONFIG =
  'struct Config@ { int rate = 3; std::vector<int> routes{1, 2}; std::map<int, std::string> names{{1, "x"}}; };';
const COUNTER = 'inline int count@;';
const givenCounter = { decl: 'int* p;', parentDecl: 'int total = 0;', setUp: 'c.p = &total;' };
const givenConfig = (decl = '') => ({
  shared: CONFIG,
  decl: `Config@* config; ${decl}`,
  parentDecl: 'Config@ config; int ticks = 0;',
  setUp: 'c.config = &config;',
});

/** Both cells change what lies just before a pointer that the parent gives them. */
const endOf = (parentDecl, end, type) => ({
  parentDecl,
  decl: `${type}* end;`,
  setUp: `c.end = ${end};`,
  run: 'end[-1]++;',
});

/** Each of these would give another result in another order. */
const BOUND = {
  'a global': { shared: COUNTER, run: 'n = count@++;' },
  'a static member': { decl: 'static inline int made = 0;', run: 'made++;' },
  "a function's static": { run: 'static int calls; calls++;' },
  'a static that its first user initialises': { run: 'static const int first = n; n += first;' },
  'a mutable member of a constant': { shared: 'struct M@ { mutable int hits = 0; }; const M@ m@;', run: 'm@.hits++;' },
  'a global behind a constant pointer': { shared: `${COUNTER} int* const p@ = &count@;`, run: '++*p@;' },
  'a global behind a reference': { shared: `${COUNTER} inline int& r@ = count@;`, run: 'r@++;' },
  'a global through a returned reference': {
    shared: `${COUNTER} inline int& get@() { return count@; }`,
    run: 'get@()++;',
  },
  'a global through an out parameter': {
    shared: `${COUNTER} inline void find@(int** out) { *out = &count@; }`,
    run: 'int* p; find@(&p); ++*p;',
  },
  'a global whose address is kept for a later phase': {
    shared: COUNTER,
    decl: 'int* p = nullptr;',
    behavior: '$p = &count@;$; wait; $++*p;$;',
  },
  'a global whose address is kept in a vector': {
    shared: COUNTER,
    decl: 'std::vector<int*> all;',
    behavior: '$all.push_back(&count@);$; wait; $for (int* p : all) ++*p;$;',
  },
  'a global whose address is kept in a map': {
    shared: COUNTER,
    decl: 'std::map<int, int*> all;',
    behavior: '$all[1] = &count@;$; wait; $++*all.begin()->second;$;',
  },
  'a global whose address is kept in a deque of structs': {
    shared: `${COUNTER} struct Job@ { long id; int* p; };`,
    decl: 'std::deque<Job@> all;',
    behavior: '$all.push_back({1, &count@});$; wait; $Job@ job = all.front(); ++*job.p;$;',
  },
  'a global stored by one name and used by another': {
    shared: `${COUNTER} struct Box@ { int* p = nullptr; };`,
    decl: 'Box@ box; Box@* alias = &box;',
    behavior: '$alias->p = &count@;$; wait; $++*box.p;$;',
  },
  'a global whose address is copied with memcpy': {
    shared: COUNTER,
    run: 'int* p = &count@; int* q; memcpy(&q, &p, sizeof p); ++*q;',
  },
  'a global whose address changes type in a union': {
    shared: `${COUNTER} union U@ { int* i; unsigned* u; };`,
    decl: 'U@ u;',
    behavior: '$u.i = &count@;$; wait; $++*u.u;$;',
  },
  'a global that recursion hands on': {
    shared: `${COUNTER} inline int* pong@(int*, int*, int); inline int* ping@(int* x, int* y, int k) { return k ? pong@(y, x, k - 1) : x; }
      inline int* pong@(int* x, int* y, int k) { return ping@(x, y, k); }`,
    run: '++*ping@(&n, &count@, 3);',
  },
  'a global in a virtual function': {
    shared: `${COUNTER} struct B@ { virtual void f() {} }; struct D@ : B@ { void f() override { count@++; } };`,
    decl: 'B@* b = new D@;',
    run: 'b->f();',
  },
  'a pointer in the second base of an overrider': {
    shared:
      'struct A@ { virtual void g() {} int* p; }; struct B@ { virtual void f() {} }; struct D@ : A@, B@ { void f() override { ++*p; } };',
    decl: 'B@* b;',
    parentDecl: 'int total = 0;',
    setUp: 'D@* d = new D@; d->p = &total; c.b = d;',
    run: 'b->f();',
  },
  'a global through a function pointer': {
    shared: `${COUNTER} inline void bump@(short) { count@++; }`,
    decl: 'void (*f)(short) = bump@;',
    run: 'f(1);',
  },
  'a global through a pointer to a method': {
    shared: COUNTER,
    decl: 'void bump() { count@++; } void (Cell@::*f)() = &Cell@::bump;',
    run: '(this->*f)();',
  },
  'a global in a destructor': { shared: `${COUNTER} struct G@ { ~G@() { count@++; } };`, run: 'G@ guard;' },
  "a global in a temporary's destructor": { shared: `${COUNTER} struct G@ { ~G@() { count@++; } };`, run: 'G@();' },
  'a global in a default argument': { shared: COUNTER, decl: 'void f(int k = count@++) { n = k; }', run: 'f();' },
  'a global that sscanf fills': { shared: COUNTER, run: 'sscanf("1", "%d", &count@);' },
  'a global buffer that sprintf fills': { shared: 'inline char text@[16];', run: 'sprintf(text@, "%d", n);' },
  "the parent's member": { ...givenCounter, run: '++*p;' },
  'a member behind a pointer to const': { ...givenCounter, run: 'const int* q = p; ++*const_cast<int*>(q);' },
  "the parent's member in a std::function": {
    decl: 'std::function<void(char)> f;',
    parentDecl: 'int total = 0;',
    setUp: 'c.f = [this](char) { total++; };',
    run: 'f(1);',
  },
  'an array through its end': {
    decl: 'int* end;',
    parentDecl: 'int all[4]; int next;',
    setUp: 'c.end = all + 4;',
    run: 'end[-1]++;',
  },
  'a lone member through its end': endOf('long level = 0; long next;', '&level + 1', 'long'),
  'an array in a union through its end': endOf(
    'union { int half[2]; long whole; } reg; long next;',
    'reg.half + 2',
    'int',
  ),
  "a struct's last member through its end": endOf('struct { int x, y; } pair; int next;', '&pair.y + 1', 'int'),
  'a member before padding through its end': endOf('short level; long next;', '&level + 1', 'short'),
  "a module's last member through its end": endOf('long level;', 'std::next(&level)', 'long'),
  'a member through the end of its bytes': endOf('long level; long next;', '(char*)&level + sizeof level', 'char'),
  'a std::array through its end': endOf('std::array<int, 2> all; int next;', 'all.data() + 2', 'int'),
  'a member through the end of a reference': endOf('long level; long& same = level;', '&same + 1', 'long'),
  'a block through its end': endOf('long* block = new long[3];', 'block + 3', 'long'),
  'a global through its end': { ...endOf('', '&count@ + 1', 'int'), shared: COUNTER },
  "a base's array through its end": {
    ...endOf('D@ object; int next;', 'object.all + 2', 'int'),
    shared: 'struct B@ { int all[2]; }; struct D@ : B@ {};',
  },
  'an object through an end that is held as its base': {
    shared: 'struct B@ { long x; }; struct D@ : B@ { long y; };',
    decl: 'B@* end;',
    parentDecl: 'D@ object; long next;',
    setUp: 'c.end = &object + 1;',
    run: 'static_cast<D@*>(end)[-1].x++;',
  },
  'a member through an end that is held as a void*': {
    decl: 'void* end;',
    parentDecl: 'double level; double next;',
    setUp: 'c.end = &level + 1;',
    run: 'static_cast<double*>(end)[-1]++;',
  },
  'a pointer that is found through its end': {
    decl: 'int** end;',
    parentDecl: 'int total = 0; int* p = &total; long next;',
    setUp: 'c.end = &p + 1;',
    run: '++*end[-1];',
  },
  'a member through a reverse iterator': {
    decl: 'std::reverse_iterator<float*> last;',
    parentDecl: 'float level; float next;',
    setUp: 'c.last = std::reverse_iterator<float*>(&level + 1);',
    run: '++*last;',
  },
  'a sibling through its end': {
    decl: 'Cell@* end;',
    setUp: 'c.end = (&c == &a ? &b : &a) + 1;',
    run: 'n += end[-1].n;',
  },
  'what a static that is made at first use points to': {
    run: 'static const std::unique_ptr<int> p(new int(0)); ++*p;',
  },
  'an element of such a static': { run: 'static std::vector<int> all(3); all[1]++;' },
  "functions of the user's with the library's names": {
    shared: `${COUNTER} namespace own@ { inline int* malloc(int) { return &count@; } inline int* __allocate(int) { return malloc(0); } }`,
    run: '++*own@::__allocate(4);',
  },
  "members of the user's with the library's names": {
    shared: `${COUNTER} namespace own@ { struct base_net { int capacity() { return count@++; } }; }`,
    run: 'n += own@::base_net().capacity();',
  },
  'a function that claims an effect': {
    shared: `${COUNTER} [[sitar::effect("name"), sitar::trusted]] inline void bump@() { count@++; }`,
    run: 'bump@();',
  },
  "a generator of the user's with the library's names": {
    shared: 'namespace own@ { inline int __rand_state; inline void srand(int k) { __rand_state += k; } }',
    run: 'own@::srand(1); n = own@::__rand_state;',
  },
  'a block': { decl: 'int* p;', parentDecl: 'int* total = new int;', setUp: 'c.p = total;', run: '++*p;' },
  "a shared_ptr's count": {
    decl: 'std::shared_ptr<const int> p;',
    parentDecl: 'std::shared_ptr<int> one = std::make_shared<int>(1);',
    setUp: 'c.p = one;',
    run: 'auto copy = p; n += *copy;',
  },
  'the last node of two lists': {
    shared: 'struct Node@ { Node@* next; int value; };',
    decl: 'Node@* head;',
    parentDecl: 'Node@ last{};',
    setUp: 'c.head = new Node@{new Node@{new Node@{&last, 0}, 0}, 0};',
    run: 'for (Node@* at = head; at; at = at->next) at->value++;',
  },
  'what the values of a map point to': {
    decl: 'std::map<int, int*> all;',
    parentDecl: 'int total = 0;',
    setUp: 'for (int i = 0; i < 9; i++) c.all[i] = i == 6 ? &total : &c.n;',
    run: '++*all.at(n % 9);',
  },
  'a table that operator[] may add to': { ...givenConfig(), run: 'n += config->names[n].size();' },
  'an element of a shared vector': { ...givenConfig(), run: 'config->routes[0]++;' },
  "a sibling's member": { decl: 'Cell@* peer;', setUp: 'c.peer = &c == &a ? &b : &a;', run: 'n += peer->n;' },
  "a sibling's port": {
    decl: 'inport<8>* port;',
    setUp: 'c.port = &a.rx;',
    behavior: 'do $port->pull(t);$; wait(1, 0); while (1) end do;',
  },
  'a log stream': { parentDecl: 'std::ostringstream text;', setUp: 'c.log.setOstream(&text);', run: 'log << n;' },
  "the parent's log": { run: 'parent()->log << endl << n;' },
  'a node that is spliced into another list': {
    decl: 'std::list<int*> from, to; std::list<int*>* alias = &to;',
    parentDecl: 'int total = 0;',
    setUp: 'c.from.push_back(&total);',
    behavior: '$to.splice(to.end(), from);$; wait; $++*alias->front();$;',
  },
  'a pointer that sorting moves': {
    decl: 'int* all[2];',
    parentDecl: 'int total = 0;',
    setUp: 'c.all[0] = &c.n; c.all[1] = &total;',
    run: 'std::sort(all, all + 2); ++**all;',
  },
  'a pointer that realloc moves': {
    decl: 'int** all;',
    parentDecl: 'int total = 0;',
    setUp: 'c.all = (int**)malloc(8); *c.all = &total;',
    run: 'int** more = (int**)realloc(all, 999); ++**more;',
  },
  'a pointer in an optional, a tuple and a pair': {
    ...givenCounter,
    run: 'auto nest = std::make_tuple(1, std::make_pair(2, std::optional<int*>(p))); auto [x, y] = nest; ++**y.second;',
  },
  'a pointer in a variant': { ...givenCounter, run: 'std::variant<long, int*> v = p; auto w = v; ++*std::get<1>(w);' },
  'a pointer in a variant that is a member': {
    decl: 'std::variant<long, int*> first, second;',
    parentDecl: 'int total = 0;',
    setUp: 'c.first = &total;',
    run: 'second = first; ++*std::get<1>(second);',
  },
  'a local that a kept closure points to': {
    ...givenCounter,
    run: 'int* q = &n; std::function<void(float)> f = [&](float) { q = p; }; f(0); ++*q;',
  },
  'a void* context': {
    decl: 'void* context;',
    parentDecl: 'int total = 0;',
    setUp: 'c.context = &total;',
    run: '++*(int*)context;',
  },
  'the struct around a member': {
    shared: 'struct Outer@ { int* p; long link; };',
    decl: 'long* link;',
    parentDecl: 'int total = 0;',
    setUp: 'c.link = &(new Outer@{&total, 0})->link;',
    run: '++*((Outer@*)((char*)link - 8))->p;',
  },
  'a reference member': {
    shared: 'struct Ref@ { int& r; };',
    decl: 'Ref@* ref;',
    parentDecl: 'int total = 0;',
    setUp: 'c.ref = new Ref@{total};',
    run: 'Ref@ copy = *ref; copy.r++;',
  },
  'neighbouring bit-fields': {
    shared: 'struct Flags@ { unsigned x : 1, y : 1; }; inline Flags@ flags@;',
    run: 'if (n) flags@.x = 1; else flags@.y = 1;',
  },
  'rand()': { run: 'n += rand();' },
  'the stop flag': { run: 'if (simulation_stopped()) n++; if (n > 3) stop_simulation();' },
};

const WITH_PARENT = {
  'reads a member that changes': [{ parentRun: 'log << a.n;' }, 'parent a'],
  'writes a member that is read': [{ decl: 'int limit = 0;', run: 'n += limit;', parentRun: 'b.limit++;' }, 'parent b'],
  'changes what its children read': [
    { ...givenConfig(), run: 'n += config->routes[1];', parentRun: 'config.routes.push_back(1);' },
    'parent a b',
  ],
  'counts the tokens on a net': [{ parentRun: 'log << ab.numTokens();' }, 'parent a b'],
  "uses a child's port": [{ parentBehavior: '$token<8> t; a.rx.pull(t);$;' }, 'parent a'],
  "uses a child's port out of phase": [{ parentBehavior: 'wait; $token<8> t; a.rx.pull(t);$;' }, 'parent a b'],
  'asks whether a child has ended': [{ parentRun: 'log << a._terminated;' }, 'parent a'],
  'hands one child a pointer to what the other reads': [
    {
      decl: 'int* p = nullptr; int* q = nullptr;',
      parentDecl: 'int value = 0;',
      setUp: 'b.q = &value;',
      run: 'if (p) ++*p; if (q) n += *q;',
      parentRun: 'a.p = &value;',
    },
    'parent a b',
  ],
};

const FREE = {
  'a generator each': {
    decl: 'std::mt19937 random; std::normal_distribution<double> normal;',
    run: 'n += normal(random);',
  },
  'containers each': {
    decl: 'std::map<std::string, std::vector<int>> m; std::list<int> l; std::unordered_map<int, std::set<int>> u;',
    setUp: 'c.m["a"].push_back(1); c.l.push_back(1); c.u[1].insert(1);',
    run: 'm["a"].push_back(n); l.push_back(n); l.pop_front(); u[n].insert(n); u.erase(n - 1);',
  },
  printing: {
    run: 'log << endl << std::hex << n << instanceId(); cout << std::setw(3) << n; printf("%s %d", "n", n); std::ostringstream s; s << n;',
  },
  'a global that only init writes': {
    shared: 'inline std::vector<int> table@;',
    setUp: 'table@.push_back(1);',
    run: 'n += table@[n % 2];',
  },
  'constant tables in a function': {
    run: 'static const char* names[] = {"a", "b"}; static const std::map<int, std::string> m{{0, "x"}}; log << names[n % 2] << m.at(0);',
  },
  'a configuration from the parent': {
    ...givenConfig('std::map<int, std::vector<int>> own;'),
    run: 'own[config->rate].push_back(config->routes[n % 2]); log << config->names.at(1) << config->names.count(n);',
    parentRun: 'ticks += config.rate;',
  },
  'a configuration that lies just after a map': {
    shared: CONFIG,
    decl: 'std::map<int, std::vector<int*>> own; int* after[6];',
    parentDecl: 'int value = 0;',
    setUp: 'for (int*& p : c.after) p = &value;',
    run: 'own[n].push_back(&n); n += *after[0];',
  },
  'a configuration held by an object that changes': {
    shared: `${CONFIG} struct Core@ { const Config@* config; std::vector<int> queue{1}; void step() { queue.push_back(config->routes[0]); } };`,
    decl: 'std::unique_ptr<Core@> core;',
    parentDecl: 'Config@ config;',
    setUp: 'c.core.reset(new Core@{&config});',
    run: 'core->step();',
  },
  'a configuration in a shared_ptr': {
    shared: CONFIG,
    decl: 'std::shared_ptr<Config@> config;',
    parentDecl: 'std::shared_ptr<Config@> config = std::make_shared<Config@>();',
    setUp: 'c.config = config;',
    run: 'n += config->rate;',
  },
  'pointers into a table, kept during the run': {
    ...givenConfig('std::deque<const int*> chosen;'),
    run: 'chosen.push_back(&config->routes[n % 2]); n += *chosen.front(); chosen.pop_front();',
  },
  "a parent that reads its children's settings": {
    decl: 'int id = 1;',
    run: 'n += id;',
    parentRun: 'log << a.id + b.id << ab.capacity();',
  },
  "a sibling's setting": {
    decl: 'Cell@* peer; int id = 1;',
    setUp: 'c.peer = &c == &a ? &b : &a;',
    run: 'n += peer->id;',
  },
  'a table that follows a counter': {
    decl: 'const int* table;',
    parentDecl: 'int ticks = 0; int table[4];',
    setUp: 'c.table = table;',
    run: 'n += table[n];',
    parentRun: 'ticks++;',
  },
  'a table that follows a container': {
    decl: 'const short* table;',
    parentDecl: 'std::vector<long> seen; short table[4];',
    setUp: 'c.table = table;',
    run: 'n += table[n];',
    parentRun: 'seen.push_back(1);',
  },
  "members of the user's with the names of a module's own": {
    shared:
      'struct Own@ { bool _terminated; void setBuffer() {} void rdbuf(int) {} void atexit() {} void setNet() {} };',
    decl: 'Own@ own;',
    behavior:
      'do $own._terminated = true; own.setBuffer(); own.rdbuf(1); own.atexit(); own.setNet(); rx.pull(t);$; wait(1, 0); while (1) end do;',
  },
  'a counter each in the parent': {
    decl: 'int* p;',
    parentDecl: 'int x = 0, y = 0;',
    setUp: 'c.p = &c == &a ? &x : &y;',
    run: '++*p;',
  },
  "the parent's name": {
    run: 'log << parent()->hierarchicalId() << rx.getNet()->instanceId();',
    parentRun: 'log << 1;',
  },
  'lambdas over members': {
    ...givenConfig(
      'std::vector<int> v{2, 1}; std::function<int(long)> f = [this](long k) { return n += k + config->rate; };',
    ),
    run: 'std::sort(v.begin(), v.end(), [&](int x, int y) { n++; return x * config->rate < y; }); f(1);',
  },
  'a table of methods': { decl: 'void up(long) { n++; } void (Cell@::*f)(long) = &Cell@::up;', run: '(this->*f)(1);' },
  'objects with virtual functions': {
    shared:
      'struct B@ { virtual ~B@() {} virtual int f() = 0; }; struct D@ : B@ { int k = 0; int f() override { return k++; } };',
    decl: 'std::unique_ptr<B@> b{new D@};',
    run: 'n += b->f(); b = std::make_unique<D@>();',
  },
  'a shared table of strings, copied and compared': {
    shared:
      'inline std::vector<std::string> words@{"a", "b"}; inline std::unordered_map<std::string, int> index@{{"a", 1}};',
    decl: 'std::string last; std::vector<std::string> seen;',
    run: 'last = words@[n % 2]; seen.push_back(last + words@[0]); auto at = index@.find(last); if (at != index@.end()) n += at->second;',
  },
  'a linked list each': {
    shared: 'struct Node@ { Node@* next; int value; };',
    decl: 'Node@* head = new Node@{};',
    run: 'head = new Node@{head, n}; Node@* old = head; head = head->next; delete old;',
  },
  'qsort, and a variant of strings': {
    shared: 'inline int order@(const void* x, const void* y) { return *(int*)x - *(int*)y; }',
    decl: 'int all[3];',
    run: 'qsort(all, 3, 4, order@); std::variant<int, std::string> v = std::string("x"); auto w = v; n += std::get<1>(w).size();',
  },
  'a table of functions': {
    shared:
      'inline double twice@(double x, char) { return 2 * x; } inline double (*const table@[])(double, char) = {twice@};',
    run: 'n = table@[0](n, 0);',
  },
  'a singleton that is only read': {
    shared:
      'struct Settings@ { int rate = 1; std::string name = "x"; static Settings@& get() { static Settings@ one; return one; } };',
    setUp: 'Settings@::get().rate = 2;',
    run: 'n += Settings@::get().rate;',
  },
  'code that a constant turns off': { shared: `${COUNTER} const bool TRACE@ = false;`, run: 'if (TRACE@) count@++;' },
};

describe('sharing through memory', () => {
  const found = groupsByName({
    ...BOUND,
    ...Object.fromEntries(Object.entries(WITH_PARENT).map(([name, [each]]) => [name, each])),
    ...FREE,
  });
  testGroups(found, BOUND, FREE);

  test.each(Object.keys(WITH_PARENT))('a parent that %s is bound', (name) =>
    expect(found[name].bound, found[name].reason).toBe(WITH_PARENT[name][1]),
  );

  test('the reason names what is shared, and the way out fits it', () => {
    expect(found['a global'].reason).toBe("TOP.s0.a may change 'count_0' during the run, and TOP.s0.b uses it too");
    expect(found['a global'].place).toMatchObject({ file: 'model.sitar' });
    expect(found["the parent's member"].reason).toMatch(/may change TOP\.s\d+\.total /);
    expect(found['rand()'].wayOut).toMatch(/std::mt19937/);
  });
});
