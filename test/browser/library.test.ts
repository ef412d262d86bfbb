// The library as a user's bundler finds it, on a page's main thread.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import esbuild from 'esbuild';
import { afterAll, expect, test } from 'vitest';
import { program } from '../host/built.js';
import { ACTS, buildCrowd, expectedOutput } from '../host/crowd.js';
import { codeBlocks } from '../sweep/helpers.js';
import { launch, plainServer } from './chromium.js';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'sitar-library-'));
fs.writeFileSync(path.join(folder, 'index.html'), '<script type="module" src="stdin.js"></script>');
await esbuild.build({
  stdin: { contents: "import * as sitar from 'sitar-wasm'; window.sitar = sitar;", resolveDir: import.meta.dirname },
  outdir: folder,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'browser',
});

const browser = await launch();
const isolation = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };
const servers = { isolated: await plainServer(folder, isolation), plain: await plainServer(folder) };
afterAll(async () => {
  await browser.close();
  for (const server of Object.values(servers)) server.close();
  fs.rmSync(folder, { recursive: true });
});

async function runInPage(server, wasm, workers) {
  const page = await browser.newPage();
  await page.goto(server.url);
  const result = await page.evaluate(
    async ([bytes, workers]) => {
      const result = { output: '', notes: [], most: 0, failure: undefined };
      const onOutput = (text) => (result.output += text);
      const onNote = (note) => result.notes.push(note);
      const simulation = await window.sitar.load(Uint8Array.from(bytes), { workers, onOutput, onNote });
      const onProgress = (_, count) => (result.most = Math.max(result.most, count));
      await simulation.run(20, { onProgress }).catch((error) => (result.failure = error.message));
      await simulation.close();
      return result;
    },
    [[...wasm], workers],
  );
  await page.close();
  return result;
}

const chatty = await buildCrowd({ prints: 2 });
const output = `${expectedOutput(() => ({ prints: 2 }), 40)}bye`;

test.each([1, 2])('an isolated page runs a model on %i workers', async (workers) => {
  expect(await runInPage(servers.isolated, chatty, workers)).toEqual({ output, notes: [], most: workers });
});

test("the manual's page works without a bundler", async () => {
  fs.writeFileSync(path.join(folder, 'manual.html'), codeBlocks('guides/browser.md', 'html')[0]);
  fs.writeFileSync(path.join(folder, 'model.wasm'), chatty);
  fs.symlinkSync(path.join(path.dirname(program), 'browser'), path.join(folder, 'browser'));
  const page = await browser.newPage();
  await page.goto(`${servers.isolated.url}manual.html`);
  await expect.poll(() => page.textContent('body'), { timeout: 60_000 }).toContain(output.slice(0, 200));
  await page.close();
});

test('any other page runs it on one, and says why', async () => {
  const notes = [expect.stringMatching(/running on 1 worker: the page isn't cross-origin isolated/)];
  expect(await runInPage(servers.plain, chatty, 2)).toEqual({ output, notes, most: 1 });
});

test("a failure on a Web Worker is the run's", async () => {
  const wasm = await buildCrowd({ act: `id == 9 ? ${ACTS.indexOf('wild')} : 0`, actTime: 5 });
  const { failure } = await runInPage(servers.isolated, wasm, 2);
  expect(failure).toContain('access to an invalid address, in TOP.n[9] at time (2,1)');
});
