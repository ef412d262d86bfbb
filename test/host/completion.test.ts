// Bash and zsh are typed at through a terminal, as only then do they complete.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { program } from './built.js';
import { project } from './project.js';

const { at, sitar, execute } = project({ 'model.sitar': '', 'headers/a.h': '', 'heavy load.sitar': '' });
fs.mkdirSync(at('bin'));
fs.symlinkSync(program, at('bin/sitar'));
const env = { PATH: [at('bin'), process.env.PATH].join(path.delimiter), HOME: at(''), TERM: 'dumb' };

/** What is typed before a tab, and the last word after it. */
const CASES = [
  ['swe', 'sweep'],
  ['run --watch-f', '--watch-files'],
  ['run mod', 'model.sitar'],
  ['run heav', 'heavy load.sitar'],
  ['run --cycles mod', 'mod'],
  ['build -I hea', 'headers/'],
  ['build --no-l', '--no-logging'],
  ['build -Wno-out', '-Wno-out-of-phase'],
  ['graph --format=s', '--format=svg'],
  ['graph --output=mod', '--output=model.sitar'],
];

const SHELLS = {
  bash: { start: 'bash --norc -i', setUp: 'source <(sitar completion bash)' },
  zsh: { start: 'zsh -f -i', setUp: 'autoload compinit; compinit -uD; source <(sitar completion zsh)' },
};
const withoutSlash = (word: string) => word.replace(/\/$/, '');
const expected = CASES.map(([, word]) => withoutSlash(word));

test.each(Object.entries(SHELLS))(
  '%s completes commands, options, values and files',
  async (shell, { start, setUp }) => {
    const terminal = spawn('script', ['-qec', start, '/dev/null'], { cwd: at(''), env, timeout: 60_000 });
    // Ctrl-A goes to the start of the completed line, to put the recorder before it.
    const lines = CASES.map(([typed]) => `sitar ${typed}\t\x01record `);
    const recorder = `record() { printf '%s\\n' "\${@: -1}" >> ${shell}.txt; }`;
    terminal.stdout.resume();
    terminal.stdin.write([setUp, recorder, ...lines, 'exit\n'].join('\n'));
    await once(terminal, 'close');
    expect(
      fs
        .readFileSync(at(`${shell}.txt`), 'utf8')
        .trimEnd()
        .split('\n')
        .map(withoutSlash),
    ).toEqual(expected);
  },
);

test('fish completes them too', () => {
  const asks = CASES.map(([typed]) => `echo (complete -C 'sitar ${typed}')`);
  const script = ['sitar completion fish | source', ...asks].join('\n');
  const lines = execute('fish', ['--no-config', '-c', script], { env }).stdout.split('\n').slice(0, -1);
  const offered = lines.map((line, index) => line.split('\t')[0] || CASES[index][0].split(' ').at(-1));
  expect(offered.map(withoutSlash)).toEqual(expected);
});

test('an unknown shell is refused', () => {
  expect(sitar('completion csh')).toMatchObject({ status: 2, stderr: expect.stringContaining('bash, zsh, fish') });
});
