import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { program } from '../host/built.js';
import { launch, plainServer, sitarServe } from './chromium.js';
import { Playground, eventually } from './playground-page.js';

const MODEL = `import "parts/mesh.sitar"
module Top
  submodule source : Source
  submodule_array stage[STAGES] : Stage
  net_array link[STAGES + 1] : capacity 2 width 0
  source.tx => link[0]
  for i in 0 to STAGES - 1
    stage[i].rx <= link[i]
    stage[i].tx => link[i + 1]
  end for
end module

module Source
  outport tx
  decl $int sent = 0; token<> t;$
  behavior
    do
      wait until (this_phase == 1 and tx.push(t));
      $log << endl << "<b>sent</b> " << ++sent;$;
      wait(3, 0);
    while (sent < 3) end do;
    stop simulation;
  end behavior
end module

module Stage
  inport rx
  outport tx
  decl $token<> t;$
  behavior
    do
      wait until (this_phase == 0 and rx.pull(t));
      $log << endl << "passed";$;
      wait until (this_phase == 1 and tx.push(t));
    while (true) end do;
  end behavior
end module
`;
const withStages = (count) => MODEL.replaceAll('STAGES', count);

const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'sitar-playground-'));
const sitar = (...words) => spawnSync(process.execPath, [program, ...words], { cwd, encoding: 'utf8' });
fs.writeFileSync(path.join(cwd, 'empty.sitar'), 'module Top\nend modul');
fs.writeFileSync(path.join(cwd, 'line.sitar'), withStages(2));
fs.writeFileSync(path.join(cwd, 'main.cpp'), '');
fs.writeFileSync(path.join(cwd, 'part.c'), '');
const nodeOutput = sitar('run', 'line.sitar').stdout;

const browser = await launch();
const server = await sitarServe(['empty.sitar', 'main.cpp', 'part.c'], cwd);
const playground = await Playground.open(browser, server.url);
const { page } = playground;
afterAll(async () => {
  await browser.close();
  await server.close();
  fs.rmSync(cwd, { recursive: true });
});

// These share a page, and follow one another as a user's actions do.

test('an error is marked in place', async () => {
  await playground.reaches('Has errors');
  expect(await page.textContent('#problems')).toMatch(/^empty\.sitar:2:5 error: /);
  expect(await page.textContent('.cm-lintRange-error')).toBe('modul');
});

test("an edited model runs on 2 workers, with Node's output", async () => {
  await playground.edit(withStages(2));
  await playground.run({ workers: 2 });
  await playground.reaches('Stopped, 2 workers');
  expect(nodeOutput).toContain('<b>sent</b> 3');
  expect(await playground.savedLog()).toBe(nodeOutput);
  expect(await page.locator('.cm-lintRange-error, #notes p').count()).toBe(0);
});

test('the log stays text, and is filtered by module', async () => {
  await page.selectOption('#log-filter', 'TOP.source');
  await eventually(() => page.locator('.log-line').allTextContents()).toEqual(
    nodeOutput.split('\n').filter((line) => line.includes('TOP.source')),
  );
  await page.selectOption('#log-filter', '');
});

test('a step shows in the clock, the nets, the members and the line that waits', async () => {
  await page.click('#reset');
  await playground.reaches('Ready');
  await page.click('[data-name="TOP.source"]');
  await page.getByLabel('Plot sent').check();
  const state = async () => ({
    clock: await page.innerText('#clock'),
    fill: await page.getAttribute('[data-name="TOP.link[0]"]', 'data-fill'),
    sent: await page.textContent('#rows tr:has-text("sent") .value'),
    waits: (await page.locator('.cm-waiting').allTextContents()).map((line) => line.trim()),
  });
  await page.click('#step');
  const waits = ['wait until (this_phase == 1 and tx.push(t));'];
  await eventually(state).toEqual({ clock: 'cycle 0 phase 1', fill: '0', sent: '0', waits });
  await page.click('#step');
  await eventually(state).toEqual({ clock: 'cycle 1 phase 0', fill: '1', sent: '1', waits: ['wait(3, 0);'] });
  expect(await page.locator('#legend .chip').allTextContents()).toContain('source.sent');
});

test('an array folds, and a large one is one box', async () => {
  const boxes = () =>
    page.locator('.box:not(.outside)').evaluateAll((all) => all.map((box) => box.dataset.name).sort());
  await eventually(boxes).toEqual(['TOP.source', 'TOP.stage', 'TOP.stage[0]', 'TOP.stage[1]']);
  await page.getByLabel('Fold TOP.stage').click();
  await eventually(boxes).toEqual(['TOP.source', 'TOP.stage']);
  await page.getByLabel('Open TOP.stage').click();
  await eventually(boxes).toHaveLength(4);
  await playground.edit(withStages(50_000));
  await eventually(boxes).toEqual(['TOP.source', 'TOP.stage']);
});

test("a module's own ports and a net's missing end are drawn", async () => {
  await playground.edit(`module Top outport tx submodule leaf : Leaf net down, away : capacity 1
    tx => down leaf.rx <= down leaf.tx => away end module module Leaf inport rx outport tx end module`);
  const drawn = () => page.locator('.box, .net').evaluateAll((all) => all.map((each) => each.dataset.name).sort());
  await eventually(drawn).toEqual(['TOP (itself)', 'TOP.away', 'TOP.away (no reader)', 'TOP.down', 'TOP.leaf']);
});

test('a phase that prints without end leaves the page in control', async () => {
  await playground.edit(
    'module Top behavior wait; $for (long i = 0; ; i++) cout << i << "\\n";$; end behavior end module',
  );
  await playground.run({ workers: 1 });
  await playground.reaches('In a long phase: Reset ends it');
  await eventually(() => page.locator('.log-line').nth(1).textContent()).toMatch(/^\d{5,}$/);
  expect(await page.locator('.log-line').count()).toBeLessThan(50);
  await page.click('#reset');
  await playground.reaches('Ready');
});

test('a failure is marked where it happens', async () => {
  await playground.edit(
    'module Top decl $int zero;$ behavior wait(2, 0);\n$cout << 1 / zero;$; end behavior end module',
  );
  await playground.run({ workers: 1 });
  await playground.reaches('Failed');
  expect(await page.textContent('#problems')).toMatch(
    /^empty\.sitar:2:\d+ error: division by zero, in TOP at time \(2,0\)/,
  );
});

test("a model's own main runs in one go", async () => {
  await page.getByRole('tab', { name: 'main.cpp' }).click();
  await playground.edit('#include <cstdio>\nint main() { puts("mine"); return 3; }');
  await playground.run({ workers: 1 });
  await playground.reaches('Stopped with exit(3)');
  expect(await playground.savedLog()).toBe('mine\n');
});

test('a .c file is C', async () => {
  await page.getByRole('tab', { name: 'part.c' }).click();
  await playground.edit("#include <stdlib.h>\nint size(void) { int *new = malloc(4); return *new = sizeof 'a'; }");
  await page.getByRole('tab', { name: 'main.cpp' }).click();
  await playground.edit('extern "C" int size();\nint main() { return size(); }');
  await playground.run({ workers: 1 });
  await playground.reaches('Stopped with exit(4)');
});

test('nothing went wrong in the page, or left its server', () => {
  expect(playground.mishaps).toEqual([]);
});

test('an export runs without isolation, on one worker, and says why', async () => {
  await page.close();
  expect(sitar('serve', 'empty.sitar', '--export', 'site').status).toBe(0);
  const plain = await plainServer(path.join(cwd, 'site'));
  try {
    const exported = await Playground.open(browser, plain.url);
    await exported.reaches('Has errors');
    await exported.edit(withStages(2));
    await exported.run({ workers: 2 });
    await exported.reaches('Stopped');
    expect(await exported.savedLog()).toBe(nodeOutput);
    expect(await exported.page.textContent('#notes')).toContain("1 worker: the page isn't cross-origin isolated");
    await exported.page.click('#reset');
    await exported.page.click('#step');
    await eventually(() => exported.page.innerText('#clock')).toBe('cycle 0 phase 1');
    expect(exported.mishaps).toEqual([]);
  } finally {
    plain.close();
  }
});
