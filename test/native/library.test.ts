// The shared library of `sitar compile`, called from Python with ctypes.
import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { project } from '../host/project.js';

const MODEL = `module Top
  decl $long ticks = 0;$
  behavior
    do $ticks++;$; wait(1, 0); while (1) end do;
  end behavior
end module`;

const API = `#include <cassert>
#include <cstring>
#include <vector>
#include "Top.h"
struct Point { int x; double y[2]; };
struct Node { Node* next; };
struct Session { sitar::Top top; std::string name; long time = 0; };
enum Mode { SLOW, FAST };
static struct Last { ~Last() { std::cout << "unloaded\\n"; } } last;
int calls = 40;
namespace inner { extern "C" int count() { return ++calls; } }
extern "C" {
double mix(signed char a, unsigned short b, long c, float d, bool e, Mode f) { return a + b + c + e + f + (double)d; }
void simulate(unsigned long cycles, double* ticks) {
  sitar::Top top;
  for (unsigned long time = 0; time < 2 * cycles; time++) top.runHierarchical(time);
  *ticks = top.ticks;
}
void move(Point* point, const Point* by, int& steps) { point->x += by->x; point->y[1] += by->y[1]; steps++; }
bool same(int* a, int* b) { return a == b; }
bool is_null(const double* a) { return !a; }
const char* greet(const char* name) { static std::string text; text = std::string("hello ") + name; return text.c_str(); }
void append(char* text) { strcat(text, " and more"); }
Session* open_session() { return new Session; }
long step(Session* s) { for (int i = 0; i < 2; i++) s->top.runHierarchical(s->time++); return s->top.ticks; }
double sum(const double* values, int n) { double total = 0; while (n--) total += values[n]; return total; }
void check(int n) { std::cout << "checking\\n"; assert(n > 0); if (n > 1) exit(n); }
void walk(Node*) {}
void call_back(void (*)()) {}
Point origin() { return {}; }
}`;

const { at, save, sitar, execute } = project({ 'model.sitar': MODEL, 'source/api.cpp': API });
const compileTo = (output: string, env = {}) =>
  sitar(['compile', '-d', 'Output', '-d', 'source', '--cflags', '-DGENERATE_SHARED_LIBRARY_ONLY', '-o', output], {
    env,
  });
const python = (script: string) =>
  execute('python3', ['-u', '-c', `from ctypes import *\nlib = CDLL('out/libsim.so')\n${script}`]);
let notes: string;

beforeAll(() => {
  expect(sitar('translate model.sitar').status).toBe(0);
  const { status, stderr } = compileTo('out/sim');
  expect(status, stderr).toBe(0);
  notes = stderr;
});

test('the executable is written too, and only what can be called is exported', () => {
  expect(execute(at('out/sim'), '3').stdout).toContain('Simulation stopped at time (3,0)');
  expect(notes.match(/^.*?;/gm)).toEqual([
    "source/api.cpp:28:6: note: 'walk' is left out of out/libsim.so, since it takes a 'Node*';",
    "source/api.cpp:29:6: note: 'call_back' is left out of out/libsim.so, since it takes a 'void()*';",
    "source/api.cpp:30:7: note: 'origin' is left out of out/libsim.so, since it returns a 'Point';",
  ]);
  expect(execute('nm', '-D --defined-only out/libsim.so').stdout.match(/(?<= T )[a-z].*/g)).toEqual(
    'append check count greet is_null mix move open_session same simulate step sum'.split(' '),
  );
});

test.each([
  [
    'numbers',
    `lib.mix.argtypes = c_byte, c_ushort, c_long, c_float, c_bool, c_int
lib.mix.restype = c_double
print(lib.mix(-3, 65535, 1 << 40, 0.5, True, 1), lib.count(), lib.count())`,
    '1099511693310.5 41 42',
  ],
  [
    'a Top in each call',
    `ticks = c_double()
for cycles in range(1, 2000): lib.simulate(c_ulong(cycles), byref(ticks))
print(ticks.value)`,
    '1999.0',
  ],
  [
    'pointers',
    `class Point(Structure): _fields_ = ('x', c_int), ('y', c_double * 2)
point, steps = Point(1, (2, 3)), c_int(8)
lib.move(byref(point), byref(Point(10, (20, 30))), byref(steps))
lib.same.restype = lib.is_null.restype = c_bool
print(point.x, *point.y, steps.value, lib.same(byref(steps), byref(steps)), lib.is_null(None))`,
    '11 2.0 33.0 9 True True',
  ],
  [
    'strings',
    `lib.greet.restype = c_char_p
text = create_string_buffer(b'this', 32)
lib.append(text)
print(lib.greet(b'you'), len(lib.greet(b'x' * 5000000)), text.value)`,
    "b'hello you' 5000006 b'this and more'",
  ],
  [
    'handles',
    `lib.open_session.restype = c_void_p
a, b = c_void_p(lib.open_session()), c_void_p(lib.open_session())
print([lib.step(session) for session in (a, a, b, a, b)])`,
    '[1, 2, 1, 3, 2]',
  ],
  [
    'threads',
    `from concurrent.futures import ThreadPoolExecutor
print(len(set(ThreadPoolExecutor(4).map(lambda _: lib.count(), range(1000)))))`,
    '1000',
  ],
])('%s', (_, script, printed) => {
  expect(python(script)).toMatchObject({ status: 0, stdout: `${printed}\nunloaded\n`, stderr: '' });
});

test.each([
  ['lib.check(0)', 3, 'checking\n', /^source\/api.cpp:27:\d+: error: .*n > 0[^]*in a call of 'check'/],
  ['lib.check(9)', 9, 'checking\nunloaded\n', /^$/],
  ['lib.sum((c_double * 4)(), 4)', 3, '', /invalid address[^]*in a call of 'sum'/],
  ['lib.step(byref(c_int()))', 3, '', /^step: error: argument 1 is no pointer that this library has returned/],
])('%s ends the process', (call, status, stdout, stderr) => {
  expect(python(`${call}\nprint('after')`)).toMatchObject({ status, stdout, stderr: expect.stringMatching(stderr) });
});

test('with no C compiler, a note says that the library is left out', () => {
  save('libother.so', 'stale');
  const { status, stderr } = compileTo('other', { CC: 'no-such-cc' });
  expect(status).toBe(0);
  expect(stderr).toContain('sitar: note: libother.so is left out, since there is no C compiler');
  expect(['other', 'libother.so'].map((name) => fs.existsSync(at(name)))).toEqual([true, false]);
});

test('an error that only the library reaches leaves neither file', () => {
  save('source/more.cpp', 'int absent(); extern "C" int broken() { return absent(); }');
  for (const name of ['other', 'libother.so']) save(name, 'stale');
  expect(compileTo('other')).toMatchObject({ status: 1, stderr: expect.stringContaining("'absent") });
  expect(['other', 'libother.so'].filter((name) => fs.existsSync(at(name)))).toEqual([]);
});
