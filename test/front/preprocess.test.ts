import { describe, expect, it } from 'vitest';
import { lex, Preprocessing } from '../../compiler/cpp/preprocess/index.js';
import { DiagnosticList } from '../../compiler/source/diagnostic.js';
import { SourceFile } from '../../compiler/source/source-file.js';

const libraryHeaders = {
  vector: '#pragma once\n#include <__base.h>\nint N;\n#define FROM_LIBRARY 7',
  '__base.h': 'base',
  cassert: '#undef assert\n#ifdef NDEBUG\n#define assert(c) off\n#else\n#define assert(c) on(#c)\n#endif',
};

function setUp(files = {}, defines = {}, includeDirs = ['inc']) {
  const reporter = new DiagnosticList();
  const preprocessing = new Preprocessing({
    libraryHeaders,
    readSource: (path) => (path in files ? new SourceFile(path, files[path]) : undefined),
    includeDirs,
    defines,
    generatedHeader: () => undefined,
    reporter,
  });
  return { reporter, unit: (text) => preprocessing.unit('u', lex(new SourceFile('src/u.cpp', text))) };
}

const join = (tokens) => tokens.map((token) => token.text).join(' ');
const run = (text, files?, defines?) => join(setUp(files, defines).unit(text).tokens);

describe('the lexer', () => {
  it.each([
    ["1'000 0x1p-3 1.e+5f .5 a.b", "1'000 0x1p-3 1.e+5f .5 a . b"],
    ['a>>=b->*c...v<::x>', 'a >>= b ->* c ... v < :: x >'],
    ['a and not b', 'a && ! b'],
    ['ab\\\ncd // e \\\n f\ng', 'abcd g'],
    ['R"x(a)"\\\n)x" u8"s" L\'c\' "a"PRIu64', 'R"x(a)"\\\n)x" u8"s" L\'c\' "a" PRIu64'],
  ])('splits %j', (text, expected) => expect(join(lex(new SourceFile('f', text)))).toBe(expected));

  it('gives offsets in the file, past splices', () => {
    expect(lex(new SourceFile('f', '$a \\\nb$'), 1, 6).map((token) => token.at.offset)).toEqual([1, 5]);
  });
});

describe('macros', () => {
  it.each([
    ['#define a a b\n#define b a\na', 'a a'],
    ['#define f(a) a*g\n#define g(a) f(a)\nf(2)(9)', '2 * 9 * g'],
    ['#define f(x) x\n#define r f(r)\nf(r) f', 'r f'],
    ['#define s(x) #x\ns( a  and "b\\n"+1 )', '"a and \\"b\\\\n\\"+1"'],
    ['#define s(x) #x\n#define t(x) s(x)\n#define H or.hpp\nt(H)', '"or.hpp"'],
    ['#define t(x,y,z) x ## y ## z\nt(1,2,3) t(,4,5) t(6,,7) t(,,8) t(,,) e', '123 45 67 8 e'],
    ['#define p(f,...) q(f, ##__VA_ARGS__)\np(1) p(1,2,3)', 'q ( 1 ) q ( 1 , 2 , 3 )'],
    ['#define p(f,rest...) f rest\np(1,2,3)', '1 2 , 3'],
    ['#define E\n#define p(...) 0 __VA_OPT__(+ (__VA_ARGS__))\np() p(E) p(1)', '0 0 0 + ( 1 )'],
    ['#define s(x) #x\n#define x(a) s(a)\n\nx(__LINE__) __COUNTER__ __COUNTER__ __FILE__', '"4" 0 1 "src/u.cpp"'],
    ['#define f(x) [x]\nf(\n#if 0\n1\n#else\n2\n#endif\n)', '[ 2 ]'],
    ['#define N 7\n#line N "a\\\\b.y"\n__LINE__\n__LINE__ __FILE__', '7 8 "a\\\\b.y"'],
    ['# 40 "x.def" 1\n#line 3\n__FILE__ __LINE__ __BASE_FILE__', '"x.def" 3 "u"'],
    ['#define a 1\n_Pragma("push_macro(\\"a\\")")\n#undef a\na\n#pragma pop_macro("a")\na', 'a 1'],
    ['#define B __builtin_clzll\n__has_builtin(B) __has_builtin(__builtin_ia32_pause)', '1 0'],
    ['__has_cpp_attribute(nodiscard) __has_cpp_attribute(gnu::cold) __has_cpp_attribute(clang::cold)', '201907 1 0'],
    ['__has_attribute(__packed__) __has_attribute(vector_size)', '1 0'],
    ['__UINT32_C(1) __INT_FAST16_TYPE__ __DBL_DIG__ __cpp_lib_optional __SSE2__', '1U long int 15 201606L __SSE2__'],
    ['#pragma pack(push, 2)\n_Pragma("pack(pop)")\n#pragma omp parallel\nx', 'push,2 pop x'],
  ])('expands %j', (text, expected) => expect(run(text)).toBe(expected));

  it("locates a body's tokens at the use, and an argument's where it is written", () => {
    const { tokens } = setUp().unit('#define f(x) -x\nf(y)');
    expect(tokens.map((token) => token.at.offset)).toEqual([16, 18]);
  });
});

describe('#if', () => {
  it.each([
    '-1 > 0u && -1 < 0',
    '(1 << 40) / 1024 == 0x40000000 && 010 == 8',
    '1 || 1 / 0',
    "'a' == 97 && '\\n' == 10 && '\\xff' < 0",
    'defined __cplusplus && !defined(x) && !x && true',
    '__has_include(<vector>) and not __has_include("no.h")',
    '(0 ? 1 : 2) == 2 && -7 / 2 == -3',
  ])('holds for %s', (condition) => expect(run(`#if ${condition}\nyes\n#else\nno\n#endif`)).toBe('yes'));

  it('takes one branch, and overlooks what is in the others', () => {
    expect(run("#if 0\n#if 1\ndon't\n#else\n#endif\n#elif 1\na\n#elif 1/0\nb\n#else\nc\n#endif")).toBe('a');
  });
});

describe('headers', () => {
  it('looks beside the includer, then in the -I directories', () => {
    const files = { 'src/a.h': '#pragma once\nnear', 'inc/a.h': 'far', 'inc/b.h': 'b' };
    expect(run('#include "a.h"\n#include "../src/a.h"\n#include <a.h>\n#include "b.h"', files)).toBe('near far b');
  });

  it('goes on from where a header was found, for #include_next', () => {
    const files = {
      'src/vector': 'near __INCLUDE_LEVEL__\n#include_next "vector"',
      'inc/vector': 'far __INCLUDE_LEVEL__\n#if __has_include_next(<vector>)\n#include_next <vector>\n#endif',
    };
    expect(run('#include "vector"\nFROM_LIBRARY __INCLUDE_LEVEL__', files)).toBe('near 1 far 2 7 0');
  });

  it('knows a #pragma once header under another path, but not a twin whose own headers differ', () => {
    const text = '#pragma once\n#include "b.h"';
    const files = { 'src/a.h': text, 'src/b.h': 'one', 'link/a.h': text, 'link/b.h': 'one' };
    const source = '#include "a.h"\n#include "../link/a.h"';
    expect(run(source, files)).toBe('one');
    expect(run(source, { ...files, 'link/b.h': 'two' })).toBe('one two');
  });

  it("leaves '..' to the file system, if the path leads nowhere without it", () => {
    expect(run('#include <../up.h>', { 'inc/../up.h': 'linked' })).toBe('linked');
  });

  it("reads the library once, out of reach of the user's macros", () => {
    const { unit } = setUp({}, { N: '4' });
    const first = unit('#define base 1\n#include <vector>\nN\n#undef FROM_LIBRARY\nFROM_LIBRARY');
    const second = unit('#include "vector"\nbase FROM_LIBRARY');
    expect([first.library, first.tokens].map(join)).toEqual(['base int N ;', '4 FROM_LIBRARY']);
    expect([second.library, second.tokens].map(join)).toEqual(['', 'base 7']);
  });

  it('reads <cassert> each time', () => {
    expect(run('#include <cassert>\nassert(x)\n#define NDEBUG\n#include <cassert>\nassert(x)')).toBe('on ( "x" ) off');
  });
});

describe('system folders', () => {
  const glibc = '/* This file is part of the GNU C Library. */\n';
  const files = {
    '/usr/include/vector': 'hidden',
    '/usr/include/package.h': '#include "vector"\n#include "other.h"',
    '/usr/include/other.h': 'distributed',
    '/usr/local/include/other.h': 'local',
    '/usr/include/calls.h': `${glibc}#include <features.h>`,
    '/usr/include/layouts.h': `${glibc}layouts`,
    'inc/layouts.h': 'own',
  };

  it.each([[[]], [['/usr/include']], [['/usr//include/']]])('come after the library, with -I %j', (folders) => {
    const read = (text) => join(setUp(files, {}, folders).unit(text).tokens);
    expect(read('#include <vector>\nFROM_LIBRARY')).toBe('7');
    expect(read('#include <package.h>\nFROM_LIBRARY')).toBe('local 7');
    expect(read('#include <layouts.h>\n#if __has_include(<calls.h>)\ncalls\n#endif')).toBe('layouts');
  });

  it('come after the other -I folders', () => {
    expect(join(setUp(files, {}, ['/usr/include', 'inc']).unit('#include <layouts.h>').tokens)).toBe('own');
  });
});

describe('mistakes', () => {
  const doubling = Array.from({ length: 30 }, (_, n) => `#define m${n + 1} ${`m${n} `.repeat(50)}\n`).join('');
  it.each([
    ['#include "gone.h"', /can't find the header 'gone.h'/],
    ['#include <vectr>', /did you mean 'vector'/],
    ['#include <mpi.h>', /<mpi.h> isn't supported/],
    ['#include "self.h"', /without end/],
    ['#if 1', /no #endif/],
    ['#if 1 +\n#endif', /expected a value/],
    ['#error too big', /#error too big/],
    ['#line x', /line's number/],
    ['#pragma GCC error "too old"', /too old/],
    ['#defien x', /did you mean 'define'/],
    ['#define f(a,b) a\nf(1)', /takes 2 arguments, but is given 1/],
    ['#define f(a) a##+\nf(x)', /pasting/],
    [`#define f(a) a\n${'f('.repeat(300)}${')'.repeat(300)}`, /nested/],
    [`${doubling}m30`, /expands to more than/],
    ['puts(“a”);', /typographic quote/],
    ['/* open', /no closing/],
  ])('refuses case %#', (text, message) => {
    expect(() => run(text, { 'src/self.h': '#include "self.h"' })).toThrow(message);
  });

  it('reports the place that #line gives, with the text that is really there', () => {
    const { unit, reporter } = setUp();
    unit('#line 30 "parse.y"\n\n#warning old');
    expect(reporter.diagnostics).toMatchObject([{ file: 'parse.y', line: 31, excerpt: '#warning old' }]);
  });

  it('warns and goes on', () => {
    const { unit, reporter } = setUp();
    expect(join(unit('#warning old\n#define a 1\n#define a 1\n#define a 2\na').tokens)).toBe('2');
    expect(reporter.diagnostics.map(({ name, line }) => `${name}@${line}`)).toEqual([
      'warning-directive@1',
      'macro-redefined@4',
    ]);
  });
});
