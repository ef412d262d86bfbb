import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { digest } from '../../host/node/digest.js';
import { program } from '../host/built.js';
import { project } from '../host/project.js';

export const root = fileURLToPath(new URL('../..', import.meta.url));

export const entry = (name) => import(pathToFileURL(path.join(path.dirname(program), `${name}.js`)).href);

/** A project with the examples in it, and a shell that finds `sitar`. */
export function shellProject(files = {}) {
  const made = project(files);
  for (const name of ['studies', 'mesh'])
    fs.cpSync(path.join(root, 'examples', name), made.at(`examples/${name}`), { recursive: true });
  fs.mkdirSync(made.at('bin'));
  fs.symlinkSync(program, made.at('bin/sitar'));
  const env = { PATH: `${made.at('bin')}:${process.env.PATH}`, PARALLEL_HOME: made.at('bin') };
  const shell = (script) => made.execute('sh', ['-ec', script], { env });
  return { ...made, shell, text: (name) => fs.readFileSync(made.at(name), 'utf8') };
}

export function codeBlocks(page, language) {
  const text = fs.readFileSync(path.join(root, 'docs', page), 'utf8');
  return [...text.matchAll(/^```(\w+)[^\n]*\n(.*?)^```/gms)]
    .filter((match) => match[1] === language)
    .map((match) => match[2]);
}

export function parseCsv(text) {
  const lines = [[]];
  for (const [, quoted, plain, end] of text.matchAll(/(?:"((?:[^"]|"")*)"|([^,"\n]*))([,\n])/gy)) {
    lines.at(-1).push(quoted?.replaceAll('""', '"') ?? plain);
    if (end === '\n') lines.push([]);
  }
  const [headings, ...rows] = lines.slice(0, -1);
  if (rows.some((row) => row.length !== headings.length)) throw new Error('the CSV is ragged');
  return rows.map((row) => Object.fromEntries(headings.map((heading, index) => [heading, row[index]])));
}

/** The digest of each file below a folder, by its name. */
export function filesIn(folder) {
  const digestOf = (file) => (fs.statSync(file).isFile() ? digest(fs.readFileSync(file)) : 'folder');
  const names = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return Object.fromEntries(names.map((name) => [name, digestOf(path.join(folder, name))]));
}
