import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Arguments } from '../../host/cli/options/command.js';
import { COMMAND_NAMES, loadCommand } from '../../host/cli/commands/index.js';
import { project } from './project.js';

describe('sitar init', () => {
  const { at, save, sitar } = project();

  test('makes a project that runs without a warning', () => {
    expect(sitar(['init', 'my demo'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("sitar run 'my demo/model.sitar'"),
    });
    expect(sitar(['run', 'my demo/model.sitar'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('finished job 5'),
      stderr: '',
    });
  });

  test("writes nothing where one of the model's files exists", () => {
    save('taken/job.h', 'mine');
    expect(sitar('init taken')).toMatchObject({ status: 2, stderr: expect.stringContaining("job.h' already exists") });
    expect(fs.readdirSync(at('taken'))).toEqual(['job.h']);
    expect(fs.readFileSync(at('taken/job.h'), 'utf8')).toBe('mine');
  });

  test("keeps a folder's own README, and doesn't write through a link", () => {
    save('README.md', 'mine');
    fs.symlinkSync('elsewhere', at('.gitignore'));
    expect(sitar('init')).toMatchObject({ status: 0, stderr: expect.stringContaining('left as it is') });
    expect(fs.readFileSync(at('README.md'), 'utf8')).toBe('mine');
    expect(['model.sitar', 'elsewhere'].map((name) => fs.existsSync(at(name)))).toEqual([true, false]);
  });

  test('refuses a file in place of a folder', () => {
    save('plain', '');
    expect(sitar('init plain')).toMatchObject({ status: 2, stderr: expect.stringContaining("can't write") });
  });
});

describe('the help', () => {
  const { sitar } = project();

  test.each(COMMAND_NAMES)('has examples of %s that parse', async (name) => {
    const command = await loadCommand(name);
    expect(command.examples).not.toEqual([]);
    for (const [line] of command.examples) {
      const [first, ...words] = line.replace(/ >.*/, '').split(' ');
      expect(first).toBe(name);
      const given = new Arguments(command, words);
      for (const [option, { type }] of Object.entries(command.options))
        if (type === 'string') expect(given.all(option)).not.toContain('');
    }
  });

  test('prints each example whole, on a line of its own', async () => {
    const { stdout } = sitar('build --help');
    for (const [words] of (await loadCommand('build')).examples) expect(stdout).toContain(`\n  sitar ${words}\n`);
    expect(sitar('--help').stdout).toContain('\n  sitar init demo\n');
  });
});
