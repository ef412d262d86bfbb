import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { compileOrReuse } from '../../host/cli/build/cache.js';
import { Store } from '../../host/cli/build/cache-store.js';
import { program } from '../host/built.js';
import { library } from '../run-model.js';

let folder: string;
const at = (name: string) => path.join(folder, name);

beforeEach(() => {
  folder = fs.mkdtempSync(path.join(os.tmpdir(), 'sitar-building-'));
  vi.stubEnv('SITAR_CACHE', at('cache'));
});

afterEach(() => {
  vi.unstubAllEnvs();
  fs.rmSync(folder, { recursive: true });
});

const sitar = (...words: string[]) =>
  spawnSync(process.execPath, [program, ...words], { cwd: folder, encoding: 'utf8' });

const MODEL = `module Top
  include $#include "value.h"
  #warning "mind"
  int table[2];$
  behavior $std::cout << VALUE; volatile int index = 2; std::cout << (table[index] & 0);$; end behavior
end module`;

test('a second build is reused with its warnings, until a header appears', () => {
  fs.mkdirSync(at('inc'));
  fs.writeFileSync(at('m.sitar'), MODEL);
  fs.writeFileSync(at('inc/value.h'), '#define VALUE 1');
  const cold = sitar('build', 'm.sitar', '-Iinc');
  expect(cold.stderr).toContain('mind');
  const entry = at(`cache/${fs.readdirSync(at('cache'))[0]}`);
  const { ino } = fs.statSync(entry);
  expect(sitar('run', 'm.sitar', '-Iinc')).toMatchObject({
    stdout: expect.stringMatching(/^10\n/),
    stderr: expect.stringContaining(cold.stderr),
  });
  expect(fs.statSync(entry).ino).toBe(ino);
  fs.writeFileSync(at('value.h'), '#define VALUE 2');
  expect(sitar('run', 'm.sitar', '-Iinc').stdout).toMatch(/^20\n/);
});

test('--checked and -Wno- reach the compiler', () => {
  fs.writeFileSync(at('m.sitar'), MODEL);
  fs.writeFileSync(at('value.h'), '#define VALUE SITAR_CHECKED');
  const { status, stdout, stderr } = sitar('run', 'm.sitar', '--checked', '-Wno-warning-directive', '-Wno-long-double');
  expect([status, stdout]).toEqual([3, '1']);
  expect(stderr).not.toContain('mind');
  expect(sitar('build', 'm.sitar', '-Wno-such')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('unread-net'),
  });
});

test("--target embed doesn't replace the user's header", () => {
  fs.writeFileSync(at('m.sitar'), 'module Top end module');
  fs.writeFileSync(at('m_sitar.h'), 'mine');
  expect(sitar('build', 'm.sitar', '--target', 'embed').status).toBe(2);
  expect(fs.readFileSync(at('m_sitar.h'), 'utf8')).toBe('mine');
});

test('anything that a build depends on makes it stale', async () => {
  let builds = 0;
  const headers = { 'a.h': 'a' };
  const usual = { files: { 'm.sitar': 'text' }, readFile: (name) => headers[name] };
  async function compile({ readFile }) {
    for (const name of ['a.h', 'b.h']) readFile(name);
    return { wasm: Uint8Array.of(++builds), diagnostics: [] };
  }
  async function isReused(changes = {}, identity = 'one') {
    const before = builds;
    await compileOrReuse({ ...usual, ...changes }, compile, identity);
    return builds === before;
  }
  expect([await isReused(), await isReused()]).toEqual([false, true]);
  const entry = at(`cache/${fs.readdirSync(at('cache'))[0]}`);
  fs.truncateSync(entry, fs.statSync(entry).size - 1);
  expect([await isReused(), await isReused()]).toEqual([false, true]);
  expect(await isReused({}, 'another')).toBe(false);
  for (const changes of [{ files: { 'm.sitar': 'new' } }, { files: { 'n.sitar': 'text' } }, { defines: { A: '1' } }])
    expect([await isReused(changes), await isReused(changes)]).toEqual([false, true]);
  for (const name of ['a.h', 'b.h']) {
    headers[name] = 'changed';
    expect([await isReused(), await isReused()]).toEqual([false, true]);
  }
  for (const setting of ['off', entry]) {
    vi.stubEnv('SITAR_CACHE', setting);
    expect([await isReused(), await isReused()]).toEqual([false, false]);
  }
  vi.stubEnv('SITAR_CACHE', at('cache'));
  headers['a.h'] = '__TIME__';
  expect([await isReused(), await isReused()]).toEqual([false, false]);
});

test("the cache drops what was used least recently, and nobody else's files", async () => {
  const store = Store.open();
  await store.put('oldest', Buffer.from('a'));
  fs.writeFileSync(at('cache/notes.txt'), 'mine');
  for (const name of fs.readdirSync(at('cache'))) fs.utimesSync(at(`cache/${name}`), 1, 1);
  for (let index = 1; index < 1000; index++)
    fs.writeFileSync(at(`cache/${String(index).padStart(64, '0')}.sitar-cache`), '');
  await store.put('newest', Buffer.from('b'));
  expect([store.get('oldest'), store.get('newest')?.toString()]).toEqual([undefined, 'b']);
  expect(fs.readdirSync(at('cache'))).toHaveLength(1001);
  expect(fs.existsSync(at('cache/notes.txt'))).toBe(true);
});

test('check gives diagnostics and no wasm, and an exception inside the compiler is a diagnostic', async () => {
  const files = { 'm.sitar': MODEL };
  const checked = await library.check({ files, readFile: () => '#define VALUE 1' });
  expect(checked).toEqual({ diagnostics: [expect.objectContaining({ name: 'warning-directive' })] });
  const overflow = (): number => overflow() + 1;
  const { diagnostics } = await library.compile({ files, readFile: overflow });
  expect(diagnostics).toMatchObject([{ file: 'm.sitar', message: expect.stringMatching(/nested too deeply/) }]);
});
