// Which language a `.c` file is read in, and what is said about its mistakes. test/programs has what C means.
import { expect, test } from 'vitest';
import { checkModel } from '../../compiler/model/check-model.js';
import { DiagnosticList } from '../../compiler/source/diagnostic.js';

const MAIN = 'int main(void) { return 0; }';

function read(files) {
  const list = new DiagnosticList();
  const model = checkModel({ files }, list);
  const said = list.diagnostics.map(({ file, line, name, message }) => `${file}:${line}: ${name ?? message}`);
  return { model, said };
}

test.each([
  ['includes a header of C++', { 'a.c': `#include <vector>\n${MAIN}` }],
  ['makes a static by a call', { 'a.c': `int f(void) { return 1; } int x = f(); ${MAIN}` }],
  [
    'is declared without extern "C"',
    { 'a.c': 'int f(void) { return 0; }', 'm.cpp': 'int f(); int main() { return f(); }' },
  ],
  [
    'calls a function of C++',
    { 'a.c': 'int f(void); int main(void) { return f(); }', 'f.cpp': 'int f() { return 0; }' },
  ],
])('a file that %s is taken as C++, and the others stay C', (_, files) => {
  const { model, said } = read({ ...files, 'true.c': 'int new;' });
  expect(said).toEqual(['a.c:1: c-as-cpp']);
  expect(model).toBeDefined();
});

test("a file that is wrong in both languages gets C's errors, each at its line", () => {
  const lines = [
    ['#include <stdlib.h>'],
    ['int *new(void) { return malloc(4); }'],
    ['void a(void) { undeclared(); }', "'undeclared' is not declared"],
    ['void b(void) { EOF; }', "'EOF' is not declared"],
    ['void c(int x) { (x ? x : x) = 1; }', "this is not a variable, so it can't be changed"],
    ['void d(void) { struct s { int x; } s = {.y = 1}; }', "'s' has no member named 'y'"],
    ['void e(void) { int a[2] = {[2] = 1}; }', "'int[2]' has no such element"],
    ['void f(double x) { _Generic(x, int: 1); }', "this _Generic has no case for 'double'"],
    ['void g(int n) { static int a[n]; }', "an array's size must be a constant here; allocate one that varies"],
    ['void h(double x) { void *p = x; }', "can't convert 'double' to 'void*'"],
    ['void j(void) { (Missing*)0; }', "'Missing' is not declared"],
    ['void k(void) { static Lacking *p; }', "'Lacking' is not declared"],
    ['void i(void) { goto *&&nowhere; }', "there is no label 'nowhere' in this function"],
  ];
  const { said } = read({ 'a.c': [...lines.map(([text]) => text), MAIN].join('\n') });
  expect(said).toEqual(lines.flatMap(([, message], index) => (message ? `a.c:${index + 1}: ${message}` : [])));
});

test('the macros of <errno.h>, <locale.h> and <endian.h> come only when asked for', () => {
  const text = `#include <stdio.h>
    enum { EDOM, LC_ALL, BIG_ENDIAN };
    #include <stdlib.h>
    #include <errno.h>
    _Static_assert(EDOM == 33 && LC_ALL == 1 && BIG_ENDIAN == 4321, "");
    ${MAIN}`;
  expect(read({ 'a.c': text }).said).toEqual([]);
});

test('two definitions of a name are an error, unless one is weak or tentative', () => {
  const first = `int new = 1, common; int weak = 1; ${MAIN}`;
  const second = 'int common; __attribute__((weak)) int weak = 2;\nint new = 2;';
  expect(read({ 'a.c': first, 'b.c': second }).said).toEqual(["b.c:2: 'new' is defined twice"]);
});

test('a mistake elsewhere is not blamed on a file that is C++', () => {
  const { said } = read({ 'a.c': 'class A {};', 'm.cpp': 'int main() { return missing; }' });
  expect(said).toEqual(["m.cpp:1: 'missing' is not declared"]);
});

test('a struct is one type in all the files that agree on its members', () => {
  const declare = (members) => `struct node; struct list { struct node *first; }; struct node { ${members} };`;
  const unit = (name, members) => `${declare(members)} void ${name}(struct list *list) {}`;
  const { model } = read({
    'a.c': unit('a', 'struct node *next; int key;'),
    'b.c': unit('b', 'struct node *next; long key;'),
    'c.c': unit('c', 'struct node *next; long key;'),
    'm.cpp': `${declare('node *next; int key;')} extern "C" { void a(list*), b(void*), c(void*); }
      void own(list*) {} int main() { own(0), a(0), b(0), c(0); }`,
  });
  const parameterOf = (wanted) => [...model.functions].find(({ name }) => name === wanted).definition;
  const typeIn = (name) => {
    const { parameters, body } = parameterOf(name);
    return (body.at(0)?.variable ?? parameters[0]).type.id;
  };
  expect(typeIn('a')).toBe(typeIn('own'));
  expect(typeIn('b')).toBe(typeIn('c'));
  expect(typeIn('b')).not.toBe(typeIn('a'));
});
