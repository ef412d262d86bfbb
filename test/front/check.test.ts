// What the C++ checker says about models that are wrong, and how it keeps translation units apart.
import { describe, expect, test } from 'vitest';
import { checkModel } from '../../compiler/model/check-model.js';
import { DiagnosticList } from '../../compiler/source/diagnostic.js';

function check(files, options = {}) {
  const list = new DiagnosticList();
  const model = checkModel({ files, ...options }, list);
  const errors = list.diagnostics.filter(({ severity }) => severity === 'error');
  return { model, errors: errors.map(({ file, line, message }) => `${file}:${line}: ${message}`) };
}

/** The block is on line 6, after two lines of includes. */
const withBlock = (block, include = '') => `module Top
  include $${include}$
  decl $int total; void add(int n) { total += n; } int peek() const { return total; }$
  behavior
    $${block}$;
  end behavior
end module`;

test("a name of the library is found in a unit that comes before its header's first include", () => {
  const files = {
    'first.cpp': 'int first() { return std::get<1>(std::make_tuple(1, 2)) + std::chrono::seconds(1).count(); }',
    'main.cpp': '#include <chrono>\n#include <tuple>\nint first();\nint main() { return first(); }',
  };
  expect(check(files).errors).toEqual([]);
});

test('a wrapper still converts implicitly where its element is explicit', () => {
  const block =
    'std::map<int, std::unique_ptr<int>> m; m.insert({1, new int}); std::optional<std::vector<int>> sized = 3;';
  expect(check({ 'model.sitar': withBlock(block) }).errors).toEqual([]);
});

test("a mistake in a template that only unreached code uses isn't reported", () => {
  const text = 'template <class T> int f(T t) { return t.missing; }\nint unused() { return f(1); }\nint main() {}';
  expect(check({ 'main.cpp': text }).errors).toEqual([]);
});

describe('a mistake is reported at its line', () => {
  test.each([
    ['totl++;', "did you mean 'total'"],
    ['add();', "no function matches the call 'add()'"],
    ['add("one");', "no function matches the call 'add(const char[4])'"],
    ['total = add;', "can't convert 'function add' to 'int'"],
    ['const int k = 1; k = 2;', "'k' is const"],
    ['int* p = 5;', "can't convert 'int' to 'int*'"],
    ['std::string s; s.lenght();', "did you mean 'length'"],
    ['std::string s; s->size();', "write '.' instead of '->'"],
    ['std::string s; printf("%s", s);', 'use .c_str()'],
    ['struct P {} p; log << p;', 'P'],
    ['struct K {}; std::map<K, int> m; m[K()] = 1;', "there is no operator '<' for 'const K' and 'const K'"],
    ['struct H { std::unique_ptr<int> p; } a, b = a;', 'is deleted'],
    ['struct A { virtual void f() = 0; } a;', "'A::f()' is pure virtual"],
    ['int n = 0; auto f = [] { return n; };', "'n' is not captured"],
    ['auto f = [] { return total; };', "'this' is not captured"],
    ['int missing(int); missing(1);', "'missing(int)' is declared, but never defined"],
    ['struct F { friend int operator+(F, F); } f; f + f;', 'is declared, but never defined'],
    ['extern int absent; absent++;', "'absent' is declared, but never defined"],
    ['static_assert(sizeof(long) == 4, "not ILP32");', 'not ILP32'],
    ['std::array<int, total> a;', 'must be a constant'],
    ['int a[2] = {1, 2, 3};', 'too many values'],
    ['extern int a[]; for (int x : a) add(x);', 'length is not known'],
    ['int a[2][total] = {{1}, {2}};', 'takes no list of values'],
    ['int a[3] = {[2] = 1};', 'every element in order'],
    ['total = std::bitsett<int>::max();', "'bitsett' is not declared"],
    ['auto text = L"a" u"b";', "prefixes L and u can't be joined"],
    ["auto unit = u'🔌';", "doesn't fit one 'char16_t'"],
    ['auto text = U"\\ud800";', 'not a character of Unicode'],
    ['wchar_t text[2] = L"ab";', 'needs 3 characters'],
    ['std::string s = 3.5;', "'string'"],
    ['std::wistringstream in; int n = in;', "'wistringstream'"],
    ['struct V { int f() { return 1; } int f() { return 1; } } v;', 'declared twice'],
    ['void inner() {}', "can't be defined inside"],
    ['return;', "can't 'return'"],
    [`total = ${'1 + total + '.repeat(20000)}1;`, 'split it up'],
  ])('case %#', (block, message) => {
    const { model, errors } = check({ 'm.sitar': withBlock(block, '#include <array>\n#include <memory>') });
    expect(model).toBeUndefined();
    expect(errors).toHaveLength(1);
    expect(errors[0]).toMatch(/^m\.sitar:6: /);
    expect(errors[0]).toContain(message);
  });

  test('in each member of a class', () => {
    const { errors } = check({ 'a.cpp': 'struct S { Foo f;\nBar g; };' });
    expect(errors).toEqual(["a.cpp:1: 'Foo' is not declared", "a.cpp:2: 'Bar' is not declared"]);
  });

  test('in each function, even one that nothing calls', () => {
    const { errors } = check({ 'a.cpp': 'void unused() { one(); }\nint main() { two(); }' });
    expect(errors.sort()).toEqual(["a.cpp:1: 'one' is not declared", "a.cpp:2: 'two' is not declared"]);
  });

  test.each([
    ['template <int N> struct R : R<N + 1> {}; R<0> r;', 'without end'],
    ['constexpr int f(int n) { return f(n + 1); } int a[f(0)];', 'must be a constant'],
    [`int g; int sum = ${'g + '.repeat(20000)}1;`, 'split it up'],
    ['constexpr int z = 0; int a[1 / z];', 'must be a constant'],
  ])('at namespace scope, case %#', (text, message) => {
    expect(check({ 'a.cpp': `${text} int main() {}` }).errors).toEqual([expect.stringContaining(message)]);
  });
});

test('each unit has its own static names, and shares the rest', () => {
  const { model, errors } = check({
    'count.h': 'static int count; inline int shared; struct Box { int get(); };',
    'a.cpp': '#include "count.h"\nstatic int own() { return count + shared; }\nint Box::get() { return own(); }',
    'b.cpp':
      '#include "count.h"\nstatic int own() { return count + shared; }\nint main() { return Box().get() + own(); }',
  });
  expect(errors).toEqual([]);
  const names = [...model.functions, ...model.globals].map(({ name }) => name);
  expect(names.filter((name) => ['own', 'count', 'shared'].includes(name)).sort()).toEqual([
    'count',
    'count',
    'own',
    'own',
    'shared',
  ]);
});

test('only what is reached is kept, and a host function needs no body', () => {
  const include = 'extern "C" int probe(int); inline int unused() { return 1; }';
  const { model } = check({ 'm.sitar': withBlock('add(probe(this_cycle));', include) });
  const names = [...model.functions].map(({ name }) => name);
  expect(names).toEqual(expect.arrayContaining(['add', 'probe', '__turn']));
  expect(names).not.toContain('unused');
  expect(names).not.toContain('peek');
  expect(model.classes.map(({ decl }) => decl.name)).toEqual(['Top']);
});

test("what one unit includes of POSIX leaves another's names alone", () => {
  const files = {
    'first.cpp': `#include <sys/socket.h>\n#include <sys/wait.h>\n#include <termios.h>\n#include <grp.h>\n#include <error.h>
      int first() { return ECHO + MSG_PEEK + SIGHUP; }`,
    'main.cpp': `enum Kind { ECHO, MSG_PEEK, SIGHUP };
      namespace error { int count; }
      namespace link { struct end {}; }
      struct socket { socket(int, int, int) {} };
      struct group { int size; };
      template <class T> struct select { T chosen; };
      typedef int pause;
      static int wait(int* slot) { return *slot; }
      int listen = 0, first();
      using namespace link;
      int main() { socket(1, 2, 3); select<pause> s{group{ECHO}.size}; return first() + wait(&s.chosen) + error::count + listen; }`,
  };
  const { model, errors } = check(files);
  expect(errors).toEqual([]);
  expect([...model.functions].filter(({ marks }) => marks?.unsupported)).toEqual([]);
});
