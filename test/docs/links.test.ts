import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { installed, type Page, pages, readPage, root } from './pages.js';

const INDEX = 'docs/README.md';

const { files } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
const filesAt = (name: string): string[] =>
  fs.statSync(path.join(root, name)).isFile()
    ? [name]
    : fs.readdirSync(path.join(root, name)).flatMap((inner) => filesAt(`${name}/${inner}`));
const packed = ['README.md', 'LICENSE', ...files.filter((name: string) => !name.startsWith('!'))].flatMap(filesAt);

function targetsOf({ name, links }: Page) {
  return links
    .filter((link) => !/^https?:/.test(link))
    .map((link) => {
      const [file, anchor] = decodeURI(link).split('#');
      return { link, anchor, file: file ? path.posix.join(path.posix.dirname(name), file) : name };
    });
}

test.each(packed.filter((name) => name.endsWith('.md')))('the links of %s work in the package', (name) => {
  const broken = targetsOf(readPage(name)).filter(
    ({ file, anchor }) => !packed.includes(file) || (anchor !== undefined && !readPage(file).anchors.includes(anchor)),
  );
  expect(broken.map(({ link }) => link)).toEqual([]);
});

test('the README leads to the index, and the index to every other page', () => {
  const linkedFrom = (name: string): string[] => targetsOf(readPage(name)).map(({ file }) => file);
  expect(linkedFrom('README.md')).toContain(INDEX);
  const listed = [INDEX, ...linkedFrom(INDEX)];
  expect(pages.map(({ name }) => name).filter((name) => !listed.includes(name))).toEqual([]);
});

test('every command and option that --help lists is in the manual', () => {
  const program = path.join(installed, 'dist/sitar.js');
  const help = (...words: string[]) =>
    execFileSync(process.execPath, [program, ...words, '--help'], { encoding: 'utf8' });
  const commands = Array.from(help().matchAll(/^ {2}sitar (\w+)/gm), ([, name]) => name);
  const options = [...new Set(commands)].flatMap((command) =>
    Array.from(help(command).matchAll(/^ {2}(?:(-\w), | {4})--([\w-]+)/gm), ([, short, long]) =>
      short ? `${short}|--${long}` : `--(no-)?${long}\\b`,
    ),
  );
  expect(options).toContain('--(no-)?workers\\b');
  const manual = pages.map(({ text }) => text).join('\n');
  const wanted = [...commands.map((name) => `sitar ${name}`), ...options];
  expect(wanted.filter((pattern) => !new RegExp(pattern).test(manual))).toEqual([]);
});
