// A folder of source files, and the command line in it.
import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';
import { program } from './built.js';

export function project(files = {}) {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "sitar's project "));
  afterAll(() => fs.rmSync(cwd, { recursive: true }));
  const at = (name) => path.join(cwd, name);
  const save = (name, contents) => {
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    fs.writeFileSync(at(name), contents);
  };
  for (const [name, contents] of Object.entries(files)) save(name, contents);
  const split = (words) => (Array.isArray(words) ? words : words.split(' '));
  const optionsWith = (env = {}) => ({ cwd, timeout: 60_000, killSignal: 'SIGKILL', env: { ...process.env, ...env } });
  const execute = (command, words, { env, ...options } = {}) =>
    spawnSync(command, split(words), { encoding: 'utf8', ...optionsWith(env), ...options });
  return {
    at,
    save,
    execute,
    sitar: (words, options) => execute(process.execPath, [program, ...split(words)], options),
    start: (words, { env } = {}) => spawn(process.execPath, [program, ...split(words)], optionsWith(env)),
  };
}
