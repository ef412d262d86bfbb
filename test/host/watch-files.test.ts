import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { program } from './built.js';
import { project } from './project.js';

const model = (body: string) => `import "more.sitar"
module Top
  include $#include "parts/word.h"$
  behavior
    $std::string input; std::cin >> input; cout << WORD << ' ' << input << endl;$;
    ${body}
  end behavior
end module`;
const ENDLESS = model('do wait; $log;$; while ($rand() >= 0$) end do;');

const { at, save, sitar } = project({ 'model.sitar': ENDLESS, 'input.txt': 'given' });

test('--watch-files runs again on each save, whatever became of the last run', async () => {
  const words = [program, 'run', 'model.sitar', '--watch-files', '--cycles', 'unlimited', '--workers', '1'];
  const watcher = spawn(process.execPath, words, { cwd: at(''), stdio: [fs.openSync(at('input.txt'), 'r')] });
  onTestFinished(() => void watcher.kill());
  let output = '';
  for (const stream of [watcher.stdout, watcher.stderr]) stream.on('data', (text) => (output += text));
  const sees = async (pattern: RegExp) => {
    await vi.waitFor(() => expect(output).toMatch(pattern), { timeout: 60_000 });
    output = '';
  };

  await sees(/can't find 'more.sitar'[^]*waiting for a save/);
  save('more.sitar', '');
  await sees(/'more.sitar' changed[^]*can't find the header[^]*exit code 1; waiting for a save/);
  save('parts/word.h', '#define WORD "first"');
  await sees(/'parts\/word.h' changed[^]*first given/);

  // The run is endless, and this save is by rename.
  save('draft', model('stop simulation;'));
  fs.renameSync(at('draft'), at('model.sitar'));
  await sees(/'model.sitar' changed[^]*done; waiting for a save/);

  fs.rmSync(at('model.sitar'));
  await sees(/can't read 'model.sitar'[^]*waiting for a save/);
  save('parts/word.h', '#define WORD "second"');
  save('model.sitar', ENDLESS);
  await sees(/second given/);

  // The streams close only once the run has ended too.
  watcher.kill('SIGTERM');
  expect(await once(watcher, 'close')).toEqual([143, null]);
});

test('--watch-files ends at once on wrong usage', () => {
  expect(sitar('run absent.sitar --watch-files')).toMatchObject({ status: 2 });
  expect(sitar('run model.sitar --watch-files -D 1')).toMatchObject({ status: 2 });
});
