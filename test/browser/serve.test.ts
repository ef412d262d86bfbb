import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import os from 'node:os';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { program } from '../host/built.js';
import { sitarServe } from './chromium.js';

const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'sitar-serve-'));
function save(name, text) {
  fs.mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
  fs.writeFileSync(path.join(cwd, name), text);
}
save('lab/src/model.sitar', 'module Top\r\nend module');
save('lab/common.h', '// shared');
save('lab/answers.txt', 'not named');
save('homepage/index.html', 'mine');

const server = await sitarServe(['lab/src/model.sitar', 'lab/common.h'], cwd);
const { hostname, port } = new URL(server.url);
afterAll(async () => {
  expect(await server.close()).toBe(0);
  fs.rmSync(cwd, { recursive: true });
});

const sitar = (words) =>
  spawnSync(process.execPath, [program, ...words.split(' ')], { cwd, encoding: 'utf8', timeout: 20_000 });

async function statusOf(options) {
  const [response] = await once(http.request({ hostname, port, ...options }).end(), 'response');
  return response.resume().statusCode;
}

test('it serves the named files on the loopback address, as they are on disk now', async () => {
  const files = async () => (await fetch(`${server.url}files.json`)).json();
  expect(hostname).toBe('127.0.0.1');
  expect(await files()).toEqual({ 'src/model.sitar': 'module Top\nend module', 'common.h': '// shared' });
  save('lab/common.h', '// changed');
  expect((await files())['common.h']).toBe('// changed');
});

test('it serves nothing else', async () => {
  expect(await statusOf({ path: '/' })).toBe(200);
  for (const name of ['/lab/answers.txt', '/answers.txt', '/../sitar.js', '/sitar/../../sitar.js', '/%2e%2e/sitar.js'])
    expect(await statusOf({ path: name })).toBe(404);
  expect(await statusOf({ path: '/files.json', headers: { host: 'elsewhere.invalid' } })).toBe(403);
  expect(await statusOf({ path: '/files.json', method: 'PUT' })).toBe(405);
});

test.each([
  [`serve --port ${port}`, 'it is in use'],
  ['serve --port 70000', 'from 0 to 65535'],
  ['serve absent.sitar', "can't read 'absent.sitar'"],
  ['serve model.wasm', 'takes a model as source'],
  ['serve --export site --port 1', 'takes no --port'],
  ['serve --export homepage', 'would replace'],
])('wrong usage is refused: %#', (words, message) => {
  expect(sitar(words)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect(fs.readFileSync(path.join(cwd, 'homepage/index.html'), 'utf8')).toBe('mine');
});

test('an export replaces an earlier one', () => {
  const exported = () => Object.keys(JSON.parse(fs.readFileSync(path.join(cwd, 'site/files.json'), 'utf8')));
  expect(sitar('serve --export site').status).toBe(0);
  expect(exported()).toEqual([]);
  expect(sitar('serve lab/src/model.sitar --export site').status).toBe(0);
  expect(exported()).toEqual(['model.sitar']);
});

test('what the model imports and includes comes with it, unless the line is a comment or the path is absolute', () => {
  save(
    'chip/src/top.sitar',
    `import "../lib/cache.sitar" import "parts/sink.sitar"
// import "draft.sitar"
module Top include $/* #include "draft.h" */
#include "${path.join(cwd, 'lab/common.h')}"$ end module`,
  );
  save('chip/lib/cache.sitar', 'import "../src/top.sitar"\nmodule Cache include $#include "line.h"$ end module');
  save('chip/lib/line.h', 'const char* open = "/*";\n#  include "tag.h"\n/* the end */');
  for (const name of ['lib/tag.h', 'src/draft.sitar', 'src/draft.h']) save(`chip/${name}`, '');
  expect(sitar('serve chip/src/top.sitar --export chip-site')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('also holds chip/lib/cache.sitar, chip/lib/line.h, chip/lib/tag.h,'),
  });
  const files = JSON.parse(fs.readFileSync(path.join(cwd, 'chip-site/files.json'), 'utf8'));
  expect(Object.keys(files)).toEqual(['src/top.sitar', 'lib/cache.sitar', 'lib/line.h', 'lib/tag.h']);
});
