import { describe, expect, test } from 'vitest';
import { analysed, filesOf, groupsOf } from './helpers.js';

const sendThen = (send, receive) => `wait; $${send} tx.push(t);$; wait; $if (rx.pull(t)) { ${receive} }$;`;

test('pointers that go through bytes bind their senders and receivers, and whoever else uses what they point to', async () => {
  const groups = await groupsOf([
    { behavior: sendThen('pack(t, &n);', 'int* p; unpack(t, p); ++*p;') },
    { behavior: sendThen('int* p = new int; memcpy(t.data(), &p, 8);', '') },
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
  ]);
  expect(groups[0].bound).toBe('a b TOP.s1.a TOP.s1.b TOP.s3.a TOP.s3.b');
  expect(groups[0].reason).toMatch(/only the first worker can reach, even if they share nothing/);
  expect([2, 4, 5].map((index) => groups[index].bound)).toEqual(['', '', '']);
  expect(groups[6].bound).toBe('a b');
});

describe('the whole model runs on one worker', () => {
  const obstacleOf = (scenario) => analysed(filesOf([scenario])).description.types.at(-1).reach.everything?.reason;

  test.each([
    [{ run: 'log << new int;' }, /prints or hashes an address/],
    [{ run: 'int local; printf("%p", (void*)&local);' }, /prints or hashes an address/],
    [{ decl: 'std::unordered_map<int*, int> m;', run: 'm[new int]++;' }, /prints or hashes an address/],
    [{ run: 'n = (long)new int % 7;' }, /makes a number of it/],
    [{ decl: 'long hidden;', setUp: 'c.hidden = (long)&a.n;', run: '++*(int*)hidden;' }, /hides an address in init/],
    [{ run: 'rx.setNet(nullptr);' }, /connects a port during the run/],
    [{ run: 'setInstanceId("x");' }, /calls setInstanceId/],
    [{ parentDecl: 'std::ostringstream s;', setUp: 'cout.rdbuf(s.rdbuf());' }, /another buffer/],
    [{ shared: 'inline std::vector<int> v@(9);', run: 'if (v@[n]) exit(1);' }, /calls exit/],
    [{ shared: 'struct __attribute__((packed)) P@ { char c; int* p; };', decl: 'P@ p;', run: '++*p.p;' }, /unaligned/],
  ])('for %j', (scenario, reason) => expect(obstacleOf(scenario)).toMatch(reason));

  test('but not for an address that is fixed, a map of pointers, or a plain exit', () => {
    const run = 'log << this << &n; m[new int]++; if (n) exit(1);';
    expect(obstacleOf({ decl: 'std::map<int*, int> m;', run })).toBeUndefined();
  });
});
