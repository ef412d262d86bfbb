// Code that g++ refuses but whose meaning is plain builds with a warning, and right code that resembles it with none.
import { describe, expect, test } from 'vitest';
import { checkModel } from '../../compiler/model/check-model.js';
import { DiagnosticList } from '../../compiler/source/diagnostic.js';

/** Checks a program with one case on each line, and gives the name of each line's warning, or its error. */
function complaintsByLine(lines: string[], model = 'module Top end module'): (string | undefined)[] {
  const list = new DiagnosticList();
  const cases = lines.map((line, index) => `namespace case${index} { ${line} }`);
  const text = ['#include <algorithm>', '#include <cstring>', '#line 1', ...cases, ''].join('\n');
  checkModel({ files: { 'm.sitar': model, 'main.cpp': text } }, list);
  expect(list.diagnostics.filter(({ file }) => file !== 'main.cpp')).toEqual([]);
  return lines.map((_, index) => {
    const found = list.diagnostics.find(({ line }) => line === index + 1);
    return found && (found.name ?? found.message);
  });
}

describe('a tolerated violation is a warning', () => {
  test('when it drops a qualifier', () => {
    const lines = [
      'void f(volatile int* p) { int* q = p; }',
      'void f(volatile int* p) { std::memset(p, 0, 4); }',
      'int f(volatile int n) { return std::max(n, 1); }',
      'struct S { int get(); }; int f(volatile S& s) { return s.get(); }',
      'struct S { int n; }; void f(volatile S& s) { S copy = s; }',
      'struct S { int n; }; void f(volatile S& s) { s = S(); }',
      'struct S { S(const int&); }; void f(volatile int& n) { S s{n}; }',
      'void* f(volatile int* p) { return static_cast<void*>(p); }',
      'void f(int** p) { volatile int** q = p; }',
      'void g(); void f() { void (*p)() noexcept = g; }',
    ];
    expect(complaintsByLine(lines)).toEqual(lines.map(() => 'dropped-qualifier'));
  });

  test('when it wants a text template to convert its arguments', () => {
    const name = 'struct N { operator std::string() const; };';
    const lines = [
      `${name} void f(N n) { std::cout << n; }`,
      `${name} bool f(N n, std::string s) { return n == s; }`,
      `${name} std::string f(N n) { return n + "x"; }`,
      'std::string f(std::string s) { return s + 65; }',
      'void f(std::string s) { std::getline(std::cin, s, 10); }',
      'template <class T> void say(T t) { std::cout << t; } void f() { say(std::endl); }',
      'struct L { template <class T> L& operator<<(const T&); }; void f(L l) { l << std::flush; }',
      'void f() { auto end = std::endl; }',
      'void f(std::streampos p) { p++; }',
      'long f(std::streampos p) { return std::min(p, 9L); }',
    ];
    expect(complaintsByLine(lines)).toEqual(lines.map(() => 'text-template'));
    expect(complaintsByLine(['void f() { "a" + "b"; }'])).toEqual([expect.stringContaining("no operator '+'")]);
  });

  test('when it lacks access', () => {
    const lines = [
      'class C { int n; }; int f(C& c) { return c.n; }',
      'class C { static void g(); }; void f() { C::g(); }',
      'class C { typedef int T; }; void f() { C::T n; }',
      'class C { int n; }; struct D : C { int f() { return n; } };',
      'struct C { protected: int n; }; struct D : C { int f(C& c) { return c.n; } };',
      'class C { C(int); }; void f() { C c(1); }',
      'class C { int x, y; }; void f() { C c = {1, 2}; }',
      'class C { ~C() {} }; void f() { C c; }',
      'class C { operator int(); }; int f(C& c) { return c; }',
      'struct B {}; class C : B {}; B* f(C* c) { return c; }',
      'struct B {}; struct L : B {}; struct R : B {}; struct C : L, R {}; B& f(C& c) { return c; }',
      'class C { C(const C&) {} }; struct H { C c; }; void f(H& h) { H copy = h; }',
    ];
    expect(complaintsByLine(lines)).toEqual(lines.map(() => 'inaccessible'));
  });
});

test('right code raises none', () => {
  const lines = [
    'class C { int n; friend int f(C&); }; int f(C& c) { return [&] { return c.n; }(); }',
    'class C { int n; friend struct F; }; struct F { struct In { int f(C& c) { return c.n; } }; };',
    'template <class T> class C { int n; friend T; }; struct F { int f(C<F>& c) { return c.n; } };',
    'template <class T> class C { T n; template <class> friend class C; public: int f(C<char>& c) { return c.n; } }; int f(C<int>& a, C<char>& b) { return a.f(b); }',
    'class C { struct P {}; static P make(); static int s, t; }; C::P C::make() { return P(); } int C::t = 1, C::s = t;',
    'class C { static int s; public: int g(int n = s); }; int f(C& c) { return c.g(); }',
    'class C { int n; }; template <int C::*> struct Thief {}; template struct Thief<&C::n>;',
    'class C { union { int n; }; public: int f() { return n; } };',
    'struct B { protected: B(int); ~B(); B& operator=(const B&); static int s; }; struct D : B { D() : B(1) {} int f(B& b) { return b.s; } }; void f(D& a) { D d; d = a; }',
    'struct B { B(int); }; class D : B { using B::B; }; void f() { D d(1); }',
    'struct B { protected: int n; }; struct D : B { friend int f(D& d) { return d.n; } };',
    'struct B { virtual void g(); }; class D : public B { void g() override; }; void f(D& d) { static_cast<B&>(d).g(); }',
    'struct B {}; class D : B { B* f() { return this; } }; B* f(D* d) { return (B*)d; }',
    'class C { ~C() {} public: static void end(C* c) { delete c; } }; C* f() { return new C; }',
  ];
  const model = 'module Top decl $private: int hidden;$ behavior $hidden++;$; wait(1, 0); end behavior end module';
  expect(complaintsByLine(lines, model)).toEqual(lines.map(() => undefined));
});
