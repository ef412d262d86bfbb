// Runs `sitar debug` on the models beside this file, with one build of each for all the tests of a file.
import fs from 'node:fs';
import { project } from '../host/project.js';

const folder = new URL('models/', import.meta.url);
const sources = Object.fromEntries(
  fs.readdirSync(folder).map((name) => [name, fs.readFileSync(new URL(name, folder), 'utf8')]),
);

/** `FILE:LINE` of the line that ends in this comment. */
export function lineOf(comment) {
  for (const [name, text] of Object.entries(sources)) {
    const index = text.split('\n').findIndex((line) => line.endsWith(`// ${comment}`));
    if (index >= 0) return `${name}:${index + 1}`;
  }
  throw new Error(`no line is marked '${comment}'`);
}

export function debugProject() {
  const factors = Array.from({ length: 3000 }, (_, index) => 1 + (index % 3));
  const own = project({ ...sources, 'factors.txt': factors.join('\n'), 'faulty.txt': '1 1 -1' });
  const env = { SITAR_CACHE: own.at('cache') };
  /** In a command, `@mark` stands for that line. In the output, those lines are named so too, and their text is left out. */
  function debug(commands, words = 'line.sitar --stdin factors.txt --log TOP.maker[0]') {
    const input = commands.join('\n').replace(/@(\w+)/g, (_, mark) => lineOf(mark));
    const { status, stdout, stderr } = own.sitar(`debug ${words}`, { input, env });
    const named = stdout.replace(/([\w.]+):(\d+)(?![:\d])/g, (place, file, line) => {
      const mark = / \/\/ (\w+)$/.exec(sources[file]?.split('\n')[line - 1] ?? '');
      return mark ? `@${mark[1]}` : place;
    });
    return { status, stdout, stderr, lines: named.split('\n').filter((line) => line && !/^\d+\t/.test(line)) };
  }
  return { ...own, env, debug };
}
