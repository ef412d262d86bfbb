import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { program } from './built.js';
import { project } from './project.js';

const { at, save, execute, sitar } = project({
  'm.sitar': 'module Top behavior do wait; while ($rand() >= 0$) end do; end behavior end module',
});
const shell = (line: string) => execute('sh', ['-c', line, process.execPath, program]);

beforeAll(() => void expect(sitar('build m.sitar').status).toBe(0));

test('an output is written through a link, and keeps its mode', () => {
  save('kept/real.dot', 'old');
  fs.chmodSync(at('kept/real.dot'), 0o640);
  fs.symlinkSync('kept/real.dot', at('link.dot'));
  expect(sitar('graph m.wasm -o link.dot').status).toBe(0);
  expect(fs.readFileSync(at('kept/real.dot'), 'utf8')).toContain('digraph');
  expect(fs.statSync(at('kept/real.dot')).mode & 0o777).toBe(0o640);
});

test('an output can be a pipe', () => {
  expect(shell('"$0" "$1" graph m.wasm --format dot -o /dev/fd/1 | cat').stdout).toContain('digraph');
});

test('a write that is cut short leaves the old file, and no draft', () => {
  save('full/state', 'old');
  const result = shell('ulimit -f 1; "$0" "$1" run m.wasm --checkpoint full/state');
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("can't write 'full/state'") });
  expect(fs.readdirSync(at('full'))).toEqual(['state']);
  expect(fs.readFileSync(at('full/state'), 'utf8')).toBe('old');
});

test('a long run shows its progress on a terminal, and saves itself at Ctrl-C', async () => {
  const line = 'exec "$NODE" "$SITAR" run m.wasm --cycles unlimited --workers 1 --checkpoint long';
  const env = { ...process.env, TERM: 'xterm', NODE: process.execPath, SITAR: program };
  const terminal = spawn('script', ['-qec', line, '/dev/null'], { cwd: at(''), env });
  onTestFinished(() => void terminal.kill());
  let output = '';
  terminal.stdout.on('data', (text) => (output += text));
  await vi.waitFor(() => expect(output).toMatch(/cycle \d+, \d+ cycles\/s, 1 worker/), { timeout: 60_000 });
  terminal.stdin.write('\x03');
  expect(await once(terminal, 'close')).toEqual([130, null]);
  expect(output).toContain('go on with --restore long');
});
