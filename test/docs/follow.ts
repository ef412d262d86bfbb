// Does what a page says, in a folder of its own. README.md gives the rules.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, assert } from 'vitest';
import { MPIRUN_ENV } from '../mpi/launch.mjs';
import { type Block, installed, type Page, root } from './pages.js';

const MARKS = ['exit', 'varies', 'from', 'tested', 'untested'];
const FILE_NAME = /^(?:\/\/|#|\/\*) ([\w./-]+\.\w+)(?: \*\/)?\n/;
/** By language: the file to save a block as, and the command that runs it. */
const RUNNERS: Record<string, [file: string, command: string]> = {
  sitar: ['model.sitar', 'sitar run model.sitar'],
  js: ['block.mjs', 'node block.mjs'],
  sh: ['.block.sh', 'bash -e -o pipefail .block.sh'],
};

const home = fs.mkdtempSync(path.join(os.tmpdir(), 'sitar-docs-'));
afterAll(() => fs.rmSync(home, { recursive: true }));

function link(target: string, name: string): void {
  fs.mkdirSync(path.dirname(name), { recursive: true });
  fs.symlinkSync(target, name);
}

link(installed, path.join(home, 'lib/node_modules/sitar-wasm'));
link(path.join(installed, 'dist/sitar.js'), path.join(home, 'bin/sitar'));
const env = {
  ...MPIRUN_ENV,
  PATH: `${home}/bin:${process.env.PATH}`,
  HOME: home,
  npm_config_prefix: home,
  npm_config_update_notifier: 'false',
};

/** Returns the folder, with what the page has left in it. */
export async function follow({ blocks }: Page): Promise<string> {
  const folder = fs.mkdtempSync(path.join(home, 'page-'));
  fs.cpSync(path.join(installed, 'examples'), path.join(folder, 'examples'), { recursive: true });
  link(installed, path.join(folder, 'node_modules/sitar-wasm'));
  for (const { marks, place } of blocks)
    for (const mark of Object.keys(marks)) assert.include(MARKS, mark, `${place}: unknown mark`);

  const remaining = [...blocks];
  for (let block = remaining.shift(); block; block = remaining.shift()) {
    const name = FILE_NAME.exec(block.text)?.[1];
    if (isSetAside(block)) checkSetAside(block);
    else if (name) {
      const isUsed = remaining.some((later) => !isSetAside(later) && later.text.includes(name));
      assert(isUsed, `${block.place}: no later block uses ${name}`);
      fs.writeFileSync(path.join(folder, name), block.text);
    } else await run(block, isOutput(remaining[0]) ? remaining.shift() : undefined, folder);
  }
  return folder;
}

const isSetAside = ({ marks }: Block): boolean => ['from', 'tested', 'untested'].some((mark) => mark in marks);
const isOutput = (block: Block | undefined): boolean =>
  block?.language === 'text' && !isSetAside(block) && !FILE_NAME.test(block.text);

function checkSetAside({ place, marks, text }: Block): void {
  const file = marks.from ?? marks.tested;
  if (file === undefined) return assert(marks.untested, `${place}: 'untested' needs a reason`);
  assert(file && fs.existsSync(path.join(root, file)), `${place}: there is no file '${file}'`);
  if (marks.from === undefined) return;
  const source = linesOf(fs.readFileSync(path.join(root, file), 'utf8'));
  let next = 0;
  for (const line of linesOf(text)) {
    next = source.indexOf(line, next) + 1;
    assert(next > 0, `${place}: ${file} lacks the line '${line}'`);
  }
}

async function run({ place, language, marks, text }: Block, shown: Block | undefined, cwd: string): Promise<void> {
  assert(language in RUNNERS, `${place}: this block is neither run nor marked; see test/docs/README.md`);
  const [file, command] = RUNNERS[language];
  fs.writeFileSync(path.join(cwd, file), text);
  // `timeout` also ends the programs that the block has started.
  const script = `timeout -k 5 240 ${command} < /dev/null ${shown ? '2>&1' : ''}`;
  const { status, stdout, stderr } = await new Promise<{ status: unknown; stdout: string; stderr: string }>((resolve) =>
    execFile('sh', ['-c', script], { cwd, env, maxBuffer: Infinity }, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    ),
  );
  assert.equal(status, Number(marks.exit ?? 0), `${place}: wrong exit code, after\n${stdout.slice(-2000)}${stderr}`);
  assert(stderr === '', `${place}: it printed on standard error\n${stderr}`);
  if (shown) assert(matches(shown, stdout), `${shown.place}: the output differs, and is\n${stdout}`);
}

function matches({ marks, text }: Block, output: string): boolean {
  if ('varies' in marks) {
    const shapes = (lines: string): string[] => linesOf(lines.replace(/\d[\d.]*/g, '0').replace(/ +/g, ' '));
    return shapes(text).every((line) => shapes(output).includes(line));
  }
  const pieces = text.trim().split('…');
  const pattern = pieces.map((piece) => piece.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('.*');
  return new RegExp(`^${pattern}$`, 's').test(output.trim());
}

const linesOf = (text: string): string[] => text.split('\n').flatMap((line) => line.trim() || []);
