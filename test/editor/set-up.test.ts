// Follows docs/guides/editors.md in a home folder of its own, with the package installed as npm would.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { program } from '../host/built.js';
import { project } from '../host/project.js';

const page = fs.readFileSync(new URL('../../docs/guides/editors.md', import.meta.url), 'utf8');
const { at, save, execute } = project({
  'model.sitar': 'module Top\n  submodule leaf : Leaf\n  submodule other : Laef\nend module\nmodule Leaf\nend module\n',
  'global/bin/sitar': `#!/bin/sh\nexec "$NODE" "$PROGRAM" "$@"\n`,
});
fs.chmodSync(at('global/bin/sitar'), 0o755);
fs.cpSync(fileURLToPath(new URL('../../editors', import.meta.url)), at('global/lib/node_modules/sitar-wasm/editors'), {
  recursive: true,
});
const env = {
  ...Object.fromEntries(
    Object.keys(process.env)
      .filter((name) => /^XDG_|^npm_config_/i.test(name))
      .map((name) => [name, undefined]),
  ),
  HOME: at('.'),
  PATH: `${at('global/bin')}:${process.env.PATH}`,
  npm_config_prefix: at('global'),
  NODE: process.execPath,
  PROGRAM: program,
};

function follow(heading: string, language: string, settingsFile: string) {
  const section = page.split('\n## ').find((text) => text.startsWith(`${heading}\n`));
  const block = (kind: string) => section.split(new RegExp(`\`\`\`${kind}.*\n`))[1].split('```')[0];
  expect(execute('sh', ['-ec', block('sh')], { env })).toMatchObject({ status: 0 });
  save(settingsFile, block(language));
}

test('Vim highlights a model, and knows its comments', () => {
  follow('Vim', 'vim', '.vimrc');
  const probe = "call writefile([synIDattr(synID(1, 1, 1), 'name'), &commentstring], 'vim.txt') | quit";
  execute('vim', ['-es', '-N', '-u', at('.vimrc'), '-c', probe, 'model.sitar'], { env });
  expect(fs.readFileSync(at('vim.txt'), 'utf8')).toBe('sitarStructure\n// %s\n');
});

test('Neovim shows an error, and goes to a definition', () => {
  follow('Neovim', 'lua', '.config/nvim/init.lua');
  save(
    'probe.lua',
    `vim.wait(50000, function() return #vim.diagnostic.get(0) > 0 end, 10)
    local found = vim.diagnostic.get(0)[1]
    vim.cmd('normal! 2G$\\29')
    io.stdout:write(found.lnum + 1, ': ', found.message, '\\n', vim.fn.getline('.'))`,
  );
  const { stdout, stderr } = execute(
    'nvim',
    ['--headless', '-c', 'luafile probe.lua', '-c', 'quitall!', 'model.sitar'],
    { env },
  );
  expect(stdout, stderr).toMatch(/^3: .*'Laef'.*\nmodule Leaf$/);
});
