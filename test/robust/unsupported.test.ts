// What a model can't do builds, warns at the user's line if it can be reached, and fails the run there if it is executed.
import { beforeAll, expect, it } from 'vitest';
import { run } from '../compiler/run.js';
import { compile } from '../host/built.js';

const UNSUPPORTED = [
  ['std::thread([] {}).join()', "std::thread isn't supported: a model can't start threads"],
  ['pthread_create(nullptr, nullptr, nullptr, nullptr)', "pthread_create() isn't supported"],
  ['{ pid_t (*volatile start)() = fork; start(); }', "fork() isn't supported"],
  ['system("ls")', "system() isn't supported"],
  ['socket(AF_INET, SOCK_STREAM, 0)', 'a model has no network'],
  ['alarm(1)', 'no signal comes to a model'],
  ['dlopen("unit.so", RTLD_NOW)', "put the library's sources on the command line"],
  ['asm volatile("rdtsc" : "=a"(which))', "inline assembly isn't supported"],
];
const FAILURES = [
  ['raise(SIGTRAP)', 'has no handler: Trace/breakpoint trap'],
  ['{ sem_t none = {}; sem_wait(&none); }', 'waits for another thread'],
];
const CALLS = [...UNSUPPORTED, ...FAILURES];
const HEADERS = 'csignal dlfcn.h pthread.h semaphore.h sys/socket.h thread unistd.h'.split(' ');
const start = `${HEADERS.map((name) => `#include <${name}>\n`).join('')}
  void neverCalled() { popen("ls", "r"); }
  extern "C" int pause();
  int main() { int which; scanf("%d", &which); switch (which) {\n`;
const main = `${start}${CALLS.map(([code], index) => `case ${index}: ${code}; break;\n`).join('')}
  case -2: vfork(); // sitar: allow(unsupported)
  } printf("%d", pause()); }`;
const lineOf = (index) => start.split('\n').length + index;

let built;
beforeAll(async () => {
  built = await compile({ files: { 'main.cpp': main, 'own.cpp': 'extern "C" int pause() { return 7; }' } });
});

it('warns of each call that can be reached', () => {
  const warnings = built.diagnostics.toSorted((a, b) => a.line - b.line);
  expect(warnings).toMatchObject(
    UNSUPPORTED.map(([, text], index) => ({
      name: 'unsupported',
      line: lineOf(index),
      message: expect.stringContaining(text),
    })),
  );
});

it.each(CALLS)('fails on %s', async (code, message) => {
  const index = CALLS.findIndex(([other]) => other === code);
  const error = await run(built.wasm, { input: String(index) }).catch((failure) => failure);
  expect(error.message).toContain(message);
  expect(error.message).toContain(`main.cpp:${lineOf(index)}:`);
});

it("runs if it makes none, and calls the model's own function of such a name", async () => {
  expect((await run(built.wasm, { input: '-1' })).output).toBe('7');
});
