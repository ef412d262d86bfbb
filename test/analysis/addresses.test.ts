import { describe, expect, test } from 'vitest';
import { analysisOf, filesOf, groupsOf } from './helpers.js';

const sendThen = (send, receive) => `wait; $${send} tx.push(t);$; wait; $if (rx.pull(t)) { ${receive} }$;`;

test('pointers that go through bytes bind their senders and receivers, and whoever else uses what they point to', async () => {
  const groups = await groupsOf([
    { behavior: sendThen('pack(t, &n);', 'int* p; unpack(t, p); ++*p;') },
    { behavior: sendThen('int* p = &n; memcpy(t.data(), &p, 8);', '') },
    { behavior: sendThen('', '++**reinterpret_cast<int**>(t.data());') },
    { shared: 'union U@ { long bits; int* p; };', behavior: sendThen('', 'U@ u; unpack(t, u.bits); n = *u.p;') },
    { behavior: sendThen('', 'n = *(int*)t.ID;') },
    { shared: 'inline int limit@;', behavior: sendThen('pack(t, &limit@);', ''), parentRun: 'log << limit@;' },
    { behavior: sendThen('double x = n; memcpy(t.data(), &x, 8);', 'n = *reinterpret_cast<double*>(t.data());') },
    { run: 'if (n) n = errno; else strtol("99999999999999999999", nullptr, 10);' },
  ]);
  const cells = [1, 2, 3, 4].flatMap((index) => [`TOP.s${index}.a`, `TOP.s${index}.b`]);
  expect(groups[0].bound.split(' ')).toEqual(['a', 'b', ...cells, 'TOP.s5', 'TOP.s5.a', 'TOP.s5.b']);
  expect(groups[6].bound).toBe('');
  expect(groups[7]).toMatchObject({ bound: 'a b', reason: expect.stringMatching(/errno/) });
});

test('only the modules that use files stay with the host, and parent() is followed through a pointer', async () => {
  const groups = await groupsOf([
    { decl: 'std::ofstream file;', setUp: 'c.file.open(&c == &a ? "a" : "b");', run: 'file << n;' },
    { decl: 'FILE* file;', setUp: 'c.file = fopen(&c == &a ? "c" : "d", "w");', run: 'fprintf(file, "%d", n);' },
    { parentDecl: 'std::ofstream file{"e"};', setUp: 'a.log.setOstream(&file);', run: 'if (n) n--;' },
    { behavior: '$std::ifstream file("a");$;' },
    {
      decl: 'std::ostringstream text;',
      run: 'text << n; log << text.str(); fprintf(stderr, "%d", n); fflush(stdout);',
    },
    {
      shared: 'inline std::ofstream file@;',
      setUp: 'if (&c == &a) file@.open("f"); c.n = file@.is_open();',
      run: 'n++;',
    },
    { decl: 'sitar::module* self = this;', run: 'self->parent()->log << 1;' },
    { run: 'fflush(NULL);' },
  ]);
  expect(groups[0].bound).toBe('a b TOP.s1.a TOP.s1.b TOP.s3.a TOP.s3.b TOP.s7.a TOP.s7.b');
  expect(groups[0].reason).toMatch(/only the first worker can reach, even if they share nothing/);
  expect([2, 4, 5].map((index) => groups[index].bound)).toEqual(['', '', '']);
  expect(groups[6].bound).toBe('a b');
});

describe('the whole model runs on one worker', () => {
  const obstacleOf = (scenario) => analysisOf(filesOf([scenario])).obstacle?.reason;

  test.each([
    [{ run: 'log << new int;' }, /prints or hashes an address/],
    [{ run: 'int local; printf("%p", (void*)&local);' }, /prints or hashes an address/],
    [{ decl: 'std::unordered_map<int*, int> m;', run: 'm[new int]++;' }, /prints or hashes an address/],
    [{ run: 'n = (long)new int % 7;' }, /makes a number of it/],
    [{ run: 'pack(t, new int); log << t.info();' }, /puts an address in a token/],
    [{ run: 'pack(t, new int); long bits; unpack(t, bits); n = bits;' }, /puts an address in a token/],
    [{ behavior: 'send $new int$ to tx; receive t from rx; $n = t.data()[1];$;' }, /puts an address in a token/],
    [{ run: 'pack(t, new int); token<24> outer; pack(outer, t);' }, /puts an address in a token/],
    [{ run: 'int local; pack(t, &local);' }, /puts an address in a token/],
    [{ run: 'int* p = new int; memcpy(&t.ID, &p, 8);' }, /makes a number of it/],
    [{ run: 'union { int* p; long bits; } u; u.p = new int; n = u.bits;' }, /makes a number of it/],
    [
      { run: 'struct { union { int* p; long bits; }; int tag; } v; v.p = new int; n = v.bits;' },
      /makes a number of it/,
    ],
    [{ run: 'int* p = new int; n = ((unsigned char*)&p)[1];' }, /makes a number of it/],
    [{ run: 'int* p = new int; void* v = &p; n = ((unsigned char*)v)[1];' }, /makes a number of it/],
    [{ run: 'char bytes[8]; *(int**)bytes = new int; n = bytes[1];' }, /makes a number of it/],
    [{ run: 'int *p = new int, *q = new int; n = memcmp(&p, &q, 8);' }, /makes a number of it/],
    [{ run: 'int *p = new int, *q = new int; n = p - q;' }, /makes a number of it/],
    [{ run: 'n = new char - (char*)0;' }, /makes a number of it/],
    [{ run: 'int* p = new int; fwrite(&p, 8, 1, stdout);' }, /prints or hashes an address/],
    [{ run: 'char local[2]; printf("%s %-18p", "", local);' }, /prints or hashes an address/],
    [{ decl: 'const char* format = "%p";', run: 'printf(format, new char);' }, /prints or hashes an address/],
    [{ run: 'log << (const void*)instanceId().c_str();' }, /prints or hashes an address/],
    [{ run: 'void* p = new char[99]; size_t room = 99; std::align(64, 1, p, room); n = room;' }, /makes a number/],
    [{ run: 'log << std::make_shared<int>();' }, /prints or hashes an address/],
    [{ run: 'static int* first = new int; log << first;' }, /prints or hashes an address/],
    [{ shared: 'struct S@ { ~S@() { std::cout << new int; } }; inline S@ s@;' }, /prints or hashes an address/],
    [{ run: 'int local; n = &local < &n;' }, /compares the addresses/],
    [{ run: 'int local; std::set<int*> all{&local, new int}; n = *all.begin() == &local;' }, /compares the addresses/],
    [{ run: 'int local; int* all[] = {&n, &local}; std::sort(all, all + 2);' }, /compares the addresses/],
    [
      { run: 'std::string local; n = std::make_pair((void*)&local, 1) < std::make_pair((void*)&n, 1);' },
      /compares the/,
    ],
    [{ run: 'n = instanceId().c_str() < parent()->instanceId().c_str();' }, /compares the addresses/],
    [{ decl: 'int* p;', run: 'p = new int;', parentFinal: 'log << (a.p < b.p);' }, /compares the addresses/],
    [
      { decl: 'long hidden;', setUp: 'c.hidden = std::hash<int*>()(&a.n);', run: '++*(int*)hidden;' },
      /hides an address/,
    ],
    [{ decl: 'long hidden;', setUp: 'c.hidden = (long)&a.n;', run: '++*(int*)hidden;' }, /hides an address in init/],
    [
      { decl: 'long hidden;', setUp: 'c.hidden = &a.n - (int*)0;', run: '++*((int*)0 + hidden);' },
      /hides an address in init/,
    ],
    [{ run: 'rx.setNet(nullptr);' }, /connects a port during the run/],
    [{ run: 'setInstanceId("x");' }, /calls setInstanceId/],
    [{ parentDecl: 'std::ostringstream s;', setUp: 'cout.rdbuf(s.rdbuf());' }, /another buffer/],
    [{ shared: 'inline std::vector<int> v@(9);', run: 'if (v@[n]) exit(1);' }, /calls exit/],
    [{ shared: 'struct __attribute__((packed)) P@ { char c; int* p; };', decl: 'P@ p;', run: '++*p.p;' }, /unaligned/],
  ])('for %j', (scenario, reason) => expect(obstacleOf(scenario)).toMatch(reason));

  test("but not for what can't show the number of workers", () => {
    const scenarios = [
      { decl: 'std::map<int*, int> m;', run: 'log << this << &n; m[new int]++; m[&n]++;' },
      { run: 'int all[4] = {}; for (int* p = all; p < all + 4; p++) n += p - all; std::sort(all, all + 4);' },
      { shared: 'inline int limit@;', run: 'int local; n = (&local < &limit@) + (&local == &n);' },
      {
        shared: 'inline int sum@(const int* p, const int* end) { int s = 0; while (p < end) s += *p++; return s; }',
        decl: 'int all[4];',
        run: 'int own[4] = {}; n = sum@(own, own + 4) + sum@(all, all + 4);',
      },
      {
        shared:
          'inline void put@(void* to, const void* from) { memcpy(to, from, 4); *(char*)to = *(const char*)from; }',
        decl: 'std::deque<std::string> names; std::vector<int> data{1};',
        run: 'names.push_back("x"); int local; put@(&local, data.data());',
      },
      {
        decl: 'const char* format = "%s"; std::string s;',
        run: 's += "x"; printf(format, s.c_str()); printf("%*s %d", 3, s.c_str(), n);',
      },
      {
        shared: 'struct Value@ { union { long i; int* p; }; bool isPointer; };',
        decl: 'Value@ v;',
        run: 'if (v.isPointer) v.i = *v.p; else n = v.i, v.p = new int; v.isPointer ^= 1;',
      },
      { run: 'void* p = new char[99]; size_t room = 99; std::align(alignof(long), 1, p, room); n = room;' },
      { decl: 'char pool[99];', run: 'void* p = pool; size_t room = 99; std::align(64, 1, p, room); n = room;' },
      { behavior: 'send $new int$ to tx; receive t from rx; $int* p; unpack(t, p); delete p;$;' },
      {
        decl: 'std::vector<int> all; std::map<std::string, int> counts;',
        run: 'all.push_back(n); std::ostringstream s; s << n; std::istringstream(s.str()) >> n;',
        cell: 'final $std::sort(all.begin(), all.end()); std::stringstream s; s << all[0]; s >> n; log << counts["x"];$',
      },
    ];
    const files = filesOf(scenarios);
    const { obstacle } = analysisOf(files);
    const line = obstacle && files['model.sitar'].split('\n')[obstacle.at.file.position(obstacle.at.offset).line - 1];
    expect(obstacle?.reason, line).toBeUndefined();
  });

  test.each([
    ['top->runHierarchical(0); std::cout << new int;', /prints or hashes an address/],
    ['top->runHierarchical(0); return top->s0.a.p < top->s0.b.p;', /compares the addresses/],
  ])("for a model's own main that does %s", (body, reason) => {
    const main = `#include "Top.h"\nint main() { auto* top = new sitar::Top; ${body} }`;
    const files = { ...filesOf([{ decl: 'int* p;', run: 'p = new int;' }]), 'main.cpp': main };
    expect(analysisOf(files).obstacle?.reason).toMatch(reason);
  });

  test('nor for a plain exit', () => expect(obstacleOf({ run: 'if (n) exit(1);' })).toBeUndefined());
});
